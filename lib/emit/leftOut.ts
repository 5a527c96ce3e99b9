// How a module marks an argument or a key that is left out. That is `undefined`, unless it may also be given as `undefined`.
import type { Overload } from "../catalog/overload.js";
import { type Branch, LEFT_OUT, type Plan } from "../plan/plan.js";
import { allPlans } from "../plan/walk.js";
import { membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";

export type LeftOutCode = "undefined" | "LEFT_OUT";

const has = (type: Type, kind: string): boolean => membersOf(type).some((member) => member.kind === kind);

function mayBeLeftOut(plan: Plan): boolean {
  return plan.kind === "branch" ? plan.arms.some(mayBeLeftOut) : plan.kind === "value" && plan.value === LEFT_OUT.value;
}

/** `present` is the subject of a branch that has found it to have a value. */
function mayGiveUndefined(plan: Plan, present?: Branch["subject"]): boolean {
  switch (plan.kind) {
    case "value":
      return plan.value === undefined;
    case "branch": {
      const tested = plan.test === "undefined" || plan.test === "nullish" ? plan.subject : undefined;
      return plan.arms.some((arm, index) => mayGiveUndefined(arm, index ? undefined : tested));
    }
    case "guard":
      return has(plan.type, "void") || (has(plan.type, "any") && mayGiveUndefined(plan.items[0], present));
    case "variable":
      return !(present?.kind === "variable" && present.name === plan.name);
    case "cell":
      return plan !== present && mayGiveUndefined(plan.plan);
    case "after":
      return mayGiveUndefined(plan.plan, present);
    case "call": {
      const { mode, returns = t.any } = plan.action as Partial<Overload>;
      return mode !== "new" && ["any", "void", "promise"].some((kind) => has(returns, kind));
    }
    default:
      return ["parameter", "read", "lookup", "operand"].includes(plan.kind);
  }
}

export function leftOutCodeOf(root: Plan): LeftOutCode {
  return [...allPlans(root)].some((plan) => mayBeLeftOut(plan) && mayGiveUndefined(plan)) ? "LEFT_OUT" : "undefined";
}
