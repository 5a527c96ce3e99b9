// Operations that lack a value. Most have a plan all the same, with a guard at its end.
import { conversionsTo } from "../catalog/conversionsTo.js";
import { EXACT, UNCHECKED } from "../catalog/scores.js";
import { guardOf } from "../plan/guards.js";
import { afterPlan, guardStep, type Plan, type SpreadStep } from "../plan/plan.js";
import type { Context } from "../terms/context.js";
import { BROKEN, type Fit, fitted, isSound, UNSURE } from "../terms/fitted.js";
import { actualTerm } from "../terms/known.js";
import type { PendingTerm, Term, TypedTerm } from "../terms/term.js";
import { isNullish, membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { MapType, Shape, Type } from "../types/type.js";
import { assign } from "./assign.js";
import { cellsIn } from "./cellsIn.js";
import { fit } from "./fit.js";
import { fitBranch } from "./fitBranch.js";
import { flagsOfAll } from "./flagsWithoutType.js";
import { askedAgain, putOff } from "./late.js";

type Refit = (now: Context, operation: Term) => Fit | undefined;

const ANY_LIST = t.array(t.any) as Shape;
const ANY_RECORD = t.record(t.any) as Shape;

export function mayFit(cx: Context, from: Type, type: Type): boolean {
  const targets = membersOf(type).flatMap((member) => [
    member,
    ...conversionsTo(cx.catalog, member).map((one) => one.from),
  ]);
  return targets.some((target) => assign(cx, from, target));
}

function isConverted({ catalog }: Context, type: Type): boolean {
  return membersOf(type).some((member) => conversionsTo(catalog, member).length > 0);
}

/** A calculation or a read, which fits as its value will. `refit` asks again once it has one. */
export function fitComputed(cx: Context, term: TypedTerm, type: Type, refit: Refit): Fit | undefined {
  if (!mayFit(cx, term.type, type)) return undefined;
  const guarded = guardStep(type, term.plan, term, term);
  if (type.kind === "any") return fitted(UNCHECKED, term.plan.kind === "operator" ? guarded : term.plan);
  if (term.isFloat && type.kind === "float" && assign(cx, t.float, type)?.fits === "always")
    return fitted(EXACT, guarded);
  if (guardOf(cx.catalog, type) && !isConverted(cx, type)) return fitted(UNCHECKED, guarded, UNSURE);
  const waiting = fitted(UNCHECKED, afterPlan(cellsIn(cx, term)));
  return putOff(cx, askedAgain(term), type, "unguarded", [waiting], (now) => refit(now, askedAgain(term)));
}

/** The pieces of a pending list, which must fit already, unless the list may go where its length counts. */
export function piecesToFit(cx: Context, { joins }: PendingTerm, type: Type): readonly Term[] | undefined {
  const members = membersOf(type);
  if (joins?.kind !== "list" || isConverted(cx, type) || members.some(({ kind }) => kind === "tuple")) return undefined;
  return members.some((member) => "item" in member) ? joins.pieces : undefined;
}

/** Only the last piece of a map is sure to be used. An earlier one must not run anything, since a spread may replace it. */
function fitEntries(cx: Context, written: Term, type: Shape, isLast: boolean): Fit | undefined {
  const piece = actualTerm(cx, written);
  if (piece.kind === "branch") return fitBranch(cx, piece, type, (now, arm) => fitEntries(now, arm, type, isLast));
  if (piece.kind === "typed") return fitted(UNCHECKED, { ...(piece.plan as SpreadStep), record: type as MapType });
  const found = piece.kind === "map" ? fit(cx, piece, type) : undefined;
  if (found?.plan.kind !== "object") return undefined;
  return isLast || found.plan.items.every(({ kind }) => kind === "value") ? found : undefined;
}

/** A list or a map with spreads, as an array or a record whose parts a guard covers. */
function fitJoined(cx: Context, term: PendingTerm, expected: Type): Fit | undefined {
  const { joins, operation: origin } = term;
  const [member, another] = membersOf(expected).filter((one) => !isNullish(one));
  if (!joins || !member || another || isConverted(cx, expected)) return undefined;
  const type = member.kind !== "any" ? member : joins.kind === "list" ? ANY_LIST : ANY_RECORD;
  if (type.kind !== (joins.kind === "list" ? "array" : "record") || !guardOf(cx.catalog, type)) return undefined;
  const { pieces } = joins;
  const fits = pieces.map((piece, index) =>
    joins.kind === "list" ? fit(cx, piece, type) : fitEntries(cx, piece, type, index === pieces.length - 1),
  );
  if (!fits.every(isSound)) return undefined;
  const plan: Plan = {
    kind: joins.kind === "list" ? "concat" : "merge",
    origin,
    items: fits.map((one) => one.plan),
    order: undefined,
  };
  return fitted(UNCHECKED, plan, member.kind === "any" ? 0 : UNSURE);
}

/** Fits an operation whose terms only the build knows, as far as its type tells. `refit` asks again once it does. */
export function fitPending(cx: Context, term: PendingTerm, type: Type, refit: Refit): Fit | undefined {
  const { operation } = term;
  const known = piecesToFit(cx, term, type)?.map((piece) => fit(cx, piece, type));
  if (!mayFit(cx, term.type, type) || known?.includes(undefined)) return undefined;
  const flags = known ? (known.every(isSound) ? 0 : BROKEN) : flagsOfAll(cx, term.parts);
  const waiting = fitted(UNCHECKED, afterPlan(cellsIn(cx, term)), flags);
  const joined = flags ? undefined : fitJoined(cx, term, type);
  return joined ?? putOff(cx, operation, type, term.reason, [waiting], (now) => refit(now, operation));
}
