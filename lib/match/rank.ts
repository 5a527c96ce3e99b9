import type { Overload } from "../catalog/overload.js";
import { EXACT, UNCHECKED } from "../catalog/scores.js";
import { afterPlan, type Plan } from "../plan/plan.js";
import type { Context } from "../terms/context.js";
import { BROKEN, type Fit, fitted, LAST_RESORT, MAY_BE_LEFT_OUT, preferred, UNSURE } from "../terms/fitted.js";
import type { Arguments, Container, Term, WordTerm } from "../terms/term.js";
import { isOptional, type Param } from "../types/param.js";
import { t } from "../types/t.js";
import type { Shape } from "../types/type.js";
import { bind, type BoundArguments, type Caller } from "./bind.js";
import { cellsFor, cellsIn } from "./cellsIn.js";
import { fit, fitDirectly } from "./fit.js";
import { defaultPlan, fitOptional, fitSlot, presenceOf } from "./fitSlot.js";
import { flagsOfOptions, putOff } from "./late.js";
import { planOfChoice } from "./planOfChoice.js";

/** An overload that takes the arguments. */
export interface Choice {
  readonly overload: Overload;
  /** Undefined where the arguments are all positional, and need no binding. */
  readonly bound: BoundArguments | undefined;
  readonly total: number;
  readonly worst: number;
  readonly defaults: number;
  readonly flags: number;
  /** A plan for each argument. Those left out with no default are `undefined`, and absent at the end. */
  readonly items: (Plan | undefined)[];
  /** Another overload that is exactly as good. */
  rival: Overload | undefined;
  /** Present if values that do not exist yet could change the choice: all that it could then be. */
  contenders: Choice[] | undefined;
}

function tryOverload(cx: Context, overload: Overload, args: Arguments, caller: Caller): Choice | undefined {
  const { params, rest } = overload;
  const bound = args.named.length || args.changes.length ? bind(cx, overload, args, caller) : undefined;
  const terms: readonly (Term | undefined)[] = bound ? bound.terms : args.positional;
  if (bound?.strays.length || (terms.length > params.length && !rest)) return undefined;

  const items = new Array<Plan | undefined>(Math.max(params.length, terms.length));
  let total = 0;
  let worst = EXACT;
  let defaults = 0;
  let flags = overload.fields ? LAST_RESORT : 0;
  for (let index = 0; index < items.length; index++) {
    const slot = index < params.length ? params[index] : (rest as Param);
    const term = index < terms.length ? terms[index] : undefined;
    const presence = presenceOf(cx, term, slot);
    if (presence === "absent") {
      if (!isOptional(slot)) return undefined;
      defaults++;
      items[index] = defaultPlan(slot, caller);
      continue;
    }
    const found = presence === "given" ? fitSlot(cx, term as Term, slot) : fitOptional(cx, term as Term, slot, caller);
    if (!found) return undefined;
    total += found.score;
    if (found.score < worst) worst = found.score;
    flags |= found.flags;
    items[index] = found.plan;
  }
  if (bound?.restList) {
    // The build fits the items. Until then, a list of variants has no meaning as an `any`.
    const found = fit(cx, bound.restList, t.any) ?? fitted(UNCHECKED, afterPlan(cellsIn(cx, bound.restList)));
    items.push(afterPlan(cellsFor(cx, bound.restList), found.plan));
    flags |= found.flags | UNSURE;
  }
  while (defaults > 0 && items.length && items[items.length - 1] === undefined) items.pop();
  const choice: Choice = {
    overload,
    bound,
    total,
    worst,
    defaults,
    flags,
    items,
    rival: undefined,
    contenders: undefined,
  };
  if (bound?.restList) choice.contenders = [choice];
  return choice;
}

/** Positive if `a` wins. The order of registration plays no part. */
function compare(a: Choice, b: Choice): number {
  return (
    a.total - b.total ||
    b.defaults - a.defaults ||
    Number(!!b.overload.rest) - Number(!!a.overload.rest) ||
    a.overload.preference - b.overload.preference
  );
}

/** The one overload ranking: for text, for Values and for calls by name, while checking and while building. */
export function rank(cx: Context, overloads: readonly Overload[], args: Arguments, caller: Caller): Choice | undefined {
  if (overloads.length === 1) return tryOverload(cx, overloads[0], args, caller);
  const taking = overloads
    .map((overload) => tryOverload(cx, overload, args, caller))
    .filter((one) => one !== undefined);
  // A change may lead to a fault under one overload and not under another.
  const sound = flagsOfOptions(taking) & BROKEN ? taking : taking.filter(({ flags }) => !(flags & BROKEN));
  const viable = preferred(sound, ({ flags }) => flags);
  let best: Choice | undefined;
  for (const choice of viable) {
    const order = best ? compare(choice, best) : 1;
    if (order > 0) best = choice;
    else if (order === 0 && best) best.rival = choice.overload;
  }
  if (best && viable.length > 1 && viable.some(({ flags }) => flags & UNSURE)) best.contenders = viable;
  return best;
}

/** Why a choice has contenders. It is its own only one while its rest parameter waits for a list. */
export function latenessOf({ contenders }: Choice): "overload" | "spread" {
  return contenders?.length === 1 ? "spread" : "overload";
}

/** Fits a term to the class, struct or variant that the expected type implies. A container scores as its worst item. */
export function fitConstruction(
  cx: Context,
  term: Container | WordTerm,
  type: Shape,
  overloads: readonly Overload[],
  args: Arguments,
  most: number,
): Fit | undefined {
  const choice = rank(cx, overloads, args, term);
  if (!choice) return undefined;
  const fitOf = (one: Choice): Fit =>
    fitted(
      term.kind === "word" ? most : Math.min(most, one.worst),
      planOfChoice(cx, one, args, term),
      one.flags & ~MAY_BE_LEFT_OUT,
    );
  if (choice.contenders)
    return putOff(cx, term, type, latenessOf(choice), choice.contenders.map(fitOf), (now) =>
      fitDirectly(now, term, type),
    );
  const found = fitOf(choice);
  return choice.rival ? { ...found, flags: found.flags | BROKEN } : found;
}
