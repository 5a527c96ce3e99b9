// `a + b`, `-a` and `a < b`.
import type { Node } from "../../grammar/ast.js";
import { printString } from "../../grammar/strings.js";
import { isMasked } from "../diagnostics/masks.js";
import { clip } from "../diagnostics/wording.js";
import {
  calculate,
  costOf,
  HUGE_INT,
  mixed,
  notNumber,
  type Operator,
  SIGNED_BIGINT,
  toOperand,
} from "../plan/calculate.js";
import { compare, type Comparison, type Equality } from "../plan/choices.js";
import { Refusal } from "../plan/Halt.js";
import { type Constant, type Plan, valuePlan } from "../plan/plan.js";
import { type Numeric, plainValue } from "../plan/portable/numbers.js";
import { charge, type Context } from "../terms/context.js";
import { literalTerm, liveTerm, refusedTerm, typedTerm } from "../terms/makeTerm.js";
import { mapped } from "../terms/mapped.js";
import type { FaultTerm, OperationTerm, Rule, Term } from "../terms/term.js";
import { t } from "../types/t.js";
import { mayBe, type Operand, operandOf, planOfOperand, plansOfOperands, refused } from "./operand.js";

type Order = Exclude<Comparison, Equality>;

const NUMBER = t.union([t.int, t.float]);
const ANY_NUMBER = t.union([t.int, t.float, t.bigint]);
const NUMERIC = ["int", "float", "bigint"] as const;

function stringHint({ operands }: OperationTerm): string {
  const part = (term: Term): string => {
    if (
      isMasked(term) ||
      [...(term.source?.masks ?? [])].some(({ start }) => start >= term.node.start && start < term.node.end)
    )
      return "…";
    if (term.kind === "value" && !term.live && typeof term.value === "string")
      return printString(clip(term.value))
        .slice(1, -1)
        .replace(/`|\$\{/g, "\\$&");
    return `\${${clip(term.source?.text.slice(term.node.start, term.node.end) ?? "…")}}`;
  };
  return `+ never joins strings; write a template: \`${operands.map(part).join("")}\``;
}

function wrongOperand(
  cx: Context,
  operation: OperationTerm,
  operator: Operator | Order,
  operand: Operand,
  reason: Refusal,
): FaultTerm {
  const isText = operand.known ? typeof operand.known.value === "string" : mayBe(operand, ["string"]);
  const isJoin = operator === "+" && isText && operation.operands.length === 2 && reason !== HUGE_INT;
  const hinted = new Refusal(reason.code, (words) => ({ ...reason.describe(words), notes: [stringHint(operation)] }));
  return refused(cx, isJoin ? hinted : reason, operand.written);
}

/** The plan of an operand as a `Numeric`; a fault if it cannot be one. */
function planOfNumber(
  cx: Context,
  operation: OperationTerm,
  operator: Operator | Order,
  operand: Operand,
): Plan | FaultTerm {
  const { known, term, written, isFloat, variable } = operand;
  if (known) {
    const isHuge = typeof known.value === "bigint" && (known.node as Node).kind === "int";
    const number = isHuge ? HUGE_INT : toOperand(operator, known.value, isFloat, variable !== undefined, cx.limits);
    return number instanceof Refusal ? wrongOperand(cx, operation, operator, operand, number) : valuePlan(number);
  }
  const maySpell = (variable !== undefined || term.kind === "pending") && mayBe(operand, ["string"]);
  if (!maySpell && !mayBe(operand, NUMERIC))
    return wrongOperand(cx, operation, operator, operand, notNumber(operator, false));
  const plan = planOfOperand(cx, operand);
  if (plan.kind === "operator") return plan;
  const origin = { node: written.node, source: written.source, owner: undefined };
  return { kind: "operand", origin, items: [plan], order: undefined, operator, isFloat, variable };
}

/** Undefined where it may be either. */
function isBig(operand: Operand, plan: Plan): boolean | undefined {
  if (plan.kind === "value") return typeof plan.value === "bigint";
  if (!mayBe(operand, ["int", "float", "string"])) return true;
  return mayBe(operand, ["bigint", "string"]) ? undefined : false;
}

function computed(cx: Context, operation: OperationTerm, operator: Operator, items: Plan[]): Term {
  const operands = operation.operands.map((written) => operandOf(cx, written));
  const bigs = operands.map((operand, index) => isBig(operand, items[index]));
  if (bigs.includes(true) && bigs.includes(false)) return refusedTerm(mixed(operator), operation);
  if (bigs[0] && items.length === 1 && operator === "+") return refused(cx, SIGNED_BIGINT, operation.operands[0]);
  const type = bigs.includes(true) ? t.bigint : bigs.includes(false) ? NUMBER : ANY_NUMBER;
  const isFloat = operands.some((operand) => operand.isFloat && typeof (operand.known?.value ?? 0) === "number");
  const plan: Plan = { kind: "operator", origin: operation, items, order: undefined, operator };
  return typedTerm("computed", type, plan, operation, operation, isFloat);
}

function ruleOf(operator: Operator): Rule {
  return (cx, operation) => {
    const { operands } = operation;
    const items = plansOfOperands(cx, operation, operands, (now, one) => planOfNumber(now, operation, operator, one));
    if ("kind" in items) return items;
    if (items.some(({ kind }) => kind !== "value")) return computed(cx, operation, operator, items);
    const [a, b] = mapped(items as Constant[], ({ value }) => value as Numeric);
    const result = calculate(operator, a, b, cx.limits);
    if (result instanceof Refusal) return refused(cx, result, result === SIGNED_BIGINT ? operands[0] : operation);
    if (typeof result !== "bigint")
      return literalTerm(plainValue(result), !Number.isSafeInteger(result), operation.node, operation.source);
    charge(cx, costOf(a as bigint, result), operation);
    return liveTerm(result, operation);
  };
}

function ruleOfOrder(operator: Order): Rule {
  return (cx, operation) => {
    const items = plansOfOperands(cx, operation, operation.operands, (now, one) =>
      planOfNumber(now, operation, operator, one),
    );
    if ("kind" in items) return items;
    if (items.some(({ kind }) => kind !== "value"))
      return typedTerm(
        "computed",
        t.bool,
        { kind: "operator", origin: operation, items, order: undefined, operator },
        operation,
        operation,
      );
    const [a, b] = (items as Constant[]).map(({ value }) => plainValue(value));
    return literalTerm(compare(operator, a, b, cx.limits), false, operation.node, operation.source);
  };
}

/** The rule of each operator, for one operand or two. */
export const ARITHMETIC: Readonly<Record<Operator | Order, Rule>> = {
  "+": ruleOf("+"),
  "-": ruleOf("-"),
  "*": ruleOf("*"),
  "/": ruleOf("/"),
  "%": ruleOf("%"),
  "**": ruleOf("**"),
  "<": ruleOfOrder("<"),
  "<=": ruleOfOrder("<="),
  ">": ruleOfOrder(">"),
  ">=": ruleOfOrder(">="),
};
