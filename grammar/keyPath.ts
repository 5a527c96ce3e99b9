import type { Expression, IntNode, PathNode, PathStep, StringNode } from "./ast.js";
import { choice, next, nothing, repeated, spanned, symbol, type Test, when } from "./combinators.js";
import { number } from "./numbers.js";
import { type Failure, P, type Parser, refuse } from "./parser.js";
import { string } from "./strings.js";
import { isBeforeName, word } from "./words.js";

export function refuseOtherNumber(node: Expression): Failure | undefined {
  const isOther =
    node.kind === "float" || node.kind === "bigint" || (node.kind === "int" && typeof node.value !== "number");
  return isOther ? refuse("an index must be a whole number", node.start, node.end) : undefined;
}

// index = integer | string
const index: Parser<IntNode | StringNode> = choice<IntNode | StringNode>(
  { "0123456789-": spanned(number, (node) => node as IntNode, refuseOtherNumber), "\"'r": string },
  nothing("an index or a string in quotes"),
);

/** The step that an index stands for. There is one index zero, however it is signed. */
export function stepOfIndex({ value }: IntNode | StringNode): string | number {
  return typeof value === "string" ? value : Number(value) || 0;
}

const bracketed: Parser<IntNode | StringNode> = symbol("[")
  .then(next(index))
  .skip(next(symbol("]")));

// step = "." word | "::" word | "[" index "]"
const name = word.map((node) => node.name);
const variantStep = symbol("::")
  .then(next(name))
  .map((variant) => ({ variant }));
const bracketStep = bracketed.map(stepOfIndex);
const step = choice<PathStep>(
  { ".": symbol(".").then(next(name)), ":": variantStep, "[": bracketStep },
  nothing('"." or "["'),
);
const opensStep: Test = (input, at) => input[at] === "." || input[at] === "[" || input.startsWith("::", at);

// key-path = (word | step) { step }
export const keyPath: Parser<PathNode> = spanned(
  P.seq(choice<PathStep>({ ":": variantStep, "[": bracketStep }, name), repeated(opensStep, step)),
  ([first, rest], start, end) => ({ kind: "path", start, end, steps: [first, ...rest] }),
);

// target = [ "let" ] key-path
export const target: Parser<PathNode> = when(
  isBeforeName("let"),
  spanned(symbol("let").then(next(keyPath)), ({ steps }, start, end) => ({
    kind: "path",
    start,
    end,
    steps,
    isLet: true,
  })),
  keyPath,
);
