import { variantNamed } from "../catalog/variants.js";
import { guardOf } from "../plan/guards.js";
import { guardStep } from "../plan/plan.js";
import type { Context } from "../terms/context.js";
import { type Fit, fitted, isUnsure, preferred, UNSURE } from "../terms/fitted.js";
import { actualTerm, type ActualTerm, isTyped, plainTerm, valueOf } from "../terms/known.js";
import type { Term } from "../terms/term.js";
import { isNullish, membersOf, shapeOf } from "../types/shapes.js";
import type { EnumType, Shape } from "../types/type.js";
import { assign } from "./assign.js";
import { fit } from "./fit.js";
import { askedAgain, putOff } from "./late.js";
import { declaredType, resolve } from "./resolve.js";

export interface MemberFit {
  readonly member: Shape;
  readonly fit: Fit;
}

export function fitUnion(cx: Context, term: Term, union: Shape): Fit | undefined {
  const plain = plainTerm(cx, term);
  const isVariant = variantEnum(term, union) !== undefined;
  // `Some(x)` is `x`, whose arms or whose value must meet the whole union.
  const isByValue = plain.kind === "branch" || (plain.kind === "typed" && plain.role === "computed");
  if (isByValue && !isVariant) return fit(cx, plain, union);
  const whole = isVariant ? undefined : fitWholeUnion(cx, plain, union);
  if (whole) return whole;
  const viable = fitMembers(cx, term, union);
  if (!viable.length) return fitUnionByValue(cx, plain, union);
  const hasChoice = viable.length > 1 || isTyped(plain);
  if (!hasChoice || !viable.some((one) => isUnsure(one.fit))) return bestMember(viable)?.fit;
  const guarded = isVariant ? undefined : fitGuarded(cx, plain, union, viable);
  const options = viable.map((one) => one.fit);
  return guarded ?? putOff(cx, askedAgain(term), union, "union", options, (now) => fit(now, askedAgain(term), union));
}

/** The fit of a declared union whose every value is also one of `union`. No member need then be chosen. */
function fitWholeUnion(cx: Context, term: ActualTerm, union: Shape): Fit | undefined {
  if (!isTyped(term)) return undefined;
  const typed = term.kind === "call" ? resolve(cx, term) : term;
  if (shapeOf(typed.type).kind !== "union" || (typed.kind === "cell" && typed.flags)) return undefined;
  const assignment = assign(cx, typed.type, union);
  if (assignment?.fits !== "always") return undefined;
  return fitted(assignment.score, typed.kind === "cell" ? typed : typed.plan);
}

/** A guard chooses the member by the value alone, so the declared type must not have ruled one out. */
function fitGuarded(cx: Context, term: ActualTerm, union: Shape, viable: readonly MemberFit[]): Fit | undefined {
  const isOpen = (member: Shape): boolean => isNullish(member) || viable.some((one) => one.member === member);
  if (!isTyped(term) || !guardOf(cx.catalog, union) || !membersOf(union).every(isOpen)) return undefined;
  const typed = term.kind === "call" ? resolve(cx, term) : term;
  if (typed.kind === "cell" && typed.flags) return undefined;
  const manner = { isFloat: false, variable: typed.kind === "cell" ? undefined : typed.variable };
  const plan = guardStep(union, typed.kind === "cell" ? typed : typed.plan, term, manner);
  return fitted((bestMember(viable) as MemberFit).fit.score, plan, UNSURE);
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
  return preferred(viable, (one) => one.fit.flags);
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
