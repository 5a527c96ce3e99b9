import type { Origin } from "../diagnostics/source.js";
import { t } from "../types/t.js";
import type { Shape } from "../types/type.js";
import { cellsFor } from "../match/cellsIn.js";
import { flagsWithoutType } from "../match/flagsWithoutType.js";
import type { Context } from "../terms/context.js";
import { plainTerm } from "../terms/known.js";
import { brokenTerm, operationTerm, pendingTerm } from "../terms/makeTerm.js";
import { NONE, type OperationTerm, type Term } from "../terms/term.js";
import { blind } from "./blind.js";
import { operandOf } from "./operand.js";

function isNothing(type: Shape): boolean {
  return type.kind === "void" || (type.kind === "literal" && type.value === null);
}

function fallbackRule(cx: Context, operation: OperationTerm): Term {
  const [left, right] = operation.operands;
  const spare = operation.operands.at(-1) as Term;
  if (plainTerm(cx, spare).kind === "fault") return brokenTerm(operation, [spare]);
  const { term, known, types } = operandOf(cx, left);
  if (term.kind === "fault" && term.faults[0]?.isAbsence) return right;
  if (known && (known.value ?? undefined) === undefined) return right;
  const isOpen = !known && (term.kind === "pending" || types.some((type) => type.kind === "any" || isNothing(type)));
  if ((isOpen || term.kind === "word") && flagsWithoutType(cx, left)) return brokenTerm(operation, [left]);
  if (!isOpen) return left;
  const others = types.filter((type) => !isNothing(type));
  return pendingTerm(operation, others.length ? t.union(others) : t.any, cellsFor(cx, left), { mayBeWritten: true });
}

/**
 * `left ?? right`. The right side must fit even where it is not used, so that a text does not work only until a
 * variable is unset. If it `varies`, that is asked of a blind copy: `$URL ?? url($HOST)` needs no `$HOST` beside a `$URL`.
 */
export function fallbackTerm(cx: Context, left: Term, right: Term, varies: boolean, origin: Origin): Term {
  return operationTerm(fallbackRule, varies ? [left, right, blind(cx, right)] : [left, right], origin, NONE, true);
}
