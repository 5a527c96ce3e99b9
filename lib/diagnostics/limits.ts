import { type Details, diagnose } from "./diagnose.js";
import { CtorError } from "./CtorError.js";
import type { Origin } from "./source.js";

/** Bounds on what one input may cost. Passing one gives a `limit` diagnostic that names it. */
export interface Limits {
  /** Levels of nesting, counting chained calls, `let`s and imports. 256 by default, and at most 512. */
  readonly depth: number;
  /** UTF-16 code units in one text, or in what one template gives. 16 Mi by default. */
  readonly textLength: number;
  /** Characters in one number. 10,000 by default. */
  readonly digits: number;
  /** Values that `let`, `with`, `import`, spreads and arrows may add by repeating others. 5,000,000 by default. */
  readonly expansion: number;
  /** Diagnostics reported for one input. 100 by default. */
  readonly diagnostics: number;
}

export const DEFAULT_LIMITS: Limits = {
  depth: 256,
  textLength: 16 * 1024 * 1024,
  digits: 10_000,
  expansion: 5_000_000,
  diagnostics: 100,
};

/** Deeper trees could overflow the call stack. */
const MAX_DEPTH = 512;

const EXCESS: Record<keyof Limits, string> = {
  depth: "this is nested or chained too deeply",
  textLength: "the text is too long",
  digits: "this number has too many digits",
  expansion: "repeating values makes this too large",
  diagnostics: "there are more faults, which are not shown",
};

export function resolveLimits(given: Partial<Limits> | undefined): Limits {
  if (!given) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given) as [keyof Limits, number | undefined][]) {
    if (!Object.hasOwn(limits, name))
      throw new TypeError(`limits.${name} is not a limit; the limits are ${Object.keys(limits).join(", ")}`);
    if (value === undefined) continue;
    if (!(value >= 1) || (name === "depth" && value > MAX_DEPTH))
      throw new TypeError(`limits.${name} must be ${name === "depth" ? `from 1 to ${MAX_DEPTH}` : "at least 1"}`);
    limits[name] = value;
  }
  return limits;
}

export function limitMessage(name: keyof Limits, limits: Limits): string {
  return `${EXCESS[name]} (limits.${name} is ${limits[name]})`;
}

export function exceed(name: keyof Limits, limits: Limits, origin?: Origin, details?: Details): never {
  throw new CtorError([diagnose("limit", limitMessage(name, limits), origin, details)]);
}
