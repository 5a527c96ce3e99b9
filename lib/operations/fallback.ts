// `left ?? right`. The right side must fit even where it is not used, so that a text does not work only until a variable is unset.
import type { Origin } from "../diagnostics/source.js";
import type { Context } from "../terms/context.js";
import { branchOf, isAbsent } from "../terms/known.js";
import { branchTerm, brokenTerm, mapArms, operationTerm } from "../terms/makeTerm.js";
import { share } from "../terms/share.js";
import type { OperationTerm, Term } from "../terms/term.js";
import { isNullish } from "../types/shapes.js";
import { faultyPart, type Operand, operandOf } from "./operand.js";

/** Whether an operand without a value may turn out to be null, `undefined` or absent. */
function mayBeMissing({ term, types }: Operand): boolean {
  if (term.kind === "typed" && ["variable", "read", "lookup"].includes(term.plan.kind)) return true;
  if (term.kind === "pending") return !term.joins;
  return types.some((type) => type.kind === "any" || isNullish(type));
}

function fallbackRule(cx: Context, operation: OperationTerm): Term {
  const [left, right] = operation.operands;
  const inner = branchOf(cx, left);
  if (inner) {
    const isPresent = (arm: Term): boolean => arm === inner.subject;
    return mapArms(
      inner,
      operation,
      (arm) => (isPresent(arm) ? arm : fallbackTerm(arm, right, operation)),
      inner.isStrict,
    );
  }
  const operand = operandOf(cx, left);
  const { term, known } = operand;
  if (isAbsent(term) || (known && (known.value ?? undefined) === undefined)) return right;
  const isOpen = !known && mayBeMissing(operand);
  const faulty = isOpen || term.kind === "word" ? faultyPart(cx, left) : undefined;
  if (faulty) return brokenTerm(operation, [faulty]);
  // The test and the first arm both need the value.
  if (isOpen && !(term.kind === "typed" && term.plan.kind === "variable")) share(cx, left, "call");
  return branchTerm({ test: "nullish", subject: left, isDecided: !isOpen, isStrict: true }, [left, right], operation);
}

export function fallbackTerm(left: Term, right: Term, origin: Origin): Term {
  return operationTerm("fallback", fallbackRule, [left, right], origin);
}
