// `...value` in a list, a map or a call. The operand of a spread is that list, map or call, with a mark for each `...`.
import type { Origin } from "../diagnostics/source.js";
import { cellsIn, cellsInAll } from "../match/cellsIn.js";
import { flagsOfAll } from "../match/flagsWithoutType.js";
import { resultsOf } from "../match/resolve.js";
import { refusal } from "../plan/Halt.js";
import type { Wanted } from "../plan/plainData.js";
import type { Spot } from "../plan/plan.js";
import { charge, checkOf, type Context, leaveUnused } from "../terms/context.js";
import { substitute, withArguments } from "../terms/copyTerm.js";
import { branchOf, isUnread, keyText, keyValue } from "../terms/known.js";
import {
  branchTerm,
  brokenTerm,
  callTerm,
  faultTerm,
  isChoice,
  listTerm,
  mapArms,
  literalTerm,
  mapTerm,
  operationTerm,
  pendingTerm,
  unknownTerm,
} from "../terms/makeTerm.js";
import {
  type Arguments,
  type CallTerm,
  type Container,
  type Entry,
  NONE,
  type OperationTerm,
  type Term,
  type WordTerm,
} from "../terms/term.js";
import { requiredArms } from "../terms/withoutValues.js";
import { t } from "../types/t.js";
import { refused } from "./operand.js";
import { type Contents, contentsOfSpread, pieceTerm } from "./spreadContents.js";

type Whole = Container | WordTerm | CallTerm;

const ANY_LIST = t.array(t.any);
const NOT_A_NAME = refusal(
  "type-mismatch",
  ({ culprit }) => `the name of an argument must be a string, but this is ${culprit}`,
);

/** Stands among items or arguments, or as the key of an entry. */
export function spreadMark(value: Term, origin: Origin): Term {
  return operationTerm("mark", (_, { operands }) => operands[0], [value], origin);
}

export function spreadEntry(mark: Term): Entry {
  return { key: mark, value: literalTerm(null, false, mark.node, mark.source) };
}

export function isSpreadMark(term: Term): term is OperationTerm & { readonly form: "mark" } {
  return term.kind === "operation" && term.form === "mark";
}

/** Of two entries with one key, the later value stands at the earlier place, and is still built in its own turn. */
function merged(cx: Context, entries: readonly Entry[]): Entry[] {
  const byKey = new Map<unknown, Entry>();
  for (const entry of entries) {
    const key = keyValue(cx, entry.key)?.value ?? entry.key;
    const replaced = byKey.get(key);
    if (replaced) leaveUnused(cx, replaced.value);
    byKey.set(key, entry);
  }
  const kept = [...byKey.values()];
  const inTurn = kept.toSorted((a, b) => (a.position as number) - (b.position as number));
  if (inTurn.every((entry, index) => entry === kept[index])) return kept.map(({ key, value }) => ({ key, value }));
  const positions = new Map(inTurn.map((entry, index) => [entry, index]));
  return kept.map((entry) => ({ ...entry, position: positions.get(entry) }));
}

/** The parts of a list, a map or a call, as they are met, with those of each spread that is known. */
class Gathering {
  readonly items: Term[] = [];
  readonly entries: Entry[] = [];
  readonly faults: Term[] = [];
  /** What is written, in order, and how much of that must be built before the last spread is known. */
  readonly written: Term[] = [];
  awaited = 0;
  /** Each spread that is not known, with the number of items and of entries before it. */
  readonly unknown: { readonly piece: Term; readonly items: number; readonly entries: number }[] = [];
  /** The spreads of a `??` whose right side is not used. */
  readonly decided: Term[] = [];
  hasEntries = false;

  constructor(readonly cx: Context) {}

  add(term: Term, contents: Exclude<Contents, "unknown">): void {
    const { entries, written, faults } = this;
    written.push(term);
    if ("kind" in contents) faults.push(contents);
    else if ("entries" in contents) {
      const before = entries.length;
      this.hasEntries = true;
      for (const [index, entry] of contents.entries.entries())
        entries.push({ ...entry, position: before + (entry.position ?? index) });
      if (contents.entries.some(({ key }) => isUnread(this.cx, key))) this.awaited = written.length;
    } else if (this.hasEntries)
      faults.push(
        faultTerm("type-mismatch", term, () => ({ message: "this needs a name, because a map is spread before it" })),
      );
    else for (const item of contents.items) this.items.push(item);
  }

  spread({ operands: [value] }: OperationTerm, wanted: Wanted): void {
    const { cx, items, entries } = this;
    const contents = contentsOfSpread(cx, value, wanted);
    const branch = branchOf(cx, value);
    if (contents === "unknown") {
      this.unknown.push({ piece: pieceTerm(value, wanted), items: items.length, entries: entries.length });
      this.awaited = this.written.push(value);
      return;
    }
    const before = items.length + entries.length;
    this.add(value, contents);
    charge(cx, items.length + entries.length - before, value);
    if (branch) this.decided.push(pieceTerm(value, wanted));
  }

  /** The lists or the maps that the whole is joined of: each unknown spread, and what stands between them. */
  piecesOf(whole: Container): Term[] {
    const { cx, items, entries } = this;
    const between = (
      from = { items: 0, entries: 0 },
      to = { items: items.length, entries: entries.length },
    ): Term[] => {
      if (from.items < to.items) return [listTerm("list", items.slice(from.items, to.items), whole)];
      return from.entries < to.entries
        ? [mapTerm("map", merged(cx, entries.slice(from.entries, to.entries)), whole)]
        : [];
    };
    const { unknown } = this;
    return [
      ...unknown.flatMap((one, index) => [...between(unknown[index - 1], one), one.piece]),
      ...between(unknown.at(-1)),
    ];
  }
}

/** What is known of the result while a spread waits for its value. */
function pendingOf(cx: Context, operation: OperationTerm, whole: Whole, all: Gathering): Term {
  const call = whole.kind === "word" && !cx.catalog.mayBeVariant(whole) ? whole.meaning : whole;
  if (!call) return brokenTerm(operation, [whole]);
  const { entries, unknown } = all;
  // The entries before the last unknown spread may yet be replaced.
  const firstCertain = unknown.at(-1)?.entries ?? 0;
  for (const { value } of entries.slice(0, firstCertain)) leaveUnused(cx, value);
  const certain = merged(cx, entries.slice(firstCertain)).map(({ value }) => value);
  const receiver = call.kind === "call" && call.receiver ? [call.receiver] : [];
  const results = call.kind === "call" && !("node" in call.callee) ? resultsOf(call.callee) : [];
  const isList = whole.kind === "list" && whole.form === "list";
  const isJoined = isList || (whole.kind === "map" && entries.every(({ key }) => keyText(cx, key) !== undefined));
  const type = isList ? ANY_LIST : results.length ? t.union(results) : t.any;
  return pendingTerm(operation, "spread", type, cellsInAll(cx, [...receiver, ...all.written.slice(0, all.awaited)]), {
    mayBeWritten: true,
    parts: [...receiver, ...all.items, ...certain, ...unknown.map(({ piece }) => piece)],
    joins: isJoined ? { kind: whole.kind, pieces: all.piecesOf(whole) } : undefined,
  });
}

function joined(cx: Context, whole: Whole, { items, entries, hasEntries }: Gathering): Term {
  if (whole.kind === "list" && !hasEntries) return listTerm(whole.form, items, whole);
  if (whole.kind === "list" || whole.kind === "map")
    return mapTerm(whole.kind === "map" ? whole.form : "struct", merged(cx, entries), whole);
  const odd = entries.find(({ key }) => keyText(cx, key) === undefined);
  if (odd) return refused(cx, NOT_A_NAME, odd.key);
  const args = { positional: items, named: merged(cx, entries), changes: NONE };
  return whole.kind === "word"
    ? withArguments(whole, args)
    : callTerm(whole.label, whole.callee, whole.receiver, args, whole);
}

/** `list`, which fits only if the items of the arms that it does not take would too. Their number does not count. */
function besideOtherArms(cx: Context, list: Term, operation: OperationTerm): Term {
  const [whole] = operation.operands as [Container];
  const arms = (whole.kind === "list" ? whole.items : NONE).flatMap((item) => {
    const branch = isSpreadMark(item) ? branchOf(cx, item.operands[0]) : undefined;
    return branch?.isStrict && branch.isDecided ? branch.arms.slice(1) : [];
  });
  if (!arms.length || whole.form !== "list") return list;
  const marks = [...arms, unknownTerm(whole)].map((arm) => spreadMark(arm, arm));
  const others = spreadTerm(listTerm("list", marks, whole));
  return branchTerm({ test: "nullish", subject: list, isDecided: true, isStrict: true }, [list, others], operation);
}

/**
 * A map or a call with one choice among its spreads is a choice of maps or calls, so that each arm meets the type. That needs a test
 * which makes no call, since the test then comes first.
 */
function asChoice(
  cx: Context,
  operation: OperationTerm,
  whole: Whole,
  marks: readonly OperationTerm[],
): Term | undefined {
  const choices = marks.flatMap((mark) => {
    const branch = branchOf(cx, mark.operands[0]);
    return branch && isChoice(branch) ? { mark, branch } : [];
  });
  if (cx.frame || choices.length !== 1 || (whole.kind === "list" && whole.form === "list")) return undefined;
  const [{ mark, branch }] = choices;
  if (cellsIn(cx, branch.subject).length) return undefined;
  const withArm = (arm: Term): Term =>
    spreadTerm(
      substitute(whole, (term) => (term === mark ? spreadMark(arm, mark) : term === whole ? undefined : term)),
    );
  return mapArms(branch, operation, withArm, branch.isStrict);
}

function spreadRule(cx: Context, operation: OperationTerm): Term {
  const [whole] = operation.operands;
  if (whole.kind !== "list" && whole.kind !== "map" && whole.kind !== "word" && whole.kind !== "call") return whole;
  const isContainer = whole.kind === "list" || whole.kind === "map";
  const positional = whole.kind === "list" ? whole.items : isContainer ? NONE : (whole.args as Arguments).positional;
  const named = whole.kind === "map" ? whole.entries : isContainer ? NONE : (whole.args as Arguments).named;
  const takesNames = whole.kind !== "list" || (whole.form === "tuple" && positional.every(isSpreadMark));
  const choice = asChoice(cx, operation, whole, [...positional, ...named.map(({ key }) => key)].filter(isSpreadMark));
  if (choice) return choice;
  const all = new Gathering(cx);
  for (const item of positional) {
    if (isSpreadMark(item)) all.spread(item, takesNames ? "either" : "items");
    else all.add(item, { items: [item] });
  }
  for (const entry of named) {
    if (isSpreadMark(entry.key)) all.spread(entry.key, "entries");
    else {
      all.written.push(entry.key);
      all.add(entry.value, { entries: [entry] });
    }
  }
  const faults = [...all.faults, ...all.decided.filter((piece) => hasFaultyArm(cx, piece))];
  if (whole.kind === "list" && all.hasEntries && all.items.length)
    faults.push(
      faultTerm("type-mismatch", whole, () => ({ message: "lists and maps cannot be spread into one tuple" })),
    );
  if (faults.length) return brokenTerm(operation, faults);
  const result = all.awaited ? pendingOf(cx, operation, whole, all) : joined(cx, whole, all);
  if (cx.frame && isContainer) (result as Spot).joinedAt = operation;
  return besideOtherArms(cx, result, operation);
}

function hasFaultyArm(cx: Context, piece: Term): boolean {
  const branch = branchOf(cx, piece);
  return !!branch && flagsOfAll(checkOf(cx), requiredArms(cx, branch)) !== 0;
}

export function spreadTerm(whole: Term): Term {
  return operationTerm("spread", spreadRule, [whole], whole);
}
