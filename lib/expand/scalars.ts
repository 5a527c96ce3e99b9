// Expressions that work out one scalar from literals, `let`s and variables. Fitting one early has no effect on anything else.
import type { Expression } from "../../grammar/ast.js";
import type { Term } from "../terms/term.js";

export function isScalarNode(node: Expression, hasBase: boolean): boolean {
  switch (node.kind) {
    case "variable":
      return !hasBase || node.name !== "base";
    case "template":
      return node.holes.every((hole) => isScalarNode(hole, hasBase));
    case "binary":
      return isScalarNode(node.left, hasBase) && isScalarNode(node.right, hasBase);
    case "conditional":
      return [node.test, node.consequent, node.alternate].every((part) => isScalarNode(part, hasBase));
    case "unary":
      return isScalarNode(node.operand, hasBase);
    case "group":
      return isScalarNode(node.value, hasBase);
    default:
      return node.kind === "name" || ("value" in node && typeof node.value !== "object") || node.kind === "null";
  }
}

/** Whether the `let`s that such an expression uses are scalars too. */
export function isScalarTerm(term: Term): boolean {
  switch (term.kind) {
    case "ref":
      return isScalarTerm(term.target);
    case "operation":
      return (
        ["calculation", "template", "fallback", "conditional", "and", "or", "not"].includes(term.form) &&
        term.operands.every(isScalarTerm)
      );
    case "word":
      return term.meaning?.kind !== "call" && term.args === undefined;
    default:
      return term.kind === "value" || term.kind === "typed" || term.kind === "fault";
  }
}
