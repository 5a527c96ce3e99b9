import { type Frame, keeperOf } from "../terms/context.js";
import type { LiteralsStep, Plan, Step } from "../plan/plan.js";
import { callAndAwait } from "./callPolicy.js";
import { decide } from "./decide.js";
import { finish, run } from "./run.js";
import { fill, filledResult, keep, keeps, madeAlike, madeBy } from "./sharing.js";

/** As `run`, awaiting each call's promise before the next call starts. The result is boxed, as `callAndAwait`'s is. */
export async function runAsync(plan: Plan, frame: Frame): Promise<[unknown]> {
  switch (plan.kind) {
    case "value":
    case "input":
    case "literals":
      return [run(plan, frame)];
    case "cell": {
      const filled = filledResult(frame, plan);
      if (filled) return [filled.value];
      const keeper = keeperOf(frame, plan.term);
      const [value] = await runAsync(plan.plan, keeper);
      return [plan.isLate || keeps(keeper, plan.term) ? fill(keeper, plan, value) : value];
    }
    case "late":
      return runAsync(decide(plan, frame), frame);
    case "after":
      for (const cell of plan.cells) fill(frame, cell, (await runAsync(cell, frame))[0]);
      return runAsync(plan.plan, frame);
    default:
      return runStep(plan, keeperOf(frame, plan.origin));
  }
}

async function runStep(step: Exclude<Step, LiteralsStep>, frame: Frame): Promise<[unknown]> {
  const made = madeBy(frame, step);
  if (made) return [made.result];
  const values: unknown[] = step.items.slice();
  for (const index of step.order ?? step.items.keys()) {
    const item = step.items[index];
    values[index] = item.kind === "value" ? item.value : (await runAsync(item, frame))[0];
  }
  if (step.kind !== "call" || madeAlike(frame, step, values)) return [finish(step, values, frame)];
  const [result] = await callAndAwait(step, values, frame);
  return [keeps(frame, step.origin) ? keep(frame, step, values, result) : result];
}
