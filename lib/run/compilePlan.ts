// A plan as a tree of closures, specialised by arity. No code is generated.
import { isRole } from "../plan/choices.js";
import { isKept, keep, type Runtime, spend, UNSET } from "../plan/frame.js";
import {
  armFor,
  type Constant,
  type FunctionStep,
  type LiteralsStep,
  type ObjectStep,
  type Operation,
  type OperatorStep,
  type Plan,
  type Spot,
  type Step,
  type TemplateStep,
  UNDEFINED,
} from "../plan/plan.js";
import { costOfText } from "../plan/template.js";
import { once } from "../plan/walk.js";
import { shapeOf } from "../types/shapes.js";
import type { NumberType } from "../types/type.js";
import { type Compiled, compileNew } from "./compileNew.js";
import { finish } from "./finish.js";
import { applyGuard, applyOperand, applyOperator, applyTemplate, guardFor } from "./operate.js";
import { run } from "./run.js";

/** The engine makes a literal several times sooner than it copies an array, so short lists get one, as short calls do. */
function copier(values: readonly unknown[]): Compiled {
  const [a, b, c, d] = values;
  const literals = [() => [], () => [a], () => [a, b], () => [a, b, c], () => [a, b, c, d]];
  return literals[values.length] ?? (() => [...values]);
}

function shortList(items: readonly Compiled[]): Compiled | undefined {
  const [a, b, c] = items;
  const lists: Compiled[] = [
    (frame) => [a(frame)],
    (frame) => [a(frame), b(frame)],
    (frame) => [a(frame), b(frame), c(frame)],
  ];
  return lists[items.length - 1];
}

/** A copy of an object that has the keys already is made sooner than one that gains them in turn. */
function object({ keys, items: plans }: ObjectStep, items: readonly Compiled[]): Compiled {
  const model = Object.fromEntries(
    plans.map((plan, index) => [keys[index], plan.kind === "value" ? plan.value : null]),
  );
  const open = [...keys.keys()].filter((index) => plans[index].kind !== "value");
  const [key, item] = [keys[open[0]], items[open[0]]];
  if (open.length === 1)
    return (frame) => {
      const made = { ...model };
      made[key] = item(frame);
      return made;
    };
  return (frame) => {
    const made = { ...model };
    for (let turn = 0; turn < open.length; turn++) made[keys[open[turn]]] = items[open[turn]](frame);
    return made;
  };
}

function operator(step: OperatorStep, [a, b]: readonly Compiled[]): Compiled {
  const { operator } = step;
  if (!b) return (frame) => applyOperator(step, a(frame), undefined, frame);
  const isExact = operator === "+" || operator === "-" || operator === "*";
  const right = step.items[1].kind === "value" ? step.items[1].value : undefined;
  return (frame) => {
    const x = a(frame) as number;
    const y = (right ?? b(frame)) as number;
    if (isExact && Number.isSafeInteger(x) && Number.isSafeInteger(y)) {
      const result = operator === "*" ? x * y : operator === "+" ? x + y : x - y;
      if (Number.isSafeInteger(result)) return result;
    }
    return applyOperator(step, x, y, frame);
  };
}

function template(step: TemplateStep, [hole]: readonly Compiled[], { limits }: Runtime): Compiled {
  const [before, after] = step.texts;
  const room = limits.textLength - before.length - after.length;
  return (frame) => {
    const value = hole(frame);
    if (typeof value !== "string" || value.length > room) return applyTemplate(step, [value], frame);
    const text = after ? before + value + after : before + value;
    spend(frame, limits, costOfText(text, [value]), step.origin);
    return text;
  };
}

/** The closure of an operation. Each takes its commonest values at once, and leaves the others to the operation's own code. */
function operation(step: Operation, items: readonly Compiled[], runtime: Runtime): Compiled | undefined {
  const [a] = items;
  switch (step.kind) {
    case "guard": {
      const guard = guardFor(runtime, step);
      if (step.isFloat) return (frame) => applyGuard(step, guard, a(frame), frame);
      const type = shapeOf(step.type);
      const { min = -Infinity, max = Infinity } = type as NumberType;
      const [isInt, isFloat] = [type.kind === "int", type.kind === "float"];
      return (frame) => {
        const value = a(frame);
        const passes =
          typeof value === "number" &&
          (isFloat || (isInt && Number.isSafeInteger(value))
            ? min <= value && value <= max
            : guard(value, runtime) === value);
        return passes ? value : applyGuard(step, guard, value, frame);
      };
    }
    case "operand": {
      if (isRole(step.operator) || step.isFloat) return (frame) => applyOperand(step, a(frame), frame);
      const [item] = step.items;
      const index = item.kind === "variable" ? item.index : -1;
      return (frame) => {
        const value = index >= 0 && typeof frame.inputs[index] === "number" ? frame.inputs[index] : a(frame);
        return typeof value === "number" ? value : applyOperand(step, value, frame);
      };
    }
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
  items: readonly Compiled[],
  runtime: Runtime,
): Compiled | undefined {
  const isPlain = !step.order && !step.origin.owner && !("secrets" in step && (step.secrets || step.mayLeaveOut));
  switch (step.kind) {
    case "array": {
      if (!isPlain || step.into) return undefined;
      const isConstant = step.items.every(({ kind }) => kind === "value");
      return isConstant ? copier(step.items.map((item) => (item as Constant).value)) : shortList(items);
    }
    case "object":
      return isPlain ? object(step, items) : undefined;
    case "call":
      return isPlain && step.action.mode === "new" && !step.action.fields ? compileNew(step, items) : undefined;
    case "store": {
      const { index } = step;
      const [item] = items;
      return (frame) => {
        frame.inputs[index] = item(frame);
      };
    }
    case "concat":
    case "merge":
      return undefined;
    default:
      return operation(step, items, runtime);
  }
}

function compileStep(step: Step, compile: (plan: Plan) => Compiled, runtime: Runtime): Compiled {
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

/** Runs some plans for their effects. Most often those are a few stores, and each then gets a call site of its own. */
function inTurn(plans: readonly Plan[], compile: (plan: Plan) => Compiled): Compiled {
  if (plans.length > 4 || !plans.every((plan) => plan.kind === "store")) {
    const all = plans.map(compile);
    return (frame) => {
      for (const one of all) one(frame);
    };
  }
  const [i, j, k, l] = plans.map(({ index }) => index);
  const [a, b, c, d] = plans.map(({ items }): Compiled | undefined => compile(items[0]));
  return (frame) => {
    if (a) frame.inputs[i] = a(frame);
    if (b) frame.inputs[j] = b(frame);
    if (c) frame.inputs[k] = c(frame);
    if (d) frame.inputs[l] = d(frame);
  };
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
        const { index, mayBeAbsent } = plan;
        return (frame) => {
          const value = frame.inputs[index];
          return typeof value !== "symbol" || value !== UNSET ? value : mayBeAbsent ? undefined : run(plan, frame);
        };
      }
      case "cell":
        return plan.origin.owner ? kept(plan.origin, compile(plan.plan)) : compile(plan.plan);
      case "branch": {
        const { test } = plan;
        const [subject, ...arms] = [plan.subject, ...plan.arms].map(compile);
        const [first, second] = arms;
        if (arms.length !== 2) return (frame) => arms[armFor(test, subject(frame))](frame);
        if (test === "nullish") return (frame) => ((subject(frame) ?? null) === null ? second(frame) : first(frame));
        return (frame) => (armFor(test, subject(frame)) ? second(frame) : first(frame));
      }
      case "after": {
        // Only the checks of variables have no value. Closures do not look for the results of cells that have run early.
        const isChecks = plan.plan === UNDEFINED && plan.first.every(({ kind }) => kind !== "cell");
        return isChecks ? inTurn(plan.first, compile) : (frame) => run(plan, frame);
      }
      case "late":
      case "parameter":
        return (frame) => run(plan, frame);
      default:
        return isKept(plan) ? kept(plan, compileStep(plan, compile, runtime)) : compileStep(plan, compile, runtime);
    }
  })(root);
}
