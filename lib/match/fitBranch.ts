// A branch fits if its arms do. Each arm meets the type by itself, and has its own plan.
import { UNCHECKED } from "../catalog/scores.js";
import { afterPlan, branchPlan, type Plan } from "../plan/plan.js";
import { checkOf, type Context } from "../terms/context.js";
import { type Fit, fitted, isSound, Misfit, UNSURE } from "../terms/fitted.js";
import { actualTerm, isAbsent, isTyped, plainTerm, takenArm } from "../terms/known.js";
import { isChoice } from "../terms/makeTerm.js";
import type { BranchTerm, Term } from "../terms/term.js";
import { requiredArms, withoutValues } from "../terms/withoutValues.js";
import { highest } from "../types/longLists.js";
import { isNullish, membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { cellsIn, subjectPlan } from "./cellsIn.js";
import { mayFit } from "./fitPending.js";
import { latePlan, putOff } from "./late.js";
import { declaredType } from "./resolve.js";

/** The fit of an arm. One that is broken may say which `fault` stands in the arm's place. */
export type ArmFit = (Fit & { readonly fault?: Term }) | undefined;

/** Whether the left side of a `??` can fit when it is taken, and so is neither null nor `undefined`. */
export function mayFitIfPresent(cx: Context, { subject, arms, isStrict, isDecided }: BranchTerm, type: Type): boolean {
  const term = isStrict && !isDecided && arms[0] === subject ? plainTerm(cx, subject) : undefined;
  const present = term && isTyped(term) ? membersOf(declaredType(cx, term)).filter((one) => !isNullish(one)) : [];
  return !present.length || mayFit(cx, t.union(present), type);
}

/** The plan of an arm. One that does not fit stops the build that takes it. */
function planOfArm(cx: Context, arm: Term, found: ArmFit, type: Type): Plan {
  if (isSound(found)) return found.plan;
  const term = (found as ArmFit)?.fault ?? arm;
  return latePlan(cx, term, "fault", [], (now) => {
    throw new Misfit(now, term, type);
  });
}

export function fitBranch(
  cx: Context,
  branch: BranchTerm,
  type: Type,
  fitArm: (cx: Context, arm: Term) => ArmFit,
): ArmFit {
  const { test, arms, isStrict } = branch;
  const checked = new Map<Term, ArmFit>();
  for (const required of requiredArms(cx, branch)) {
    const found = fitArm(checkOf(cx), required);
    if (!isSound(found)) return found;
    checked.set(required, found);
  }
  const taken = takenArm(cx, branch);
  if (taken) return fitArm(cx, taken);
  const fits = arms.map((arm) => (!cx.frame && checked.get(arm)) || fitArm(cx, arm));
  const sound = fits.filter(isSound);
  // Where only the values of variables keep the arms from fitting, the fault is that of the arm which is taken.
  const fitsOpenly = (arm: Term): boolean => !cx.frame && isSound(fitArm(cx, withoutValues(cx, arm)));
  if (isStrict && !isChoice(branch) ? !isSound(fits[0]) : !sound.length && !(checked.size || arms.some(fitsOpenly)))
    return fits[0];
  const subject = subjectPlan(cx, branch);
  if (!subject) {
    const waiting = fitted(UNCHECKED, afterPlan(cellsIn(cx, plainTerm(cx, branch.subject))));
    return putOff(cx, branch, type, "spread", [waiting], (now) => fitBranch(now, branch, type, fitArm));
  }
  const plans = arms.map((arm, index) => planOfArm(cx, arm, fits[index], type));
  // An arm that lacks a value fits no type, and so chooses no overload.
  const lacking = isChoice(branch) ? arms.filter((arm) => isAbsent(actualTerm(cx, arm))).length : 0;
  const isSure =
    sound.length > 0 && sound.length + lacking === fits.length && sound.every(({ score }) => score === sound[0].score);
  const flags = sound.reduce((all, one) => all | one.flags, isSure ? 0 : UNSURE);
  return fitted(
    sound.length ? highest(sound.map(({ score }) => score)) : UNCHECKED,
    branchPlan(test, subject, plans),
    flags,
  );
}
