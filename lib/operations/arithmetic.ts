// `a + b` and `-a`.

import type { Node } from "../../grammar/ast.js";
import { readNumber } from "../../grammar/read.js";
import { printString } from "../../grammar/strings.js";
import { isMasked } from "../diagnostics/masks.js";
import { clip } from "../diagnostics/wording.js";
import { t } from "../types/t.js";
import { cellsIn, cellsInAll } from "../match/cellsIn.js";
import { flagsOfAll } from "../match/flagsWithoutType.js";
import { resolve } from "../match/resolve.js";
import { charge, type Context } from "../terms/context.js";
import { Halt } from "../plan/Halt.js";
import { brokenTerm, faultTerm, literalTerm, liveTerm, pendingTerm } from "../terms/makeTerm.js";
import { callStep, type Plan, valuePlan } from "../plan/plan.js";
import type { OperationTerm, Rule, Term, TypedTerm } from "../terms/term.js";
import { bitsOf, calculate, calculateBig, type Operator } from "../plan/calculate.js";
import { isFloat, mayBe, type Operand, operandOf, wrongOperand } from "./operand.js";

const NUMBER = t.union([t.int, t.float]);
const ANY_NUMBER = t.union([t.int, t.float, t.bigint]);
const NUMERIC = ["int", "float", "bigint"] as const;

/** Whether an operand is a variable, whose string may spell a number. What a template makes of one is only a string. */
function isVariable({ term }: Operand): boolean {
  if (term.kind === "value") return term.variable !== undefined;
  return term.kind === "typed" ? term.plan.kind === "input" : term.kind === "pending" && term.type !== t.string;
}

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

/** An operand with its value as a number; a fault if it cannot be one. */
function numeric(cx: Context, operation: OperationTerm, operator: string, written: Term): Operand | Term {
  const operand = operandOf(cx, written);
  const { known } = operand;
  const isText = known ? typeof known.value === "string" : mayBe(operand, ["string"]);
  const spelt = known && isText && isVariable(operand) ? readNumber(known.value as string, cx.limits) : undefined;
  const number = spelt ? literalTerm(spelt.value, spelt.kind === "float", spelt, undefined) : known;
  if (typeof number?.value === "bigint" && (number.node as Node).kind === "int")
    return faultTerm("arithmetic", written, () => ({
      message: "this is too large for an int; for a bigint, end it with n",
    }));
  if (number ? typeof number.value === "number" || typeof number.value === "bigint" : mayBe(operand, NUMERIC))
    return { ...operand, known: number };
  if (!known && isText && isVariable(operand)) return operand;
  const isJoin = operator === "+" && isText && operation.operands.length === 2;
  const rule =
    isText && isVariable(operand)
      ? `${operator} takes numbers, and strings that are wholly a number`
      : `${operator} takes numbers`;
  return wrongOperand(cx, written, rule, () => (isJoin ? stringHint(operation) : undefined));
}

/** Undefined where it may be either. */
function isBig(operand: Operand): boolean | undefined {
  if (operand.known) return typeof operand.known.value === "bigint";
  if (!mayBe(operand, ["int", "float", "string"])) return true;
  return mayBe(operand, ["bigint", "string"]) ? undefined : false;
}

/** The plan of an operand that is sure to be a number, and needs no second look. */
function planOf(cx: Context, { known, term, types }: Operand): Plan | undefined {
  if (known) return valuePlan(known.value);
  if (term.kind === "pending") return term.direct;
  if (!types.every(({ kind }) => kind === "int" || kind === "float")) return undefined;
  return term.kind === "call" ? resolve(cx, term) : (term as TypedTerm).plan;
}

/** Calculating with a float needs no rule, since the result is a float whatever the values. Callbacks are mostly so. */
function directPlan(cx: Context, operation: OperationTerm, operator: Operator, operands: Operand[]): Plan | undefined {
  const hasFloat = operands.some(
    ({ known, term, types }) => known?.float ?? (term.kind === "pending" ? term.direct : isFloat(types)),
  );
  const plans = operands.map((operand) => planOf(cx, operand));
  if (!hasFloat || plans.includes(undefined)) return undefined;
  const work = (a: unknown, b: unknown): number => {
    if (typeof a !== "number" || typeof b !== "number") {
      const other = typeof a === "number" ? b : a;
      throw new Halt({
        code: "type-mismatch",
        message: () => `${operator} takes numbers, but was given a value of type ${typeof other}`,
      });
    }
    const result = calculate(operator, a, b, false);
    if (typeof result === "number") return result;
    throw new Halt({ code: result.code, message: () => result.message });
  };
  return callStep(operator, work, plans as Plan[], operation);
}

function combine(cx: Context, operation: OperationTerm, operator: Operator, operands: Operand[]): Term {
  const [a, b] = operands.map(({ known }) => known);
  const bigs = operands.map(isBig);
  if (bigs.includes(true) && bigs.includes(false))
    return faultTerm("type-mismatch", operation, () => ({
      message: `${operator} cannot mix a bigint and a number; write both as bigints, such as 2n, or neither`,
    }));
  if (!a || !b) {
    const type = bigs.includes(true) ? t.bigint : bigs.includes(false) ? NUMBER : ANY_NUMBER;
    const direct = directPlan(cx, operation, operator, operands);
    return pendingTerm(operation, type, cellsInAll(cx, operation.operands), { direct });
  }
  const ofInts = !a.float && !b.float;
  const result = bigs[0]
    ? calculateBig(operator, a.value as bigint, b.value as bigint, cx.limits)
    : calculate(operator, a.value as number, b.value as number, ofInts);
  if (typeof result === "object") return faultTerm(result.code, operation, () => ({ message: result.message }));
  if (typeof result === "number")
    return literalTerm(result, !ofInts || !Number.isInteger(result), operation.node, operation.source);
  charge(cx, Math.max(bitsOf(result), bitsOf(a.value as bigint)) >> 6, operation);
  return liveTerm(result, operation);
}

function ruleOf(operator: Operator): Rule {
  return (cx, operation) => {
    if (flagsOfAll(cx, operation.operands)) return brokenTerm(operation, operation.operands);
    const given = operation.operands.map((written) => numeric(cx, operation, operator, written));
    const wrong = given.find((one) => "kind" in one);
    if (wrong) return wrong;
    const operands = given as Operand[];
    if (operands.length === 2) return combine(cx, operation, operator, operands);
    // A sign multiplies by one, of the operand's own kind.
    const [operand] = operands;
    const big = isBig(operand);
    if (big && operator === "+") return wrongOperand(cx, operand.written, "the sign + takes a number");
    if (big === undefined) return pendingTerm(operation, ANY_NUMBER, cellsIn(cx, operand.written));
    const one = operator === "-" ? -1 : 1;
    const factor = literalTerm(big ? BigInt(one) : one, false, operation.node, undefined);
    return combine(cx, operation, "*", [operand, operandOf(cx, factor)]);
  };
}

/** The rule of each operator, for one operand or two. */
export const ARITHMETIC: Readonly<Record<Operator, Rule>> = {
  "+": ruleOf("+"),
  "-": ruleOf("-"),
  "*": ruleOf("*"),
  "/": ruleOf("/"),
  "**": ruleOf("**"),
};
