import type { Span } from "../../grammar/ast.js";
import type { DiagnosticCode } from "../diagnostics/diagnostic.js";
import type { Origin, Source } from "../diagnostics/source.js";
import { isPlainObject, isTypedArray } from "../types/guards.js";
import type { Type } from "../types/type.js";
import { getterOverloads } from "../catalog/overload.js";
import { type Cell, type Plan, valuePlan } from "../plan/plan.js";
import {
  type Arguments,
  type Binding,
  type CallTerm,
  type ChangeSet,
  type Container,
  type Entry,
  type Fault,
  type FaultTerm,
  type Form,
  type ListTerm,
  type MapTerm,
  NO_ARGUMENTS,
  NONE,
  type OperationTerm,
  type PendingTerm,
  type RefTerm,
  type Term,
  type TypedTerm,
  type ValueTerm,
  type WordTerm,
} from "./term.js";

export function literalTerm(value: unknown, float: boolean, node: Span, source: Source | undefined): ValueTerm {
  return {
    kind: "value",
    node,
    source,
    isShared: false,
    value,
    float,
    live: false,
    variable: undefined,
    plan: undefined,
  };
}

/** Where a value stands, and the variable that it comes from. Its parts come from the same one. */
export interface ValueOrigin extends Origin {
  readonly variable?: string;
}

export function liveTerm(value: unknown, { node, source, variable }: ValueOrigin, plan?: Plan): ValueTerm {
  return {
    kind: "value",
    node,
    source,
    isShared: false,
    value,
    float: !Number.isSafeInteger(value),
    live: true,
    variable,
    plan,
  };
}

export function typedTerm(type: Type, plan: TypedTerm["plan"], { node, source, variable }: ValueOrigin): TypedTerm {
  return { kind: "typed", node, source, isShared: false, notes: undefined, type, plan, variable };
}

export function listTerm(
  form: Form,
  items: readonly Term[],
  { node, source }: Origin,
  changes: readonly ChangeSet[] = NONE,
  original?: object,
): ListTerm {
  return { kind: "list", node, source, isShared: false, notes: undefined, form, changes, original, items };
}

export function mapTerm(
  form: Form,
  entries: readonly Entry[],
  { node, source }: Origin,
  changes: readonly ChangeSet[] = NONE,
  original?: object,
): MapTerm {
  return { kind: "map", node, source, isShared: false, notes: undefined, form, changes, original, entries };
}

export function wordTerm(
  name: string,
  args: Arguments | undefined,
  meaning: Term | undefined,
  { node, source }: Origin,
): WordTerm {
  return { kind: "word", node, source, isShared: false, notes: undefined, name, args, meaning };
}

export function callTerm(
  label: string,
  callee: CallTerm["callee"],
  receiver: Term | undefined,
  args: Arguments,
  { node, source }: Origin,
): CallTerm {
  const cell = undefined;
  return { kind: "call", node, source, isShared: false, notes: undefined, label, callee, receiver, args, cell };
}

export function refTerm(target: Term, { node, source }: Origin, binding?: Binding): RefTerm {
  return {
    kind: "ref",
    node,
    source,
    isShared: false,
    target: target.kind === "ref" ? target.target : target,
    binding,
  };
}

export function operationTerm(
  rule: OperationTerm["rule"],
  operands: readonly Term[],
  { node, source }: Origin,
  changes: ChangeSet = NONE,
  hasSpare = false,
): OperationTerm {
  return { kind: "operation", node, source, isShared: false, notes: undefined, rule, operands, changes, hasSpare };
}

export function pendingTerm(
  operation: OperationTerm,
  type: Type,
  cells: readonly Cell[],
  { mayBeWritten = false, parts = NONE, outline, direct }: Partial<PendingTerm> = {},
): PendingTerm {
  const { node, source } = operation;
  return {
    kind: "pending",
    node,
    source,
    isShared: false,
    operation,
    type,
    cells,
    mayBeWritten,
    parts,
    outline,
    direct,
  };
}

/** A call that the text does not spell out, resolved from the start to `plan`. */
export function resolvedCall(label: string, type: Type, plan: Plan, origin: Origin): CallTerm & { cell: Cell } {
  const term = callTerm(label, getterOverloads(label, "call", undefined, type), undefined, NO_ARGUMENTS, origin);
  return Object.assign(term, { cell: { kind: "cell", term, type, plan, flags: 0, isLate: false } as const });
}

const NEVER_RUN = valuePlan(undefined);

/** A parameter of an arrow. Each call of the arrow fills its cell. */
export function parameterTerm(name: string, type: Type, origin: Origin): CallTerm & { cell: Cell } {
  return resolvedCall(name, type, NEVER_RUN, origin);
}

export function isParameter(term: Term): boolean {
  return term.kind === "call" && term.cell?.plan === NEVER_RUN;
}

export function fault(code: DiagnosticCode, origin: Origin, describe: Fault["describe"]): Fault {
  return { code, origin, describe };
}

export function faultTerm(
  code: DiagnosticCode,
  origin: Origin,
  describe: Fault["describe"],
  loose: readonly Term[] = NONE,
): FaultTerm {
  const { node, source } = origin;
  const faults = [fault(code, origin, describe)];
  return { kind: "fault", node, source, isShared: false, faults, inner: undefined, loose };
}

/** The fault of a variable or a key that has no value. */
export function absenceTerm(code: DiagnosticCode, origin: Origin, describe: Fault["describe"]): FaultTerm {
  return { ...faultTerm(code, origin, describe), faults: [{ code, origin, describe, isAbsence: true }] };
}

/** What an operation stands for if its operands have faults of their own. */
export function brokenTerm({ node, source }: Origin, loose: readonly Term[]): FaultTerm {
  return { kind: "fault", node, source, isShared: false, faults: NONE, inner: undefined, loose };
}

/** `inner`, marked with `faults` if there are any. */
export function withFaults<T extends Term>(inner: T, faults: readonly Fault[]): T | FaultTerm {
  if (!faults.length) return inner;
  return { kind: "fault", node: inner.node, source: inner.source, isShared: false, faults, inner, loose: NONE };
}

/** A live container as a term, with `item` making the term of each part; undefined for any other object. */
export function contentsOf(
  value: object,
  origin: Origin,
  item = (part: unknown): Term => liveTerm(part, origin),
): Container | undefined {
  if (Array.isArray(value) || value instanceof Set || isTypedArray(value)) {
    const form = Array.isArray(value) ? "array" : value instanceof Set ? "set" : "typedArray";
    const items = Array.from(value as Iterable<unknown>, (part) => item(part));
    return listTerm(form, items, origin, NONE, value);
  }
  const pairs = value instanceof Map ? [...value] : isPlainObject(value) ? Object.entries(value) : undefined;
  const entries = pairs?.map(([key, part]) => ({ key: item(key), value: item(part) }));
  return entries && mapTerm(value instanceof Map ? "Map" : "object", entries, origin, NONE, value);
}
