import type { Origin } from "../diagnostics/source.js";
import { readRule } from "../operations/read.js";
import { charge } from "../terms/context.js";
import { reduce } from "../terms/known.js";
import { operationTerm } from "../terms/makeTerm.js";
import { termsIn } from "../terms/parts.js";
import type { Term } from "../terms/term.js";
import type { Walk } from "./Walk.js";

const sizes = new WeakMap<Term, number>();

/** How many values a term stands for, with its references written out. */
function sizeOf(term: Term): number {
  if (term.kind === "value") return typeof term.value === "string" ? 1 + (term.value.length >> 6) : 1;
  if (term.kind === "ref") return sizeOf(term.target);
  const size = sizes.get(term) ?? termsIn(term).reduce((sum, part) => sum + sizeOf(part), 1);
  sizes.set(term, size);
  return size;
}

/** `object.step`, with the step written `at`. `check` gives the term of the object. */
export function termOfRead(
  { bindings }: Walk,
  check: () => Term,
  step: string | number,
  at: Origin,
  origin: Origin,
): Term {
  const { cx, size } = bindings;
  const { expanded } = cx;
  const object = check();
  if (object.kind !== "value" && object.kind !== "typed") bindings.hasRead = true;
  const read = operationTerm(readRule(step, at), [object], origin);
  if (object.kind !== "ref" && !(object.kind === "operation" && sizes.has(object))) return read;
  // A read of a `let` repeats only that part. Counting the whole would let a few layers that read `$base` pass the limit.
  const chargedForObject = cx.expanded - expanded;
  const part = reduce(cx, read);
  if (part.kind === "pending" && part.mayBeWritten && !part.parts.length) return read;
  const partSize = part.kind === "pending" ? part.parts.reduce((sum, one) => sum + sizeOf(one), 1) : sizeOf(part);
  sizes.set(read, partSize);
  bindings.size = size + partSize - 1;
  charge(cx, partSize - 1 - chargedForObject, origin);
  return read;
}
