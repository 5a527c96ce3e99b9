// Late choices, which the checker makes during the build.
import { type Frame, resultAt, spend } from "../plan/frame.js";
import { afterPlan, type Cell, type Late, type Plan, type Spot } from "../plan/plan.js";
import { cellsOf, inArms } from "../plan/walk.js";
import { asOwnError } from "./callPolicy.js";

/** The spots of the cells that some plans of `cellsOf` may run. */
function spotsIn(plans: readonly Plan[]): Spot[] {
  return plans.flatMap((plan) => {
    if (plan.kind === "cell") return [plan.origin];
    return plan.kind === "branch" ? spotsIn(plan.arms) : plan.kind === "after" ? spotsIn(plan.first) : [];
  });
}

/** Of the first option's cells, those that every option has. */
function common([first = [], ...rest]: readonly Plan[][]): Plan[] {
  const others = rest.map((plans) => new Set(spotsIn(plans)));
  const only = (plans: readonly Plan[]): Plan[] =>
    plans.flatMap((plan) => {
      if (plan.kind === "branch") return inArms(plan, (arm) => only(arm.kind === "after" ? arm.first : []));
      return others.every((spots) => spots.has((plan as Cell).origin)) ? [plan] : [];
    });
  return others.length ? only(first) : first;
}

/**
 * Makes a late choice with the values that the build has. If it needs more, the result runs cells and then asks
 * again. Calls that only some options need are run as a last resort, so what a change replaces is not built.
 */
export function decide(late: Late, frame: Frame): Plan {
  let plan: Plan;
  try {
    plan = late.decide(frame);
  } catch (error) {
    throw asOwnError(error);
  }
  if (plan.kind !== "late") return plan;
  if (plan.reason === "fault") return decide(plan, frame);
  const isEmpty = ({ origin }: Cell): boolean => !resultAt(frame, origin);
  const certain = cellsOf(plan, isEmpty, common);
  const first = certain.length ? certain : cellsOf(plan, isEmpty, (options) => options.flat());
  if (!first.length) throw new Error("a late choice waits for no call; this is a bug in ctorlang");
  spend(frame, frame.runtime.limits, first.length, plan.origin);
  return afterPlan(first, plan);
}
