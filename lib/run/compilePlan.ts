// A plan as a tree of closures, specialised by arity. No code is generated.
import { type Frame, isKept, keep, type Runtime, spend, UNSET } from "../plan/frame.js";
import { type Guard, guardOf } from "../plan/guards.js";
import {
  type After,
  armFor,
  type CallStep,
  type FunctionStep,
  type LiteralsStep,
  type ObjectStep,
  type Operation,
  type OperatorStep,
  type Plan,
  type Spot,
  type Step,
  type TemplateStep,
} from "../plan/plan.js";
import { costOfText } from "../plan/template.js";
import { once } from "../plan/walk.js";
import { halted, trackNew } from "./callPolicy.js";
import { finish } from "./finish.js";
import { applyGuard, applyOperand, applyOperator, applyTemplate } from "./operate.js";
import { run } from "./run.js";

export type Compiled = (frame: Frame) => unknown;
type Constructor = new (...args: unknown[]) => unknown;

/** A compiled plan. A constant or an input is read on the spot, which is sooner than a call of its closure. */
interface Part {
  readonly run: Compiled;
  /** The index of an input, `CONSTANT` or `COMPUTED`. */
  readonly index: number;
  readonly value: unknown;
}

const CONSTANT = -1;
const COMPUTED = -2;

const computed = (run: Compiled): Part => ({ run, index: COMPUTED, value: undefined });

function read(part: Part, frame: Frame): unknown {
  if (part.index === CONSTANT) return part.value;
  if (part.index !== COMPUTED) {
    const input = frame.inputs[part.index];
    if (typeof input !== "symbol") return input;
  }
  return part.run(frame);
}

/** The engine makes a literal several times sooner than it copies an array, so short lists get one, as short calls do. */
function copier(values: readonly unknown[]): Compiled {
  const [a, b, c, d] = values;
  const literals = [() => [], () => [a], () => [a, b], () => [a, b, c], () => [a, b, c, d]];
  return literals[values.length] ?? (() => [...values]);
}

function constructor(step: CallStep, items: readonly Part[]): Compiled | undefined {
  const Class = step.action.target as Constructor;
  const [a, b, c, d] = items;
  const { length } = items;
  if (length > 4) return undefined;
  return (frame) => {
    const w = length > 0 ? read(a, frame) : undefined;
    const x = length > 1 ? read(b, frame) : undefined;
    const y = length > 2 ? read(c, frame) : undefined;
    const z = length > 3 ? read(d, frame) : undefined;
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
function object({ keys }: ObjectStep, items: readonly Part[]): Compiled {
  const model = Object.fromEntries(items.map(({ value }, index) => [keys[index], value]));
  const open = [...keys.keys()].filter((index) => items[index].index !== CONSTANT);
  return (frame) => {
    const made = { ...model };
    for (let turn = 0; turn < open.length; turn++) made[keys[open[turn]]] = read(items[open[turn]], frame);
    return made;
  };
}

function operator(step: OperatorStep, [a, b]: readonly Part[]): Compiled {
  const { operator } = step;
  if (!b) return (frame) => applyOperator(step, read(a, frame), undefined, frame);
  const isExact = operator !== "/" && operator !== "**";
  return (frame) => {
    const x = read(a, frame) as number;
    const y = read(b, frame) as number;
    if (isExact && Number.isSafeInteger(x) && Number.isSafeInteger(y)) {
      const result = operator === "*" ? x * y : operator === "+" ? x + y : x - y;
      if (Number.isSafeInteger(result)) return result;
    }
    return applyOperator(step, x, y, frame);
  };
}

function template(step: TemplateStep, [hole]: readonly Part[], { limits }: Runtime): Compiled {
  const [before, after] = step.texts;
  const room = limits.textLength - before.length - after.length;
  return (frame) => {
    const value = read(hole, frame);
    if (typeof value !== "string" || value.length > room) return applyTemplate(step, [value], frame);
    const text = after ? before + value + after : before + value;
    spend(frame, limits, costOfText(text, [value]), step.origin);
    return text;
  };
}

/** The closure of an operation. Each takes its commonest values at once, and leaves the others to the operation's own code. */
function operation(step: Operation, items: readonly Part[], runtime: Runtime): Compiled | undefined {
  const [a] = items;
  switch (step.kind) {
    case "guard": {
      const guard = guardOf(runtime.catalog, step.type) as Guard;
      return (frame) => {
        const value = read(a, frame);
        return typeof value === "number" && !step.isFloat && guard(runtime, value, false) === value
          ? value
          : applyGuard(step, guard, value, frame);
      };
    }
    case "operand":
      return (frame) => {
        const value = read(a, frame);
        return typeof value === "number" && !step.isFloat ? value : applyOperand(step, value, frame);
      };
    case "operator":
      return operator(step, items);
    case "template":
      return items.length === 1 ? template(step, items, runtime) : undefined;
    default:
      return undefined;
  }
}

/** The closure of a step that is common enough to have its own. */
function specialised(
  step: Exclude<Step, LiteralsStep | FunctionStep>,
  items: readonly Part[],
  runtime: Runtime,
): Compiled | undefined {
  const isPlain = !step.order && !step.origin.owner && !("secrets" in step && (step.secrets || step.mayLeaveOut));
  switch (step.kind) {
    case "array": {
      const isConstant = isPlain && !step.into && items.every(({ index }) => index === CONSTANT);
      return isConstant ? copier(items.map(({ value }) => value)) : undefined;
    }
    case "object":
      return isPlain ? object(step, items) : undefined;
    case "call":
      return isPlain && step.action.mode === "new" ? constructor(step, items) : undefined;
    case "store":
    case "concat":
    case "merge":
      return undefined;
    default:
      return operation(step, items, runtime);
  }
}

function compileStep(step: Step, compile: (plan: Plan) => Part, runtime: Runtime): Compiled {
  if (step.kind === "literals") return copier(step.nodes.map(({ value }) => value));
  if (step.kind === "function") return (frame) => run(step, frame);
  const { order } = step;
  const items = step.items.map(compile);
  const general: Compiled = (frame) => {
    const values: unknown[] = items.slice();
    for (let turn = 0; turn < items.length; turn++) {
      const index = order ? order[turn] : turn;
      values[index] = read(items[index], frame);
    }
    return finish(step, values, frame);
  };
  return specialised(step, items, runtime) ?? general;
}

function kept(key: Spot | Step, inner: Compiled): Compiled {
  return (frame) => (frame.results?.has(key) ? frame.results.get(key) : keep(frame, key, inner(frame)));
}

/** These are mostly the checks of variables, which store what they find. */
function inTurn({ first, plan: last }: After, compile: (plan: Plan) => Part): Compiled {
  const result = compile(last);
  const runs = first.map((plan) => compile(plan.kind === "store" ? plan.items[0] : plan).run);
  const indexes = first.map((plan) => (plan.kind === "store" ? plan.index : COMPUTED));
  return (frame) => {
    for (let turn = 0; turn < runs.length; turn++) {
      const value = runs[turn](frame);
      if (indexes[turn] !== COMPUTED) frame.inputs[indexes[turn]] = value;
    }
    return read(result, frame);
  };
}

/** For a plan that has nothing late, and that runs in a document's own frame. */
export function compilePlan(root: Plan, runtime: Runtime): Compiled {
  return once<Part>((plan, compile) => {
    switch (plan.kind) {
      case "value": {
        const { value } = plan;
        return { run: () => value, index: CONSTANT, value };
      }
      case "input":
      case "variable": {
        const { index } = plan;
        const orAbsent: Compiled = (frame) => (frame.inputs[index] === UNSET ? undefined : frame.inputs[index]);
        const mayBeAbsent = plan.kind === "variable" && plan.mayBeAbsent;
        return { run: mayBeAbsent ? orAbsent : (frame) => run(plan, frame), index, value: undefined };
      }
      case "cell":
        return plan.origin.owner ? computed(kept(plan.origin, compile(plan.plan).run)) : compile(plan.plan);
      case "branch": {
        const [subject, first, second] = [plan.subject, ...plan.arms].map(compile);
        return computed((frame) => read(armFor(plan.test, read(subject, frame)) ? second : first, frame));
      }
      case "after": {
        // Closures do not look for the results of cells that have run early.
        const hasCells = plan.plan.kind !== "value" || plan.first.some(({ kind }) => kind === "cell");
        return computed(hasCells ? (frame) => run(plan, frame) : inTurn(plan, compile));
      }
      case "late":
      case "parameter":
        return computed((frame) => run(plan, frame));
      default: {
        const inner = compileStep(plan, compile, runtime);
        return computed(isKept(plan) ? kept(plan, inner) : inner);
      }
    }
  })(root).run;
}
