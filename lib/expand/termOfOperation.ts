import type {
  ArrowNode,
  BinaryNode,
  ConditionalNode,
  LookupNode,
  Expression,
  GroupNode,
  IndexNode,
  Span,
  TemplateNode,
  UnaryNode,
} from "../../grammar/ast.js";
import { stepOfIndex } from "../../grammar/keyPath.js";
import { clip } from "../diagnostics/wording.js";
import { ARITHMETIC } from "../operations/arithmetic.js";
import { choiceTerm } from "../operations/choice.js";
import { EQUALITY } from "../operations/equality.js";
import { fallbackTerm } from "../operations/fallback.js";
import { lookUpTerm } from "../operations/lookUp.js";
import { templateRule } from "../operations/template.js";
import { fault, functionTerm, operationTerm, parameterTerm, withFaults } from "../terms/makeTerm.js";
import { mapped } from "../terms/mapped.js";
import type { Fault, Rule, Term } from "../terms/term.js";
import { t } from "../types/t.js";
import { makeBinding } from "./Bindings.js";
import { termOfRead } from "./termOfRead.js";
import type { Walk } from "./Walk.js";

type Joiner = "??" | "&&" | "||";

/** The operands of `a ?? b ?? c`, however they are grouped. */
function operandsOf(node: Expression, operator: Joiner, found: Expression[] = []): Expression[] {
  if (node.kind === "group") return operandsOf(node.value, operator, found);
  if (node.kind === "binary" && node.operator === operator)
    return operandsOf(node.right, operator, operandsOf(node.left, operator, found));
  found.push(node);
  return found;
}

/** `a ?? b ?? c` is taken as `a ?? (b ?? c)`, so that only the last must have a value. */
function termOfChain(walk: Walk, operator: Joiner, nodes: readonly Expression[], whole: Span, from = 0): Term {
  const left = walk.expression(nodes[from]);
  if (from === nodes.length - 1) return left;
  const rest = { start: nodes[from + 1].start, end: whole.end };
  const right = walk.bindings.below(1, walk.at(rest), () => termOfChain(walk, operator, nodes, rest, from + 1));
  return operator === "??"
    ? fallbackTerm(left, right, walk.at(whole))
    : choiceTerm(operator === "&&" ? "and" : "or", [left, right], walk.at(whole));
}

function termOfArrow(walk: Walk, node: ArrowNode): Term {
  const { bindings } = walk;
  const { size } = bindings;
  const arrow = { isOpen: true };
  walk.scope ??= new Map();
  const { scope } = walk;
  const hidden = new Map(node.params.map(({ name }) => [name, scope.get(name)]));
  const parameters = node.params.map((param) => parameterTerm(param.name, t.any, walk.at(param)));
  const faults: Fault[] = [];
  for (const target of parameters) {
    const name = target.label;
    if (scope.get(name) !== hidden.get(name))
      faults.push(fault("duplicate", target, () => ({ message: `the arrow has two parameters called ${clip(name)}` })));
    scope.set(name, makeBinding(name, target, { size: 1, height: 0, arrow }));
  }
  const body = walk.expression(node.body);
  for (const [name, binding] of hidden) {
    if (binding) scope.set(name, binding);
    else scope.delete(name);
  }
  arrow.isOpen = false;
  return withFaults(functionTerm(parameters, body, bindings.size - size, walk.at(node)), faults);
}

function termsOf(walk: Walk, nodes: readonly Expression[]): Term[] {
  return mapped(nodes, (node) => walk.expression(node));
}

function calculation(walk: Walk, rule: Rule, operands: readonly Expression[], node: Span): Term {
  return operationTerm("calculation", rule, termsOf(walk, operands), walk.at(node));
}

/** The term of a form that JavaScript has, and a data format does not. */
export function termOfOperation(
  walk: Walk,
  node: GroupNode | UnaryNode | BinaryNode | TemplateNode | IndexNode | LookupNode | ConditionalNode | ArrowNode,
): Term {
  switch (node.kind) {
    case "group":
      return walk.expression(node.value);
    case "unary":
      return node.operator === "!"
        ? choiceTerm("not", [walk.expression(node.operand)], walk.at(node))
        : calculation(walk, ARITHMETIC[node.operator], [node.operand], node);
    case "binary": {
      const { operator, left, right } = node;
      if (operator === "??" || operator === "&&" || operator === "||")
        return termOfChain(walk, operator, operandsOf(node, operator), node);
      const rule = operator === "===" || operator === "!==" ? EQUALITY[operator] : ARITHMETIC[operator];
      return calculation(walk, rule, [left, right], node);
    }
    case "conditional":
      return choiceTerm("conditional", termsOf(walk, [node.test, node.consequent, node.alternate]), walk.at(node));
    case "lookup":
      walk.bindings.cx.hasRead = true;
      return lookUpTerm(walk.expression(node.object, "part"), walk.expression(node.key), walk.at(node));
    case "template":
      return operationTerm("template", templateRule, termsOf(walk, node.holes), walk.at(node));
    case "index":
      return termOfRead(
        walk,
        () => walk.expression(node.object, "part"),
        stepOfIndex(node.index),
        walk.at(node.index),
        walk.at(node),
      );
    case "arrow":
      return termOfArrow(walk, node);
  }
}
