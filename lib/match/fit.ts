import { CONVERTED, EXACT, lowestTier, PARSED, UNCHECKED } from "../catalog/scores.js";
import { contextualOverloads, variantNamed } from "../catalog/variants.js";
import { UNDEFINED, valuePlan } from "../plan/plan.js";
import { valueSpelt } from "../plan/spelling.js";
import { checkOf, type Context } from "../terms/context.js";
import {
  asLastResort,
  BROKEN,
  type Fit,
  fitted,
  isLastResort,
  isSound,
  isUnsure,
  LAST_RESORT,
} from "../terms/fitted.js";
import { actualTerm, asTestFor, isLogic, reduce } from "../terms/known.js";
import { liveTerm } from "../terms/makeTerm.js";
import { Cache } from "../terms/notes.js";
import { shareArguments } from "../terms/share.js";
import {
  type BranchTerm,
  type Container,
  type FunctionTerm,
  NO_ARGUMENTS,
  type Term,
  type ValueTerm,
  type WordTerm,
} from "../terms/term.js";
import { isObject } from "../types/guards.js";
import { shapeOf } from "../types/shapes.js";
import type { Shape, Type } from "../types/type.js";
import { fitConversion } from "./conversions.js";
import { fitBranch, mayFitIfPresent } from "./fitBranch.js";
import { fitContainer } from "./fitContainer.js";
import { fitFunction } from "./fitFunction.js";
import { fitLive } from "./fitLive.js";
import { fitComputed, fitPending } from "./fitPending.js";
import { fitScalar } from "./fitScalar.js";
import { fitTyped } from "./fitTyped.js";
import { fitUnion } from "./fitUnion.js";
import { fitConstruction } from "./rank.js";

const FITS = new Cache<Fit | undefined, Shape>();

export const FAULTY: Fit = fitted(UNCHECKED, UNDEFINED, BROKEN);

/** How `term` can become a `type`, if it can. This runs no user code, and words no fault: see `Explainer`. */
export function fit(cx: Context, written: Term, type: Type): Fit | undefined {
  let term = written;
  while (term.kind === "ref" || term.kind === "operation") {
    if (term.kind === "operation" && term.form === "token") return fitPlainValue(cx, term.operands, type);
    // Anything is true or false, so an overload that takes the value itself comes first.
    const test = isLogic(term) && asTestFor(cx, term, type);
    if (test) return asLastResort(fit(cx, test, type));
    term = term.kind === "ref" ? term.target : reduce(cx, term);
  }
  const shape = type.kind === "lazy" ? shapeOf(type) : type;
  if (term.kind === "branch") return remembered(cx, term, shape, fitArms);
  if (term.kind === "pending") return fitPending(cx, term, shape, (now, operation) => fit(now, operation, shape));
  if (term.kind === "typed" && term.role === "computed")
    return fitComputed(cx, term, shape, (now, operation) => fit(now, operation, shape));
  if (shape.kind === "union") return fitUnion(cx, term, shape);
  const direct = fitDirectly(cx, term, shape);
  return cx.catalog.conversions.length === 0 ? direct : fitConversion(cx, term, shape, direct);
}

function fitArms(cx: Context, branch: BranchTerm, type: Shape): Fit | undefined {
  return mayFitIfPresent(cx, branch, type) ? fitBranch(cx, branch, type, (now, arm) => fit(now, arm, type)) : undefined;
}

/** As a last resort, a variable's string fits as what it spells. */
function fitSpelt(cx: Context, term: ValueTerm, type: Shape): Fit | undefined {
  const { value, variable } = term;
  if (variable === undefined || typeof value !== "string") return undefined;
  const spelt = valueSpelt(value, type, cx.limits, variable, checkOf(cx));
  const found = spelt === undefined ? undefined : fitDirectly(cx, liveTerm(spelt, term), type);
  return isSound(found) ? fitted(PARSED, found.plan, found.flags | LAST_RESORT) : undefined;
}

/** The text scores below any fit of the token, so an overload that takes `5` wins over one that takes `"5"`. */
function fitPlainValue(cx: Context, [token, text]: readonly Term[], type: Type): Fit | undefined {
  const asToken = fit(cx, token, type);
  if (isSound(asToken) && !isLastResort(asToken)) return asToken;
  const asText = fit(cx, text, type);
  if (isSound(asToken) && (!asText || isLastResort(asText))) return asToken;
  return asText && { ...asText, score: lowestTier(asText.score) };
}

/** As `fit`, for a type that is no union, and without the provider's conversions at this level. */
export function fitDirectly(cx: Context, term: Term, type: Shape): Fit | undefined {
  switch (term.kind) {
    case "value":
      return isObject(term.value) || typeof term.value === "function"
        ? fitLive(cx, term, type)
        : (fitScalar(cx, term, type) ?? fitSpelt(cx, term, type));
    case "word":
      return fitWord(cx, term, type);
    case "typed":
      if (term.role !== "computed") return fitTyped(cx, term, type);
      return fitComputed(cx, term, type, (now, operation) => fitDirectly(now, operation, type));
    case "call":
      return fitTyped(cx, term, type);
    case "list":
    case "map":
      return remembered(cx, term, type, fitContainer);
    case "ref":
    case "operation":
      return fitDirectly(cx, actualTerm(cx, term), type);
    case "branch":
      return fitBranch(cx, term, type, (now, arm) => fitDirectly(now, arm, type));
    case "pending":
      return fitPending(cx, term, type, (now, operation) => fitDirectly(now, operation, type));
    case "function":
      return remembered(cx, term, type, fitFunction);
    case "fault":
      return FAULTY;
  }
}

/**
 * Without notes, nested overloads would take exponential time. The note is made before the work, so a live container
 * that holds itself does not fit, rather than loop.
 */
function remembered<T extends Container | WordTerm | FunctionTerm | BranchTerm>(
  cx: Context,
  term: T,
  type: Shape,
  work: (cx: Context, term: T, type: Shape) => Fit | undefined,
): Fit | undefined {
  const known = FITS.find(cx, term, type);
  if (known) return known.value;
  const note = FITS.add(cx, term, type, undefined);
  const found = work(cx, term, type);
  note.value = found;
  if (isUnsure(found)) note.onlyIn = cx;
  return found;
}

/** Whether a word is spelt exactly as a variant of `type`, or as a struct that the provider does not know by that name. */
function isContextual(word: WordTerm, type: Shape): boolean {
  const { name, meaning } = word;
  if (type.kind === "enum") return type.variants.has(name);
  const isDeclared = meaning?.kind === "call" && Array.isArray(meaning.callee) && meaning.callee[0]?.target === type;
  return name === type.name && !isDeclared && word.args !== undefined;
}

function fitWord(cx: Context, word: WordTerm, type: Shape): Fit | undefined {
  if (type.kind !== "enum" && type.kind !== "struct") return word.meaning && fitDirectly(cx, word.meaning, type);
  const isExact = isContextual(word, type);
  const meant = isExact || !word.meaning ? undefined : fitDirectly(cx, word.meaning, type);
  if (isSound(meant)) return meant;
  const score = isExact ? EXACT : CONVERTED;
  const variant = type.kind === "enum" ? variantNamed(type, word.name) : undefined;
  if (variant && !variant.struct) return word.args ? undefined : fitted(score, valuePlan(variant.value));
  const overloads = contextualOverloads(word, type);
  if (!overloads) return meant;
  if (word.owner) shareArguments(cx, word, word.owner);
  return remembered(cx, word, type, () => fitConstruction(cx, word, type, overloads, word.args ?? NO_ARGUMENTS, score));
}
