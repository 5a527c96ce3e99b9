import type { CallPlan, Plan } from "../dispatch/plan.js";
import { type Frame, halted, makeObject, run, runCall } from "../dispatch/run.js";

export type Step = (frame: Frame) => unknown;
type Constructor = new (...args: unknown[]) => unknown;

/** Turns a plan into a tree of closures, specialised by arity. No code is generated. */
export function compilePlan(plan: Plan, compiled = new Map<Plan, Step>()): Step {
  if (plan.op === "value") {
    const { value } = plan;
    return () => value;
  }
  if (plan.op === "input") {
    const { index } = plan;
    return (frame) => frame.inputs[index];
  }
  if (plan.op === "shared") {
    const inner = compiled.get(plan) ?? compilePlan(plan.plan, compiled);
    compiled.set(plan, inner);
    return (frame) => {
      const shared = (frame.shared ??= new Map<Plan, unknown>());
      if (!shared.has(plan)) shared.set(plan, inner(frame));
      return shared.get(plan);
    };
  }
  if (plan.op === "numbers") return copier(plan.nodes.map(({ value }) => value));
  if (plan.op === "array" && plan.items.every((item) => item.op === "value"))
    return copier(plan.items.map((item) => item.value));
  const steps = plan.items.map((item) => compilePlan(item, compiled));
  const all = (frame: Frame): unknown[] => steps.map((step) => step(frame));
  switch (plan.op) {
    case "array":
      return all;
    case "object":
      return (frame) => makeObject(plan.keys, all(frame));
    case "late":
      return (frame) => run(plan.resume(all(frame)), frame);
    case "call":
      return (plan.action.mode === "new" && constructor(plan, steps)) || ((frame) => runCall(plan, all(frame), frame));
  }
}

function copier(values: readonly unknown[]): Step {
  const [a, b, c] = values;
  switch (values.length) {
    case 2:
      return () => [a, b];
    case 3:
      return () => [a, b, c];
    default:
      return () => values.slice();
  }
}

function keep(frame: Frame, value: unknown): unknown {
  frame.built = { value, earlier: frame.built };
  return value;
}

function constructor(plan: CallPlan, steps: readonly Step[]): Step | undefined {
  const Class = plan.action.target as Constructor;
  const [a, b, c, d] = steps;
  // What an argument throws is already a halt with its own place, and passes through `halted` unchanged.
  switch (steps.length) {
    case 0:
      return (frame) => {
        try {
          return keep(frame, new Class());
        } catch (error) {
          throw halted(plan, error);
        }
      };
    case 1:
      return (frame) => {
        try {
          return keep(frame, new Class(a(frame)));
        } catch (error) {
          throw halted(plan, error);
        }
      };
    case 2:
      return (frame) => {
        try {
          return keep(frame, new Class(a(frame), b(frame)));
        } catch (error) {
          throw halted(plan, error);
        }
      };
    case 3:
      return (frame) => {
        try {
          return keep(frame, new Class(a(frame), b(frame), c(frame)));
        } catch (error) {
          throw halted(plan, error);
        }
      };
    case 4:
      return (frame) => {
        try {
          return keep(frame, new Class(a(frame), b(frame), c(frame), d(frame)));
        } catch (error) {
          throw halted(plan, error);
        }
      };
    default:
      return undefined;
  }
}
