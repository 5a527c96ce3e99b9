import { DISPOSE, leftovers } from "../dispatch/root.js";
import type { Plan } from "../dispatch/plan.js";
import { type Frame, halted, invoke, makeObject, run, track } from "../dispatch/run.js";

const ASYNC_DISPOSE: symbol = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");

/**
 * As `run`, awaiting each call's promise before the next call starts. The result is appended to `into`, because
 * returning an object that happens to have a `then` method would await it.
 */
export async function runAsync(plan: Plan, frame: Frame, into: unknown[]): Promise<void> {
  if (plan.op === "shared") {
    const shared = (frame.shared ??= new Map<Plan, unknown>());
    if (shared.has(plan)) into.push(shared.get(plan));
    else await runAsync(plan.plan, frame, into);
    shared.set(plan, into.at(-1));
    return;
  }
  if (!("items" in plan)) return void into.push(run(plan, frame));
  const values: unknown[] = [];
  for (const item of plan.items) {
    if (item.op === "value") values.push(item.value);
    else await runAsync(item, frame, values);
  }
  if (plan.op === "late") return runAsync(plan.resume(values), frame, into);
  if (plan.op !== "call") return void into.push(plan.op === "array" ? values : makeObject(plan.keys, values));
  let result: unknown;
  try {
    result = invoke(plan.action, values);
    if (plan.action.async || (plan.action.mode !== "new" && result instanceof Promise)) result = await result;
  } catch (error) {
    throw halted(plan, error);
  }
  track(frame, plan, result, values);
  into.push(result);
}

export async function disposeAsync(frame: Frame): Promise<unknown[]> {
  const thrown: unknown[] = [];
  for (const object of leftovers(frame)) {
    try {
      await (object[ASYNC_DISPOSE] ?? object[DISPOSE])?.call(object);
    } catch (error) {
      thrown.push(error);
    }
  }
  return thrown;
}
