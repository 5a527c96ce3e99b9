// An argument against its parameter, or a value against its field.
import { variantNamed } from "../catalog/variants.js";
import { defaultAction, slotConversionAction, validatorAction } from "../plan/actions.js";
import { branchPlan, callStep, LEFT_OUT, type Plan, type Spot, valuePlan } from "../plan/plan.js";
import { checkOf, type Context } from "../terms/context.js";
import { BROKEN, type Fit, fitted, isLastResort, isUnsure, MAY_BE_LEFT_OUT, UNSURE } from "../terms/fitted.js";
import { actualTerm, asTestFor, type ActualTerm, branchOf, isTyped, plainTerm, valueOf } from "../terms/known.js";
import { isChoice, isUnknown } from "../terms/makeTerm.js";
import { share } from "../terms/share.js";
import type { BranchTerm, Term } from "../terms/term.js";
import { requiredArms } from "../terms/withoutValues.js";
import { isObject } from "../types/guards.js";
import type { Param } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Shape } from "../types/type.js";
import { fit } from "./fit.js";
import { fitBranch } from "./fitBranch.js";
import { putOff } from "./late.js";
import { declaredType, resolve } from "./resolve.js";

export function defaultPlan(slot: Param, caller: Spot): Plan | undefined {
  if (!slot.default) return undefined;
  if (!slot.computed) {
    const value = slot.default();
    if (!isObject(value)) return valuePlan(value);
  }
  return callStep(defaultAction(slot), [], caller);
}

/** Fits a term to a slot, through the slot's own conversion and its validator. Those run at the spot `at`. */
export function fitSlot(cx: Context, term: Term, slot: Param, at: Spot = term): Fit | undefined {
  const found = slot.convert ? fitConverted(cx, term, slot, at) : fit(cx, term, slot.type);
  return found && slot.schema ? { ...found, plan: callStep(validatorAction(slot), [found.plan], at) } : found;
}

/** The better of the declared type and the conversion's input; of equal fits, the conversion; of two last resorts, the declared type. */
function fitConverted(cx: Context, term: Term, slot: Param, at: Spot): Fit | undefined {
  const { from } = slot.convert as NonNullable<Param["convert"]>;
  const branch = asTestFor(cx, term, slot.type) ? undefined : branchOf(cx, term);
  if (branch) return fitBranch(cx, branch, t.union([slot.type, from]), (now, arm) => fitConverted(now, arm, slot, at));
  const plain = fit(cx, term, slot.type);
  const input = fit(cx, term, from);
  if (!input) return plain;
  const converted = { ...input, plan: callStep(slotConversionAction(slot), [input.plan], at) };
  if (!plain) return converted;
  if (isUnsure(plain) || isUnsure(input))
    return putOff(cx, term, slot.type, "conversion", [plain, converted], (now) => fitConverted(now, term, slot, at));
  if (isLastResort(plain) || isLastResort(input)) return isLastResort(input) ? plain : converted;
  return input.score >= plain.score ? converted : plain;
}

/** Fits a term whose presence is unknown. Its plan gives the default, or `LEFT_OUT`, for `undefined`. */
export function fitOptional(cx: Context, term: Term, slot: Param, caller: Spot, at: Spot = term): Fit | undefined {
  const presence = presenceOf(cx, term, slot);
  if (presence === "given") return fitSlot(cx, term, slot, at);
  const otherwise = defaultPlan(slot, caller) ?? LEFT_OUT;
  const flags = otherwise === LEFT_OUT ? UNSURE | MAY_BE_LEFT_OUT : UNSURE;
  if (presence === "absent") return fitted(0, otherwise, flags & ~UNSURE);
  const branch = branchOf(cx, term);
  if (branch) {
    const isPresent = (arm: Term): boolean => arm === branch.subject;
    return fitBranch(cx, branch, slot.type, (now, arm) =>
      isPresent(arm) ? fitSlot(now, arm, slot, at) : fitOptional(now, arm, slot, caller, at),
    );
  }
  const found = fitSlot(cx, term, slot, at);
  if (!found) return undefined;
  const plain = plainTerm(cx, term);
  if (!isTyped(plain)) {
    const late = putOff(cx, term, slot.type, "spread", [found], (now) => fitOptional(now, term, slot, caller, at));
    return { ...late, flags: late.flags | flags };
  }
  const subject = plain.kind === "call" ? resolve(cx, plain) : plain.plan;
  if (subject.kind !== "variable") share(cx, plain.kind === "call" ? plain : (plain.operation ?? plain), "call");
  return fitted(found.score, branchPlan("undefined", subject, [found.plan, otherwise]), found.flags | flags);
}

/** Each arm of a choice meets the slot by itself, whichever is taken. So does each arm of one on the right of `??`. */
export function mayLeaveOut(cx: Context, branch: BranchTerm, slot: Param): boolean {
  if (!branch.isStrict) return false;
  if (isChoice(branch))
    return branch.arms.some((arm) => !isUnknown(plainTerm(cx, arm)) && presenceOf(cx, arm, slot) !== "given");
  const [right] = requiredArms(cx, branch);
  const check = checkOf(cx);
  const inner = right && !asTestFor(check, right, slot.type) && branchOf(check, right);
  return !!inner && mayLeaveOut(check, inner, slot);
}

/** Whether a term counts as given to a slot. Where the slot may be left out, `undefined` is left out, whatever gives it. */
export function presenceOf(cx: Context, written: Term | undefined, slot: Param): "given" | "absent" | "unknown" {
  if (written === undefined) return "absent";
  if (!slot.optional || asTestFor(cx, written, slot.type)) return "given";
  const choice = written.kind === "value" ? undefined : branchOf(cx, written);
  if (choice && mayLeaveOut(cx, choice, slot)) return "unknown";
  if (choice && isChoice(choice) && choice.isStrict) return "given";
  const term = plainTerm(cx, written);
  if (term.kind === "branch")
    return term.arms.every((arm) => arm === term.subject || presenceOf(cx, arm, slot) === "given")
      ? "given"
      : "unknown";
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
  if (term.kind === "pending" && term.joins) return false;
  if (!isTyped(term) && term.kind !== "pending") return false;
  if (term.kind === "call" && resolve(cx, term).flags & BROKEN) return false;
  return membersOf(declaredType(cx, term)).some(({ kind }) => kind === "any" || kind === "void");
}
