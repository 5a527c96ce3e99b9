import { isObject } from "../types/guards.js";
import { membersOf, shapeOf } from "../types/shapes.js";
import type { EnumType, Shape, Type } from "../types/type.js";
import { CONVERTED, EXACT, NUDGE, UNCHECKED } from "../catalog/scores.js";
import { contextualOverloads, variantNamed } from "../catalog/variants.js";
import type { Context } from "../terms/context.js";
import { actualTerm, type ActualTerm, isTyped, plainTerm, sparesOf, valueOf } from "../terms/known.js";
import { addNote, findNote } from "../terms/notes.js";
import { readingsOf } from "../terms/plainValue.js";
import { BROKEN, type Fit, fitted, isSound, UNDEFINED, valuePlan } from "../plan/plan.js";
import { shareArguments } from "../terms/share.js";
import { type Container, type FunctionTerm, NO_ARGUMENTS, type Term, type WordTerm } from "../terms/term.js";
import { assign } from "./assign.js";
import { fitConversion } from "./conversions.js";
import { fitContainer } from "./fitContainer.js";
import { fitFunction } from "./fitFunction.js";
import { fitLive } from "./fitLive.js";
import { fitPending } from "./fitPending.js";
import { fitScalar, planOfValue } from "./fitScalar.js";
import { fitTyped, fitWholeUnion } from "./fitTyped.js";
import { isLate, putOff } from "./late.js";
import { fitConstruction } from "./rank.js";
import { declaredType } from "./resolve.js";

export const FAULTY: Fit = fitted(UNCHECKED, UNDEFINED, BROKEN);

/** How `term` can become a `type`, if it can. This runs no user code, and words no fault: see `Explainer`. */
export function fit(cx: Context, term: Term, type: Type): Fit | undefined {
  if (term.kind === "ref" || term.kind === "operation") return fitAlias(cx, term, type);
  if (term.kind === "pending") return fitPending(cx, term, type, (now, operation) => fit(now, operation, type));
  const shape = type.kind === "lazy" ? shapeOf(type) : type;
  if (shape.kind === "union") return fitUnion(cx, term, shape);
  const direct = fitDirectly(cx, term, shape);
  return cx.catalog.conversions.length === 0 ? direct : fitConversion(cx, term, shape, direct);
}

function fitAlias(cx: Context, term: Term, type: Type): Fit | undefined {
  let flags = 0;
  for (const spare of sparesOf(cx, term)) {
    const found = fit(cx, spare, type);
    if (!found) return undefined;
    flags |= found.flags & BROKEN;
  }
  const readings = readingsOf(cx, term);
  const found = readings ? fitPlainValue(cx, readings, type) : fit(cx, actualTerm(cx, term), type);
  return found && flags ? { ...found, flags: found.flags | flags } : found;
}

/** The text scores below any fit of the token, so an overload that takes `5` wins over one that takes `"5"`. */
function fitPlainValue(cx: Context, [token, text]: readonly Term[], type: Type): Fit | undefined {
  const asToken = fit(cx, token, type);
  if (isSound(asToken)) return asToken;
  const asText = fit(cx, text, type);
  return asText && { ...asText, score: Math.min(asText.score >> 5, UNCHECKED - NUDGE) };
}

/** As `fit`, for a type that is no union, and without the provider's conversions at this level. */
export function fitDirectly(cx: Context, term: Term, type: Shape): Fit | undefined {
  switch (term.kind) {
    case "value":
      if (type.kind === "any") return fitted(UNCHECKED, planOfValue(term));
      return isObject(term.value) || typeof term.value === "function"
        ? fitLive(cx, term, type)
        : fitScalar(cx, term, type);
    case "word":
      return fitWord(cx, term, type);
    case "call":
    case "typed":
      return fitTyped(cx, term, type);
    case "list":
    case "map":
      return remembered(cx, term, type, fitContainer);
    case "ref":
    case "operation":
      return fitDirectly(cx, actualTerm(cx, term), type);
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
function remembered<T extends Container | WordTerm | FunctionTerm>(
  cx: Context,
  term: T,
  type: Shape,
  work: (cx: Context, term: T, type: Shape) => Fit | undefined,
): Fit | undefined {
  const known = findNote(cx, term, type);
  if (known) return known.value as Fit | undefined;
  const note = addNote(cx, term, type, undefined);
  const found = work(cx, term, type);
  note.value = found;
  if (isLate(found)) note.onlyIn = cx;
  return found;
}

export interface MemberFit {
  readonly member: Shape;
  readonly fit: Fit;
}

function fitUnion(cx: Context, term: Term, union: Shape): Fit | undefined {
  const whole = variantEnum(term, union) ? undefined : fitWholeUnion(cx, plainTerm(cx, term), union);
  if (whole) return whole;
  const viable = fitMembers(cx, term, union);
  if (!viable.length) return fitUnionByValue(cx, plainTerm(cx, term), union);
  const hasChoice = viable.length > 1 || isTyped(plainTerm(cx, term));
  if (!hasChoice || !viable.some((one) => isLate(one.fit))) return bestMember(viable)?.fit;
  const options = viable.map((one) => one.fit);
  return putOff(term, union, options, (now) => fit(now, term, union));
}

/** A declared type that only may fit a union leaves the last word to its value: 4, declared `float | None`, is an `int | None`. */
function fitUnionByValue(cx: Context, term: ActualTerm, union: Shape): Fit | undefined {
  if (!isTyped(term)) return undefined;
  const known = valueOf(cx, term);
  return known && assign(cx, declaredType(cx, term), union) ? fit(cx, known, union) : undefined;
}

/** A tuple or struct builds a class only if the union has just one, and nothing else fits as well. */
function fitMembers(cx: Context, term: Term, union: Shape): MemberFit[] {
  const named = variantEnum(term, union);
  let members = named ? [named] : membersOf(union);
  const { kind } = plainTerm(cx, term);
  if (kind === "list" || kind === "map") {
    const classes = members.filter((member) => member.kind === "instance");
    members = [...members.filter((member) => member.kind !== "instance"), ...(classes.length === 1 ? classes : [])];
  }
  const viable: MemberFit[] = [];
  for (const member of members) {
    const found = fit(cx, term, member);
    if (found) viable.push({ member, fit: found });
  }
  return viable;
}

function bestMember(viable: readonly MemberFit[]): MemberFit | undefined {
  let best: MemberFit | undefined;
  for (const one of viable) if (!best || one.fit.score > best.fit.score) best = one;
  return best;
}

/** The member of a union that fits best; of equal fits, the first. */
export function chooseMember(cx: Context, term: Term, union: Shape): MemberFit | undefined {
  return bestMember(fitMembers(cx, actualTerm(cx, term), union));
}

/** A variant of an expected enum comes before any other meaning of its word. */
function variantEnum(term: Term, union: Shape): Shape | undefined {
  if (term.kind !== "word") return undefined;
  // `undefined` comes last in the order of names, so a variant called `Undefined` wins over it too.
  const isVariant = (type: EnumType): unknown =>
    term.name === "undefined" ? variantNamed(type, term.name) : type.variants.has(term.name);
  return membersOf(union).find((member) => member.kind === "enum" && isVariant(member));
}

/** Whether a word is spelt exactly as a variant of `type`, or as a struct that the provider does not know by that name. */
function isContextual({ name, args, meaning }: WordTerm, type: Shape): boolean {
  if (type.kind === "enum") return type.variants.has(name);
  const isDeclared = meaning?.kind === "call" && Array.isArray(meaning.callee) && meaning.callee[0]?.target === type;
  return args !== undefined && name === type.name && !isDeclared;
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
  if (word.isShared) shareArguments(cx, word);
  return remembered(cx, word, type, () => fitConstruction(cx, word, type, overloads, word.args ?? NO_ARGUMENTS, score));
}
