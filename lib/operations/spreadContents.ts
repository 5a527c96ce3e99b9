// What one `...value` holds.
import { Refusal } from "../plan/Halt.js";
import { notSpread, spreadParts, type Wanted } from "../plan/plainData.js";
import { charge, type Context } from "../terms/context.js";
import { actualTerm, branchOf, isTyped, standsFor } from "../terms/known.js";
import {
  brokenTerm,
  listTerm,
  liveTerm,
  mapArms,
  mapTerm,
  operationTerm,
  pendingTerm,
  refTerm,
  typedTerm,
} from "../terms/makeTerm.js";
import type { Container, Entry, FaultTerm, OperationTerm, Term } from "../terms/term.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { mayBePlainData, open, readingAs, settled, termOfPart } from "./open.js";
import { faultyPart, operandOf, planOfTyped, refused } from "./operand.js";
import { asGiven, givenLater, slotOfItems } from "./readArgument.js";

export type Contents =
  { readonly items: readonly Term[] } | { readonly entries: readonly Entry[] } | FaultTerm | "unknown";

/** The parts of a container. Those of an argument are what its parameter makes of them. */
function writtenContents(cx: Context, written: Container, type: Type | undefined): Contents {
  const term = settled(cx, written);
  if (term.kind === "fault") return term;
  const reading = readingAs(cx, term, type);
  const use = (part: Term, index: number): Term => {
    const site = reading?.as === "data" ? reading.parts[index] : undefined;
    const expected = site?.term && site.type;
    if (!expected) return part.kind === "value" ? part : refTerm(part, part);
    const given = givenLater(refTerm(part, part), part, (now, one, at) => asGiven(now, one, slotOfItems(expected), at));
    // A list that each layer spreads again must not wrap its numbers once more each time.
    const known = part.kind === "value" ? actualTerm(cx, given) : undefined;
    return known?.kind === "value" ? known : given;
  };
  if (term.kind === "list") return { items: term.items.map(use) };
  return { entries: term.entries.map((entry, index) => ({ ...entry, value: use(entry.value, 2 * index + 1) })) };
}

/** Whether a term is the `c` of `c && { … }`, where that is false. */
function isFalseCondition(cx: Context, written: Term): boolean {
  for (let term: Term | undefined = written; term; term = standsFor(cx, term))
    if (term.kind === "operation" && term.form === "falsy") return true;
  return false;
}

export function contentsOfSpread(cx: Context, value: Term, wanted: Wanted): Contents {
  if (wanted !== "items" && isFalseCondition(cx, value)) return { entries: [] };
  const { term, type } = open(cx, value);
  const wrong = (): FaultTerm => refused(cx, notSpread(wanted), value);
  if (term.kind === "list" || term.kind === "map") {
    const contents = writtenContents(cx, term, type);
    return typeof contents === "object" && (wanted === "either" || wanted in contents || "kind" in contents)
      ? contents
      : wrong();
  }
  const faulty = faultyPart(cx, value);
  if (faulty) return brokenTerm(value, [faulty]);
  const { known, types } = operandOf(cx, value);
  const mayBeData = mayBePlainData(types) || (term.kind === "pending" && term.mayBeWritten);
  if (!known) return mayBeData ? "unknown" : wrong();
  if (!mayBeData && term.kind !== "value" && (known.value ?? undefined) !== undefined) return wrong();
  const parts = spreadParts(known.value, wanted, cx.limits);
  if (parts instanceof Refusal) return refused(cx, parts, value);
  const part = (given: unknown): Term => termOfPart(cx, given, known, value);
  if (Array.isArray(parts)) return { items: parts.map(part) };
  return { entries: [...parts].map(([key, given]) => ({ key: liveTerm(key, value), value: part(given) })) };
}

function pieceOf(cx: Context, operation: OperationTerm, wanted: Wanted): Term {
  const [value] = operation.operands;
  const branch = branchOf(cx, value);
  if (branch) return mapArms(branch, operation, (arm) => pieceTerm(arm, wanted), branch.isStrict);
  const contents = contentsOfSpread(cx, value, wanted);
  if (contents !== "unknown") {
    if ("kind" in contents) return contents;
    charge(cx, ("items" in contents ? contents.items : contents.entries).length, value);
    return "items" in contents ? listTerm("list", contents.items, value) : mapTerm("map", contents.entries, value);
  }
  const { term, variable } = operandOf(cx, value);
  if (term.kind === "pending" && term.joins?.kind === "list" && wanted === "items") return refTerm(value, value);
  if (!isTyped(term))
    return pendingTerm(operation, "spread", t.any, term.kind === "pending" ? term.first : [], { mayBeWritten: true });
  const items = [planOfTyped(cx, term)];
  const plan = {
    kind: "spread",
    origin: operation,
    items,
    order: undefined,
    wanted,
    isFloat: false,
    variable,
  } as const;
  return typedTerm("computed", t.any, plan, { node: value.node, source: value.source, variable }, operation);
}

/** One spread as a list or a map of its own. */
export function pieceTerm(value: Term, wanted: Wanted): OperationTerm {
  return operationTerm("other", (cx, operation) => pieceOf(cx, operation, wanted), [value], value);
}
