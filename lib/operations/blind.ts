import { t } from "../types/t.js";
import type { Context } from "../terms/context.js";
import { copyTerm } from "../terms/copyTerm.js";
import { isParameter, operationTerm, pendingTerm, refTerm } from "../terms/makeTerm.js";
import { share } from "../terms/share.js";
import { NONE, type Rule, type Term } from "../terms/term.js";

const unknownRule: Rule = (_, operation) => pendingTerm(operation, t.any, NONE);

function isVariable(term: Term): boolean {
  if (term.kind === "fault") return !!term.faults[0]?.isAbsence;
  if (term.kind === "ref") return isParameter(term.target);
  return (term.kind === "value" || term.kind === "typed") && term.variable !== undefined;
}

const blindLets = new WeakMap<Term, Term>();

/** A copy of a term in which nothing is known of the variables and parameters, in any build. */
export function blind(cx: Context, root: Term): Term {
  return copyTerm(root, (term) => {
    if (isVariable(term)) return operationTerm(unknownRule, NONE, term);
    if (term.kind === "operation" && term.hasSpare)
      return operationTerm(term.rule, [blind(cx, term.operands[0]), term.operands.at(-1) as Term], term, NONE, true);
    if (term.kind !== "ref") return undefined;
    const target = blindLets.get(term.target) ?? share(cx, blind(cx, term.target));
    blindLets.set(term.target, target);
    return refTerm(target, term);
  });
}
