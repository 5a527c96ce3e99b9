import type { Overload } from "../catalog/overload.js";
import { inRange } from "../match/fitScalar.js";
import type { Frame } from "../terms/context.js";
import type { CallStep, Cell, Plan, Step } from "../plan/plan.js";
import { callNow, halted, trackNew } from "./callPolicy.js";
import { finish, run } from "./run.js";
import { fill, filledResult, madeBy } from "./sharing.js";

export type Compiled = (frame: Frame) => unknown;
type Constructor = new (...args: unknown[]) => unknown;

/** Turns a plan into a tree of closures, specialised by arity. No code is generated. */
export function compilePlan(plan: Plan, shared = new Map<Plan, Compiled>()): Compiled {
  switch (plan.kind) {
    case "value": {
      const { value } = plan;
      return () => value;
    }
    case "input": {
      const { index } = plan;
      return (frame) => frame.inputs[index];
    }
    case "late": {
      if (!plan.range) return (frame) => run(plan, frame);
      const { index, type } = plan.range;
      return (frame) => (inRange(frame.inputs[index] as number, type) ? frame.inputs[index] : run(plan, frame));
    }
    case "after":
      return (frame) => run(plan, frame);
    default: {
      const compiled =
        shared.get(plan) ?? (plan.kind === "cell" ? compileCell(plan, shared) : compileStep(plan, shared));
      if ((plan.kind === "cell" ? plan.term : plan.origin).isShared) shared.set(plan, compiled);
      return compiled;
    }
  }
}

function compileCell(cell: Cell, shared: Map<Plan, Compiled>): Compiled {
  const inner = compilePlan(cell.plan, shared);
  if (!cell.term.isShared) return inner;
  return (frame) => {
    const filled = filledResult(frame, cell);
    return filled ? filled.value : fill(frame, cell, inner(frame));
  };
}

function compileStep(step: Step, shared: Map<Plan, Compiled>): Compiled {
  const { isShared } = step.origin;
  if (step.kind === "literals")
    return isShared ? (frame) => run(step, frame) : copier(step.nodes.map(({ value }) => value));
  if (step.kind === "array" && !step.into && !isShared && step.items.every((item) => item.kind === "value"))
    return copier(step.items.map((item) => item.value));
  const items = step.items.map((item) => compilePlan(item, shared));
  const { order } = step;
  const inOrder = (frame: Frame): unknown[] => {
    const values: unknown[] = items.slice();
    for (let turn = 0; turn < items.length; turn++) {
      const index = order ? order[turn] : turn;
      values[index] = items[index](frame);
    }
    return values;
  };
  // The call of a cell is kept by the cell.
  if (step.kind === "call" && step.action.mode === "new" && !order && (!isShared || step.origin.kind === "call"))
    return constructor(step, items) ?? ((frame) => callNow(step, inOrder(frame), frame));
  if (!isShared) return (frame) => finish(step, inOrder(frame), frame);
  return (frame) => {
    const made = madeBy(frame, step);
    return made ? made.result : finish(step, inOrder(frame), frame);
  };
}

/** The engine makes a literal several times sooner than it copies an array, so short lists get one, as short calls do. */
function copier(values: readonly unknown[]): Compiled {
  const [a, b, c, d] = values;
  const literals = [() => [], () => [a], () => [a, b], () => [a, b, c], () => [a, b, c, d]];
  return literals[values.length] ?? (() => [...values]);
}

function constructor(step: CallStep, items: readonly Compiled[]): Compiled | undefined {
  const Class = step.action.target as Constructor;
  // These do not keep their arguments, which an error must have to hide a secret.
  if ((step.action as Overload).signature.params.some(({ secret }) => secret)) return undefined;
  const [a, b, c, d] = items;
  // What an argument throws is already a halt with its own place, and passes through `halted` unchanged.
  switch (items.length) {
    case 0:
      return (frame) => {
        try {
          return trackNew(frame, new Class());
        } catch (error) {
          throw halted(step, error);
        }
      };
    case 1:
      return (frame) => {
        try {
          return trackNew(frame, new Class(a(frame)));
        } catch (error) {
          throw halted(step, error);
        }
      };
    case 2:
      return (frame) => {
        try {
          return trackNew(frame, new Class(a(frame), b(frame)));
        } catch (error) {
          throw halted(step, error);
        }
      };
    case 3:
      return (frame) => {
        try {
          return trackNew(frame, new Class(a(frame), b(frame), c(frame)));
        } catch (error) {
          throw halted(step, error);
        }
      };
    case 4:
      return (frame) => {
        try {
          return trackNew(frame, new Class(a(frame), b(frame), c(frame), d(frame)));
        } catch (error) {
          throw halted(step, error);
        }
      };
    default:
      return undefined;
  }
}
