// What a variable's string spells, as a last resort. That is how the environment says a bool, a list or a map.
import { type Guard, type GuardState, REFUSED } from "./guard.js";
import { numberSpelt, plainValue } from "./numbers.js";

/** Gives undefined if the text spells nothing. What it does spell has yet to fit. */
export type Speller = (text: string, state?: GuardState, name?: string) => unknown;

export function boolSpelt(text: string): boolean | undefined {
  return /^(1|true|yes|on)$/i.test(text) ? true : /^(0|false|no|off)$/i.test(text) ? false : undefined;
}

export function nullSpelt(text: string): null | undefined {
  return text === "null" ? null : undefined;
}

export function plainNumberSpelt(text: string, state?: GuardState): unknown {
  return plainValue(numberSpelt(text, state?.limits?.digits));
}

export function bigintSpelt(text: string, state?: GuardState): unknown {
  const number = numberSpelt(text, state?.limits?.digits);
  return Number.isSafeInteger(number) ? BigInt(number as number) : plainValue(number);
}

/** JSON, or else `a, b`. An empty item is more likely a slip than a value. */
export function readData(text: string): unknown {
  try {
    if (/^\s*[[{]/.test(text)) return JSON.parse(text);
  } catch {
    return undefined;
  }
  const items = text.trim() ? text.split(",").map((item) => item.trim()) : [];
  return items.includes("") ? undefined : items;
}

/** As with a variable's own list, all uses of it get the same data. */
export function listSpelt(text: string, state?: GuardState, name?: string): unknown {
  if (text.length > (state?.limits?.textLength ?? Infinity)) return undefined;
  const [known, key] = [state?.spelt ?? new Map<string, unknown>(), `${name} ${text}`];
  if (!known.has(key)) known.set(key, readData(text));
  return known.get(key);
}

export function jsonSpelt(text: string, state?: GuardState, name?: string): unknown {
  return /^\s*[[{]/.test(text) ? listSpelt(text, state, name) : undefined;
}

/** Where a variable's string does not fit as it is, it may fit as what it spells. */
export function speltGuard(guard: Guard, spell: Speller): Guard {
  return (value, state, name) => {
    const found = guard(value, state, name);
    const spelt = found === REFUSED && typeof value === "string" ? spell(value, state, name) : undefined;
    if (spelt === undefined) return found;
    const converted = guard(spelt, state, name);
    state?.misfits?.splice(0);
    return converted;
  };
}
