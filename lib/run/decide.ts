// Late choices, which the checker makes during the build.
import { type Frame, resultAt, spend } from "../plan/frame.js";
import { afterPlan, type Late, type Plan } from "../plan/plan.js";
import { cellsToChoose } from "../plan/walk.js";
import { asOwnError } from "./callPolicy.js";

/** Makes a late choice with the values that the build has. If it needs more, the result runs cells and then asks again. */
export function decide(late: Late, frame: Frame): Plan {
  let plan: Plan;
  try {
    plan = late.decide(frame);
  } catch (error) {
    throw asOwnError(error);
  }
  if (plan.kind !== "late") return plan;
  if (plan.reason === "fault") return decide(plan, frame);
  const first = cellsToChoose(plan.options, ({ origin }) => !resultAt(frame, origin));
  if (!first.length) throw new Error("a late choice waits for no call; this is a bug in ctorlang");
  spend(frame, frame.runtime.limits, first.length, plan.origin);
  return afterPlan(first, plan);
}
