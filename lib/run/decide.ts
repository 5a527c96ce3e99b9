// Late choices, and what can be said of a plan before it runs.
import { type Frame, makeContext } from "../terms/context.js";
import { afterCells, BROKEN, type CallStep, type Cell, type LatePlan, type Plan, plansIn } from "../plan/plan.js";
import { asOwnError } from "./callPolicy.js";
import { filledResult } from "./sharing.js";

/** `work`, done once for each plan however many others hold it. */
function once<T>(work: (plan: Plan, inner: (plan: Plan) => T) => T): (plan: Plan) => T {
  const results = new Map<Plan, T>();
  const inner = (plan: Plan): T => {
    if (!results.has(plan)) results.set(plan, work(plan, inner));
    return results.get(plan) as T;
  };
  return inner;
}

function distinct(cells: Cell[]): Cell[] {
  return cells.length < 2 ? cells : [...new Map(cells.map((cell) => [cell.term, cell])).values()];
}

/** The empty cells that a plan would fill first: those that every option of each choice fills, or those that any does. */
function emptyCells(root: Plan, frame: Frame, of: "every" | "any"): Cell[] {
  return once<Cell[]>((plan, inner) => {
    if (plan.kind === "cell") return plan.flags & BROKEN || filledResult(frame, plan) ? [] : [plan];
    if (plan.kind !== "late") return plansIn(plan).flatMap(inner);
    const options = plan.options.map(inner);
    if (of === "any") return distinct(options.flat());
    const others = options.slice(1).map((cells) => new Set(cells.map(({ term }) => term)));
    return options[0].filter(({ term }) => others.every((terms) => terms.has(term)));
  })(root);
}

/**
 * Makes a late choice with the values that the build has. If it needs more, the result fills cells and then asks
 * again. Calls that only some options need are run as a last resort, so what a change replaces is not built.
 */
export function decide(late: LatePlan, frame: Frame): Plan {
  let plan: Plan;
  try {
    plan = late.decide(makeContext(frame.checked.catalog, frame.checked.limits, frame));
  } catch (error) {
    throw asOwnError(error);
  }
  if (plan.kind !== "late") return plan;
  const certain = emptyCells(plan, frame, "every");
  const cells = certain.length ? certain : emptyCells(plan, frame, "any");
  if (!cells.length) throw new Error("a late choice waits for no call; this is a bug in ctorlang");
  return afterCells(cells, plan);
}

/** The first call that is declared to return a promise, and that a plan is sure to make. */
export function firstPromise(root: Plan): CallStep | undefined {
  return once<CallStep | undefined>((plan, inner) => {
    if (plan.kind === "late") return plan.options.every(inner) ? inner(plan.options[0]) : undefined;
    const holder = plansIn(plan).find(inner);
    if (holder) return inner(holder);
    return plan.kind === "call" && plan.action.async ? plan : undefined;
  })(root);
}
