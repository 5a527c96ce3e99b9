import { isObject } from "../types/guards.js";
import { membersOf, shapeOf } from "../types/shapes.js";
import type { Shape, Type } from "../types/type.js";
import { assign } from "./assign.js";
import { fitConversion } from "./conversions.js";
import { deferFit } from "./defer.js";
import { fitList, fitMap } from "./fitContainer.js";
import { fitLive } from "./fitLive.js";
import { fitScalar, fitted } from "./fitScalar.js";
import { Halt } from "./halt.js";
import { liveTerm, plainTerm } from "./makeTerm.js";
import { NumberList } from "./NumberList.js";
import { type Plan, UNDEFINED, samePlan, valuePlan } from "./plan.js";
import { fitConstruction } from "./rank.js";
import { CONVERTED, EXACT, UNCHECKED } from "./scores.js";
import { instanceScore } from "./subtype.js";
import {
  type Arguments,
  BROKEN,
  type Context,
  type Fit,
  LATE,
  type ListTerm,
  type MapTerm,
  type Memo,
  NONE,
  type RefTerm,
  type Term,
  type TypedTerm,
  type WordTerm,
  makeContext,
} from "./term.js";
import { contextualOverloads, variantNamed } from "./variants.js";

const FAULTY: Fit = { score: UNCHECKED, plan: UNDEFINED, flags: BROKEN };
export const NO_ARGUMENTS: Arguments = { positional: NONE, named: NONE, edits: NONE };

/** How `term` can become a `type`, if it can. This runs no user code, and words no fault: see `Explainer`. */
export function fit(cx: Context, term: Term, type: Type): Fit | undefined {
  if (term.kind === "ref") return share(term, fit(cx, term.binding.target, type));
  const shape = type.kind === "lazy" ? shapeOf(type) : type;
  if (shape.kind === "union") {
    const whole =
      plainTerm(term).kind === "typed" && !namesVariant(term, shape) ? fitDirectly(cx, term, shape) : undefined;
    const found = whole ?? chooseMember(cx, term, shape)?.fit;
    return found && !whole && found.flags & LATE ? deferFit(cx, term, shape, found) : found;
  }
  const direct = fitDirectly(cx, term, shape);
  return cx.catalog.conversions.length === 0 ? direct : fitConversion(cx, term, shape, direct);
}

/** As `fit`, without the provider's conversions at this level. */
export function fitDirectly(cx: Context, term: Term, type: Shape): Fit | undefined {
  switch (term.kind) {
    case "value":
      if (type.kind === "any") return fitted(UNCHECKED, term.plan);
      return isObject(term.value) || typeof term.value === "function"
        ? fitLive(cx, term, type)
        : fitScalar(cx, term, type);
    case "word":
      return fitWord(cx, term, type);
    case "typed":
      return fitTyped(cx, term, type);
    case "list":
      return (
        (term instanceof NumberList &&
          type.kind === "array" &&
          !cx.catalog.conversions.length &&
          term.fitPlainly(type.item)) ||
        remembered(cx, term, type, fitList)
      );
    case "map":
      return remembered(cx, term, type, fitMap);
    case "ref":
      return share(term, fitDirectly(cx, term.binding.target, type));
    case "fault":
      return FAULTY;
  }
}

/** The member of a union that fits best. A tuple or struct builds a class only if the union has just one, and nothing else fits as well. */
export function chooseMember(cx: Context, term: Term, union: Shape): { member: Shape; fit: Fit } | undefined {
  const named = namesVariant(term, union);
  let members = named ? [named] : membersOf(union);
  const { kind } = plainTerm(term);
  if (kind === "list" || kind === "map") {
    const classes = members.filter(isClass);
    members = [...members.filter((member) => !isClass(member)), ...(classes.length === 1 ? classes : [])];
  }
  let best: { member: Shape; fit: Fit } | undefined;
  for (const member of members) {
    const found = fit(cx, term, member);
    if (found && (!best || found.score > best.fit.score)) best = { member, fit: found };
  }
  return best;
}

function isClass(type: Shape): boolean {
  return type.kind === "instance";
}

/** A variant of an expected enum comes before any other meaning of its word. */
function namesVariant(term: Term, union: Shape): Shape | undefined {
  return term.kind === "word"
    ? membersOf(union).find((member) => member.kind === "enum" && member.variants.has(term.name))
    : undefined;
}

/** The entry is made before the work, so a live container that holds itself does not fit, rather than loop. */
function remembered<T extends ListTerm | MapTerm | WordTerm>(
  cx: Context,
  term: T,
  type: Shape,
  work: (cx: Context, term: T, type: Shape) => Fit | undefined,
): Fit | undefined {
  for (let memo = term.memo; memo; memo = memo.next) if (memo.type === type) return memo.fit;
  const memo: Memo = (term.memo = { type, fit: undefined, next: term.memo });
  return (memo.fit = work(cx, term, type));
}

function fitWord(cx: Context, word: WordTerm, type: Shape): Fit | undefined {
  if (type.kind === "enum" || type.kind === "struct") {
    const isExact = type.kind === "enum" ? type.variants.has(word.name) : word.args && word.name === type.name;
    const meant = isExact || !word.meaning ? undefined : fitDirectly(cx, word.meaning, type);
    if (meant && !(meant.flags & BROKEN)) return meant;
    const score = isExact ? EXACT : CONVERTED;
    const variant = type.kind === "enum" ? variantNamed(type, word.name) : undefined;
    if (variant && !variant.struct) return word.args ? undefined : fitted(score, valuePlan(variant.value));
    const overloads = contextualOverloads(word, type);
    return overloads
      ? remembered(cx, word, type, () => fitConstruction(cx, overloads, word.args ?? NO_ARGUMENTS, word, score))
      : meant;
  }
  return word.meaning && fitDirectly(cx, word.meaning, type);
}

function fitTyped(cx: Context, term: TypedTerm, type: Shape): Fit | undefined {
  const { plan, flags } = term;
  if (term.type.kind === "instance" && (type.kind === "trait" || type.kind === "instance")) {
    const score = instanceScore(cx.catalog, term.type, type);
    return score ? { score, plan, flags } : undefined;
  }
  const assignment = assign(cx, term.type, type);
  if (!assignment) return undefined;
  const { score, fits } = assignment;
  if (fits === "always") return { score, plan, flags };
  const resume = ([value]: unknown[]): Plan =>
    fitOrHalt(makeContext(cx.catalog, cx.limits, true), liveTerm(value, term), type);
  return { score, plan: { op: "late", items: [plan], resume }, flags: fits === "late" ? flags | LATE : flags };
}

/** The plan for a term that is checked while a build runs. */
export function fitOrHalt(cx: Context, term: Term, type: Type): Plan {
  const found = fit(cx, term, type);
  if (!found || found.flags & BROKEN) throw new Halt(term, { cx, term, type });
  return found.plan;
}

/** Uses of one `let` that would build the same thing get one plan, and so one object. */
function share({ binding: { plans } }: RefTerm, found: Fit | undefined): Fit | undefined {
  if (!found || !("items" in found.plan || found.plan.op === "numbers")) return found;
  let plan = plans.find((known) => known.op === "shared" && samePlan(known.plan, found.plan));
  if (!plan) plans.push((plan = { op: "shared", plan: found.plan }));
  return { score: found.score, plan, flags: found.flags };
}
