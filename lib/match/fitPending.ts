import { membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Shape, Type } from "../types/type.js";
import { conversionsTo } from "../catalog/conversionsTo.js";
import { EXACT, UNCHECKED } from "../catalog/scores.js";
import type { Context } from "../terms/context.js";
import { afterCells, BROKEN, type Fit, fitted, type Plan } from "../plan/plan.js";
import type { ListTerm, PendingTerm, Term } from "../terms/term.js";
import { assign } from "./assign.js";
import { cellsIn } from "./cellsIn.js";
import { fit } from "./fit.js";
import { flagsOfAll } from "./flagsWithoutType.js";
import { putOff } from "./late.js";

function mayFit(cx: Context, from: Type, type: Type): boolean {
  const targets = membersOf(type).flatMap((member) => [
    member,
    ...conversionsTo(cx.catalog, member).map((one) => one.from),
  ]);
  return targets.some((target) => assign(cx, from, target));
}

/** The part of a pending list that is known must fit already, unless it may go where the length counts. */
export function outlineFor(cx: Context, { outline }: PendingTerm, type: Type): ListTerm | undefined {
  const counts = (member: Shape): boolean => member.kind === "tuple" || conversionsTo(cx.catalog, member).length > 0;
  return membersOf(type).some(counts) || !membersOf(type).some((member) => "item" in member) ? undefined : outline;
}

/** Fits an operation that waits for values, as far as its type tells. `refit` asks again once it has them. */
export function fitPending(
  cx: Context,
  term: PendingTerm,
  type: Type,
  refit: (now: Context, operation: Term) => Fit | undefined,
): Fit | undefined {
  const { operation, direct } = term;
  const outline = outlineFor(cx, term, type);
  const known = outline && fit(cx, outline, type);
  if (!mayFit(cx, term.type, type) || (outline && !known)) return undefined;
  const assignment = direct && assign(cx, t.float, type);
  if (assignment?.fits === "always" && (assignment.score === EXACT || type.kind === "any") && type.kind !== "union")
    return fitted(assignment.score, direct as Plan);
  const flags = known ? known.flags & BROKEN : flagsOfAll(cx, term.parts);
  return putOff(operation, type, [fitted(UNCHECKED, afterCells(cellsIn(cx, term)), flags)], (now) =>
    refit(now, operation),
  );
}
