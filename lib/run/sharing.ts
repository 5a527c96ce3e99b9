// What a build keeps, so that a call runs once and a shared list or map is one object.
import { pairwise, sameType } from "../types/shapes.js";
import { filledIn, type Frame, memoryOf } from "../terms/context.js";
import { liveTerm } from "../terms/makeTerm.js";
import type { Cell, Step } from "../plan/plan.js";
import type { Term, ValueTerm } from "../terms/term.js";

export function filledResult(frame: Frame, cell: Cell): ValueTerm | undefined {
  return filledIn(frame, cell.term)?.result;
}

export function fill(frame: Frame, cell: Cell, value: unknown): unknown {
  const { term } = cell;
  const { filled, resolved } = memoryOf(frame);
  if (filled.has(term)) return value;
  const result = liveTerm(value, term);
  result.isShared = term.isShared;
  filled.set(term, { cell, result });
  if (term.isShared && resolved.size) resolved.clear();
  return value;
}

/** Whether a build keeps what it makes of a term. */
export function keeps(frame: Frame, term: Term): boolean {
  return term.isShared || frame.checked.keepsAll;
}

/** What this very step has made before, if its term is shared. */
export function madeBy(frame: Frame, step: Step): { readonly result: unknown } | undefined {
  return frame.memory?.made.get(step.origin)?.find((made) => made.step === step);
}

function isAlike(a: Step, b: Step): boolean {
  if (a.kind === "call") {
    // Two parameters whose defaults come from one function each get a result of their own.
    if (b.kind !== "call" || (!a.items.length && a.action.label !== b.action.label)) return false;
    return a.action.target === b.action.target && a.action.mode === b.action.mode;
  }
  if (a.kind === "object") return b.kind === "object" && pairwise(a.keys, b.keys, Object.is);
  if (a.kind === "function") return b.kind === "function" && sameType(a.type, b.type);
  return b.kind !== "call" && b.kind !== "object" && b.kind !== "function" && a.into === b.into;
}

/** What another step of the same term has made in the same way from the same values: `[1, 2]` as ints, and as floats. */
export function madeAlike(frame: Frame, step: Step, values: unknown[]): { readonly result: unknown } | undefined {
  const made = frame.memory?.made.get(step.origin);
  return made?.find((other) => isAlike(other.step, step) && pairwise(other.values, values, Object.is));
}

export function keep(frame: Frame, step: Step, values: unknown[], result: unknown): unknown {
  const { made } = memoryOf(frame);
  // The values are copied, since they may be the result, which user code can change.
  made.set(step.origin, [...(made.get(step.origin) ?? []), { step, values: values.slice(), result }]);
  return result;
}
