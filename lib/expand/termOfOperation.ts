import type {
  ArrowNode,
  BinaryNode,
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
import { fallbackTerm } from "../operations/fallback.js";
import { templateRule } from "../operations/template.js";
import { fault, functionTerm, operationTerm, parameterTerm, withFaults } from "../terms/makeTerm.js";
import type { Fault, Rule, Term } from "../terms/term.js";
import { t } from "../types/t.js";
import { makeBinding } from "./Bindings.js";
import { termOfRead } from "./termOfRead.js";
import type { Walk } from "./Walk.js";

/** The operands of `a ?? b ?? c`, however they are grouped. */
function alternativesOf(node: Expression): Expression[] {
  if (node.kind === "group") return alternativesOf(node.value);
  return node.kind === "binary" && node.operator === "??"
    ? [...alternativesOf(node.left), ...alternativesOf(node.right)]
    : [node];
}

/** `a ?? b ?? c` is taken as `a ?? (b ?? c)`, so that only the last must have a value. */
function termOfFallback(walk: Walk, [first, ...others]: readonly Expression[], whole: Span): Term {
  const { bindings } = walk;
  const left = walk.expression(first);
  if (!others.length) return left;
  const rest = { start: others[0].start, end: whole.end };
  const right = bindings.below(1, walk.at(rest), () => termOfFallback(walk, others, rest));
  return fallbackTerm(left, right, walk.at(whole));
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

/** The term of a form that JavaScript has, and a data format does not. */
export function termOfOperation(
  walk: Walk,
  node: GroupNode | UnaryNode | BinaryNode | TemplateNode | IndexNode | ArrowNode,
): Term {
  const operation = (rule: Rule, operands: readonly Expression[]): Term =>
    operationTerm(
      node.kind === "template" ? "template" : "calculation",
      rule,
      operands.map((operand) => walk.expression(operand)),
      walk.at(node),
    );
  switch (node.kind) {
    case "group":
      return walk.expression(node.value);
    case "unary":
      return operation(ARITHMETIC[node.operator], [node.operand]);
    case "binary":
      return node.operator === "??"
        ? termOfFallback(walk, alternativesOf(node), node)
        : operation(ARITHMETIC[node.operator], [node.left, node.right]);
    case "template":
      return operation(templateRule, node.holes);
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
