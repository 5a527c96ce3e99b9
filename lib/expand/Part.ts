import type { EntryNode, Expression, NamedNode, SpreadNode } from "../../grammar/ast.js";

/** What stands between two commas of a call, a list or a map. */
export type Part = Expression | NamedNode | EntryNode | SpreadNode;

export function keyOf(part: Part): string | undefined {
  if (part.kind === "named") return part.name.name;
  if (part.kind !== "entry") return undefined;
  return part.key.kind === "name" ? part.key.name : part.key.kind === "string" ? part.key.value : undefined;
}

export function valueIn(part: Part): Expression {
  return part.kind === "named" || part.kind === "entry" ? part.value : (part as Expression);
}
