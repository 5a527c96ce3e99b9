import { type Frame, isKept, keep, keeperOf, keeps, resultAt } from "../plan/frame.js";
import { armFor, type Cell, type LiteralsStep, type Plan, type Spot, type Step } from "../plan/plan.js";
import { callAndAwait } from "./callPolicy.js";
import { decide } from "./decide.js";
import { argumentsOf, finish } from "./finish.js";
import { makeFunction } from "./makeFunction.js";
import { run } from "./run.js";
import { madeAlike, noteMade } from "./sharing.js";

/** A result in a box, because returning an object that happens to have a `then` method would await it. */
type Boxed = Promise<[unknown]>;

/** Does `work` once, and keeps its result. Calls of an arrow may overlap, and the later one then waits for the earlier. */
async function kept(keeper: Frame, key: Spot | Step, work: () => Boxed): Boxed {
  if (keeper.results?.has(key)) return [keeper.results.get(key)];
  keeper.running ??= new Map();
  const running = keeper.running.get(key);
  if (running) return running;
  const result = work();
  keeper.running.set(key, result);
  try {
    return [keep(keeper, key, (await result)[0])];
  } finally {
    keeper.running.delete(key);
  }
}

async function fill({ origin, plan }: Cell, frame: Frame): Boxed {
  const [result, keeper] = [resultAt(frame, origin), keeperOf(frame, origin)];
  return result ? [result.value] : kept(keeper, origin, () => runAsync(plan, keeper));
}

async function runStep(step: Exclude<Step, LiteralsStep>, frame: Frame): Boxed {
  const items: unknown[] = step.items.slice();
  for (const index of step.order ?? step.items.keys()) {
    const item = step.items[index];
    items[index] = item.kind === "value" ? item.value : (await runAsync(item, frame))[0];
  }
  if (step.kind === "function") return [makeFunction(step, frame)];
  if (step.kind !== "call") return [finish(step, items, frame)];
  const values = argumentsOf(step, items, frame);
  if (!keeps(frame, step.origin)) return callAndAwait(step, values, frame);
  const made = madeAlike(frame, step, values);
  if (made) return [made.result];
  const [result] = await callAndAwait(step, values, frame);
  return [noteMade(frame, { step, values, result })];
}

/** As `run`, awaiting each call's promise before the next call starts. */
export async function runAsync(plan: Plan, frame: Frame): Boxed {
  switch (plan.kind) {
    case "value":
    case "input":
    case "variable":
    case "parameter":
    case "literals":
      return [run(plan, frame)];
    case "cell":
      return keeps(frame, plan.origin) || frame.results?.has(plan.origin)
        ? fill(plan, frame)
        : runAsync(plan.plan, frame);
    case "branch":
      return runAsync(plan.arms[armFor(plan.test, (await runAsync(plan.subject, frame))[0])], frame);
    case "late":
      return runAsync(decide(plan, frame), frame);
    case "after":
      for (const first of plan.first) await (first.kind === "cell" ? fill(first, frame) : runAsync(first, frame));
      return runAsync(plan.plan, frame);
    default: {
      const keeper = keeperOf(frame, plan.origin);
      return isKept(plan) ? kept(keeper, plan, () => runStep(plan, keeper)) : runStep(plan, frame);
    }
  }
}
