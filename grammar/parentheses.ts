// What a pair of parentheses is, which shows only once it has been read: a struct, a tuple, a group, or parameters.

import type { Expression, NamedNode, NameNode } from "./ast.js";
import { type Failure, refuse } from "./parser.js";
import { skipTrivia } from "./trivia.js";

export type Argument = Expression | NamedNode;

/** What parentheses group, rather than make a tuple of. */
export const OPERATIONS = ["binary", "unary", "conditional", "group", "arrow"];

/** The item of parentheses that hold one and no comma. */
function soleItem(items: readonly Expression[], input: string): Expression | undefined {
  const [item] = items;
  return items.length === 1 && item.kind !== "spread" && input[skipTrivia(input, item.end)] !== "," ? item : undefined;
}

export function parenthesised(items: readonly Argument[], start: number, end: number, input: string): Expression {
  if (items.some(({ kind }) => kind === "named")) return { kind: "struct", start, end, fields: items as NamedNode[] };
  const sole = soleItem(items as Expression[], input);
  if (sole && OPERATIONS.includes(sole.kind)) return { kind: "group", start, end, value: sole };
  return { kind: "tuple", start, end, items: items as Expression[] };
}

/**
 * `(x)` is a tuple of one, except as an operand, where it is `x`. In `(x).name` the AST keeps the tuple, which format 1
 * gives it, so whoever reads a member's object calls this.
 */
export function asOperand(node: Expression, input: string): Expression {
  const sole = node.kind === "tuple" ? soleItem(node.items, input) : undefined;
  return sole ? { kind: "group", start: node.start, end: node.end, value: asOperand(sole, input) } : node;
}

/** The parameters that a node spells, if it can stand before `=>`. */
export function asParameters(node: Expression): readonly NameNode[] | undefined {
  if (node.kind === "name") return [node];
  return node.kind === "tuple" && node.items.every(({ kind }) => kind === "name")
    ? (node.items as NameNode[])
    : undefined;
}

export function asLabel(node: Expression): NameNode | undefined {
  if (node.kind === "boolean" || node.kind === "null")
    return { kind: "name", start: node.start, end: node.end, name: String(node.value) };
  return node.kind === "name" ? node : undefined;
}

export function refuseLatePositional(items: readonly Argument[]): Failure | undefined {
  let hasName = false;
  for (let at = 0; at < items.length; at++) {
    const { kind } = items[at];
    if (kind === "named") hasName = true;
    else if (hasName && kind !== "spread")
      return refuse("this argument needs a name, because the one before it has a name", items[at].start, items[at].end);
  }
  return undefined;
}

export function refuseMixed(items: readonly Argument[]): Failure | undefined {
  const first = items.find(({ kind }) => kind !== "spread");
  const odd = items.find(({ kind }) => kind !== "spread" && (kind === "named") !== (first?.kind === "named"));
  return (
    odd && refuse("name all the items in these parentheses (a struct) or none of them (a tuple)", odd.start, odd.end)
  );
}
