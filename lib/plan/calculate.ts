// Arithmetic as JavaScript does it, except that a result which would silently be wrong is refused.
import { limitMessage, type Limits } from "../diagnostics/limits.js";
import { type Refusal, refusal } from "./Halt.js";
import { numberSpelt, type Numeric, WholeFloat } from "./portable/numbers.js";

export type Operator = "+" | "-" | "*" | "/" | "%" | "**";

export function numeric(value: number | bigint, isFloat: boolean): Numeric {
  return isFloat && Number.isSafeInteger(value) ? new WholeFloat(value as number) : value;
}

const arithmetic = (message: string): Refusal => refusal("arithmetic", () => message);
const BY_ZERO = arithmetic("this divides by zero");
const DIGITS_PER_BIT = Math.log10(2);

export const HUGE_INT = arithmetic("this is too large for an int; for a bigint, end it with n");

export const SIGNED_BIGINT = refusal(
  "type-mismatch",
  ({ culprit }) => `the sign + takes a number, but this is ${culprit}`,
);

export function notNumber(operator: string, isSpelt: boolean): Refusal {
  const rule = isSpelt ? "takes numbers, and strings that are wholly a number" : "takes numbers";
  return refusal("type-mismatch", ({ culprit }) => `${operator} ${rule}, but this is ${culprit}`);
}

export function mixed(operator: Operator): Refusal {
  return refusal(
    "type-mismatch",
    () => `${operator} cannot mix a bigint and a number; write both as bigints, such as 2n, or neither`,
  );
}

/** A value as an operand. The string of a variable may spell one, since that is how the environment arrives. */
export function toOperand(
  operator: string,
  value: unknown,
  isFloat: boolean,
  isOfVariable: boolean,
  limits: Limits,
): Numeric | Refusal {
  if (typeof value === "number" || typeof value === "bigint") return numeric(value, isFloat);
  const isSpelt = isOfVariable && typeof value === "string";
  const number = isSpelt ? numberSpelt(value, limits.digits) : undefined;
  if (number === undefined) return notNumber(operator, isSpelt);
  return typeof number === "bigint" && !(value as string).endsWith("n") ? HUGE_INT : number;
}

function apply(operator: Operator, a: number, b: number): number {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "%":
      return a % b;
    case "**":
      return a ** b;
  }
}

function calculateNumbers(operator: Operator, a: number, b: number, ofInts: boolean): Numeric | Refusal {
  if (((operator === "/" || operator === "%") && b === 0) || (operator === "**" && a === 0 && b < 0)) return BY_ZERO;
  const result = apply(operator, a, b);
  if (ofInts && Math.abs(result) > Number.MAX_SAFE_INTEGER) {
    const remedy = "write a float such as 2.0 to allow rounding, or bigints such as 2n";
    return arithmetic(`the result is too large for an int, which is exact up to 2 ** 53 - 1; ${remedy}`);
  }
  if (Number.isFinite(result) || !Number.isFinite(a) || !Number.isFinite(b)) return numeric(result, !ofInts);
  return arithmetic(Number.isNaN(result) ? "the result is not a real number" : "the result is too large for a float");
}

/** At most the number of bits of `value`, and short by less than four. Unlike its decimal digits, this is quick to find. */
function bitsOf(value: bigint): number {
  return (value < 0n ? -value : value).toString(16).length * 4 - 3;
}

/** How many values a calculation with bigints counts as. */
export function costOf(operand: bigint, result: bigint): number {
  return Math.max(bitsOf(result), bitsOf(operand)) >> 6;
}

function calculateBigints(operator: Operator, a: bigint, b: bigint, limits: Limits): bigint | Refusal {
  const tooLarge = refusal("limit", () => limitMessage("digits", limits));
  if ((operator === "/" || operator === "%") && b === 0n) return BY_ZERO;
  if (operator === "**" && b < 0n) return arithmetic("a bigint cannot be raised to a negative power");
  const grows = operator === "**" && (a > 1n || a < -1n);
  if (grows && Math.max(bitsOf(a) - 1, 1) * Number(b) * DIGITS_PER_BIT > limits.digits) return tooLarge;
  const result = apply(operator, a as never, b as never) as unknown as bigint;
  const isNear = (bitsOf(result) + 3) * DIGITS_PER_BIT >= limits.digits;
  return isNear && String(result < 0n ? -result : result).length > limits.digits ? tooLarge : result;
}

/** `a + b`; without `b`, a sign. */
export function calculate(operator: Operator, a: Numeric, b: Numeric | undefined, limits: Limits): Numeric | Refusal {
  if (b === undefined) {
    if (typeof a === "bigint") return operator === "-" ? -a : SIGNED_BIGINT;
    return calculate("*", a, operator === "-" ? -1 : 1, limits);
  }
  if (typeof a === "bigint") return typeof b === "bigint" ? calculateBigints(operator, a, b, limits) : mixed(operator);
  if (typeof b === "bigint") return mixed(operator);
  const ofInts = Number.isSafeInteger(a) && Number.isSafeInteger(b);
  return calculateNumbers(operator, typeof a === "number" ? a : a.value, typeof b === "number" ? b : b.value, ofInts);
}
