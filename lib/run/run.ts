import { type Frame, keeperOf } from "../terms/context.js";
import type { Plan, Step } from "../plan/plan.js";
import { callNow } from "./callPolicy.js";
import { decide } from "./decide.js";
import { makeData } from "./makeData.js";
import { fill, filledResult, keep, keeps, madeAlike, madeBy } from "./sharing.js";

/** The values of a step's items, each at its own index. */
export function runItems(step: Step, frame: Frame): unknown[] {
  if (step.kind === "literals") return step.nodes.map(({ value }) => value);
  const { items, order } = step;
  // A copy has the right length, and unlike a new array it need not change its kind as it is filled.
  const values: unknown[] = items.slice();
  for (let turn = 0; turn < items.length; turn++) {
    const index = order ? order[turn] : turn;
    const item = items[index];
    values[index] = item.kind === "value" ? item.value : run(item, frame);
  }
  return values;
}

/** What a step gives once its items have run. */
export function finish(step: Step, values: unknown[], frame: Frame): unknown {
  const isShared = keeps(frame, step.origin);
  const made = isShared ? madeAlike(frame, step, values) : undefined;
  if (made) return made.result;
  const result =
    step.kind === "call"
      ? callNow(step, values, frame)
      : step.kind === "function"
        ? step.origin.make(step, frame)
        : makeData(step, values);
  return isShared ? keep(frame, step, values, result) : result;
}

/** Runs a plan once: bottom-up, in written order. */
export function run(plan: Plan, frame: Frame): unknown {
  switch (plan.kind) {
    case "value":
      return plan.value;
    case "input":
      return frame.inputs[plan.index];
    case "cell": {
      if (!frame.memory && !frame.parent && !plan.isLate && !keeps(frame, plan.term)) return run(plan.plan, frame);
      const filled = filledResult(frame, plan);
      if (filled) return filled.value;
      const keeper = keeperOf(frame, plan.term);
      const value = run(plan.plan, keeper);
      return plan.isLate || keeps(keeper, plan.term) ? fill(keeper, plan, value) : value;
    }
    case "late":
      return run(decide(plan, frame), frame);
    case "after":
      for (const cell of plan.cells) fill(frame, cell, run(cell, frame));
      return run(plan.plan, frame);
    default: {
      const keeper = keeperOf(frame, plan.origin);
      const made = plan.origin.isShared ? madeBy(keeper, plan) : undefined;
      return made ? made.result : finish(plan, runItems(plan, keeper), keeper);
    }
  }
}
