// Arithmetic as JavaScript does it, except that a result which would silently be wrong is refused.

import { limitMessage, type Limits } from "../diagnostics/limits.js";

export type Operator = "+" | "-" | "*" | "/" | "**";

/** Why a calculation has no result. */
export interface Refusal {
  readonly code: "arithmetic" | "limit";
  readonly message: string;
}

const BY_ZERO: Refusal = { code: "arithmetic", message: "this divides by zero" };
const DIGITS_PER_BIT = Math.log10(2);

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
    case "**":
      return a ** b;
  }
}

export function calculate(operator: Operator, a: number, b: number, ofInts: boolean): number | Refusal {
  if ((operator === "/" && b === 0) || (operator === "**" && a === 0 && b < 0)) return BY_ZERO;
  const result = apply(operator, a, b);
  if (ofInts && Math.abs(result) > Number.MAX_SAFE_INTEGER) {
    const remedy = "write a float such as 2.0 to allow rounding, or bigints such as 2n";
    return {
      code: "arithmetic",
      message: `the result is too large for an int, which is exact up to 2 ** 53 - 1; ${remedy}`,
    };
  }
  if (Number.isFinite(result) || !Number.isFinite(a) || !Number.isFinite(b)) return result;
  const message = Number.isNaN(result) ? "the result is not a real number" : "the result is too large for a float";
  return { code: "arithmetic", message };
}

/** At most the number of bits of `value`, and short by less than four. Unlike its decimal digits, this is quick to find. */
export function bitsOf(value: bigint): number {
  return (value < 0n ? -value : value).toString(16).length * 4 - 3;
}

export function calculateBig(operator: Operator, a: bigint, b: bigint, limits: Limits): bigint | Refusal {
  const tooLarge: Refusal = { code: "limit", message: limitMessage("digits", limits) };
  if (operator === "/" && b === 0n) return BY_ZERO;
  if (operator === "**" && b < 0n)
    return { code: "arithmetic", message: "a bigint cannot be raised to a negative power" };
  const grows = operator === "**" && (a > 1n || a < -1n);
  if (grows && Math.max(bitsOf(a) - 1, 1) * Number(b) * DIGITS_PER_BIT > limits.digits) return tooLarge;
  const result = apply(operator, a as never, b as never) as unknown as bigint;
  const isNear = (bitsOf(result) + 3) * DIGITS_PER_BIT >= limits.digits;
  return isNear && String(result < 0n ? -result : result).length > limits.digits ? tooLarge : result;
}
