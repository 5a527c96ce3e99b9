import { type Frame, isKept, keep, keeperOf, keeps, resultAt, UNSET } from "../plan/frame.js";
import { Halt } from "../plan/Halt.js";
import { armFor, type Cell, type LiteralsStep, type Plan, type Step, type Variable } from "../plan/plan.js";
import { unsetVariable } from "../plan/variables.js";
import { callNow } from "./callPolicy.js";
import { decide } from "./decide.js";
import { argumentsOf, finish } from "./finish.js";
import { makeFunction } from "./makeFunction.js";

function valueOfVariable({ index, name, origin, mayBeAbsent }: Variable, frame: Frame): unknown {
  const value = frame.inputs[index];
  if (value !== UNSET) return value;
  if (mayBeAbsent) return undefined;
  throw new Halt(unsetVariable(name, frame.given), origin);
}

/** The values of a step's items, each at its own index. */
export function runItems(step: Step, frame: Frame): unknown[] {
  return step.kind === "literals" ? valuesOf(step) : runEach(step, frame);
}

function valuesOf({ nodes }: LiteralsStep): unknown[] {
  const values = new Array<unknown>(nodes.length);
  for (let index = 0; index < nodes.length; index++) values[index] = nodes[index].value;
  return values;
}

function runEach({ items, order }: Exclude<Step, LiteralsStep>, frame: Frame): unknown[] {
  // A copy has the right length, and unlike a new array it need not change its kind as it is filled.
  const values: unknown[] = items.slice();
  for (let turn = 0; turn < items.length; turn++) {
    const index = order ? order[turn] : turn;
    const item = items[index];
    values[index] = item.kind === "value" ? item.value : run(item, frame);
  }
  return values;
}

function runStep(step: Step, frame: Frame): unknown {
  const values = runItems(step, frame);
  return step.kind === "function" ? makeFunction(step, frame) : finish(step, values, frame);
}

/** Runs a cell, unless it has run, and keeps its result. */
function fill({ origin, plan }: Cell, frame: Frame): unknown {
  const keeper = keeperOf(frame, origin);
  return (resultAt(frame, origin) ?? { value: keep(keeper, origin, run(plan, keeper)) }).value;
}

/** Runs a plan once: bottom-up, in written order. */
export function run(plan: Plan, frame: Frame): unknown {
  switch (plan.kind) {
    case "value":
      return plan.value;
    case "input":
      return frame.inputs[plan.index];
    case "variable":
      return valueOfVariable(plan, frame);
    case "parameter":
      return resultAt(frame, plan.origin)?.value;
    case "cell":
      return keeps(frame, plan.origin) || frame.results?.has(plan.origin) ? fill(plan, frame) : run(plan.plan, frame);
    case "branch":
      return run(plan.arms[armFor(plan.test, run(plan.subject, frame))], frame);
    case "call":
      // The commonest step: a call whose result nothing asks for again.
      if (keeps(frame, plan.origin)) break;
      return callNow(plan, argumentsOf(plan, runEach(plan, frame), frame), frame);
    case "literals":
      if (isKept(plan)) break;
      return valuesOf(plan);
    case "late":
      return run(decide(plan, frame), frame);
    case "after":
      for (const first of plan.first) (first.kind === "cell" ? fill : run)(first as Cell, frame);
      return run(plan.plan, frame);
  }
  if (!isKept(plan)) return runStep(plan, frame);
  const keeper = keeperOf(frame, plan.origin);
  return keeper.results?.has(plan) ? keeper.results.get(plan) : keep(keeper, plan, runStep(plan, keeper));
}
