// How a value fits a type that has no parts. The check and the guards both go by these rules.
import type { Catalog } from "../catalog/Catalog.js";
import { CONVERTED, EXACT, NUDGE, PARSED, UNCHECKED, WIDENED } from "../catalog/scores.js";
import { looksLike, prototypeScore } from "../catalog/subtype.js";
import { variantNamed, variantOf } from "../catalog/variants.js";
import type { Limits } from "../diagnostics/limits.js";
import { isObject, isPromise } from "../types/guards.js";
import { shapeOf } from "../types/shapes.js";
import { type Textual, TEXTUAL, textualOf } from "../types/textual.js";
import type { Class, EnumType, NumberType, Shape, Variant } from "../types/type.js";
import { numberSpelt, type Numeric, plainValue, WholeFloat } from "./portable/numbers.js";

export interface Scalar {
  readonly value: unknown;
  /** Whether a number counts as a float even if it is whole. */
  readonly float: boolean;
  /** Whether the program gave it, rather than the text. */
  readonly live: boolean;
}

export interface Rules {
  readonly catalog: Catalog;
  readonly limits: Limits;
}

export function scalarOf(value: unknown, live: boolean): Scalar {
  if (value instanceof WholeFloat) return { value: value.value, float: true, live };
  return { value, float: !Number.isSafeInteger(value), live };
}

export function inRange(value: number | bigint, { min, max }: NumberType): boolean {
  return (min === undefined || value >= min) && (max === undefined || value <= max);
}

function numberScore({ value, float, live }: Scalar, type: NumberType): number {
  if ((typeof value !== "number" && typeof value !== "bigint") || !inRange(value, type)) return 0;
  if (typeof value === "number") {
    if (type.kind === "float") return float ? EXACT : WIDENED;
    if (type.kind === "int") return !float ? EXACT : Number.isSafeInteger(value) ? CONVERTED : 0;
    return float ? 0 : WIDENED;
  }
  if (type.kind === "bigint") return EXACT;
  const rounded = Number(value);
  const isLargeFloat = !Number.isSafeInteger(rounded) && Number.isFinite(rounded) && BigInt(rounded) === value;
  if (type.kind !== "float" || !isLargeFloat) return 0;
  // A live one may be another language's only way to say a large number. It stays a bigint wherever it can.
  return live ? UNCHECKED - NUDGE : WIDENED;
}

/** Most such strings are a few digits, as a port is. */
function numberIn(text: string, { digits }: Limits): Numeric | undefined {
  return text.length <= digits && /^\d{1,15}$/.test(text) ? Number(text) : numberSpelt(text, digits);
}

function spellsNumber(text: string, type: NumberType, limits: Limits): boolean {
  return numberScore(scalarOf(numberIn(text, limits), false), type) > 0;
}

/** Whether a value is that of a variant. In the text, a string is first taken for a variant's name. */
function isVariantValue({ value, live }: Scalar, type: EnumType): boolean {
  if (type.tag !== undefined || (typeof value === "string" && !live && type.variants.has(value))) return false;
  return (live || typeof value === "string" || !!type.byValue) && variantOf(type, value) !== undefined;
}

/** The variant without data that a string names. */
export function variantSpelt(value: unknown, type: EnumType): Variant | undefined {
  const variant = typeof value === "string" ? variantNamed(type, value) : undefined;
  return variant?.shape === "unit" ? variant : undefined;
}

function isClass(catalog: Catalog, value: object): boolean {
  if (!Object.getOwnPropertyDescriptor(value, "prototype")) return false;
  return !!catalog.classOf({ class: value as Class }) || /^class\b/.test(Function.prototype.toString.call(value));
}

function classScore(catalog: Catalog, value: unknown, base: Shape): number {
  if (typeof value !== "function") return 0;
  return base.kind === "any" ? EXACT : prototypeScore(catalog, value.prototype, base);
}

/** How well a value fits; 0 if it does not. An object's type arguments are not looked at. */
export function scalarScore({ catalog, limits }: Rules, scalar: Scalar, type: Shape): number {
  const { value } = scalar;
  switch (type.kind) {
    case "any":
      return UNCHECKED;
    case "int":
    case "float":
    case "bigint":
      if (typeof value !== "string") return numberScore(scalar, type);
      return spellsNumber(value, type, limits) ? PARSED : 0;
    case "string":
      return typeof value === "string" && type.pattern?.test(value) !== false ? EXACT : 0;
    case "bool":
      return typeof value === "boolean" ? EXACT : value === "true" || value === "false" ? PARSED : 0;
    case "void":
      // Just short of exact, so that null stays null where both are allowed.
      return value === undefined ? EXACT : value === null ? EXACT - NUDGE : 0;
    case "literal":
      return value === type.value ? EXACT : 0;
    case "enum":
      if (isVariantValue(scalar, type)) return Object(value) === value ? EXACT : CONVERTED;
      return variantSpelt(value, type) ? CONVERTED : 0;
    case "date":
    case "url":
    case "regexp":
      if (typeof value !== "string") return textualOf(type, value) ? EXACT : 0;
      return (TEXTUAL[type.kind] as Textual).isValid(value) ? CONVERTED : 0;
    case "instance":
    case "trait":
      if (!isObject(value) && typeof value !== "function") return 0;
      return (
        prototypeScore(catalog, Object.getPrototypeOf(value), type) || (looksLike(catalog, value, type) ? CONVERTED : 0)
      );
    case "classOf":
      return classScore(catalog, value, shapeOf(type.base));
    case "fn":
      return typeof value === "function" && !isClass(catalog, value) ? EXACT : 0;
    case "opaque":
      return scalar.live && type.is(value) ? EXACT : 0;
    case "promise":
      return isPromise(value) ? EXACT : 0;
    default:
      return 0;
  }
}

/** What a value that fits becomes. */
export function scalarValue({ limits }: Rules, scalar: Scalar, type: Shape): unknown {
  const { value } = scalar;
  switch (type.kind) {
    case "int":
    case "float":
    case "bigint": {
      const number = (typeof value === "string" ? plainValue(numberIn(value, limits)) : value) as number | bigint;
      return type.kind === "bigint" ? BigInt(number) : Number(number);
    }
    case "bool":
      return value === true || value === "true";
    case "void":
      return undefined;
    case "enum":
      return isVariantValue(scalar, type) ? value : variantSpelt(value, type)?.value;
    case "date":
    case "url":
    case "regexp":
      return typeof value === "string" ? (TEXTUAL[type.kind] as Textual).make(value) : value;
    default:
      return value;
  }
}
