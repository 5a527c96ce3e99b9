// The guards of types that have no parts.
import { isDate, toDate } from "../../types/dates.js";
import { type Guard, REFUSED } from "./guard.js";
import { numberSpelt, plainValue } from "./numbers.js";

export type Bound = number | bigint;

export function intGuard(min: Bound = -Infinity, max: Bound = Infinity): Guard {
  return (given, state) => {
    const isSpelt = typeof given === "string";
    const number = !isSpelt ? given : String(+given) === given ? +given : numberSpelt(given, state?.limits?.digits);
    const value = (typeof number === "number" ? number : plainValue(number)) as number;
    return Number.isSafeInteger(value) && min <= value && value <= max ? value : REFUSED;
  };
}

/** Takes a bigint only if that is too large for an int, and a float holds it exactly. */
export function floatGuard(min?: Bound, max?: Bound): Guard {
  return (given, state) => {
    const value = plainValue(typeof given === "string" ? numberSpelt(given, state?.limits?.digits) : given);
    if (typeof value !== "number" && typeof value !== "bigint") return REFUSED;
    if ((min !== undefined && !(value >= min)) || (max !== undefined && !(value <= max))) return REFUSED;
    if (typeof value === "number") return value;
    const number = Number(value);
    return !Number.isSafeInteger(number) && Number.isFinite(number) && BigInt(number) === value ? number : REFUSED;
  };
}

export function bigintGuard(min: Bound = -Infinity, max: Bound = Infinity): Guard {
  return (given, state) => {
    const value = (typeof given === "string" ? numberSpelt(given, state?.limits?.digits) : given) as Bound;
    const isWhole = typeof value === "bigint" || Number.isSafeInteger(value);
    return isWhole && min <= value && value <= max ? BigInt(value) : REFUSED;
  };
}

export function stringGuard(pattern?: RegExp): Guard {
  return (value) => (typeof value === "string" && pattern?.test(value) !== false ? value : REFUSED);
}

export function boolGuard(value: unknown): unknown {
  return typeof value === "boolean" ? value : value === "true" || value === "false" ? value === "true" : REFUSED;
}

export function voidGuard(value: unknown): unknown {
  return value === undefined || value === null ? undefined : REFUSED;
}

export function literalGuard(literal: unknown): Guard {
  return (value) => (plainValue(value) === literal ? plainValue(value) : REFUSED);
}

/** Takes the value of a variant, or its name. In another letter case, the name must fit only one. */
export function enumGuard(variants: [name: string, value: unknown][]): Guard {
  const [byName, values] = [new Map(variants), new Set(variants.map(([, value]) => value))];
  const inLowerCase = new Map<string, unknown>();
  for (const [name, value] of variants)
    inLowerCase.set(name.toLowerCase(), inLowerCase.has(name.toLowerCase()) ? REFUSED : value);
  return (value) => {
    if (typeof value !== "string") return values.has(plainValue(value)) ? plainValue(value) : REFUSED;
    if (values.has(value)) return value;
    if (byName.has(value)) return byName.get(value);
    return inLowerCase.has(value.toLowerCase()) ? inLowerCase.get(value.toLowerCase()) : REFUSED;
  };
}

export function dateGuard(value: unknown): unknown {
  return value instanceof Date ? value : typeof value === "string" && isDate(value) ? toDate(value) : REFUSED;
}

/** For a class whose constructor reads a string. */
export function parsedGuard(Class: new (text: string) => object): Guard {
  return (value) => {
    try {
      return typeof value === "string" ? new Class(value) : value instanceof Class ? value : REFUSED;
    } catch {
      return REFUSED;
    }
  };
}
