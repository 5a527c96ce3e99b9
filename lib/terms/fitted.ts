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

/** How a term can become a value of some type. */
export interface Fit {
  readonly score: number;
  readonly plan: Plan;
  readonly flags: number;
}

export function fitted(score: number, plan: Plan, flags = 0): Fit {
  return { score, plan, flags };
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
