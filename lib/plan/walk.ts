// What can be said of a plan before it runs.
import { afterPlan, type Branch, branchPlan, type CallStep, type Cell, type Plan, type Spot } from "./plan.js";

const NO_PLANS: readonly Plan[] = [];

/** The plans that a plan is sure to run, in order. Arms, options and an arrow's body are not among them. */
export function plansIn(plan: Plan): readonly Plan[] {
  if (plan.kind === "cell") return [plan.plan];
  if (plan.kind === "branch") return [plan.subject];
  if (plan.kind === "after") return [...plan.first, plan.plan];
  if (!("items" in plan)) return NO_PLANS;
  return plan.order?.map((index) => plan.items[index]) ?? plan.items;
}

/** The plans that a plan may run, beyond those that it is sure to. */
export function alternativesIn(plan: Plan): readonly Plan[] {
  if (plan.kind === "branch") return plan.arms;
  return plan.kind === "late" ? plan.options : plan.kind === "function" ? [plan.body] : NO_PLANS;
}

/** The plans that a plan is sure to run, and then those that it may. */
export function childrenOf(plan: Plan): Plan[] {
  return [...plansIn(plan), ...alternativesIn(plan)];
}

/** `work`, done once for each plan however many others hold it. */
export function once<T>(work: (plan: Plan, inner: (plan: Plan) => T) => T): (plan: Plan) => T {
  const results = new Map<Plan, T>();
  const inner = (plan: Plan): T => {
    if (!results.has(plan)) results.set(plan, work(plan, inner));
    return results.get(plan) as T;
  };
  return inner;
}

/** Every plan in a plan, itself among them. */
export function allPlans(root: Plan): Set<Plan> {
  const all = new Set([root]);
  for (const plan of all) for (const inner of childrenOf(plan)) all.add(inner);
  return all;
}

/** The kinds of plan that run no user code themselves. */
export const OPERATIONS = ["guard", "operand", "operator", "template", "read", "lookup", "spread", "branch"];

/** Makes the test of whether a plan needs only constants and variables, and runs no user code. A merge finishes the work of its spreads. */
export function purityTest(): (plan: Plan) => boolean {
  return once<boolean>((plan, isPure) => {
    if (plan.kind === "value" || plan.kind === "variable") return true;
    if (plan.kind === "spread" && plan.record) return false;
    return OPERATIONS.includes(plan.kind) && plansIn(plan).every(isPure) && alternativesIn(plan).every(isPure);
  });
}

/** A branch on the same subject that only runs what `within` gives for the arm taken; none if that is nothing. */
export function inArms({ test, subject, arms }: Branch, within: (arm: Plan) => readonly Plan[]): Plan[] {
  const plans = arms.map(within);
  const afters = plans.map((first) => afterPlan(first));
  return plans.some(({ length }) => length) ? [branchPlan(test, subject, afters)] : [];
}

/** The spots of the cells that some plans of `cellsOf` may run. */
function spotsIn(plans: readonly Plan[]): Spot[] {
  return plans.flatMap((plan) => {
    if (plan.kind === "cell") return [plan.origin];
    return spotsIn(plan.kind === "after" ? plan.first : alternativesIn(plan));
  });
}

/** The cells that every option has. A late plan shows only its first cells and stands for more, so an option with those leads. */
function common(options: readonly Plan[][]): Plan[] {
  const countLate = (plans: readonly Plan[]): number => plans.filter(({ kind }) => kind === "late").length;
  const [first = [], ...rest] = [...options].sort((a, b) => countLate(b) - countLate(a));
  const others = rest.map((plans) => new Set(spotsIn(plans)));
  const only = (plans: readonly Plan[]): Plan[] =>
    plans.flatMap((plan) => {
      if (plan.kind === "branch") return inArms(plan, (arm) => only(arm.kind === "after" ? arm.first : []));
      return spotsIn([plan]).every((spot) => others.every((spots) => spots.has(spot))) ? [plan] : [];
    });
  return others.length ? only(first) : first;
}

/** Plans that run the outermost cells of a plan, and nothing else. `ofLate` says which of those of a late plan's options. */
export function cellsOf(root: Plan, isWanted: (cell: Cell) => boolean = () => true, ofLate = common): Plan[] {
  return once<Plan[]>((plan, inner) => {
    if (plan.kind === "cell") return isWanted(plan) ? [plan] : [];
    if (plan.kind === "late" && plan.isOfCells) return inner(plan.options[0]).length ? [plan] : [];
    if (plan.kind === "late") return ofLate(plan.options.map(inner));
    if (plan.kind === "array" || plan.kind === "concat") plan.origin.makeCells?.();
    const sure = [...new Set(plansIn(plan).flatMap(inner))];
    return plan.kind === "branch" ? [...sure, ...inArms(plan, inner)] : sure;
  })(root);
}

/** The cells to run so that one of some options can be chosen. Those that only some options need are a last resort. */
export function cellsToChoose(options: readonly Plan[], isWanted: (cell: Cell) => boolean): Plan[] {
  const certain = common(options.map((option) => cellsOf(option, isWanted)));
  return certain.length ? certain : options.flatMap((option) => cellsOf(option, isWanted, (all) => all.flat()));
}

/** The first call that is declared to return a promise, and that a plan is sure to make, or with `"may"` that it may make. */
export function firstPromise(root: Plan, certainty: "must" | "may"): CallStep | undefined {
  return once<CallStep | undefined>((plan, inner) => {
    const holder = plansIn(plan).find(inner);
    if (holder) return inner(holder);
    if (plan.kind === "call") return plan.action.async ? plan : undefined;
    const others = plan.kind === "function" ? NO_PLANS : alternativesIn(plan);
    return certainty === "may" || others.every(inner) ? others.map(inner).find(Boolean) : undefined;
  })(root);
}
