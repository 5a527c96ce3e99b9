import { guardStep, objectStep, type Plan, valuePlan } from "../plan/plan.js";
import { scalarScore, scalarValue, variantSpelt } from "../plan/scalars.js";
import type { Context } from "../terms/context.js";
import { type Fit, fitted } from "../terms/fitted.js";
import type { ValueTerm } from "../terms/term.js";
import { TEXTUAL } from "../types/textual.js";
import type { Shape } from "../types/type.js";

/** The plan that gives a known value as it is. */
export function planOfValue(term: ValueTerm): Plan {
  return term.plan ?? term;
}

/** A conversion is done at once, unless it makes an object, or a call site will reuse the plan for another number. */
function planOfScalar(cx: Context, term: ValueTerm, type: Shape): Plan {
  const { value, variable } = term;
  if (type.kind === "enum" && type.tag !== undefined)
    return objectStep([type.tag], [valuePlan(variantSpelt(value, type)?.name)], term);
  const makesObject = typeof value === "string" && TEXTUAL[type.kind];
  const result = makesObject ? undefined : scalarValue(cx, term, type);
  if (!makesObject && Object.is(result, value)) return planOfValue(term);
  const isNumber = type.kind === "int" || type.kind === "float" || type.kind === "bigint";
  return makesObject || (term.plan && isNumber)
    ? guardStep(type, planOfValue(term), term, { isFloat: false, variable })
    : valuePlan(result);
}

/** Fits a known value to a type that has no parts. */
export function fitScalar(cx: Context, term: ValueTerm, type: Shape): Fit | undefined {
  const score = scalarScore(cx, term, type);
  return score ? fitted(score, planOfScalar(cx, term, type)) : undefined;
}
