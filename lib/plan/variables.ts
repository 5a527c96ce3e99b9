// The part of a plan that depends only on variables, which is done before anything is built.
import { NOWHERE, type Origin } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip } from "../diagnostics/wording.js";
import { append } from "../types/longLists.js";
import { membersOf } from "../types/shapes.js";
import type { Type } from "../types/type.js";
import { Refusal } from "./Halt.js";
import { afterPlan, arrayStep, distinctItems, guardStep, type Plan } from "./plan.js";
import { allPlans, alternativesIn, childrenOf, inArms, once, plansIn, purityTest } from "./walk.js";

/** `??` makes good a variable with no value, but not one that `params` does not know. */
export function unsetVariable(name: string, known: object | undefined, what = "value"): Refusal {
  return new Refusal(
    "unknown-name",
    () => ({
      message: `the variable $${clip(name)} was given no ${what}`,
      suggestions: suggest(name, Object.keys(known ?? {})).map((near) => `$${near}`),
    }),
    what === "value",
  );
}

/** A plan that gives `undefined` where this one fails for lack of a variable or a key. */
export function orAbsent(plan: Plan, { node, source }: Origin): Plan {
  const origin = { node, source, owner: undefined };
  if (plan.kind === "guard" && plan.keepsMisfit) return { ...plan, origin, items: [orAbsent(plan.items[0], origin)] };
  return plan.kind === "variable" || plan.kind === "read" || plan.kind === "lookup"
    ? { ...plan, mayBeAbsent: true, origin }
    : plan;
}

export interface Hoisted {
  /** Works out all that depends only on variables, and stores it among the inputs. It runs no user code. */
  readonly checks: Plan;
  /** The rest of the plan, which finds those values there. */
  readonly plan: Plan;
  /** The number of inputs, with the variables. */
  readonly inputs: number;
}

/** A plan with other plans in place of those directly in it. */
function withPlans(plan: Plan, replace: (inner: Plan) => Plan): Plan {
  switch (plan.kind) {
    case "cell":
      return { kind: "cell", origin: plan.origin, plan: replace(plan.plan) };
    case "branch":
      return { ...plan, subject: replace(plan.subject), arms: plan.arms.map(replace) };
    case "after":
      return afterPlan(plan.first.map(replace), replace(plan.plan));
    case "function":
      return { ...plan, items: plan.items.map(replace), body: replace(plan.body) };
    default:
      return "items" in plan ? { ...plan, items: plan.items.map(replace) } : plan;
  }
}

const MAKING = ["array", "record", "struct", "date", "url", "regexp"];

/** Whether a guard of this type never makes an object. */
function givesScalar(type: Type): boolean {
  return !membersOf(type).some(({ kind }) => MAKING.includes(kind));
}

/** Splits a plan whose first `variables` inputs are its variables. */
export function hoistVariables(root: Plan, variables: number): Hoisted {
  const isPure = purityTest();
  const all = allPlans(root);
  const uses = new Map<Plan, number>();
  for (const plan of all) for (const inner of childrenOf(plan)) uses.set(inner, (uses.get(inner) ?? 0) + 1);
  const indexes = new Map<Plan, number>();
  const indexOf = (plan: Plan): number => {
    if (!indexes.has(plan)) indexes.set(plan, variables + indexes.size);
    return indexes.get(plan) as number;
  };
  // A guard in an arrow runs again on each call, if what it makes is a new object each time.
  const inArrows = allPlans(afterPlan([...all].flatMap((plan) => (plan.kind === "function" ? [plan.body] : []))));
  const mayMakeObject = once<boolean>((plan, inner) => {
    if (plan.kind === "branch") return plan.arms.some(inner);
    return inArrows.has(plan) && (plan.kind === "spread" || (plan.kind === "guard" && !givesScalar(plan.type)));
  });

  const checksOf = once<Plan[]>((plan, inner) => {
    if (plan.kind === "value") return [];
    if (plan.kind === "late" || plan.kind === "variable") return [plan];
    const origin = { ...NOWHERE, owner: undefined };
    if (isPure(plan) && !mayMakeObject(plan))
      return [{ kind: "store", origin, items: [plan], order: undefined, index: indexOf(plan) }];
    const checks = plansIn(plan).flatMap(inner);
    if (plan.kind === "branch" && isPure(plan.subject)) append(checks, inArms(plan, inner));
    else append(checks, [...alternativesIn(plan).flatMap(inner), ...(isPure(plan) ? [plan] : [])]);
    if (plan.kind === "spread" && plan.record && isPure(plan.items[0]))
      checks.push(guardStep(plan.record, plan, origin, plan));
    const keys = plan.kind === "array" ? distinctItems(plan).filter(isPure) : [];
    if (keys.length > 1 && keys.some(({ kind }) => kind !== "value")) checks.push(arrayStep(keys, origin, Set));
    // What several plans hold is checked once.
    const isRepeated = checks.length > 0 && (uses.get(plan) ?? 0) > 1;
    return isRepeated ? [{ kind: "cell", origin: { ...origin, owner: "call" }, plan: afterPlan(checks) }] : checks;
  });
  const checks = afterPlan(checksOf(root));
  const plan = once<Plan>((one, inner) => {
    if (indexes.has(one)) return { kind: "input", index: indexOf(one) };
    return one.kind === "variable" && !one.mayBeAbsent ? { kind: "input", index: one.index } : withPlans(one, inner);
  })(root);
  return { checks, plan, inputs: variables + indexes.size };
}
