import type { Origin } from "../diagnostics/source.js";
import { isObject } from "../types/guards.js";
import { type Param, isOptional } from "../types/param.js";
import type { StructType } from "../types/type.js";
import { bind } from "./bind.js";
import { fitSlot } from "./conversions.js";
import type { Overload } from "./overload.js";
import { type Plan, UNDEFINED, callPlan, valuePlan } from "./plan.js";
import { EXACT } from "./scores.js";
import { type Arguments, BROKEN, type Context, type Fit, LATE, type Term } from "./term.js";

/** An overload that takes the arguments. */
export interface Choice {
  readonly overload: Overload;
  readonly total: number;
  readonly worst: number;
  readonly defaults: number;
  readonly flags: number;
  /** A plan for each argument. Those left out with no default are `undefined`, and absent at the end. */
  readonly items: (Plan | undefined)[];
  /** Another overload that is exactly as good. */
  rival: Overload | undefined;
  /** Whether the values of some arguments could change the choice. */
  isOpen: boolean;
}

/** A live `undefined` is an argument left out. */
export function isGiven(term: Term | undefined, slot: Param): term is Term {
  return term !== undefined && !(term.kind === "value" && term.value === undefined && slot.optional);
}

function defaultPlan(slot: Param, origin: Origin): Plan | undefined {
  if (!slot.default) return undefined;
  if (!slot.computed) {
    const value = slot.default();
    if (!isObject(value)) return valuePlan(value);
  }
  return callPlan(`the default of ${slot.name}`, slot.default, [], origin, slot.computed);
}

function tryOverload(cx: Context, overload: Overload, args: Arguments, origin: Origin): Choice | undefined {
  const { params, rest } = overload;
  let slots: readonly (Term | undefined)[] = args.positional;
  if (args.named.length || args.edits.length) {
    const binding = bind(cx, overload, args);
    if (binding.strays.length) return undefined;
    slots = binding.slots;
  } else if (slots.length > params.length && !rest) return undefined;

  const items = new Array<Plan | undefined>(Math.max(params.length, slots.length));
  let total = 0,
    worst = EXACT,
    defaults = 0,
    flags = 0;
  for (let index = 0; index < items.length; index++) {
    const slot = index < params.length ? params[index] : (rest as Param);
    const term = index < slots.length ? slots[index] : undefined;
    if (isGiven(term, slot)) {
      const found = fitSlot(cx, term, slot);
      if (!found) return undefined;
      total += found.score;
      if (found.score < worst) worst = found.score;
      flags |= found.flags;
      items[index] = found.plan;
    } else if (isOptional(slot)) {
      defaults++;
      items[index] = defaultPlan(slot, origin);
    } else return undefined;
  }
  while (defaults > 0 && items.length && items[items.length - 1] === undefined) items.pop();
  return { overload, total, worst, defaults, flags, items, rival: undefined, isOpen: false };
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

/** The one overload ranking: for text, for Values and for calls by name. */
export function rank(cx: Context, overloads: readonly Overload[], args: Arguments, origin: Origin): Choice | undefined {
  if (overloads.length === 1) return tryOverload(cx, overloads[0], args, origin);
  let best: Choice | undefined;
  let viable = 0,
    flags = 0;
  for (const overload of overloads) {
    const choice = tryOverload(cx, overload, args, origin);
    if (!choice) continue;
    viable++;
    flags |= choice.flags;
    const order = best ? compare(choice, best) : 1;
    if (order > 0) best = choice;
    else if (order === 0 && best) best.rival = overload;
  }
  if (best) best.isOpen = viable > 1 && (flags & LATE) !== 0;
  return best;
}

export function planOf({ overload, items, defaults }: Choice, origin: Origin, receiver?: Plan): Plan {
  if (overload.mode !== "struct") {
    const filled = defaults > 0 ? items.map((item) => item ?? UNDEFINED) : (items as Plan[]);
    return { op: "call", items: receiver ? [receiver, ...filled] : filled, action: overload, origin };
  }
  const { tag } = overload.target as StructType;
  const keys = overload.params.filter((_, index) => items[index]).map((field) => field.name);
  const given = items.filter((item) => item !== undefined);
  return tag
    ? { op: "object", items: [valuePlan(tag[1]), ...given], keys: [tag[0], ...keys] }
    : { op: "object", items: given, keys };
}

/** Fits arguments to the class, struct or variant that the expected type implies. A container scores as its worst item. */
export function fitConstruction(
  cx: Context,
  overloads: readonly Overload[],
  args: Arguments,
  origin: Origin,
  score: number,
  isContainer = false,
): Fit | undefined {
  const choice = rank(cx, overloads, args, origin);
  if (!choice) return undefined;
  const flags = choice.isOpen && !cx.isLate ? choice.flags | LATE : choice.rival ? choice.flags | BROKEN : choice.flags;
  return { score: isContainer ? Math.min(score, choice.worst) : score, plan: planOf(choice, origin), flags };
}
