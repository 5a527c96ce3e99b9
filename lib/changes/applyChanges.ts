// `with` and overrides. A call or a container keeps its changes until it meets an overload or a type, since only
// then is it known what part each path means.
import { printPath } from "../../grammar/printPath.js";
import { variantNamed } from "../catalog/variants.js";
import type { Origin } from "../diagnostics/source.js";
import { clip, count } from "../diagnostics/wording.js";
import { argumentTerm, isArgument, slotOfArgument } from "../terms/argumentTerm.js";
import { charge, type Context, leaveUnused } from "../terms/context.js";
import { copyTerm, withArguments } from "../terms/copyTerm.js";
import { describeTerm } from "../terms/describeTerm.js";
import { isUnread, keyValue, reduce, takenArm, unwrapped } from "../terms/known.js";
import {
  callTerm,
  fault,
  isChoice,
  isUnknown,
  listTerm,
  literalTerm,
  mapArms,
  mapTerm,
  operationTerm,
  pendingTerm,
  withFaults,
  wordTerm,
} from "../terms/makeTerm.js";
import { mapped } from "../terms/mapped.js";
import { Cache } from "../terms/notes.js";
import { termsOfChanges } from "../terms/parts.js";
import { unfolded } from "../terms/PlannedCall.js";
import { share } from "../terms/share.js";
import {
  type Arguments,
  type Change,
  type ChangeSet,
  type Container,
  type Entry,
  type Fault,
  type FaultTerm,
  type ListTerm,
  type MapTerm,
  NO_ARGUMENTS,
  type OperationTerm,
  type Term,
} from "../terms/term.js";
import type { Param } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import { defaultTerm } from "./defaultTerm.js";
import { belowVariant, mergeChanges } from "./mergeChanges.js";

const CHANGED = new Cache<Term, Term | Param | undefined>();
const SETTLED = new Cache<Container | FaultTerm>();

function withRule(cx: Context, operation: OperationTerm): Term {
  const [base] = operation.operands;
  const reduced = base.kind === "operation" ? unwrapped(reduce(cx, base)) : base;
  if (reduced.kind !== "pending") return operation.changes.reduce((term, set) => applyChanges(cx, term, set), base);
  const parts = termsOfChanges((operation.changes.at(-1) as ChangeSet).filter(({ below }) => !below.length));
  return pendingTerm(operation, reduced.reason, t.any, reduced.first, { mayBeWritten: true, parts });
}

/** `base with (…)`. If it `mayJoin`, one `with` after another is one operation, so that many layers make no deep term. */
export function withTerm(base: Term, set: ChangeSet, origin: Origin, mayJoin: boolean): Term {
  return mayJoin && base.kind === "operation" && base.form === "with"
    ? operationTerm("with", withRule, base.operands, origin, [...base.changes, set])
    : operationTerm("with", withRule, [base], origin, [set]);
}

function noPart(change: Change, reason: () => string): Fault {
  return fault("bad-path", change, () => ({
    message: `${clip(printPath([change.step]))} cannot be changed: ${reason()}`,
  }));
}

/** Whether a change removes what is at its step: it gives the word `undefined`, and that is no variant there. */
export function removes(cx: Context, { value, below }: Change, slot?: Param): boolean {
  return !below.length && isRemoval(cx, value, slot);
}

function isRemoval(cx: Context, value: Term | undefined, slot?: Param): boolean {
  const written = value?.kind === "operation" && value.form === "token" ? value.operands[0] : value;
  const term = written?.kind === "ref" ? written.target : written;
  if (term?.kind !== "word" || term.name !== "undefined" || term.meaning?.kind !== "value" || term.meaning.live)
    return false;
  if (!slot) return !cx.catalog.mayBeVariant(term);
  return !membersOf(slot.type).some((member) => member.kind === "enum" && variantNamed(member, term.name));
}

/** What stands at a change's step afterwards. `slot` lends its default if nothing stood there. */
export function applyChange(cx: Context, current: Term | undefined, change: Change, slot?: Param): Term {
  if (!change.below.length) return change.value as Term;
  const start = isRemoval(cx, change.value, slot) ? undefined : (change.value ?? current);
  return CHANGED.remember(cx, change, start ?? slot, () => {
    const changed = applyChanges(cx, start ?? defaultTerm(change, slot), change.below);
    if (start?.kind === "ref" && start.binding && !change.value)
      cx.document?.splits?.set(changed, { use: start, change });
    return changed;
  });
}

function applyChanges(cx: Context, written: Term, set: ChangeSet): Term {
  const term = set.length ? unfolded(written) : written;
  if (term.kind === "ref") return applyChanges(cx, copyTerm(term.target), set);
  if (term.kind === "operation") {
    const reduced = reduce(cx, term);
    if (unwrapped(reduced).kind !== "pending") return applyChanges(cx, reduced, set);
  }
  if (term.kind === "branch" && term.isStrict && isChoice(term)) for (const arm of term.arms) leaveUnused(cx, arm);
  const taken = term.kind === "branch" && takenArm(cx, term);
  if (taken) return applyChanges(cx, taken, set);
  const later = (base: Term): Term => withTerm(base, set, term, false);
  if (term.kind === "operation") return later(term);
  if (term.kind === "branch") return mapArms(term, term, later);
  if (isArgument(term))
    return argumentTerm(applyChanges(cx, copyTerm(term.args.positional[0]), set), slotOfArgument(term), term);
  if (term.kind === "fault" || isUnknown(term) || !set.length) return term;
  if (term.kind === "map") return mapTerm(term.form, term.entries, term, [...term.changes, set]);
  if (term.kind === "list") {
    const list = listTerm(term.form, term.items, term, [...term.changes, set]);
    return isOnlyList(list) ? settle(cx, list) : list;
  }
  const changes = belowVariant(set, term.kind === "word" ? term.name : term.kind === "call" ? term.label : undefined);
  const astray = changes.filter(({ step }) => typeof step === "object");
  const faults = mapped(astray, (change) => wrongVariant(cx, change, term));
  if (faults.length || !changes.length) return withFaults(term, faults);
  const extend = (args: Arguments): Arguments => ({
    positional: args.positional,
    named: args.named,
    changes: [...args.changes, changes],
  });
  if (term.kind === "call" && ("node" in term.callee || term.callee.every(({ builds }) => builds)))
    return callTerm(term.label, term.callee, term.receiver, extend(term.args), term);
  if (term.kind === "word" && (term.args || !term.meaning)) {
    const word = withArguments(term, extend(term.args ?? NO_ARGUMENTS));
    const isSome = word.meaning && word.meaning === word.args?.positional[0];
    if (!isSome) return word;
    // `Some(x)` is x, unless it is a variant.
    if (!cx.catalog.mayBeVariant(word)) return applyChanges(cx, word.meaning as Term, changes);
    return wordTerm(word.name, word.args, applyChanges(cx, word.meaning as Term, changes), word);
  }
  const reason = (): string => `${describeTerm(cx, term)} is not a call, a list or a map written in the text`;
  return withFaults(term, [noPart(changes[0], reason)]);
}

function wrongVariant(cx: Context, change: Change, term: Term): Fault {
  return noPart(change, () =>
    change.value ? "a path must end at a field, not at a variant" : `the value here is ${describeTerm(cx, term)}`,
  );
}

/** Unlike a tuple, a list in square brackets never stands for a class. */
function isOnlyList({ form }: ListTerm): boolean {
  return form === "list" || form === "array";
}

/** A container as plain data, with its changes made. Those that need a type's names or defaults are left waiting. */
export function settle(cx: Context, container: Container): Container | FaultTerm {
  if (!container.changes.length) return container;
  const make = (): Container | FaultTerm =>
    container.kind === "list" ? settleList(cx, container) : settleMap(cx, container);
  const mayChange = (): boolean => container.kind === "map" && container.entries.some(({ key }) => isUnread(cx, key));
  const settled =
    SETTLED.find(cx, container)?.value ??
    SETTLED[mayChange() ? "rememberForNow" : "remember"](cx, container, undefined, make);
  return container.owner ? share(cx, settled, container.owner) : settled;
}

function settleList(cx: Context, list: ListTerm): ListTerm | FaultTerm {
  charge(cx, list.items.length, list);
  let items = [...list.items];
  const faults: Fault[] = [];
  for (const [index, set] of list.changes.entries()) {
    if (!isOnlyList(list) && set.some(({ step }) => typeof step !== "number"))
      return withFaults(listTerm(list.form, items, list, list.changes.slice(index)), faults);
    const removed = new Set<number>();
    for (const [step, change] of mergeChanges(cx, set, (one) => one.step)) {
      if (typeof step === "object") faults.push(wrongVariant(cx, change, list));
      else if (typeof step === "string")
        faults.push(noPart(change, () => "a list's items are named by index, such as [0]"));
      else if (step < 0 || step >= items.length) {
        const reason = `the list has ${count(items.length, "item")}, counted from 0`;
        faults.push(noPart(change, () => reason));
      } else if (removes(cx, change)) removed.add(step);
      else items[step] = applyChange(cx, items[step], change);
    }
    if (removed.size) items = items.filter((_, at) => !removed.has(at));
  }
  return withFaults(listTerm(list.form, items, list), faults);
}

function settleMap(cx: Context, map: MapTerm): MapTerm {
  charge(cx, map.entries.length, map);
  const entries: (Entry | undefined)[] = [...map.entries];
  const indexes = new Map(map.entries.map(({ key }, index) => [keyValue(cx, key)?.value ?? key, index]));
  const waiting: ChangeSet[] = [];
  const awaited = new Set<unknown>();
  let hasVariant = false;
  for (const set of map.changes) {
    // Below a variant step, a change may reach any key. All later ones must then wait, so as to come after it.
    hasVariant ||= set.some(({ step }) => typeof step === "object");
    const left: Change[] = [];
    for (const [step, change] of mergeChanges(cx, set, (one) => one.step)) {
      const index = indexes.get(step) ?? entries.length;
      if (
        hasVariant ||
        awaited.has(step) ||
        (index === entries.length && (!change.value || isRemoval(cx, change.value)))
      ) {
        left.push(change);
        awaited.add(step);
      } else if (removes(cx, change)) {
        entries[index] = undefined;
        indexes.delete(step);
      } else {
        const key = entries[index]?.key ?? literalTerm(step, false, change.node, change.source);
        const { value, position } = entries[index] ?? {};
        entries[index] = { key, value: applyChange(cx, value, change), position };
        indexes.set(step, index);
      }
    }
    if (left.length) waiting.push(left);
  }
  const kept: Entry[] = [];
  for (const entry of entries) if (entry) kept.push(entry);
  return mapTerm(map.form, kept, map, waiting);
}
