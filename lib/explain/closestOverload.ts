import { describeSignature } from "../catalog/describe.js";
import type { Overload } from "../catalog/overload.js";
import { bind, type Caller } from "../match/bind.js";
import type { Construction } from "../match/fitContainer.js";
import { fitSlot, presenceOf } from "../match/fitSlot.js";
import { checkOf, type Context } from "../terms/context.js";
import type { Arguments, Term } from "../terms/term.js";
import { openTerm } from "../terms/withoutValues.js";
import { isOptional, type Param } from "../types/param.js";

/** An argument that is astray or missing weighs a little more than one that does not fit. */
const ASTRAY = 1.1;
const UNFIT = 1;
/** One that only the value of a variable keeps from fitting weighs far less, so that the variable gets the blame. */
const UNFIT_VARIABLE = 1e-4;
/** Scores only settle ties. */
const PER_POINT = 1e-9;

function fitsWithoutValues(cx: Context, term: Term, slot: Param): boolean {
  const open = openTerm(cx, term);
  return !!open && !!fitSlot(checkOf(cx), open, slot);
}

/** Lower is closer: fewer arguments astray, missing or unfit, and then a better score for the rest. */
function distance(cx: Context, caller: Caller, overload: Overload, args: Arguments): number {
  const { params, rest } = overload;
  const { terms, strays } = bind(cx, overload, args, caller);
  const surplus = rest ? 0 : Math.max(0, args.positional.length - params.length - 1);
  let total = (strays.length + surplus) * ASTRAY;
  for (let index = 0; index < Math.max(terms.length, params.length); index++) {
    const term = terms[index];
    const slot = params[index] ?? rest;
    if (term && presenceOf(cx, term, slot) !== "absent") {
      const found = fitSlot(cx, term, slot);
      total += found ? -found.score * PER_POINT : fitsWithoutValues(cx, term, slot) ? UNFIT_VARIABLE : UNFIT;
    } else if (!isOptional(slot)) total += ASTRAY;
  }
  return total;
}

/** The overload that the arguments were most likely meant for. The order of registration plays no part. */
export function closestOverload(
  cx: Context,
  caller: Caller,
  { overloads, args }: Construction,
): { overload: Overload; distance: number } {
  const text = (overload: Overload): string => describeSignature(cx.catalog, overload);
  return overloads
    .map((overload) => ({ overload, distance: distance(cx, caller, overload, args) }))
    .reduce((a, b) =>
      b.distance < a.distance || (b.distance === a.distance && text(b.overload) < text(a.overload)) ? b : a,
    );
}
