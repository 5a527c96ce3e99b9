import type { BinaryNode } from "./ast.js";

/** How tightly each operator binds. */
export const LEVELS: Readonly<Record<BinaryNode["operator"], number>> = {
  "??": 1,
  "||": 1,
  "&&": 2,
  "===": 3,
  "!==": 3,
  "<": 4,
  "<=": 4,
  ">": 4,
  ">=": 4,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  "%": 6,
  "**": 7,
};

/** As in JavaScript, `??` stands beside `&&` or `||` only with parentheses. */
export function mustBeGrouped(
  operator: string,
  operand: { readonly kind: string; readonly operator?: string },
): boolean {
  const pair = [operator, operand.kind === "binary" ? operand.operator : undefined];
  return pair.includes("??") && (pair.includes("&&") || pair.includes("||"));
}
