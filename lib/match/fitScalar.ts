import { readNumber } from "../../grammar/read.js";
import { isObject, isPromise } from "../types/guards.js";
import { type Textual, TEXTUAL, textualOf } from "../types/textual.js";
import type { Class, EnumType, NumberType, Shape } from "../types/type.js";
import { CONVERTED, EXACT, NUDGE, PARSED, UNCHECKED, WIDENED } from "../catalog/scores.js";
import { variantNamed, variantOf } from "../catalog/variants.js";
import type { Context } from "../terms/context.js";
import { literalTerm } from "../terms/makeTerm.js";
import { callStep, type Fit, fitted, objectStep, type Plan, UNDEFINED, valuePlan } from "../plan/plan.js";
import type { ValueTerm } from "../terms/term.js";

/** The plan that gives a known value as it is. */
export function planOfValue(term: ValueTerm): Plan {
  return term.plan ?? term;
}

/** The label of a conversion that cannot fail, and makes nothing to dispose of. */
export const OWN_CONVERSION = "a conversion";

/** One of our own conversions to an immutable value. It is done at once, unless a call site will reuse the plan. */
function converted(term: ValueTerm, convert: (value: never) => unknown): Plan {
  return term.plan ? callStep(OWN_CONVERSION, convert, [term.plan], term) : valuePlan(convert(term.value as never));
}

export function inRange(value: number | bigint, { min, max }: NumberType): boolean {
  return (min === undefined || value >= min) && (max === undefined || value <= max);
}

/** Fits a known value to a type that has no parts. */
export function fitScalar(cx: Context, term: ValueTerm, type: Shape): Fit | undefined {
  const { value } = term;
  const plan = planOfValue(term);
  switch (type.kind) {
    case "int":
    case "float":
    case "bigint":
      return typeof value === "string" ? fitNumericString(cx, term, value, type) : fitNumber(term, type);
    case "string":
      return typeof value === "string" && type.pattern?.test(value) !== false ? fitted(EXACT, plan) : undefined;
    case "bool":
      if (value === "true" || value === "false") return fitted(PARSED, valuePlan(value === "true"));
      return typeof value === "boolean" ? fitted(EXACT, plan) : undefined;
    case "void":
      // Just short of exact, so that null stays null where both are allowed.
      return value === undefined ? fitted(EXACT, plan) : value === null ? fitted(EXACT - NUDGE, UNDEFINED) : undefined;
    case "literal":
      return value === type.value ? fitted(EXACT, plan) : undefined;
    case "enum":
      return fitEnum(term, type);
    case "date":
    case "url":
    case "regexp":
      return fitTextual(term, type);
    case "fn":
      return typeof value === "function" && !isClass(cx, value) ? fitted(EXACT, plan) : undefined;
    case "opaque":
      return term.live && type.is(value) ? fitted(EXACT, plan) : undefined;
    case "promise":
      return isPromise(value) ? fitted(EXACT, plan) : undefined;
    default:
      return undefined;
  }
}

function fitNumber(term: ValueTerm, type: NumberType): Fit | undefined {
  const { value, float } = term;
  const plan = planOfValue(term);
  if ((typeof value !== "number" && typeof value !== "bigint") || !inRange(value, type)) return undefined;
  if (typeof value === "number") {
    if (type.kind === "float") return fitted(float ? EXACT : WIDENED, plan);
    if (type.kind === "int")
      return !float ? fitted(EXACT, plan) : Number.isSafeInteger(value) ? fitted(CONVERTED, plan) : undefined;
    return float ? undefined : fitted(WIDENED, converted(term, BigInt));
  }
  if (type.kind === "bigint") return fitted(EXACT, plan);
  const rounded = Number(value);
  const isLargeFloat = !Number.isSafeInteger(rounded) && Number.isFinite(rounded) && BigInt(rounded) === value;
  if (type.kind !== "float" || !isLargeFloat) return undefined;
  // A live one may be another language's only way to say a large number. It stays a bigint wherever it can.
  return fitted(term.live ? UNCHECKED - NUDGE : WIDENED, converted(term, Number));
}

function fitNumericString(cx: Context, term: ValueTerm, text: string, type: NumberType): Fit | undefined {
  const { limits } = cx;
  const number = readNumber(text, limits);
  if (!number || !fitNumber(literalTerm(number.value, number.kind === "float", term.node, term.source), type))
    return undefined;
  const convert = type.kind === "bigint" ? BigInt : Number;
  return fitted(
    PARSED,
    converted(term, (same: string) => convert(readNumber(same, limits)?.value as number)),
  );
}

function fitEnum(term: ValueTerm, type: EnumType): Fit | undefined {
  const { value } = term;
  const named = typeof value === "string" && !term.live ? type.variants.get(value) : undefined;
  if (
    !named &&
    type.tag === undefined &&
    (term.live || typeof value === "string" || type.byValue) &&
    variantOf(type, value)
  ) {
    return fitted(isObject(value) || typeof value === "function" ? EXACT : CONVERTED, planOfValue(term));
  }
  const variant = typeof value === "string" ? variantNamed(type, value) : undefined;
  if (variant?.shape !== "unit") return undefined;
  return fitted(
    CONVERTED,
    type.tag === undefined ? valuePlan(variant.value) : objectStep([type.tag], [valuePlan(variant.name)], term),
  );
}

function fitTextual(term: ValueTerm, type: Shape): Fit | undefined {
  const { value } = term;
  const { isValid, make } = TEXTUAL[type.kind] as Textual;
  if (typeof value !== "string") return textualOf(type, value) && fitted(EXACT, planOfValue(term));
  return isValid(value) ? fitted(CONVERTED, callStep(`a ${type.kind}`, make, [planOfValue(term)], term)) : undefined;
}

function isClass({ catalog }: Context, value: object): boolean {
  const own = Object.getOwnPropertyDescriptor(value, "prototype");
  if (!own) return false;
  return !!catalog.classOf({ class: value as Class }) || /^class\b/.test(Function.prototype.toString.call(value));
}
