import type { BinaryNode, Expression, UnaryNode } from "./ast.js";
import type { Suffix } from "./chain.js";
import { asOperand } from "./parentheses.js";
import { parser, type Parser, refuse, stepOf, succeed } from "./parser.js";
import { skipTrivia } from "./trivia.js";
import { isKeyword } from "./words.js";

type Operator = BinaryNode["operator"];

function standsHere(operator: Operator, input: string, index: number, left: Expression): boolean {
  if (!input.startsWith(operator, index)) return false;
  // Without the white space, `2026-01-05` and `[1 -2]` would silently be sums.
  if (operator === "+" || operator === "-") return index > left.end && skipTrivia(input, index + 1) > index + 1;
  // `**` is an operator of its own, and `/*` a comment that is never closed.
  return operator.length === 2 || input[index + 1] !== "*";
}

/** `operator right`, after its left operand. */
export function infix(operator: Operator, right: Parser<Expression>): Suffix<Expression> {
  return (input, index, left) => {
    if (!standsHere(operator, input, index, left)) return undefined;
    if (operator === "**" && "+-".includes(input[left.start]))
      return refuse("a sign before ** needs parentheses: write (-a) ** b or -(a ** b)", left.start, index + 2);
    const reply = stepOf(right)(input, skipTrivia(input, index + operator.length));
    if (!reply.status) return reply;
    const [first, second] = [asOperand(left, input), asOperand(reply.value, input)];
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

const NUMBER_WORDS = ["inf", "Infinity", "nan", "NaN"];

/** Whether the sign at `index` is an operator, and not part of a number. */
export function opensUnary(input: string, index: number): boolean {
  const after = index + 1;
  return !"0123456789.".includes(input[after]) && !NUMBER_WORDS.some((word) => isKeyword(input, after, word));
}

/** `("-" | "+") operand`. Runs only where `opensUnary` holds. */
export function prefix(operand: Parser<Expression>): Parser<UnaryNode> {
  return parser<UnaryNode>((input, start) => {
    const operator = input[start] as UnaryNode["operator"];
    if (input[start + 1] === operator)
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
