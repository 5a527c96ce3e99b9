import { setOwn } from "../types/guards.js";
import { Halt } from "../plan/Halt.js";
import type { CallStep, FunctionStep, Step } from "../plan/plan.js";

function toMap(flat: readonly unknown[]): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  for (let index = 0; index < flat.length; index += 2) map.set(flat[index], flat[index + 1]);
  return map;
}

/** The list, set or map that a step makes of the values of its items. */
export function makeData(step: Exclude<Step, CallStep | FunctionStep>, values: unknown[]): unknown {
  if (step.kind === "object") {
    const object = {};
    for (let index = 0; index < values.length; index++) setOwn(object, step.keys[index], values[index]);
    return object;
  }
  const { into } = step;
  if (!into) return values;
  if (into !== Set && into !== Map) return Reflect.construct(into as SetConstructor, [values]);
  const collection = into === Set ? new Set(values) : toMap(values);
  if (collection.size === (into === Set ? values.length : values.length / 2)) return collection;
  throw new Halt({ code: "duplicate", message: (subject) => `${subject} has the same key or item twice` }, step.origin);
}
