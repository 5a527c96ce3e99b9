// Reads of what a call in the text is given: `base.store.url`.

import { printPath } from "../../grammar/printPath.js";
import { clip } from "../diagnostics/wording.js";
import { isOptional, makeSlot, type Param } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { looseFieldsOf, type Overload } from "../catalog/overload.js";
import { variantOf } from "../catalog/variants.js";
import { type BoundArguments, type Caller, optionsAt, targetOf } from "../match/bind.js";
import { cellsFor } from "../match/cellsIn.js";
import { defaultTerm } from "../changes/defaultTerm.js";
import { fitSlot, presenceOf } from "../match/fitSlot.js";
import { defaultPlan } from "../match/rank.js";
import { argumentTerm } from "../terms/argumentTerm.js";
import type { Context } from "../terms/context.js";
import { isUnread, plainTerm, valueOf } from "../terms/known.js";
import { listTerm, liveTerm, pendingTerm, refTerm, typedTerm, type ValueOrigin } from "../terms/makeTerm.js";
import { remember } from "../terms/notes.js";
import { isSound, valuePlan } from "../plan/plan.js";
import { share } from "../terms/share.js";
import type { OperationTerm, Term } from "../terms/term.js";
import { type Read, unreadable } from "./readData.js";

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
  return holder ? typedTerm(holder, valuePlan(value), origin) : liveTerm(value, origin);
}

/** `written` as its slot gets it. What does not fit there yet, such as a template, is left as it is written. */
export function asGiven(cx: Context, written: Term, slot: Param, operation: OperationTerm): Term {
  if (isUnread(cx, written))
    return pendingTerm(operation, t.any, cellsFor(cx, written), { mayBeWritten: true, parts: [written] });
  const use = refTerm(written, operation);
  const found = fitSlot(cx, written, slot);
  if (!isSound(found)) return use;
  const { plan } = found;
  const term = plainTerm(cx, written);
  if (plan.kind === "input" || (plan.kind === "cell" && plan.term === term)) return use;
  // A result has the slot's type whether or not its call has run by now.
  if (plan.kind !== "value" || term.kind === "call") return argumentTerm(use, slot, operation);
  const known = valueOf(cx, term);
  if (known && Object.is(known.value, plan.value)) return use;
  return givenValue(plan.value, slot, { node: operation.node, source: operation.source, variable: known?.variable });
}

function readDefault(read: Read, slot: Param, caller: Caller, label: string): Term {
  const { operation } = read;
  const plan = defaultPlan(slot, caller);
  if (!plan && isOptional(slot)) return liveTerm(undefined, operation);
  if (!plan) return unreadable(read, () => `${label} is given no ${slot.name}, and has no default for it`);
  if (plan.kind === "value") return givenValue(plan.value, slot, operation);
  const written = defaultTerm(operation, slot);
  if (written.kind === "fault")
    return unreadable(
      read,
      () => `the default of ${slot.name} is made by code, so it cannot be read; write it in the text`,
    );
  // The plan is the caller's own, so both get the same copy of the default.
  const term = argumentTerm(written, { ...slot, schema: undefined, convert: undefined }, operation);
  term.cell = { kind: "cell", term, type: slot.type, plan, flags: 0, isLate: false };
  return term;
}

export function hasParameter(overload: Overload, step: string | number, caller: Caller): boolean {
  const target = targetOf(overload, step, caller);
  return target === "loose" ? looseFieldsOf(overload).some(({ name }) => name === step) : target !== undefined;
}

/** The argument that a step names under one overload. `readPart` goes on into an options object. */
export function readArgument(
  cx: Context,
  read: Read,
  { caller, overload, bound }: { caller: Caller; overload: Overload; bound: BoundArguments },
  readPart: (object: Term) => Term,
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
  const written =
    target === "rest"
      ? (bound.restList ?? listTerm("list", bound.terms.slice(params.length) as Term[], operation))
      : bound.terms[index];
  if (written && caller.isShared) share(cx, written);
  const presence = presenceOf(cx, written, slot);
  if (presence === "unknown")
    return pendingTerm(operation, t.any, cellsFor(cx, written as Term), {
      mayBeWritten: true,
      parts: [written as Term],
    });
  const given =
    presence === "given" ? asGiven(cx, written as Term, slot, operation) : readDefault(read, slot, caller, label);
  if (target !== "loose" || given.kind === "pending") return given;
  if (given.kind === "value" && given.value === undefined) return given;
  // The read may have to wait for the options to be built, and must then find the same ones.
  const options = remember(cx, operation, overload, () => given);
  return readPart(operation.isShared ? share(cx, options) : options);
}
