import { isObject } from "../types/guards.js";
import { type Param, isOptional } from "../types/param.js";
import { t } from "../types/t.js";
import type { Shape } from "../types/type.js";
import type { Overload } from "../catalog/overload.js";
import { EXACT, UNCHECKED } from "../catalog/scores.js";
import type { Context } from "../terms/context.js";
import { BROKEN, type Fit, LATE, type Plan, afterCells, callStep, fitted, valuePlan } from "../plan/plan.js";
import type { Arguments, Container, Term, WordTerm } from "../terms/term.js";
import { type BoundArguments, type Caller, bind } from "./bind.js";
import { cellsIn } from "./cellsIn.js";
import { fit, fitDirectly } from "./fit.js";
import { fitSlot, presenceOf } from "./fitSlot.js";
import { putOff } from "./late.js";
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

export function defaultPlan(slot: Param, caller: Term): Plan | undefined {
  if (!slot.default) return undefined;
  if (!slot.computed) {
    const value = slot.default();
    if (!isObject(value)) return valuePlan(value);
  }
  return callStep(`the default of ${slot.name}`, slot.default, [], caller, slot.computed);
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
  let flags = 0;
  let isOpen = false;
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
    const found = fitSlot(cx, term as Term, slot);
    if (!found) return undefined;
    total += found.score;
    if (found.score < worst) worst = found.score;
    flags |= found.flags;
    items[index] = found.plan;
    if (presence === "unknown") isOpen = true;
  }
  if (bound?.restList) {
    // The build fits the items. Until then, a list of variants has no meaning as an `any`.
    const found = fit(cx, bound.restList, t.any) ?? fitted(UNCHECKED, afterCells(cellsIn(cx, bound.restList)));
    items.push(found.plan);
    flags |= found.flags;
    isOpen = true;
  }
  if (isOpen) flags |= LATE;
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
  if (isOpen) choice.contenders = [choice];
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
  const viable: Choice[] = [];
  let best: Choice | undefined;
  for (const overload of overloads) {
    const choice = tryOverload(cx, overload, args, caller);
    if (!choice) continue;
    viable.push(choice);
    const order = best ? compare(choice, best) : 1;
    if (order > 0) best = choice;
    else if (order === 0 && best) best.rival = overload;
  }
  if (best && viable.length > 1 && viable.some(({ flags }) => flags & LATE)) best.contenders = viable;
  return best;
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
    fitted(term.kind === "word" ? most : Math.min(most, one.worst), planOfChoice(cx, one, args, term), one.flags);
  if (choice.contenders) return putOff(term, type, choice.contenders.map(fitOf), (now) => fitDirectly(now, term, type));
  const found = fitOf(choice);
  return choice.rival ? { ...found, flags: found.flags | BROKEN } : found;
}
