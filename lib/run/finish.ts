// What a step gives once its items have run.
import { type Frame, keeps } from "../plan/frame.js";
import {
  arrayStep,
  type CallStep,
  type FunctionStep,
  LEFT_OUT,
  type ObjectStep,
  objectStep,
  type Step,
} from "../plan/plan.js";
import { objectOf } from "../types/guards.js";
import { callNow, withoutLeftOut } from "./callPolicy.js";
import { makeData } from "./makeData.js";
import { mergedEntries, operate } from "./operate.js";
import { madeOnce } from "./sharing.js";

/** The arguments of a call. Its secrets are noted, and what is left out at the end is dropped. */
export function argumentsOf({ action, secrets, mayLeaveOut }: CallStep, values: unknown[], frame: Frame): unknown[] {
  if (secrets) noteSecrets(secrets, values, frame);
  return mayLeaveOut && !action.fields ? withoutLeftOut(values) : values;
}

function noteSecrets(indexes: readonly number[], values: readonly unknown[], frame: Frame): void {
  frame.secrets ??= [];
  for (const index of indexes) frame.secrets.push(values[index]);
}

const makeObject = ({ keys }: ObjectStep, values: unknown[]): object => objectOf(keys, values);

function finishObject(step: ObjectStep, values: unknown[], frame: Frame): unknown {
  if (step.secrets) noteSecrets(step.secrets, values, frame);
  if (step.mayLeaveOut && values.includes(LEFT_OUT.value)) {
    const isGiven = (_: unknown, index: number): boolean => values[index] !== LEFT_OUT.value;
    return finishObject(objectStep(step.keys.filter(isGiven), [], step.origin), values.filter(isGiven), frame);
  }
  return made(step, values, frame, makeObject);
}

/** Makes the value of a step. At a spot that is kept, the same items give the same value. */
function made<S extends Step>(
  step: S,
  values: unknown[],
  frame: Frame,
  make: (step: S, values: unknown[], frame: Frame) => unknown,
): unknown {
  return keeps(frame, step.origin)
    ? madeOnce(frame, step, values, make.bind(undefined, step, values, frame))
    : make(step, values, frame);
}

export function finish(step: Exclude<Step, FunctionStep>, values: unknown[], frame: Frame): unknown {
  switch (step.kind) {
    case "call":
      return made(step, argumentsOf(step, values, frame), frame, callNow);
    case "object":
      return finishObject(step, values, frame);
    case "array":
      return made(step, values, frame, makeData);
    case "literals":
      return values;
    case "concat":
      return made(
        arrayStep([], step.origin),
        (values as unknown[][]).flatMap((list) => list),
        frame,
        makeData,
      );
    case "merge": {
      const [keys, parts] = mergedEntries(values, frame);
      return finishObject(objectStep(keys, [], step.origin), parts, frame);
    }
    case "store":
      frame.inputs[step.index] = values[0];
      return undefined;
    default:
      return operate(step, values, frame);
  }
}
