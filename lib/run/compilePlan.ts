// A plan as a tree of closures, specialised by arity. No code is generated.
import { type Frame, isKept, keep, type Runtime, UNSET } from "../plan/frame.js";
import { type Guard, guardOf } from "../plan/guards.js";
import { armFor, type CallStep, type FunctionStep, type LiteralsStep, type ObjectStep, type Operation, type Plan, type Spot, type Step } from "../plan/plan.js";
import { once } from "../plan/walk.js";
import { halted, trackNew } from "./callPolicy.js";
import { finish } from "./finish.js";
import { applyGuard, applyOperand, applyOperator, applyTemplate } from "./operate.js";
import { run, valueOfVariable } from "./run.js";

export type Compiled = (frame: Frame) => unknown;
type Constructor = new (...args: unknown[]) => unknown;
type Compile = (plan: Plan) => Compiled;

/** The engine makes a literal several times sooner than it copies an array, so short lists get one, as short calls do. */
function copier(values: readonly unknown[]): Compiled {
  const [a, b, c, d] = values;
  const literals = [() => [], () => [a], () => [a, b], () => [a, b, c], () => [a, b, c, d]];
  return literals[values.length] ?? (() => [...values]);
}

function constructor(step: CallStep, items: readonly Compiled[]): Compiled | undefined {
  const Class = step.action.target as Constructor;
  const [a, b, c, d] = items;
  const { length } = items;
  if (length > 4) return undefined;
  return (frame) => {
    const w = length > 0 ? a(frame) : undefined;
    const x = length > 1 ? b(frame) : undefined;
    const y = length > 2 ? c(frame) : undefined;
    const z = length > 3 ? d(frame) : undefined;
    try {
      if (length < 2) return trackNew(frame, length ? new Class(w) : new Class());
      return trackNew(
        frame,
        length === 2 ? new Class(w, x) : length === 3 ? new Class(w, x, y) : new Class(w, x, y, z),
      );
    } catch (error) {
      throw halted(step, error, [w, x, y, z].slice(0, length));
    }
  };
}

/** A copy of an object that has the keys already is made sooner than one that gains them in turn. */
function object({ keys, items: plans }: ObjectStep, items: readonly Compiled[]): Compiled {
  const model = Object.fromEntries(
    plans.map((plan, index) => [keys[index], plan.kind === "value" ? plan.value : null]),
  );
  const open = [...keys.keys()].filter((index) => plans[index].kind !== "value");
  return (frame) => {
    const made = { ...model };
    for (const index of open) made[keys[index]] = items[index](frame);
    return made;
  };
}

/** The closure of an operation. Each takes its commonest values at once, and leaves the others to the operation's own code. */
function operation(step: Operation, [a, b]: readonly Compiled[], runtime: Runtime): Compiled | undefined {
  switch (step.kind) {
    case "guard": {
      const guard = guardOf(runtime.catalog, step.type) as Guard;
      return (frame) => {
        const value = a(frame);
        return typeof value === "number" && !step.isFloat && guard(runtime, value, false) === value
          ? value
          : applyGuard(step, guard, value, frame);
      };
    }
    case "operand":
      return (frame) => {
        const value = a(frame);
        return typeof value === "number" && !step.isFloat ? value : applyOperand(step, value, frame);
      };
    case "operator":
      return (frame) => applyOperator(step, a(frame), b?.(frame), frame);
    case "template":
      return step.items.length === 1 ? (frame) => applyTemplate(step, [a(frame)], frame) : undefined;
    default:
      return undefined;
  }
}

/** The closure of a step that is common enough to have its own. */
function specialised(
  step: Exclude<Step, LiteralsStep | FunctionStep>,
  items: readonly Compiled[],
  runtime: Runtime,
): Compiled | undefined {
  const [a] = items;
  const isPlain = !step.order && !step.origin.owner && !("secrets" in step && (step.secrets || step.mayLeaveOut));
  switch (step.kind) {
    case "store":
      return (frame) => {
        frame.inputs[step.index] = a(frame);
      };
    case "array": {
      const isConstant = isPlain && !step.into && step.items.every((item) => item.kind === "value");
      return isConstant ? copier(step.items.map((item) => (item as { value: unknown }).value)) : undefined;
    }
    case "object":
      return isPlain ? object(step, items) : undefined;
    case "call":
      return isPlain && step.action.mode === "new" ? constructor(step, items) : undefined;
    case "concat":
    case "merge":
      return undefined;
    default:
      return operation(step, items, runtime);
  }
}

function compileStep(step: Step, compile: Compile, runtime: Runtime): Compiled {
  if (step.kind === "literals") return copier(step.nodes.map(({ value }) => value));
  if (step.kind === "function") return (frame) => run(step, frame);
  const { order } = step;
  const items = step.items.map(compile);
  const general: Compiled = (frame) => {
    const values: unknown[] = items.slice();
    for (let turn = 0; turn < items.length; turn++) {
      const index = order ? order[turn] : turn;
      values[index] = items[index](frame);
    }
    return finish(step, values, frame);
  };
  return specialised(step, items, runtime) ?? general;
}

function kept(key: Spot | Step, inner: Compiled): Compiled {
  return (frame) => (frame.results?.has(key) ? frame.results.get(key) : keep(frame, key, inner(frame)));
}

/** For a plan that has nothing late, and that runs in a document's own frame. */
export function compilePlan(root: Plan, runtime: Runtime): Compiled {
  return once<Compiled>((plan, compile) => {
    switch (plan.kind) {
      case "value": {
        const { value } = plan;
        return () => value;
      }
      case "input": {
        const { index } = plan;
        return (frame) => frame.inputs[index];
      }
      case "variable": {
        const { index } = plan;
        return (frame) => (frame.inputs[index] === UNSET ? valueOfVariable(plan, frame) : frame.inputs[index]);
      }
      case "cell":
        return plan.origin.owner ? kept(plan.origin, compile(plan.plan)) : compile(plan.plan);
      case "branch": {
        const [subject, first, second] = [plan.subject, ...plan.arms].map(compile);
        return (frame) => (armFor(plan.test, subject(frame)) ? second(frame) : first(frame));
      }
      case "after": {
        if (plan.plan.kind !== "value" || plan.first.some(({ kind }) => kind === "cell"))
          return (frame) => run(plan, frame);
        const first = plan.first.map(compile);
        return (frame) => {
          for (const one of first) one(frame);
        };
      }
      case "late":
      case "parameter":
        return (frame) => run(plan, frame);
      default:
        return isKept(plan) ? kept(plan, compileStep(plan, compile, runtime)) : compileStep(plan, compile, runtime);
    }
  })(root);
}
