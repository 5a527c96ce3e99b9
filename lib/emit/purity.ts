import type { Branch, Late, Plan } from "../plan/plan.js";
import { once, OPERATIONS, plansIn } from "../plan/walk.js";

/** Whether a plan needs only constants and variables. The last arm of a look-up only reports a wrong key. */
/** As `purityTest`, for a module, in which a spread is finished at once and a wrong key is a plain `throw`. */
export function pureTest(): (plan: Plan) => boolean {
  return once<boolean>((plan, isPure) => {
    if (plan.kind === "value" || plan.kind === "variable") return true;
    const arms = plan.kind !== "branch" ? [] : plan.arms.filter((arm, index) => !isWrongKey(plan, arm, index));
    return OPERATIONS.includes(plan.kind) && [...plansIn(plan), ...arms].every(isPure);
  });
}

export function isWrongKey({ test }: Branch, arm: Plan, index: number): arm is Late {
  return typeof test === "object" && index === test.length && arm.kind === "late" && arm.reason === "fault";
}
