import type { Late, Lateness, Plan } from "../plan/plan.js";
import { type Context, lateContext } from "../terms/context.js";
import { BROKEN, type Fit, fitted, isSound, LAST_RESORT, Misfit, UNSURE } from "../terms/fitted.js";
import type { Term } from "../terms/term.js";
import { highest } from "../types/longLists.js";
import type { Type } from "../types/type.js";

/** A choice is broken, or a last resort, only if every option is, since the values may rule such options out. */
export function flagsOfOptions(options: readonly { readonly flags: number }[]): number {
  return options.reduce((all, { flags }) => all & flags, BROKEN | LAST_RESORT);
}

export function latePlan(
  cx: Context,
  origin: Term,
  reason: Lateness,
  options: readonly Plan[],
  decide: (now: Context) => Plan,
): Late {
  return { kind: "late", origin, reason, options, isOfCells: false, decide: (frame) => decide(lateContext(cx, frame)) };
}

/**
 * Puts off a choice among `options` until the build, when `refit` asks the same question again with more values
 * known. If nothing fits then, the build stops and explains why `term` is no `type`.
 */
export function putOff(
  cx: Context,
  term: Term,
  type: Type,
  reason: Lateness,
  options: readonly Fit[],
  refit: (now: Context) => Fit | undefined,
): Fit {
  const plans = options.map(({ plan }) => plan);
  const plan = latePlan(cx, term, reason, plans, (now) => {
    const found = refit(now);
    if (!isSound(found)) throw new Misfit(now, term, type);
    return found.plan;
  });
  return fitted(highest(options.map(({ score }) => score)), plan, UNSURE | flagsOfOptions(options));
}

/** The term to ask again. What an operation has given for now, it may give better later. */
export function askedAgain(term: Term): Term {
  return (term.kind === "typed" || term.kind === "pending" ? term.operation : undefined) ?? term;
}
