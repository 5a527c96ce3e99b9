// Tests, comparisons and keys: the rules that checking and building share.
import type { Limits } from "../diagnostics/limits.js";
import { clip } from "../diagnostics/wording.js";
import { type Refusal, refusal } from "./Halt.js";
import { bigintSpelt, boolSpelt, plainNumberSpelt } from "./portable/spellers.js";

export type Equality = "===" | "!==";
export type Comparison = Equality | "<" | "<=" | ">" | ">=";

/**
 * What an operand is wanted as, where that is no number. A `test` and `truthy` give a bool, and differ only for a variable's
 * string. `falsy` is the left side of `&&` as its result.
 */
export type Role = "test" | "truthy" | "falsy" | "key" | Equality;

export function isRole(name: string): name is Role {
  return ["test", "truthy", "falsy", "key", "===", "!=="].includes(name);
}

export function isComparison(operator: string): operator is Comparison {
  return ["===", "!==", "<", "<=", ">", ">="].includes(operator);
}

/** A variable's string beside an equality. */
export interface Spelt {
  readonly spelt: string;
}

/** Stands for any list, map, object or function beside an equality. */
export const OBJECT = { object: true } as const;

export const NOT_A_KEY = refusal(
  "type-mismatch",
  ({ culprit }) => `an index must be a string or an int, but this is ${culprit}`,
);

export function notScalar(operator: Equality): Refusal {
  return refusal(
    "type-mismatch",
    () =>
      `${operator} compares numbers, strings and booleans; a list, a map or an object can only be compared with null or undefined`,
  );
}

function testOf(text: string, variable: string): boolean | Refusal {
  if (!/^(no|off)$/i.test(text)) return text !== "" && !/^(0|false)$/i.test(text);
  const name = `$${clip(variable)}`;
  return refusal(
    "type-mismatch",
    () =>
      `${name} holds a word that may mean false, or may be data; compare it, as in ${name} === true or ${name} !== ""`,
  );
}

/** A value in its role. `variable` is the one that it comes from. */
export function inRole(role: Role, value: unknown, variable: string | undefined): unknown {
  const isSpelt = variable !== undefined && typeof value === "string";
  switch (role) {
    case "test":
      return isSpelt ? testOf(value, variable) : !!value;
    case "truthy":
      return !!value;
    case "falsy":
      return isSpelt && value !== "" ? false : value;
    case "key":
      return typeof value === "string" || Number.isSafeInteger(value) ? String(value) : NOT_A_KEY;
    default:
      return isSpelt ? { spelt: value } : Object(value) === value ? OBJECT : value;
  }
}

const isSpelt = (value: unknown): value is Spelt => Object(value) === value && "spelt" in (value as object);

/** Beside a number or a bool, a variable's string is the one that it spells. */
function beside(value: unknown, other: unknown, limits: Limits): unknown {
  if (!isSpelt(value)) return value;
  const { spelt } = value;
  if (typeof other === "boolean") return boolSpelt(spelt) ?? spelt;
  if (typeof other === "bigint") return bigintSpelt(spelt, { limits }) ?? spelt;
  return (typeof other === "number" ? plainNumberSpelt(spelt, { limits }) : undefined) ?? spelt;
}

export function compare(operator: Comparison, a: unknown, b: unknown, limits: Limits): boolean | Refusal {
  if (operator === "===" || operator === "!==") {
    const [left, right] = [beside(a, b, limits), beside(b, a, limits)];
    const hasNullish = (left ?? undefined) === undefined || (right ?? undefined) === undefined;
    if (!hasNullish && (Object(left) === left || Object(right) === right)) return notScalar(operator);
    return (left === right) === (operator === "===");
  }
  const [x, y] = [a as number, b as number];
  return operator === "<" ? x < y : operator === "<=" ? x <= y : operator === ">" ? x > y : x >= y;
}
