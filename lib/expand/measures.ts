// How many values a term stands for, and how deep they go, with its references written out.
import type { Context } from "../terms/context.js";
import { reduce, reduced } from "../terms/known.js";
import { termsIn } from "../terms/parts.js";
import { plannedOf } from "../terms/PlannedList.js";
import type { OperationTerm, Term } from "../terms/term.js";

export interface Measures {
  readonly size: number;
  readonly height: number;
}

const ONE: Measures = { size: 1, height: 0 };
const measured = new WeakMap<Term, Measures>();

function measureAll(cx: Context, parts: readonly Term[]): Measures {
  let [size, height] = [1, 0];
  for (const part of parts) {
    const inner = measure(cx, part);
    size += inner.size;
    height = Math.max(height, inner.height + 1);
  }
  return { size, height };
}

function measureAnew(cx: Context, term: Term): Measures {
  if (term.kind === "pending" && !(term.mayBeWritten && !term.parts.length)) return measureAll(cx, term.parts);
  if (term.kind === "pending") return measureAll(cx, term.operation.operands);
  const result = term.kind === "operation" && (term.isEager || term.form === "spread") ? reduced(cx, term) : undefined;
  return result ? measure(cx, result) : measureAll(cx, termsIn(term));
}

function measure(cx: Context, term: Term): Measures {
  if (term.kind === "value")
    return typeof term.value === "string" ? { size: 1 + (term.value.length >> 6), height: 0 } : ONE;
  if (term.kind === "ref") return measure(cx, term.target);
  const measures = plannedOf(term) ?? measured.get(term) ?? measureAnew(cx, term);
  measured.set(term, measures);
  return measures;
}

/** The measures of the part that a read gives. */
export function measureRead(cx: Context, read: OperationTerm): Measures {
  return measure(cx, reduce(cx, read));
}
