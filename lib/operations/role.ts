// An operand as a test, as a key, or beside an equality.
import { clip, quote } from "../diagnostics/wording.js";
import { inRole, NOT_A_KEY, OBJECT, type Role } from "../plan/choices.js";
import { Refusal } from "../plan/Halt.js";
import { type Plan, valuePlan } from "../plan/plan.js";
import { orAbsent } from "../plan/variables.js";
import { type Context, leaveUnused } from "../terms/context.js";
import { isAbsent, isTyped } from "../terms/known.js";
import { faultTerm, literalTerm, typedTerm } from "../terms/makeTerm.js";
import { readingsOf } from "../terms/plainValue.js";
import type { FaultTerm, OperationTerm, Term, WordTerm } from "../terms/term.js";
import type { Type } from "../types/type.js";
import { mayBe, type Operand, operandOf, planOfOperand, plansOfOperands, refused } from "./operand.js";

/** `--var v=1.10` is a string here, as the environment's would be. So is a name from `--set` that means nothing. */
function asText(cx: Context, operand: Operand): Operand {
  const [token, text] = readingsOf(cx, operand.written) ?? [];
  const isText = text?.kind === "value" && (text.variable !== undefined || (token.kind === "word" && !token.meaning));
  return isText && token.kind !== "ref" ? operandOf(cx, text) : operand;
}

function bareWord({ name }: WordTerm, written: Term): FaultTerm {
  return faultTerm("unknown-name", written, () => ({
    message: `${clip(name)} is not a let or a constant; if it is text, put it in quotes: ${quote(name)}`,
  }));
}

/** The plan of an operand that is no branch, in its role. */
export function planInRole(cx: Context, given: Operand, role: Role): Plan | FaultTerm {
  const operand = asText(cx, given);
  const { term, known, written, variable } = operand;
  if (isAbsent(term)) return valuePlan(inRole(role, undefined, undefined));
  if (term.kind === "word" && !term.args) return bareWord(term, written);
  if (known) {
    const result = inRole(role, known.value, variable);
    return result instanceof Refusal ? refused(cx, result, written) : valuePlan(result);
  }
  if (role === "key" && !mayBe(operand, ["string", "int", "float"])) return refused(cx, NOT_A_KEY, written);
  if (!isTyped(term) && term.kind !== "pending") {
    // A list, a map or an arrow is an object, which need not be built to say so.
    leaveUnused(cx, term);
    return valuePlan(inRole(role, OBJECT, undefined));
  }
  const plan = planOfOperand(cx, operand);
  const origin = { node: written.node, source: written.source, owner: undefined };
  const item = role === "key" ? plan : orAbsent(plan, origin);
  return { kind: "operand", origin, items: [item], order: undefined, operator: role, isFloat: false, variable };
}

/** The plans of some operands in one role, or their fault. */
export function plansInRole(cx: Context, operation: Term, operands: readonly Term[], role: Role): Plan[] | FaultTerm {
  return plansOfOperands(cx, operation, operands, (now, operand) => planInRole(now, operand, role), role);
}

/** What `operation` stands for, if it is `operand` in a role. */
export function termInRole(cx: Context, operation: OperationTerm, operand: Term, role: Role, type: Type): Term {
  const items = plansInRole(cx, operation, [operand], role);
  if ("kind" in items) return items;
  const [plan] = items;
  return plan.kind === "value"
    ? literalTerm(plan.value, false, operation.node, operation.source)
    : typedTerm("computed", type, plan, operation, operation);
}
