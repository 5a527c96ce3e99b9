// The steps that run no user code: guards, arithmetic, templates, reads and spreads.
import { defaultAction } from "../plan/actions.js";
import { calculate, costOf, numeric, SIGNED_BIGINT, toOperand } from "../plan/calculate.js";
import { compare, inRole, isComparison, isRole } from "../plan/choices.js";
import type { StateWithDefaults } from "../plan/composeGuard.js";
import { type Frame, keeps, outermost, spend } from "../plan/frame.js";
import { guardOf } from "../plan/guards.js";
import { Halt, Refusal } from "../plan/Halt.js";
import { isPlainData, lookUpPart, readPart, spreadParts } from "../plan/plainData.js";
import {
  arrayStep,
  callStep,
  type GuardStep,
  guardStep,
  objectStep,
  type OperandStep,
  type Operation,
  type OperatorStep,
  type LookupStep,
  type ReadStep,
  type Spot,
  type SpreadStep,
  type TemplateStep,
} from "../plan/plan.js";
import { type Guard, REFUSED } from "../plan/portable/guard.js";
import { type Numeric, plainValue } from "../plan/portable/numbers.js";
import type { Rules } from "../plan/scalars.js";
import { speltIn } from "../plan/spelling.js";
import { costOfText, isHoleValue, joinTemplate, wrongHole } from "../plan/template.js";
import { isObject } from "../types/guards.js";
import { madeOnce } from "./sharing.js";

/** All uses of one live container get one copy of it. */
function stateFor(frame: Frame, { origin: { node, source } }: GuardStep): Rules & StateWithDefaults {
  const { catalog, limits } = frame.runtime;
  const spotOf = (original: object): Spot => ({ node, source, owner: undefined, original });
  return {
    catalog,
    limits,
    copy: (original, copy) => {
      const spot = spotOf(original);
      const step = Array.isArray(copy) ? arrayStep([], spot) : objectStep(Object.keys(copy), [], spot);
      return madeOnce(frame, step, Object.values(copy), () => copy);
    },
    defaultOf: (original, field) =>
      madeOnce(frame, callStep(defaultAction(field), [], spotOf(original)), [], () => field.default?.()),
  };
}

export function guardFor({ catalog }: Rules, { type, items }: GuardStep): Guard {
  return guardOf(catalog, type, items[0].kind === "operator" ? "calculation" : "program") as Guard;
}

export function applyGuard(step: GuardStep, guard: Guard, given: unknown, frame: Frame): unknown {
  const value = step.isFloat && typeof given === "number" ? numeric(given, true) : given;
  let result = guard(value, isObject(given) ? stateFor(frame, step) : frame.runtime);
  if (result === REFUSED && step.variable !== undefined) {
    const state = { ...stateFor(frame, step), spelt: speltIn(outermost(frame)) };
    result = (guardOf(state.catalog, step.type, "variable") as Guard)(value, state, step.variable);
  }
  if (result === REFUSED && step.keepsMisfit) return given;
  if (result === REFUSED) throw new Halt(step.type, step.origin, { culprit: { value, variable: step.variable } });
  if (typeof given !== "string" || isPlainData(result) || !isObject(result) || !keeps(frame, step.origin))
    return result;
  // A shared string gives one date or URL, whatever else each of its guards allows.
  return madeOnce(frame, step, [given, result.constructor], () => result);
}

export function applyOperand(step: OperandStep, value: unknown, frame: Frame): unknown {
  const { operator, isFloat, variable } = step;
  const result = isRole(operator)
    ? inRole(operator, plainValue(value), variable)
    : toOperand(operator, value, isFloat, variable !== undefined, frame.runtime.limits);
  if (result instanceof Refusal) throw new Halt(result, step.origin, { culprit: { value, variable } });
  return result;
}

export function applyOperator(step: OperatorStep, a: unknown, b: unknown, frame: Frame): unknown {
  const { limits } = frame.runtime;
  const { operator } = step;
  const result = isComparison(operator)
    ? compare(operator, plainValue(a), plainValue(b), limits)
    : calculate(operator, a as Numeric, b as Numeric | undefined, limits);
  if (typeof result === "bigint") spend(frame, limits, costOf(a as bigint, result), step.origin);
  if (!(result instanceof Refusal)) return result;
  const [first] = step.items;
  throw new Halt(result, (result === SIGNED_BIGINT && "origin" in first ? first : step).origin, {
    culprit: { value: a },
  });
}

export function applyTemplate(step: TemplateStep, values: unknown[], frame: Frame): string {
  const { limits } = frame.runtime;
  for (let index = 0; index < values.length; index++) {
    const value = plainValue(values[index]);
    if (!isHoleValue(value))
      throw new Halt(wrongHole((value ?? undefined) === undefined), step.holes[index], { culprit: { value } });
    values[index] = value;
  }
  const text = joinTemplate(step.texts, values, limits);
  if (typeof text !== "string") throw new Halt(text, step.origin);
  spend(frame, limits, costOfText(text, values), step.origin);
  return text;
}

function applyRead(step: ReadStep | LookupStep, [value, key]: unknown[]): unknown {
  const { at, mayBeAbsent, variable } = step;
  const part = step.kind === "read" ? readPart(value, step.step) : lookUpPart(value, key as string);
  if (!(part instanceof Refusal)) return part;
  if (part.isAbsence && mayBeAbsent) return undefined;
  throw new Halt(part, at, { culprit: { value, variable } });
}

/** The entries of a spread, with the guard that those must pass which its merge keeps. */
class SpreadEntries extends Map<string, unknown> {
  guard!: GuardStep;
}

function applySpread(step: SpreadStep, value: unknown, frame: Frame): unknown {
  const { wanted, origin, variable, record } = step;
  const { limits } = frame.runtime;
  const parts = spreadParts(value, wanted, limits);
  const values = parts instanceof Refusal ? [parts] : [...parts.values()];
  const refused = values.find((part) => part instanceof Refusal);
  if (refused) throw new Halt(refused, origin, { culprit: { value, variable } });
  spend(frame, limits, values.length, origin);
  if (!record) return parts;
  return Object.assign(new SpreadEntries(parts as Map<string, unknown>), {
    guard: guardStep(record.value, step, origin, step),
  });
}

export function operate(step: Operation, values: unknown[], frame: Frame): unknown {
  switch (step.kind) {
    case "guard":
      return applyGuard(step, guardFor(frame.runtime, step), values[0], frame);
    case "operand":
      return applyOperand(step, values[0], frame);
    case "operator":
      return applyOperator(step, values[0], values[1], frame);
    case "template":
      return applyTemplate(step, values, frame);
    case "read":
    case "lookup":
      return applyRead(step, values);
    case "spread":
      return applySpread(step, values[0], frame);
  }
}

/** The keys and values of a merge. */
export function mergedEntries(pieces: readonly unknown[], frame: Frame): [string[], unknown[]] {
  const entries = new Map<string, [value: unknown, guard: GuardStep | undefined]>();
  for (const piece of pieces) {
    if (piece instanceof SpreadEntries) for (const [key, value] of piece) entries.set(key, [value, piece.guard]);
    else for (const [key, value] of Object.entries(piece as object)) entries.set(key, [value, undefined]);
  }
  return [
    [...entries.keys()],
    [...entries.values()].map(([value, guard]) => (guard ? operate(guard, [value], frame) : value)),
  ];
}
