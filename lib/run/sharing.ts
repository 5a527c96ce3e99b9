// What a build keeps, so that a shared list or map is one object, and its conversion runs once.
import type { Frame, Made } from "../plan/frame.js";
import type { Spot, Step } from "../plan/plan.js";
import { pairwise, sameType } from "../types/shapes.js";

function isAlike(a: Step, b: Step): boolean {
  switch (a.kind) {
    case "call":
      // Two parameters whose defaults come from one function each get a result of their own.
      if (b.kind !== "call" || (!a.items.length && a.action.label !== b.action.label)) return false;
      return a.action.target === b.action.target && a.action.mode === b.action.mode;
    case "object":
      return b.kind === "object" && pairwise(a.keys, b.keys, Object.is);
    case "array":
      return b.kind === "array" && a.into === b.into;
    case "function":
      return b.kind === "function" && sameType(a.type, b.type);
    default:
      return a.kind === b.kind;
  }
}

function keyOf(spot: Spot): object {
  return spot.original ?? spot.joinedAt ?? spot;
}

/** What a step at the same spot has made in the same way from the same values: `[1, 2]` as ints, and as floats. */
export function madeAlike(frame: Frame, step: Step, values: readonly unknown[]): Made | undefined {
  const made = frame.made?.get(keyOf(step.origin));
  return made?.find((other) => isAlike(other.step, step) && pairwise(other.values, values, Object.is));
}

export function noteMade(frame: Frame, made: Made): unknown {
  const key = keyOf(made.step.origin);
  frame.made ??= new Map();
  frame.made.set(key, [...(frame.made.get(key) ?? []), made]);
  return made.result;
}

/** What `make` gives, or what was made alike before. */
export function madeOnce(frame: Frame, step: Step, values: readonly unknown[], make: () => unknown): unknown {
  // The values are copied, since they may be the result, which user code can change.
  return (
    madeAlike(frame, step, values) ?? { result: noteMade(frame, { step, values: values.slice(), result: make() }) }
  ).result;
}
