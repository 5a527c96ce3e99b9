import type { Node, Span } from "../../grammar/ast.js";
import { childrenOf } from "../../grammar/visit.js";

/** A cursor just after a word counts as on it. */
export function covers({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The nodes around an offset, innermost first. */
export function nodesAt(root: Node, offset: number): Node[] {
  const nodes: Node[] = [];
  for (let node: Node | undefined = root; node; node = childrenOf(node).findLast((child) => covers(child, offset)))
    nodes.unshift(node);
  return nodes;
}

/** The name of a named argument, of a field, or of a map's key. */
export function labelOf(node: Node): string | undefined {
  if (node.kind === "named") return node.name.name;
  if (node.kind !== "entry") return undefined;
  return node.key.kind === "name" ? node.key.name : node.key.kind === "string" ? node.key.value : undefined;
}

/** What stands between the brackets of a call, a tuple, a struct or a map; undefined for any other node. */
export function itemsIn(node: Node): readonly Node[] | undefined {
  if (node.kind === "call") return node.args;
  return node.kind === "tuple" || node.kind === "struct" || node.kind === "map" ? childrenOf(node) : undefined;
}
