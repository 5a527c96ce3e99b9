// Reads of what a call in the text is given: `base.store.url`.

import { printPath } from "../../grammar/printPath.js";
import { conversionsTo } from "../catalog/conversionsTo.js";
import { looseFieldsOf, type Overload } from "../catalog/overload.js";
import { variantOf } from "../catalog/variants.js";
import { defaultTerm } from "../changes/defaultTerm.js";
import type { Origin } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { type BoundArguments, type Caller, optionsAt, targetOf } from "../match/bind.js";
import { cellsFor } from "../match/cellsIn.js";
import { defaultPlan, fitOptional, fitSlot, presenceOf } from "../match/fitSlot.js";
import { declaredType, overloadsOf } from "../match/resolve.js";
import { guardOf } from "../plan/guards.js";
import { guardStep, valuePlan } from "../plan/plan.js";
import { purityTest } from "../plan/walk.js";
import { argumentTerm, isArgument } from "../terms/argumentTerm.js";
import { checkOf, type Context } from "../terms/context.js";
import { isSound } from "../terms/fitted.js";
import { actualTerm, branchOf, isTyped, isUnread, plainTerm, takenArm, testTaken, valueOf } from "../terms/known.js";
import {
  branchTerm,
  listTerm,
  liveTerm,
  mapArms,
  operationTerm,
  pendingTerm,
  refTerm,
  typedCell,
  typedTerm,
  type ValueOrigin,
} from "../terms/makeTerm.js";
import { Cache } from "../terms/notes.js";
import { share } from "../terms/share.js";
import type { BranchTerm, OperationTerm, Term, TypedTerm } from "../terms/term.js";
import { openTerm } from "../terms/withoutValues.js";
import { isObject } from "../types/guards.js";
import { isCalled, isOptional, knownDefault, makeSlot, type Param } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Shape, Type } from "../types/type.js";
import { type Read, unreadable } from "./readData.js";

const OPTIONS = new Cache<Term, Overload>();
const REST_LISTS = new Cache<Term, Overload>();
const slotsOfTypes = new WeakMap<Type, Param>();

/** A slot for the items of a list, or the values of a map. */
export function slotOfItems(type: Type): Param {
  const slot = slotsOfTypes.get(type) ?? makeSlot("item", type);
  slotsOfTypes.set(type, slot);
  return slot;
}

/** A value that a slot has been given. That of an enum stays one, so that it fits the same enum elsewhere. */
function givenValue(value: unknown, { type }: Param, origin: ValueOrigin): Term {
  const holder = membersOf(type).find((member) => member.kind === "enum" && variantOf(member, value));
  return holder ? typedTerm("constant", holder, valuePlan(value), origin) : liveTerm(value, origin);
}

type Give = (cx: Context, written: Term, operation: OperationTerm) => Term;

/** An operation that stands for what `give` makes of a term. */
export function givenLater(written: Term, origin: Origin, give: Give): OperationTerm {
  return operationTerm("other", (cx, operation) => give(cx, operation.operands[0], operation), [written], origin);
}

/** The branch that a term is, while its arm is not known. */
function openBranchOf(cx: Context, written: Term): BranchTerm | undefined {
  const term = branchOf(cx, written) && plainTerm(cx, written);
  return term?.kind === "branch" ? term : undefined;
}

/** The term itself, or the arm that it is known to take. */
function armTakenBy(cx: Context, written: Term): Term {
  const branch = branchOf(cx, written);
  const taken = branch && takenArm(cx, branch);
  return taken ? armTakenBy(cx, taken) : written;
}

const NEVER_CONVERTING = ["any", "string", "literal", "instance", "trait", "fn", "classOf", "opaque"];
const SCALARS = [...NEVER_CONVERTING, "int", "float", "bigint", "bool", "void"];

/** As `asGiven`, for a variable or an operation that has no value yet. */
function asGivenUnread(
  cx: Context,
  written: Term,
  term: TypedTerm,
  slot: Param,
  operation: OperationTerm,
): Term | undefined {
  const members = membersOf(slot.type);
  if (slot.schema || slot.convert || members.some((member) => conversionsTo(cx.catalog, member).length))
    return undefined;
  const isNumber = membersOf(declaredType(cx, term)).every(({ kind }) => kind === "int" || kind === "float");
  const keepsIt = ({ kind }: Shape): boolean =>
    NEVER_CONVERTING.includes(kind) || (isNumber && (kind === "int" || kind === "float"));
  if (members.every(keepsIt) || fitSlot(cx, written, slot)?.plan === term.plan) return refTerm(written, operation);
  const isByValue = term.type === t.any || term.plan.kind === "read";
  const isGuarded = members.every(({ kind }) => SCALARS.includes(kind)) && guardOf(cx.catalog, slot.type);
  if (!isByValue || !isGuarded || !purityTest()(term.plan)) return undefined;
  const origin = { node: operation.node, source: operation.source, variable: term.variable };
  return typedTerm(
    "computed",
    t.any,
    { ...guardStep(slot.type, term.plan, term, term), keepsMisfit: true },
    origin,
    operation,
  );
}

/** A choice may fit its slot only because an arm that is not taken, such as `undefined`, would leave the argument out. */
function asGivenArm(cx: Context, written: Term, slot: Param, operation: OperationTerm): Term | undefined {
  const taken = armTakenBy(cx, written);
  if (taken === written) return undefined;
  if (!slot.schema && !slot.convert) return asGiven(cx, taken, slot, operation);
  // The call validates and converts the whole choice, and must find that done.
  return isSound(fitOptional(cx, written, slot, operation)) ? argumentTerm(written, slot, operation, true) : undefined;
}

/** Whether a list, a map or a variant fits apart from its variables. A wrong one must not change what its other parts are read as. */
function fitsWithoutValues(cx: Context, written: Term, slot: Param): boolean {
  const term = actualTerm(cx, written);
  const hasParts = term.kind === "list" || term.kind === "map" || (term.kind === "word" && !!term.args);
  const open = hasParts ? openTerm(cx, term) : undefined;
  return !!open && isSound(fitSlot(checkOf(cx), open, slot));
}

/** `written` as its slot gets it. What does not fit there yet, such as a template, is left as it is written. */
export function asGiven(cx: Context, written: Term, slot: Param, operation: OperationTerm): Term {
  const branch = openBranchOf(cx, testTaken(cx, written, slot.type) ?? written);
  if (branch && !slot.schema && !slot.convert)
    return mapArms(branch, operation, (arm) =>
      givenLater(arm, operation, (now, one, inner) => asGiven(now, one, slot, inner)),
    );
  const term = plainTerm(cx, written);
  if (isUnread(cx, written)) {
    const given = term.kind === "typed" ? asGivenUnread(cx, written, term, slot, operation) : undefined;
    const reason = term.kind === "pending" ? term.reason : "conversion";
    return (
      given ?? pendingTerm(operation, reason, t.any, cellsFor(cx, written), { mayBeWritten: true, parts: [written] })
    );
  }
  const found = fitSlot(cx, written, slot);
  if (!isSound(found)) {
    if (fitsWithoutValues(cx, written, slot)) return argumentTerm(armTakenBy(cx, written), slot, operation);
    return asGivenArm(cx, written, slot, operation) ?? refTerm(written, operation);
  }
  // The other arms have met the slot, and need not fit where it is read.
  const use = refTerm(armTakenBy(cx, written), operation);
  const { plan } = found;
  if (plan.kind === "cell" && plan.origin === term) return use;
  // A result has the slot's type whether or not its call has run by now.
  if (plan.kind !== "value" || term.kind === "call") return argumentTerm(written, slot, operation);
  const known = valueOf(cx, term);
  if (known && Object.is(known.value, plan.value)) return use;
  return givenValue(plan.value, slot, { node: operation.node, source: operation.source, variable: known?.variable });
}

function readDefault(read: Read, slot: Param, caller: Caller, label: string): Term {
  const { operation } = read;
  const plan = defaultPlan(slot, caller);
  if (!plan && !slot.ownDefault && !slot.computed)
    return isOptional(slot)
      ? liveTerm(undefined, operation)
      : unreadable(read, () => `${label} is given no ${slot.name}, and has no default for it`);
  const value = knownDefault(slot)?.();
  if (value !== undefined && !isObject(value)) return givenValue(value, slot, operation);
  const written = defaultTerm(operation, slot);
  if (written.kind === "fault")
    return unreadable(
      read,
      () => `the default of ${slot.name} is made by code, so it cannot be read; write it in the text`,
    );
  // The plan is the caller's own, so both get the same copy of the default.
  const term = argumentTerm(written, { ...slot, schema: undefined, convert: undefined }, operation);
  if (plan) term.cell = typedCell(term, slot.type, plan, 0);
  return term;
}

export function hasParameter(overload: Overload, step: string | number, caller: Caller): boolean {
  const target = targetOf(overload, step, caller);
  return target === "loose" ? looseFieldsOf(overload).some((field) => isCalled(field, step)) : target !== undefined;
}

/** The argument that a step names under one overload. `readPart` goes on into an options object. */
export function readArgument(
  cx: Context,
  read: Read,
  { caller, overload, bound }: { caller: Caller; overload: Overload; bound: BoundArguments },
  readPart: (cx: Context, read: Read, object: Term) => Term,
): Term {
  const { step, operation } = read;
  const { params, rest } = overload;
  const label = overload.label || "the struct";
  if (!hasParameter(overload, step, caller)) {
    const names = [...params, ...looseFieldsOf(overload)].map(({ name }) => name);
    const rule =
      overload.mode === "struct" ? "" : "; text reads the arguments that it writes, and never an object's fields";
    return unreadable(
      read,
      () => `${label} has no ${rule ? "parameter" : "field"} ${clip(printPath([step]))}${rule}`,
      names,
    );
  }
  const target = targetOf(overload, step, caller);
  const index = typeof target === "number" ? target : optionsAt(overload, step);
  const slot = target === "rest" ? slotOfItems(t.array((rest as Param).type)) : (params[index] ?? rest);
  const restList = (): Term => listTerm("list", bound.terms.slice(params.length) as Term[], operation);
  const written =
    target === "rest"
      ? (bound.restList ?? REST_LISTS.rememberForNow(cx, caller, overload, restList))
      : bound.terms[index];
  if (written && caller.owner) share(cx, written, caller.owner);

  function give(
    now: Context,
    term: Term | undefined,
    inner: OperationTerm,
    presence = presenceOf(
      now,
      testTaken(now, term, slot.type) ?? (term && branchOf(now, term) ? actualTerm(now, term) : term),
      slot,
    ),
  ): Term {
    if (presence === "unknown") return eitherWay(now, term as Term, inner);
    const own = { ...read, operation: inner };
    const given =
      presence === "given" ? asGiven(now, term as Term, slot, inner) : readDefault(own, slot, caller, label);
    // An arrow converts a live value afresh on each call, but what a `let` has made of one is the document's.
    if (caller.owner === "document" && isArgument(given)) share(now, given, "document");
    if (target !== "loose" || given.kind === "pending" || (given.kind === "value" && given.value === undefined))
      return given;
    // The read may have to wait for the options to be built, and must then find the same ones.
    const options = OPTIONS.remember(now, inner, overload, () => given);
    return readPart(now, own, inner.owner ? share(now, options, inner.owner) : options);
  }

  /** The argument, or the default where that turns out to be `undefined`. */
  function eitherWay(now: Context, term: Term, inner: OperationTerm): Term {
    const as = (one: Term, presence?: "given" | "absent"): Term =>
      givenLater(one, inner, (later, same, at) => give(later, same, at, presence));
    const branch = openBranchOf(now, term);
    // The call validates and converts the whole argument, and a read of one arm would do so again.
    if (branch && !slot.schema && !slot.convert)
      return mapArms(branch, inner, (arm) => as(arm, arm === branch.subject ? "given" : undefined));
    const plain = plainTerm(now, term);
    // The receiver says which method it is, and so perhaps that it gives something, without the call being made.
    if (plain.kind === "call" && plain.receiver && overloadsOf(now, plain) === "late")
      return pendingTerm(inner, "method", t.any, cellsFor(now, plain.receiver), { mayBeWritten: true, parts: [term] });
    if (!isTyped(plain))
      return pendingTerm(inner, "spread", t.any, cellsFor(now, term), { mayBeWritten: true, parts: [term] });
    const test = { test: "undefined", subject: share(now, term, "call"), isDecided: false, isStrict: false } as const;
    return branchTerm(test, [as(term, "given"), as(term, "absent")], inner);
  }

  return give(cx, written, operation);
}
