import { Halt } from "../plan/Halt.js";
import type { Plan } from "../plan/plan.js";
import type { Type } from "../types/type.js";
import type { Context } from "./context.js";
import type { Term } from "./term.js";

/** The score, or whether it fits at all, is known only once some value exists. */
export const UNSURE = 1;
/** There is a fault inside. The fit still has a score, so that checking can go on, but its plan must not run. */
export const BROKEN = 2;
/** The value may turn out to be `undefined`, and so leave its argument out. */
export const MAY_BE_LEFT_OUT = 4;
/** It counts only where nothing else fits, in the whole of the nearest call. */
export const LAST_RESORT = 8;

/** How a term can become a value of some type. */
export interface Fit {
  readonly score: number;
  readonly plan: Plan;
  readonly flags: number;
}

export function fitted(score: number, plan: Plan, flags = 0): Fit {
  return { score, plan, flags };
}

export function asLastResort(found: Fit | undefined): Fit | undefined {
  return found && { ...found, flags: found.flags | LAST_RESORT };
}

export function isLastResort(found: { readonly flags: number } | undefined): boolean {
  return found !== undefined && (found.flags & LAST_RESORT) !== 0;
}

/** The options that are no last resort, and those that are if none of the others is sure to fit. */
export function preferred<T>(options: T[], flagsOf: (option: T) => number): T[] {
  if (!options.some((one) => flagsOf(one) & LAST_RESORT)) return options;
  const isSettled = options.some((one) => !(flagsOf(one) & (LAST_RESORT | UNSURE | BROKEN)));
  return isSettled ? options.filter((one) => !(flagsOf(one) & LAST_RESORT)) : options;
}

export function isSound(found: Fit | undefined): found is Fit {
  return found !== undefined && !(found.flags & BROKEN);
}

export function isUnsure(found: Fit | undefined): boolean {
  return found !== undefined && (found.flags & UNSURE) !== 0;
}

/** Stops a build in which a late choice has found that `term` is no `type`. */
export class Misfit extends Halt {
  constructor(
    readonly cx: Context,
    readonly term: Term,
    type: Type,
  ) {
    super(type, term);
  }
}
