import type { Origin } from "../diagnostics/source.js";
import { readTerm } from "../operations/read.js";
import { charge } from "../terms/context.js";
import type { Term } from "../terms/term.js";
import { measureRead } from "./measures.js";
import type { Walk } from "./Walk.js";

function isPartOfBase(term: Term): boolean {
  return term.kind === "ref"
    ? term.binding?.name === "$base"
    : term.kind === "operation" && isPartOfBase(term.operands[0]);
}

/** `object.step`, with the step written `at`. `check` gives the term of the object. */
export function termOfRead(
  { bindings }: Walk,
  check: () => Term,
  step: string | number,
  at: Origin,
  origin: Origin,
): Term {
  const { cx, size, deepest } = bindings;
  const { expanded } = cx;
  const object = check();
  if (object.kind !== "value" && object.kind !== "typed") cx.hasRead = true;
  const read = readTerm(object, step, at, origin);
  read.isEager = object.kind === "ref" || (object.kind === "operation" && object.isEager);
  if (!read.isEager) return read;
  // A read of a `let` repeats only that part. Counting the whole would let a few layers that read `$base` pass the limit.
  const chargedForObject = cx.expanded - expanded;
  const part = measureRead(cx, read);
  bindings.size = size + part.size - 1;
  charge(cx, part.size - 1 - chargedForObject, origin);
  if (isPartOfBase(object)) bindings.deepen(origin, Math.max(deepest, bindings.depth + part.height - 1));
  return read;
}
