// A read gives an argument as it is written where that does not fit, and its validator or conversion then does not run.
// So a wrong variable in such an argument is a fault only if the call is built too, and a module cannot say so.
import type { Plan, Variable } from "../plan/plan.js";
import { allPlans, alternativesIn, plansIn } from "../plan/walk.js";
import { isArgument, slotOfArgument } from "../terms/argumentTerm.js";
import type { Term } from "../terms/term.js";

function runsCodeOfSlot(plan: Plan): boolean {
  const term = plan.kind === "cell" ? (plan.origin as Term) : undefined;
  const slot = term && isArgument(term) ? slotOfArgument(term) : undefined;
  return !!(slot?.schema ?? slot?.convert);
}

/** A variable that is needed only by the validator or the conversion of an argument that is read. */
export function variableOfUnbuiltArgument(root: Plan): Variable | undefined {
  const outside = new Set([root]);
  for (const plan of outside)
    if (!runsCodeOfSlot(plan)) for (const inner of [...plansIn(plan), ...alternativesIn(plan)]) outside.add(inner);
  const variablesIn = (plans: Set<Plan>): Variable[] => [...plans].filter((plan) => plan.kind === "variable");
  const needed = new Set(variablesIn(outside).map(({ origin }) => origin.node));
  return variablesIn(allPlans(root)).find(({ origin }) => !needed.has(origin.node));
}
