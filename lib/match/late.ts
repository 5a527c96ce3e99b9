import type { Type } from "../types/type.js";
import type { Context } from "../terms/context.js";
import { Halt } from "../plan/Halt.js";
import { BROKEN, type Fit, LATE, type Plan, fitted, isSound } from "../plan/plan.js";
import type { Term } from "../terms/term.js";

export function isLate(found: Fit | undefined): boolean {
  return found !== undefined && (found.flags & LATE) !== 0;
}

/** A choice is broken only if every option is, since the values may rule the broken ones out. */
export function flagsOfOptions(options: readonly { readonly flags: number }[]): number {
  return options.every(({ flags }) => flags & BROKEN) ? BROKEN : 0;
}

/**
 * Puts off a choice among `options` until the build, when `refit` asks the same question again with more values
 * known. If nothing fits then, the build stops and explains why `term` is no `type`.
 */
export function putOff(term: Term, type: Type, options: readonly Fit[], refit: (now: Context) => Fit | undefined): Fit {
  const decide = (now: Context): Plan => {
    const found = refit(now);
    if (!isSound(found)) throw new Halt({ cx: now, term, type }, term);
    return found.plan;
  };
  const plan: Plan = { kind: "late", options: options.map((option) => option.plan), decide };
  return fitted(Math.max(...options.map(({ score }) => score)), plan, LATE | flagsOfOptions(options));
}
