import type { Origin } from "../diagnostics/source.js";
import { makeFunction } from "../run/makeFunction.js";
import type { CallTerm, FunctionTerm, Term } from "../terms/term.js";

export function functionTerm(
  parameters: readonly CallTerm[] | undefined,
  body: Term,
  { size, hasInputs }: Pick<FunctionTerm, "size" | "hasInputs">,
  { node, source }: Origin,
): FunctionTerm {
  return {
    kind: "function",
    node,
    source,
    isShared: false,
    notes: undefined,
    parameters,
    body,
    size,
    hasInputs,
    make: makeFunction,
  };
}
