// `c ? a : b`, `a && b`, `a || b` and `!a`. Each choice is a branch, whose subject is a test.
import type { Origin } from "../diagnostics/source.js";
import { inRole } from "../plan/choices.js";
import { type Context, leaveUnused } from "../terms/context.js";
import { branchOf, isAbsent, reduce } from "../terms/known.js";
import {
  branchTerm,
  brokenTerm,
  literalTerm,
  liveTerm,
  mapArms,
  operationTerm,
  refTerm,
  typedTerm,
  unknownTerm,
} from "../terms/makeTerm.js";
import { share } from "../terms/share.js";
import type { OperationTerm, Term } from "../terms/term.js";
import { t } from "../types/t.js";
import { operandOf } from "./operand.js";
import { planInRole, termInRole } from "./role.js";

/** The branch on a test. Where that is known, its arm comes first. */
function choose(cx: Context, subject: OperationTerm, arms: readonly [Term, Term], origin: Origin): Term {
  const result = reduce(cx, subject);
  if (result.kind === "fault") {
    for (const arm of arms) leaveUnused(cx, arm);
    return brokenTerm(origin, [result]);
  }
  cx.hasChoice = true;
  const known = result.kind === "value" ? result : undefined;
  const inOrder = known?.value === false ? arms.toReversed() : arms;
  return branchTerm({ test: "true", subject, isDecided: !!known, isStrict: true }, inOrder, origin);
}

function testOperation(form: "test" | "truthy" | "falsy" | "present", operand: Term): OperationTerm {
  return operationTerm(form, choiceRule, [operand], operand);
}

/** The left side of `&&` or `||` where it is the result. If it is known never to be, it stands for a value that fits anything. */
function leftAsResult(cx: Context, operation: OperationTerm): Term {
  const [left] = operation.operands;
  const isFalsy = operation.form === "falsy";
  if (!isFalsy && left.kind === "operation" && left.form === "falsy") return unknownTerm(operation);
  const branch = branchOf(cx, left);
  if (branch)
    return mapArms(branch, operation, (arm) => testOperation(isFalsy ? "falsy" : "present", arm), branch.isStrict);
  const result = reduce(cx, testOperation(isFalsy ? "test" : "truthy", left));
  if (result.kind === "fault" || (result.kind === "value" && result.value === isFalsy)) return unknownTerm(operation);
  const operand = operandOf(cx, left);
  const { term, known, variable } = operand;
  if (!isFalsy || (variable === undefined && !isAbsent(term))) return refTerm(left, left);
  if (isAbsent(term)) return liveTerm(undefined, left);
  if (known) return liveTerm(inRole("falsy", known.value, variable), left);
  const plan = planInRole(cx, operand, "falsy");
  return plan.kind === "fault" ? plan : typedTerm("computed", t.any, plan, left, operation);
}

/** As a test, `a && b` and `a || b` give a bool, and both their sides are tests. */
function logicAsTest(cx: Context, { form, operands }: OperationTerm, origin: Origin): Term {
  const [left, right] = operands.map((operand) => testOperation("test", operand));
  const fixed = literalTerm(form === "or", false, left.node, left.source);
  return choose(cx, left, form === "or" ? [fixed, right] : [right, fixed], origin);
}

function choiceRule(cx: Context, operation: OperationTerm): Term {
  const { form, operands } = operation;
  const [first, second, third] = operands;
  switch (form) {
    case "conditional":
      return choose(cx, testOperation("test", first), [second, third], operation);
    case "and":
    case "or": {
      // The test and the result both need the value.
      const { term } = operandOf(cx, first);
      if (term.kind !== "value" && !(term.kind === "typed" && term.role === "variable")) share(cx, first, "call");
      return form === "and"
        ? choose(cx, testOperation("test", first), [second, testOperation("falsy", first)], operation)
        : choose(cx, testOperation("truthy", first), [testOperation("present", first), second], operation);
    }
    case "falsy":
    case "present":
      return leftAsResult(cx, operation);
    case "logicAsTest":
      return logicAsTest(cx, first as OperationTerm, operation);
    case "not": {
      const [no, yes] = [false, true].map((value) => literalTerm(value, false, operation.node, operation.source));
      return termInRole(
        cx,
        operation,
        choose(cx, testOperation("test", first), [no, yes], operation),
        "truthy",
        t.bool,
      );
    }
    default:
      return termInRole(cx, operation, first, form as "test" | "truthy", t.bool);
  }
}

export function choiceTerm(
  form: "conditional" | "and" | "or" | "not",
  operands: readonly Term[],
  origin: Origin,
): Term {
  return operationTerm(form, choiceRule, operands, origin);
}
