import { describeThrown } from "../diagnostics/wording.js";
import { setOwn } from "../types/guards.js";
import { Halt } from "./halt.js";
import type { Action, CallPlan, Plan } from "./plan.js";

/** The results of calls, newest first. Which of them can be disposed is asked only if the build fails. */
export interface Built {
  readonly value: unknown;
  readonly earlier: Built | undefined;
}

/** The state of one build. */
export interface Frame {
  readonly inputs: readonly unknown[];
  built: Built | undefined;
  shared: Map<Plan, unknown> | undefined;
}

export function makeFrame(inputs: readonly unknown[]): Frame {
  return { inputs, built: undefined, shared: undefined };
}

type Invocable = ((...args: unknown[]) => unknown) & (new (...args: unknown[]) => unknown);

export function invoke({ mode, target }: Action, values: readonly unknown[]): unknown {
  if (mode === "method") return (values[0] as Record<string, Invocable>)[target as string](...values.slice(1));
  return mode === "new" ? new (target as Invocable)(...values) : (target as Invocable)(...values);
}

/** What to throw when the code of a call has thrown. */
export function halted({ action, origin }: Pick<CallPlan, "action" | "origin">, cause: unknown): Halt {
  if (!(cause instanceof Halt))
    return new Halt(origin, {
      code: "threw",
      message: () => `${action.label} threw: ${describeThrown(cause)}`,
      thrown: { cause },
    });
  cause.origin ??= origin;
  return cause;
}

export function mustAwait({ action, origin }: CallPlan): Halt {
  return new Halt(origin, {
    code: "async",
    message: () => `${action.label} returns a promise; use createAsync or loadAsync, which await it`,
  });
}

/** Notes a result for disposal, unless the call only handed back one of its arguments. */
export function track(frame: Frame, { action }: CallPlan, value: unknown, values: readonly unknown[]): void {
  if (action.mode === "new" || (action.builds && !values.includes(value)))
    frame.built = { value, earlier: frame.built };
}

export function runCall(plan: CallPlan, values: readonly unknown[], frame: Frame): unknown {
  if (plan.action.async) throw mustAwait(plan);
  let result: unknown;
  try {
    result = invoke(plan.action, values);
  } catch (error) {
    throw halted(plan, error);
  }
  if (plan.action.mode !== "new" && result instanceof Promise && !values.includes(result)) {
    // Nobody will await it, and its rejection must not end the process.
    result.catch(() => {});
    throw mustAwait(plan);
  }
  track(frame, plan, result, values);
  return result;
}

export function makeObject(keys: readonly string[], values: readonly unknown[]): object {
  const object = {};
  for (let index = 0; index < keys.length; index++) setOwn(object, keys[index], values[index]);
  return object;
}

export function runAll(items: readonly Plan[], frame: Frame): unknown[] {
  // A copy has the right length, and unlike a new array it need not change its kind as it is filled.
  const values: unknown[] = items.slice();
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    values[index] = item.op === "value" ? item.value : run(item, frame);
  }
  return values;
}

function numbersOf(nodes: readonly { readonly value: unknown }[]): unknown[] {
  switch (nodes.length) {
    case 2:
      return [nodes[0].value, nodes[1].value];
    case 3:
      return [nodes[0].value, nodes[1].value, nodes[2].value];
    default:
      return nodes.map(({ value }) => value);
  }
}

/** Runs a plan once: bottom-up, left to right. */
export function run(plan: Plan, frame: Frame): unknown {
  switch (plan.op) {
    case "value":
      return plan.value;
    case "input":
      return frame.inputs[plan.index];
    case "numbers":
      return numbersOf(plan.nodes);
    case "array":
      return runAll(plan.items, frame);
    case "object":
      return makeObject(plan.keys, runAll(plan.items, frame));
    case "call":
      return runCall(plan, runAll(plan.items, frame), frame);
    case "late":
      return run(plan.resume(runAll(plan.items, frame)), frame);
    case "shared": {
      const shared = (frame.shared ??= new Map<Plan, unknown>());
      if (!shared.has(plan)) shared.set(plan, run(plan.plan, frame));
      return shared.get(plan);
    }
  }
}
