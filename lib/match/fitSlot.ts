// An argument against its parameter, or a value against its field.
import type { Param } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import type { Shape } from "../types/type.js";
import { variantNamed } from "../catalog/variants.js";
import type { Context } from "../terms/context.js";
import { actualTerm, type ActualTerm, isTyped, plainTerm, valueOf } from "../terms/known.js";
import { BROKEN, callStep, type Fit } from "../plan/plan.js";
import type { Term } from "../terms/term.js";
import { fit } from "./fit.js";
import { isLate, putOff } from "./late.js";
import { declaredType, resolve } from "./resolve.js";
import { validatorOf } from "../plan/validator.js";

/** Fits a term to a slot, through the slot's own conversion and its validator. */
export function fitSlot(cx: Context, term: Term, slot: Param): Fit | undefined {
  const found = slot.convert ? fitConverted(cx, term, slot, slot.convert) : fit(cx, term, slot.type);
  if (!found || !slot.schema) return found;
  return { ...found, plan: callStep(`the validator of ${slot.name}`, validatorOf(slot.schema), [found.plan], term) };
}

/** The better of the declared type and the conversion's input; of equal fits, the conversion. */
function fitConverted(cx: Context, term: Term, slot: Param, convert: NonNullable<Param["convert"]>): Fit | undefined {
  const plain = fit(cx, term, slot.type);
  const input = fit(cx, term, convert.from);
  if (!input) return plain;
  const converted = {
    ...input,
    plan: callStep(`the conversion of ${slot.name}`, convert.by, [input.plan], term, true),
  };
  if (!plain) return converted;
  if (isLate(plain) || isLate(input))
    return putOff(term, slot.type, [plain, converted], (now) => fitConverted(now, term, slot, convert));
  return input.score >= plain.score ? converted : plain;
}

/** Whether a term counts as given to a slot. Where the slot may be left out, `undefined` is left out, whatever gives it. */
export function presenceOf(cx: Context, written: Term | undefined, slot: Param): "given" | "absent" | "unknown" {
  if (written === undefined) return "absent";
  if (!slot.optional) return "given";
  const term = plainTerm(cx, written);
  if (!mayBeUndefined(cx, term)) return "given";
  const word = actualTerm(cx, written);
  const isVariant = (type: Shape): unknown =>
    word.kind === "word" && type.kind === "enum" && variantNamed(type, word.name);
  if (membersOf(slot.type).some(isVariant)) return "given";
  const known = valueOf(cx, term);
  return !known ? "unknown" : known.value === undefined ? "absent" : "given";
}

function mayBeUndefined(cx: Context, term: ActualTerm): boolean {
  if (term.kind === "value") return term.value === undefined;
  if (!isTyped(term) && term.kind !== "pending") return false;
  if (term.kind === "call" && resolve(cx, term).flags & BROKEN) return false;
  return membersOf(declaredType(cx, term)).some(({ kind }) => kind === "any" || kind === "void");
}
