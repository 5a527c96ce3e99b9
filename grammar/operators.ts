import type { BinaryNode, Expression, UnaryNode } from "./ast.js";
import type { Suffix } from "./chain.js";
import { mustBeGrouped } from "./levels.js";
import { asOperand } from "./parentheses.js";
import { expected, parser, type Parser, refuse, stepOf, succeed } from "./parser.js";
import { skipTrivia } from "./trivia.js";
import { isKeyword } from "./words.js";

type Operator = BinaryNode["operator"];

const TYPE_ARGUMENTS = /<[^()\n&?]{1,200}>\(/y;

/** `job<string>(…)` is TypeScript, and no pair of comparisons. */
function opensTypeArguments(input: string, index: number, left: Expression): boolean {
  TYPE_ARGUMENTS.lastIndex = index;
  return index === left.end && left.kind !== "variable" && TYPE_ARGUMENTS.test(input);
}

function standsHere(operator: Operator, input: string, index: number, left: Expression): boolean {
  if (!input.startsWith(operator, index)) return false;
  // Without the white space, `2026-01-05` and `[1 -2]` would silently be sums.
  if (operator === "+" || operator === "-") return index > left.end && skipTrivia(input, index + 1) > index + 1;
  if (operator === "<" || operator === ">")
    return !"<>".includes(input[index + 1]) && !opensTypeArguments(input, index, left);
  // `**` is an operator of its own, and `/*` a comment that is never closed.
  return operator.length > 1 || input[index + 1] !== "*";
}

/** `operator right`, after its left operand. */
export function infix(operator: Operator, right: Parser<Expression>): Suffix<Expression> {
  return (input, index, left) => {
    if (!standsHere(operator, input, index, left)) return undefined;
    if (operator === "**" && "+-!".includes(input[left.start]))
      return refuse("a sign before ** needs parentheses: write (-a) ** b or -(a ** b)", left.start, index + 2);
    const reply = stepOf(right)(input, skipTrivia(input, index + operator.length));
    if (!reply.status) return reply;
    if (mustBeGrouped(operator, left) || mustBeGrouped(operator, reply.value))
      return refuse("?? needs parentheses beside && or ||: write (a ?? b) || c or a ?? (b || c)", index, index + 2);
    const first = asOperand(left, input);
    const second = asOperand(reply.value, input);
    return succeed(reply.index, {
      kind: "binary",
      start: left.start,
      end: reply.index,
      operator,
      left: first,
      right: second,
    });
  };
}

/** `"?" arm ":" arm`, after its test. */
export function conditional(arm: Parser<Expression>): Suffix<Expression> {
  return (input, index, left) => {
    // `a?.b` gets a hint of its own, and `c ?.5 : 1` is a choice.
    if (input[index + 1] === "." && !/\d/.test(input[index + 2] ?? "")) return undefined;
    const first = stepOf(arm)(input, skipTrivia(input, index + 1));
    if (!first.status) return first;
    const colon = skipTrivia(input, first.index);
    if (input[colon] !== ":") return expected('":" and the other choice', colon);
    const second = stepOf(arm)(input, skipTrivia(input, colon + 1));
    if (!second.status) return second;
    const [test, consequent, alternate] = [left, first.value, second.value].map((part) => asOperand(part, input));
    return succeed(second.index, {
      kind: "conditional",
      start: left.start,
      end: second.index,
      test,
      consequent,
      alternate,
    });
  };
}

const NUMBER_WORDS = ["inf", "Infinity", "nan", "NaN"];

/** Whether the sign at `index` is an operator, and not part of a number. */
export function opensUnary(input: string, index: number): boolean {
  const after = index + 1;
  return !"0123456789.".includes(input[after]) && !NUMBER_WORDS.some((word) => isKeyword(input, after, word));
}

/** `("-" | "+" | "!") operand`. A sign runs only where `opensUnary` holds. */
export function prefix(operand: Parser<Expression>): Parser<UnaryNode> {
  return parser<UnaryNode>((input, start) => {
    const operator = input[start] as UnaryNode["operator"];
    if (operator !== "!" && input[start + 1] === operator)
      return refuse(
        `there is no ${operator}${operator}, since a name keeps its value; write x ${operator} 1`,
        start,
        start + 2,
      );
    const reply = stepOf(operand)(input, skipTrivia(input, start + 1));
    if (!reply.status) return reply;
    return succeed(reply.index, {
      kind: "unary",
      start,
      end: reply.index,
      operator,
      operand: asOperand(reply.value, input),
    });
  });
}
