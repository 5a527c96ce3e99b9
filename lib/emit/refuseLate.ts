import type { Late } from "../plan/plan.js";
import { allPlans } from "../plan/walk.js";
import type { Writer } from "./Writer.js";

const WHY_LATE: Record<Late["reason"], string> = {
  overload: "a value that only the build has chooses the overload",
  union: "a value that only the build has chooses among the types that fit here",
  unguarded: "only the checker can say whether a value fits the type expected here",
  conversion: "a value that only the build has says whether a conversion runs",
  spread: "a value that only the build has says which arguments or parts there are",
  method: "the method belongs to a value whose class is not known",
  length: "the list is too long",
  fault: "it does not fit one arm of a choice",
};

/** Says why a module cannot hold a plan that needs the checker, and what to do. */
export function refuseLate(writer: Writer, plan: Late): never {
  const variable = [...allPlans(plan)].find((one) => one.kind === "variable")?.name;
  const remedy =
    plan.reason === "fault"
      ? "make the change or the read inside the arms that have that part"
      : writer.remedyFor(variable);
  return writer.places.refuse(plan.origin, WHY_LATE[plan.reason], remedy);
}
