// `...value` in a list, a map or a call. The operand of `spreadRule` is that list, map or call, with a mark for each spread.

import { exceed } from "../diagnostics/limits.js";
import type { Origin } from "../diagnostics/source.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { readSite, siteOf } from "../explain/expectations.js";
import { ROOT } from "../explain/place.js";
import { cellsInAll } from "../match/cellsIn.js";
import { flagsWithoutType } from "../match/flagsWithoutType.js";
import { resultsOf } from "../match/resolve.js";
import { charge, type Context, leaveUnused } from "../terms/context.js";
import { withArguments } from "../terms/copyTerm.js";
import { isUnread, keyText, keyValue } from "../terms/known.js";
import {
  brokenTerm,
  callTerm,
  faultTerm,
  listTerm,
  literalTerm,
  liveTerm,
  mapTerm,
  operationTerm,
  pendingTerm,
  refTerm,
} from "../terms/makeTerm.js";
import {
  type Arguments,
  type Container,
  type Entry,
  type FaultTerm,
  NONE,
  type OperationTerm,
  type Rule,
  type Term,
  type ValueTerm,
} from "../terms/term.js";
import { isPlainData, mayBePlainData, open, propertyOf, settled } from "./open.js";
import { operandOf, wrongOperand } from "./operand.js";
import { asGiven, slotOfItems } from "./readArgument.js";

const markRule: Rule = (_, { operands }) => operands[0];
const ANY_LIST = t.array(t.any);

/** Stands among items or arguments, or as the key of an entry. */
export function spreadMark(value: Term, origin: Origin): Term {
  return operationTerm(markRule, [value], origin);
}

export function spreadEntry(mark: Term): Entry {
  return { key: mark, value: literalTerm(null, false, mark.node, mark.source) };
}

export function isSpreadMark(term: Term): term is OperationTerm & { readonly hasSpare: false } {
  return term.kind === "operation" && term.rule === markRule;
}

/** What a place takes from a spread. */
type Wanted = "items" | "entries" | "either";
type Contents = { readonly items: readonly Term[] } | { readonly entries: readonly Entry[] } | FaultTerm | "unknown";

const RULES = {
  items: "only a list can be spread here",
  entries: "only a map or a struct can be spread here",
  either: "only a list, a map or a struct can be spread",
};

/** The parts of a container. Those of an argument are what its parameter makes of them. */
function writtenContents(cx: Context, written: Container, type: Type | undefined): Contents {
  const term = settled(cx, written);
  if (term.kind === "fault") return term;
  const reading = type && readSite(cx, siteOf(term, type, ROOT));
  const use = (part: Term, index: number): Term => {
    const site = reading?.as === "data" ? reading.parts[index] : undefined;
    const expected = site?.term && site.type;
    if (!expected) return part.kind === "value" ? part : refTerm(part, part);
    const rule: Rule = (now, operation) => asGiven(now, operation.operands[0], slotOfItems(expected), operation);
    return operationTerm(rule, [refTerm(part, part)], part);
  };
  if (term.kind === "list") return { items: term.items.map(use) };
  return { entries: term.entries.map(({ key, value }, index) => ({ key, value: use(value, 2 * index + 1) })) };
}

function liveContentsOf(cx: Context, known: ValueTerm, at: Origin): Contents | undefined {
  const { value } = known;
  if (!isPlainData(value)) return undefined;
  const part = (key: string | number): Term => propertyOf(known, key, at) ?? liveTerm(undefined, at);
  if (!Array.isArray(value))
    return { entries: Object.keys(value).map((key) => ({ key: liveTerm(key, at), value: part(key) })) };
  // A sparse array can claim any length.
  if (value.length > cx.limits.expansion) exceed("expansion", cx.limits, at);
  return { items: Array.from({ length: value.length }, (_, index) => part(index)) };
}

function contentsOfSpread(cx: Context, value: Term, wanted: Wanted): Contents {
  const { term, type } = open(cx, value);
  let contents: Contents | undefined;
  if (term.kind === "list" || term.kind === "map") contents = writtenContents(cx, term, type);
  else if (flagsWithoutType(cx, value)) return brokenTerm(value, [value]);
  else {
    const { known, types } = operandOf(cx, value);
    const mayBeData = mayBePlainData(types) || (term.kind === "pending" && term.mayBeWritten);
    if (!known && mayBeData) return "unknown";
    // As in JavaScript, null and undefined have no entries.
    if (known && wanted === "entries" && (known.value ?? undefined) === undefined) return { entries: NONE };
    contents = known && (mayBeData || term.kind === "value") ? liveContentsOf(cx, known, value) : undefined;
  }
  const isWanted = typeof contents === "object" && (wanted === "either" || wanted in contents || "kind" in contents);
  return isWanted ? (contents as Contents) : (wrongOperand(cx, value, RULES[wanted]) as FaultTerm);
}

/** Of two entries with one key, the later value stands at the earlier place. */
function merged(cx: Context, entries: readonly Entry[]): Entry[] {
  const byKey = new Map<unknown, Entry>();
  for (const entry of entries) {
    const key = keyValue(cx, entry.key)?.value ?? entry.key;
    const replaced = byKey.get(key);
    if (replaced) leaveUnused(cx, replaced.value);
    byKey.set(key, entry);
  }
  return [...byKey.values()];
}

/** What is known of the result while a spread waits for its value. */
function pendingOf(cx: Context, operation: OperationTerm, whole: Term, parts: Term[], first: Term[]): Term {
  const call = whole.kind === "word" && !cx.catalog.variantsCalled(whole.name).length ? whole.meaning : whole;
  if (!call) return brokenTerm(operation, [whole]);
  const receiver = call.kind === "call" && call.receiver ? [call.receiver] : [];
  const results = call.kind === "call" && !("node" in call.callee) ? resultsOf(call.callee) : [];
  const outline = whole.kind === "list" && whole.form === "list" ? listTerm("list", parts, whole) : undefined;
  const type = outline ? ANY_LIST : results.length ? t.union(results) : t.any;
  const cells = cellsInAll(cx, [...receiver, ...first]);
  return pendingTerm(operation, type, cells, { mayBeWritten: true, parts: [...receiver, ...parts], outline });
}

export function spreadRule(cx: Context, operation: OperationTerm): Term {
  const [whole] = operation.operands;
  if (whole.kind !== "list" && whole.kind !== "map" && whole.kind !== "word" && whole.kind !== "call") return whole;
  const isContainer = whole.kind === "list" || whole.kind === "map";
  const positional = whole.kind === "list" ? whole.items : isContainer ? NONE : (whole.args as Arguments).positional;
  const named = whole.kind === "map" ? whole.entries : isContainer ? NONE : (whole.args as Arguments).named;
  const takesNames = whole.kind !== "list" || (whole.form === "tuple" && positional.every(isSpreadMark));
  const items: Term[] = [];
  const entries: Entry[] = [];
  const faults: Term[] = [];
  /** What is written, in order, and how much of that must be built before the last spread is known. */
  const written: Term[] = [];
  let awaited = 0;
  /** The entries before this one may yet be replaced by a spread that is not known. */
  let firstCertain = 0;
  let hasEntries = false;

  function add(term: Term, contents: Contents): void {
    written.push(term);
    if (contents === "unknown") {
      awaited = written.length;
      firstCertain = entries.length;
    } else if ("kind" in contents) faults.push(contents);
    else if ("entries" in contents) {
      hasEntries = true;
      for (const entry of contents.entries) entries.push(entry);
      if (contents.entries.some(({ key }) => isUnread(cx, key))) awaited = written.length;
    } else if (hasEntries)
      faults.push(
        faultTerm("type-mismatch", term, () => ({ message: "this needs a name, because a map is spread before it" })),
      );
    else for (const item of contents.items) items.push(item);
  }

  function spread({ operands: [value] }: OperationTerm, wanted: Wanted): void {
    const before = items.length + entries.length;
    add(value, contentsOfSpread(cx, value, wanted));
    charge(cx, items.length + entries.length - before, value);
  }

  for (const item of positional) {
    if (isSpreadMark(item)) spread(item, takesNames ? "either" : "items");
    else add(item, { items: [item] });
  }
  for (const entry of named) {
    if (isSpreadMark(entry.key)) spread(entry.key, "entries");
    else {
      written.push(entry.key);
      add(entry.value, { entries: [entry] });
    }
  }
  if (whole.kind === "list" && hasEntries && items.length)
    faults.push(
      faultTerm("type-mismatch", whole, () => ({ message: "lists and maps cannot be spread into one tuple" })),
    );
  if (faults.length) return brokenTerm(operation, faults);
  if (awaited) {
    for (const { value } of entries.slice(0, firstCertain)) leaveUnused(cx, value);
    const certain = merged(cx, entries.slice(firstCertain)).map(({ value }) => value);
    return pendingOf(cx, operation, whole, [...items, ...certain], written.slice(0, awaited));
  }
  if (whole.kind === "list" && !hasEntries) return listTerm(whole.form, items, whole);
  if (isContainer) return mapTerm(whole.kind === "map" ? whole.form : "struct", merged(cx, entries), whole);
  const odd = entries.find(({ key }) => keyText(cx, key) === undefined);
  if (odd) return wrongOperand(cx, odd.key, "the name of an argument must be a string");
  const args = { positional: items, named: merged(cx, entries), changes: NONE };
  return whole.kind === "word"
    ? withArguments(whole, args)
    : callTerm(whole.label, whole.callee, whole.receiver, args, whole);
}
