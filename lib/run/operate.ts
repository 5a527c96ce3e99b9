// The steps that run no user code: guards, arithmetic, templates, reads and spreads.
import { defaultAction } from "../plan/actions.js";
import { calculate, costOf, numeric, type Numeric, plainValue, SIGNED_BIGINT, toOperand } from "../plan/calculate.js";
import { type Frame, keeps, spend } from "../plan/frame.js";
import { type Guard, guardOf, type GuardRules, objectOf, REFUSED } from "../plan/guards.js";
import { Halt, Refusal } from "../plan/Halt.js";
import { readPart, spreadParts } from "../plan/plainData.js";
import { arrayStep, type GuardStep, guardStep, type MergeStep, objectStep, type OperandStep, type Operation, type OperatorStep, type ReadStep, type SpreadStep, type TemplateStep } from "../plan/plan.js";
import { costOfText, isHoleValue, joinTemplate, wrongHole } from "../plan/template.js";
import { allPlans } from "../plan/walk.js";
import { isObject } from "../types/guards.js";
import { madeOnce } from "./sharing.js";

/** All uses of one live container get one copy of it. */
function rulesFor(frame: Frame, { origin: { node, source } }: GuardStep): GuardRules {
  const { catalog, limits } = frame.runtime;
  const spotOf = (original: object): Spot => ({ node, source, owner: undefined, original });
  return {
    catalog,
    limits,
    copy: (original, keys, values) => {
      const step = keys ? objectStep(keys, [], spotOf(original)) : arrayStep([], spotOf(original));
      return madeOnce(frame, step, values, () => (keys ? objectOf(keys, values) : values));
    },
    defaultOf: (original, field) =>
      madeOnce(frame, callStep(defaultAction(field), [], spotOf(original)), [], () => field.default?.()),
  };
}

export function guardFor(frame: Frame, { type }: GuardStep): Guard {
  return guardOf(frame.runtime.catalog, type) as Guard;
}

export function applyGuard(step: GuardStep, guard: Guard, given: unknown, frame: Frame): unknown {
  const value = step.isFloat && typeof given === "number" ? numeric(given, true) : given;
  const rules = isObject(given) ? rulesFor(frame, step) : frame.runtime;
  const result = guard(rules, value, step.items[0].kind !== "operator");
  if (result === REFUSED) throw new Halt(step.type, step.origin, { culprit: { value, variable: step.variable } });
  if (typeof given !== "string" || !isObject(result) || !keeps(frame, step.origin)) return result;
  // A shared string gives one date or URL, whatever else each of its guards allows.
  return madeOnce(frame, step, [given, result.constructor], () => result);
}

export function applyOperand(step: OperandStep, value: unknown, frame: Frame): unknown {
  const { operator, isFloat, variable } = step;
  const result = toOperand(operator, value, isFloat, variable !== undefined, frame.runtime.limits);
  if (result instanceof Refusal) throw new Halt(result, step.origin, { culprit: { value, variable } });
  return result;
}

export function applyOperator(step: OperatorStep, a: unknown, b: unknown, frame: Frame): unknown {
  const { limits } = frame.runtime;
  const result = calculate(step.operator, a as Numeric, b as Numeric | undefined, limits);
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

function applyRead({ step, at, mayBeAbsent, variable }: ReadStep, value: unknown): unknown {
  const part = readPart(value, step);
  if (!(part instanceof Refusal)) return part;
  if (part.isAbsence && mayBeAbsent) return undefined;
  throw new Halt(part, at, { culprit: { value, variable } });
}

function applySpread({ wanted, origin, variable }: SpreadStep, value: unknown, frame: Frame): unknown {
  const { limits } = frame.runtime;
  const parts = spreadParts(value, wanted, limits);
  const values = parts instanceof Refusal ? [parts] : [...parts.values()];
  const refused = values.find((part) => part instanceof Refusal);
  if (refused) throw new Halt(refused, origin, { culprit: { value, variable } });
  spend(frame, limits, values.length, origin);
  return parts;
}

export function operate(step: Operation, values: unknown[], frame: Frame): unknown {
  switch (step.kind) {
    case "guard":
      return applyGuard(step, guardFor(frame, step), values[0], frame);
    case "operand":
      return applyOperand(step, values[0], frame);
    case "operator":
      return applyOperator(step, values[0], values[1], frame);
    case "template":
      return applyTemplate(step, values, frame);
    case "read":
      return applyRead(step, values[0]);
    case "spread":
      return applySpread(step, values[0], frame);
  }
}

/** The keys and values of a merge. Only the entries of a spread that are not replaced have to fit. */
export function mergedEntries(
  { items, type }: MergeStep,
  pieces: readonly unknown[],
  frame: Frame,
): [string[], unknown[]] {
  const entries = new Map<string, [value: unknown, piece: number]>();
  for (const [index, piece] of pieces.entries())
    for (const [key, value] of piece instanceof Map ? piece : Object.entries(piece as object))
      entries.set(key as string, [value, index]);
  const guards = items.map((item, index) => {
    const spread =
      pieces[index] instanceof Map ? [...allPlans(item)].find((plan) => plan.kind === "spread") : undefined;
    return spread && guardStep(type, spread, spread.origin, spread);
  });
  const values = [...entries.values()].map(([value, index]) => {
    const guard = guards[index];
    return guard ? operate(guard, [value], frame) : value;
  });
  return [[...entries.keys()], values];
}
