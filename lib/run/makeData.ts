import { Halt, refusal } from "../plan/Halt.js";
import type { ArrayStep } from "../plan/plan.js";
import { objectOf } from "../types/guards.js";

const REPEATED = refusal("duplicate", ({ subject }) => `${subject} has the same key or item twice`);

/** The list, set or map that a step makes of the values of its items. */
export function makeData({ into, origin }: ArrayStep, values: unknown[]): unknown {
  if (!into) return values;
  if (into !== Set && into !== Map && into !== Object) return Reflect.construct(into as SetConstructor, [values]);
  const keys = into === Set ? values : values.filter((_, index) => index % 2 === 0);
  const distinct = new Set(keys);
  if (distinct.size < keys.length) throw new Halt(REPEATED, origin);
  if (into === Set) return distinct;
  const parts = values.filter((_, index) => index % 2 === 1);
  return into === Map ? new Map(keys.map((key, index) => [key, parts[index]])) : objectOf(keys as string[], parts);
}
