// Calls, constants and variables, which fit by their declared type wherever that is enough to tell.
import { instanceScore } from "../catalog/subtype.js";
import { guardOf } from "../plan/guards.js";
import { guardStep } from "../plan/plan.js";
import type { Context } from "../terms/context.js";
import { BROKEN, type Fit, fitted, LAST_RESORT, UNSURE } from "../terms/fitted.js";
import { valueOf } from "../terms/known.js";
import type { CallTerm, TypedTerm } from "../terms/term.js";
import { isPlainObject } from "../types/guards.js";
import { membersOf } from "../types/shapes.js";
import type { Shape, Type } from "../types/type.js";
import { assign } from "./assign.js";
import { fitDirectly } from "./fit.js";
import { askedAgain, putOff } from "./late.js";
import { resolve } from "./resolve.js";

/** Whether a result is declared to be, among other things, an interface. Those can have fields that exist only for the compiler. */
function isVouchedFor(cx: Context, declared: Type, type: Shape): boolean {
  if (type.kind !== "struct" || !type.isInterface) return false;
  const members = membersOf(declared);
  return members.some(({ kind }) => kind === "any") && members.some((one) => assign(cx, one, type)?.fits === "always");
}

export function fitTyped(cx: Context, term: CallTerm | TypedTerm, type: Shape): Fit | undefined {
  const cell = term.kind === "call" ? resolve(cx, term) : undefined;
  const declared = (cell ?? (term as TypedTerm)).type;
  const plan = cell ?? (term as TypedTerm).plan;
  const flags = cell ? cell.flags : 0;
  if (declared.kind === "instance" && (type.kind === "trait" || type.kind === "instance")) {
    const score = instanceScore(cx.catalog, declared, type);
    if (score) return fitted(score, plan, flags);
  }
  const assignment = assign(cx, declared, type);
  if (!assignment) return undefined;
  const { score, fits } = assignment;
  const isSure = fits === "always" && (type.kind === "any" || !(flags & UNSURE));
  if (isSure || flags & BROKEN) return fitted(score, plan, flags & BROKEN);
  const known = valueOf(cx, term);
  if (known) {
    const found = fitDirectly(cx, known, type);
    if (!found && isVouchedFor(cx, declared, type) && isPlainObject(known.value))
      return fitted(score, plan, LAST_RESORT);
    return found && fits === "checked" ? { ...found, score } : found;
  }
  const manner = { isFloat: false, variable: term.kind === "typed" ? term.variable : undefined };
  if (!flags && guardOf(cx.catalog, type) && !isVouchedFor(cx, declared, type))
    return fitted(score, guardStep(type, plan, term, manner), UNSURE);
  const again = askedAgain(term);
  return putOff(cx, again, type, flags ? "overload" : "unguarded", [fitted(score, plan)], (now) =>
    fitDirectly(now, again, type),
  );
}
