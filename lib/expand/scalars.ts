// Expressions that work out one scalar from literals, `let`s and variables. Fitting one early has no effect on anything else.
import type { Expression, NameNode, TemplateNode, VariableNode } from "../../grammar/ast.js";
import type { Term } from "../terms/term.js";

export function isLiteralNode(node: Expression): boolean {
  return ("value" in node && typeof node.value !== "object") || node.kind === "null";
}

type Judge = (node: NameNode | VariableNode) => boolean;

function areScalar(nodes: readonly Expression[], isScalar: Judge): boolean {
  for (const node of nodes) if (!isScalarNode(node, isScalar)) return false;
  return true;
}

/** `isScalar` judges the names and the variables. */
export function isScalarNode(node: Expression, isScalar: Judge): boolean {
  switch (node.kind) {
    case "name":
    case "variable":
      return isScalar(node);
    case "template":
      return areScalar(node.holes, isScalar);
    case "binary":
      return isScalarNode(node.left, isScalar) && isScalarNode(node.right, isScalar);
    case "conditional":
      return areScalar([node.test, node.consequent, node.alternate], isScalar);
    case "unary":
      return isScalarNode(node.operand, isScalar);
    case "group":
      return isScalarNode(node.value, isScalar);
    default:
      return isLiteralNode(node);
  }
}

const SCALAR_FORMS = ["calculation", "template", "fallback", "conditional", "and", "or", "not"];

/** Whether such an expression, with the `let`s and variables that it uses, has no call and no container. */
export function isScalarTerm(term: Term): boolean {
  switch (term.kind) {
    case "ref":
      return isScalarTerm(term.target);
    case "operation":
      return SCALAR_FORMS.includes(term.form) && term.operands.every(isScalarTerm);
    case "word":
      return term.meaning?.kind !== "call" && term.args === undefined;
    default:
      return term.kind === "value" || term.kind === "typed" || term.kind === "fault";
  }
}

/** What must be kept of such a term to make it again. For a template of `let`s that is only their uses, which saves much memory. */
export function keptOf(term: Term): readonly Term[] {
  if (term.kind !== "operation" || term.form !== "template" || !term.operands.length) return [term];
  const { holes } = term.node as TemplateNode;
  return term.operands.every(({ kind, node }, index) => kind === "ref" && node === holes[index])
    ? term.operands
    : [term];
}
