import { t } from "../types/t.js";
import type { Context } from "../terms/context.js";
import { actualTerm, plainTerm } from "../terms/known.js";
import { resolvedCall } from "../terms/makeTerm.js";
import { remember } from "../terms/notes.js";
import { termsOfArguments, termsOfContainer } from "../terms/parts.js";
import { afterCells, BROKEN, type Cell, type Plan } from "../plan/plan.js";
import { share } from "../terms/share.js";
import { NONE, type PendingTerm, type Term } from "../terms/term.js";
import { resolve } from "./resolve.js";

/** The outermost calls in a term, from left to right. */
export function cellsIn(cx: Context, written: Term): Cell[] {
  const term = actualTerm(cx, written);
  if (term.kind === "call") return [resolve(cx, term)];
  if (term.kind === "pending") return term.direct ? [...term.cells] : [gateOf(cx, term)];
  if (term.kind === "list" || term.kind === "map")
    return term.changes.length ? [] : cellsInAll(cx, termsOfContainer(term));
  if (term.kind !== "word") return [];
  if (term.meaning && !cx.catalog.variantsCalled(term.name).length) return cellsIn(cx, term.meaning);
  return term.meaning || term.args?.changes.length ? [] : cellsInAll(cx, termsOfArguments(term.args));
}

export function cellsInAll(cx: Context, terms: readonly Term[]): Cell[] {
  return terms.flatMap((term) => cellsIn(cx, term));
}

/** The calls that must run for a term to have a value, or to stop being pending. */
export function cellsFor(cx: Context, written: Term): readonly Cell[] {
  const term = plainTerm(cx, written);
  return term.kind === "pending" ? term.cells : term.kind === "call" ? [resolve(cx, term)] : NONE;
}

/**
 * One cell for all the calls of a pending operation. Which those are shows only bit by bit: `a() ?? b()` runs `a`,
 * and then perhaps `b`. Whoever waits for the gate gets them in written order, and need not ask again in between.
 */
function gateOf(cx: Context, { operation, cells }: PendingTerm): Cell {
  const waiting = (first: readonly Cell[]): Plan => ({ kind: "late", options: [afterCells(first)], decide });
  function decide(now: Context): Plan {
    const term = actualTerm(now, operation);
    if (term.kind === "pending" && term.operation === operation) return waiting(term.cells);
    return afterCells(cellsIn(now, term).filter(({ flags }) => !(flags & BROKEN)));
  }
  const gate = remember(cx, operation, gateOf, () => resolvedCall("an operation", t.any, waiting(cells), operation));
  return (operation.isShared ? share(cx, gate) : gate).cell;
}
