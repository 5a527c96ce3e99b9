import type { Frame } from "../terms/context.js";
import type { NumbersStep, Plan, Step } from "../terms/plan.js";
import { callAndAwait } from "./callPolicy.js";
import { decide } from "./decide.js";
import { finish, run } from "./run.js";
import { fill, filledResult, isKept, keep, madeAlike, madeBy } from "./sharing.js";

/** As `run`, awaiting each call's promise before the next call starts. The result is boxed, as `callAndAwait`'s is. */
export async function runAsync(plan: Plan, frame: Frame): Promise<[unknown]> {
  switch (plan.kind) {
    case "value":
    case "input":
    case "numbers":
      return [run(plan, frame)];
    case "cell": {
      const filled = filledResult(frame, plan);
      if (filled) return [filled.value];
      const [value] = await runAsync(plan.plan, frame);
      return [isKept(plan) ? fill(frame, plan, value) : value];
    }
    case "late":
      return runAsync(decide(plan, frame), frame);
    case "after":
      for (const cell of plan.cells) fill(frame, cell, (await runAsync(cell, frame))[0]);
      return runAsync(plan.plan, frame);
    default:
      return runStep(plan, frame);
  }
}

async function runStep(step: Exclude<Step, NumbersStep>, frame: Frame): Promise<[unknown]> {
  const made = madeBy(frame, step);
  if (made) return [made.result];
  const values: unknown[] = step.items.slice();
  for (const index of step.order ?? step.items.keys()) {
    const item = step.items[index];
    values[index] = item.kind === "value" ? item.value : (await runAsync(item, frame))[0];
  }
  if (step.kind !== "call" || madeAlike(frame, step, values)) return [finish(step, values, frame)];
  const [result] = await callAndAwait(step, values, frame);
  return [step.origin.isShared ? keep(frame, step, values, result) : result];
}
