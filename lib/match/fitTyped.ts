// Calls, constants and variables, which fit by their declared type wherever that is enough to tell.
import { shapeOf } from "../types/shapes.js";
import type { Shape } from "../types/type.js";
import { instanceScore } from "../catalog/subtype.js";
import type { Context } from "../terms/context.js";
import { type ActualTerm, isTyped, valueOf } from "../terms/known.js";
import { BROKEN, type Fit, fitted, LATE, type LatePlan } from "../plan/plan.js";
import type { CallTerm, TypedTerm } from "../terms/term.js";
import { assign } from "./assign.js";
import { fitDirectly } from "./fit.js";
import { putOff } from "./late.js";
import { resolve } from "./resolve.js";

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
  const isSure = fits === "always" && (type.kind === "any" || !(flags & LATE));
  if (isSure || flags & BROKEN) return fitted(score, plan, flags & BROKEN);
  const known = valueOf(cx, term);
  if (!known) {
    const late = putOff(term, type, [fitted(score, plan)], (now) => fitTyped(now, term, type));
    const isRange =
      plan.kind === "input" && (type.kind === "int" || type.kind === "float") && declared.kind === type.kind;
    return isRange ? { ...late, plan: { ...(late.plan as LatePlan), range: { index: plan.index, type } } } : late;
  }
  const found = fitDirectly(cx, known, type);
  return found && fits === "checked" ? { ...found, score } : found;
}

/** The fit of a declared union whose every value is also one of `union`. No member need then be chosen. */
export function fitWholeUnion(cx: Context, term: ActualTerm, union: Shape): Fit | undefined {
  if (!isTyped(term)) return undefined;
  const typed = term.kind === "call" ? resolve(cx, term) : term;
  if (shapeOf(typed.type).kind !== "union" || (typed.kind === "cell" && typed.flags)) return undefined;
  const assignment = assign(cx, typed.type, union);
  if (assignment?.fits !== "always") return undefined;
  return fitted(assignment.score, typed.kind === "cell" ? typed : typed.plan);
}
