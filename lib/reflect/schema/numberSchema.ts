import { DEFAULT_LIMITS } from "../../diagnostics/limits.js";
import { inRange } from "../../plan/scalars.js";
import type { NumberType } from "../../types/type.js";
import { encodeValue } from "../../values/valueJson.js";
import { anyOf, object, type Schema, tuple } from "./keywords.js";

/** Patterns for the whole numbers from `low` to `high`, neither of them negative. Each covers one run, such as 120 to 199. */
function runsBetween(low: bigint, high: bigint): string[] {
  const runs: string[] = [];
  for (let next = low; next <= high;) {
    let free = 0;
    let size = 1n;
    while (next > 0n && next % (size * 10n) === 0n && next + size * 10n - 1n <= high) {
      free++;
      size *= 10n;
    }
    const head = next / size;
    const first = head % 10n;
    const room = (high - next + 1n) / size;
    const last = first + room > 10n ? 9n : first + room - 1n;
    runs.push(`${head / 10n || ""}[${first}-${last}]${free ? `[0-9]{${free}}` : ""}`);
    next += (last - first + 1n) * size;
  }
  return runs;
}

function runsFrom(low: bigint, high: bigint | undefined): string[] {
  const digits = String(low).length;
  return high === undefined
    ? [...runsBetween(low, 10n ** BigInt(digits) - 1n), `[1-9][0-9]{${digits},}`]
    : runsBetween(low, high);
}

function wholeBound(bound: number | bigint | undefined, round: (bound: number) => number): bigint | undefined {
  if (typeof bound !== "number") return bound;
  return Number.isFinite(bound) ? BigInt(round(bound)) : undefined;
}

/** The pattern of the decimal text of each bigint in a type's range. */
function digitsPattern(type: NumberType): string {
  const min = wholeBound(type.min, Math.ceil);
  const max = wholeBound(type.max, Math.floor);
  const upwards = runsFrom(min !== undefined && min > 0n ? min : 0n, max);
  const downwards = runsFrom(max !== undefined && max < 0n ? -max : 1n, min === undefined ? undefined : -min);
  return `^(?:${[...upwards, ...downwards.map((run) => `-${run}`)].join("|") || "(?!)"})$`;
}

export function numberSchema(type: NumberType): Schema {
  const limit = type.kind === "float" ? Infinity : Number.MAX_SAFE_INTEGER;
  const minimum = Math.max(Number(type.min ?? -limit), -limit);
  const maximum = Math.min(Number(type.max ?? limit), limit);
  const plain = {
    type: type.kind === "float" ? "number" : "integer",
    ...(minimum > -Infinity && { minimum }),
    ...(maximum < Infinity && { maximum }),
  };
  if (type.kind === "bigint") {
    const digits = { type: "string", pattern: digitsPattern(type), maxLength: DEFAULT_LIMITS.digits };
    const properties: [string, Schema][] = [
      ["$type", { const: "$bigint" }],
      ["$args", tuple([digits])],
    ];
    return anyOf([plain, object(properties, ["$type", "$args"])]);
  }
  const special = (type.kind === "int" ? [-0] : [-0, NaN, Infinity, -Infinity]).filter((value) => inRange(value, type));
  return special.length ? anyOf([plain, { enum: special.map(encodeValue) }]) : plain;
}
