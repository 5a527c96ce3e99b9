// A variable in an argument that is read is a fault only if the call is built too. Where a plan would fail all the same,
// `compile` asks the checker. A module cannot, so such a config is refused.
import type { Plan, Variable } from "../plan/plan.js";
import { allPlans, childrenOf, once, plansIn } from "../plan/walk.js";
import { isArgument, slotOfArgument } from "../terms/argumentTerm.js";
import type { Term } from "../terms/term.js";
import type { Places } from "./Places.js";

/** A read gives an argument as it is written where that does not fit, and its validator or conversion then does not run. */
function runsCodeOfSlot(plan: Plan): boolean {
  const term = plan.kind === "cell" ? (plan.origin as Term) : undefined;
  const slot = term && isArgument(term) ? slotOfArgument(term) : undefined;
  return !!(slot?.schema ?? slot?.convert);
}

const variablesIn = (plans: Set<Plan>): Variable[] => [...plans].filter((plan) => plan.kind === "variable");

/** A variable that is needed only by the validator or the conversion of an argument that is read. */
function onlyValidated(root: Plan): Variable | undefined {
  const outside = new Set([root]);
  for (const plan of outside) if (!runsCodeOfSlot(plan)) for (const inner of childrenOf(plan)) outside.add(inner);
  const needed = new Set(variablesIn(outside).map(({ origin }) => origin.node));
  return variablesIn(allPlans(root)).find(({ origin }) => !needed.has(origin.node));
}

/** Whether a plan asks if an optional argument is given, for a read that a `??` or a condition could do without. */
function isIdleTest(plan: Plan): boolean {
  if (plan.kind !== "branch" || plan.test !== "undefined" || !("mayBeAbsent" in plan.subject)) return false;
  return !once<boolean>((one, needs) => one === plan.subject || plansIn(one).some(needs))(plan.arms[0]);
}

/** A variable that such a test needs, in a build that may need it for nothing else. */
function onlyTested(root: Plan): Variable | undefined {
  const tests = new Set([...allPlans(root)].filter(isIdleTest));
  const tested = (test: Plan): Variable[] => variablesIn(allPlans(plansIn(test)[0]));
  return [...new Set([...tests].flatMap(tested))].find((variable) => {
    const needs = once<boolean>((plan, inner) => plan === variable || (!tests.has(plan) && plansIn(plan).some(inner)));
    const failsIdly = once<boolean>(
      (plan, inner) =>
        !needs(plan) && ((tests.has(plan) && tested(plan).includes(variable)) || childrenOf(plan).some(inner)),
    );
    return failsIdly(root);
  });
}

export function refuseUnbuiltArguments(root: Plan, places: Places): void {
  const refuse = (variable: Variable | undefined, question: string): void =>
    variable &&
    places.refuse(
      variable.origin,
      `only the value of $${variable.name} says whether the argument around it ${question} where it is read`,
      "put the part that is read in a let, and use that",
    );
  refuse(onlyValidated(root), "is validated or converted");
  refuse(onlyTested(root), "is missing or takes its default");
}
