import type { Span } from "../../grammar/ast.js";
import type { DiagnosticCode } from "../diagnostics/diagnostic.js";
import type { Origin, Source } from "../diagnostics/source.js";
import { isPlainObject, isTypedArray } from "../types/guards.js";
import type { Type } from "../types/type.js";
import { type Plan, valuePlan } from "./plan.js";
import {
  type Arguments,
  type Entry,
  type FaultTerm,
  type Form,
  type ListTerm,
  type MapTerm,
  NONE,
  type Problem,
  type Term,
  type TypedTerm,
  type ValueTerm,
  type WordTerm,
} from "./term.js";

export function literalTerm(value: unknown, float: boolean, node: Span, source: Source | undefined): ValueTerm {
  return { kind: "value", node, source, value, float, live: false, plan: valuePlan(value) };
}

export function liveTerm(value: unknown, { node, source }: Origin, plan: Plan = valuePlan(value)): ValueTerm {
  return { kind: "value", node, source, value, float: !Number.isSafeInteger(value), live: true, plan };
}

export function listTerm(
  form: Form,
  items: readonly Term[],
  node: Span,
  source: Source | undefined,
  original?: object,
): ListTerm {
  return { kind: "list", node, source, form, items, edits: NONE, original, memo: undefined };
}

export function mapTerm(
  form: Form,
  entries: readonly Entry[],
  node: Span,
  source: Source | undefined,
  original?: object,
): MapTerm {
  return { kind: "map", node, source, form, entries, edits: NONE, original, memo: undefined };
}

export function wordTerm(
  name: string,
  args: Arguments | undefined,
  meaning: Term | undefined,
  node: Span,
  source: Source | undefined,
): WordTerm {
  return { kind: "word", node, source, name, args, meaning, memo: undefined };
}

export function typedTerm(
  type: Type,
  plan: Plan,
  { node, source }: Origin,
  flags = 0,
  call?: TypedTerm["call"],
): TypedTerm {
  return { kind: "typed", node, source, type, plan, flags, call };
}

export function problem(code: DiagnosticCode, origin: Origin, describe: Problem["describe"]): Problem {
  return { code, origin, describe };
}

export function faultTerm(
  code: DiagnosticCode,
  origin: Origin,
  describe: Problem["describe"],
  loose: readonly Term[] = NONE,
): FaultTerm {
  return {
    kind: "fault",
    node: origin.node,
    source: origin.source,
    problems: [problem(code, origin, describe)],
    inner: undefined,
    loose,
  };
}

/** `inner`, marked with `problems` if there are any. */
export function withProblems(inner: Term, problems: readonly Problem[]): Term {
  return problems.length
    ? { kind: "fault", node: inner.node, source: inner.source, problems, inner, loose: NONE }
    : inner;
}

export function termsOf(args: Arguments | undefined): Term[] {
  return args ? [...args.positional, ...args.named.map((entry) => entry.value)] : [];
}

/** What a term stands for where no enum is expected. */
export function plainTerm(term: Term): Term {
  for (;;) {
    if (term.kind === "ref") term = term.binding.target;
    else if (term.kind === "word" && term.meaning) term = term.meaning;
    else return term;
  }
}

/** The string that a key stands for, if it is one. */
export function keyText(key: Term): string | undefined {
  const plain = plainTerm(key);
  return plain.kind === "value" && typeof plain.value === "string" ? plain.value : undefined;
}

/** A live container as a term, with `item` making the term of each part; undefined for any other object. */
export function contentsOf(
  value: object,
  origin: Origin,
  item = (part: unknown): Term => liveTerm(part, origin),
): ListTerm | MapTerm | undefined {
  const { node, source } = origin;
  if (Array.isArray(value) || value instanceof Set || isTypedArray(value)) {
    return listTerm(
      Array.isArray(value) ? "array" : value instanceof Set ? "set" : "typedArray",
      Array.from(value as Iterable<unknown>, (part) => item(part)),
      node,
      source,
      value,
    );
  }
  const pairs = value instanceof Map ? [...value] : isPlainObject(value) ? Object.entries(value) : undefined;
  return (
    pairs &&
    mapTerm(
      value instanceof Map ? "Map" : "object",
      pairs.map(([key, part]) => ({ key: item(key), value: item(part) })),
      node,
      source,
      value,
    )
  );
}
