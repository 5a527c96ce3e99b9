import type { Late, Lateness, Plan } from "../plan/plan.js";
import { type Context, lateContext } from "../terms/context.js";
import { BROKEN, type Fit, fitted, isSound, Misfit, UNSURE } from "../terms/fitted.js";
import type { Term } from "../terms/term.js";
import type { Type } from "../types/type.js";

/** A choice is broken only if every option is, since the values may rule the broken ones out. */
export function flagsOfOptions(options: readonly { readonly flags: number }[]): number {
  return options.every(({ flags }) => flags & BROKEN) ? BROKEN : 0;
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
  return fitted(Math.max(...options.map(({ score }) => score)), plan, UNSURE | flagsOfOptions(options));
}

/** The term to ask again. What an operation has given for now, it may give better later. */
export function askedAgain(term: Term): Term {
  return (term.kind === "typed" || term.kind === "pending" ? term.operation : undefined) ?? term;
}
