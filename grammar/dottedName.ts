import type { Node } from "./ast.js";

/** `a.b.C` as one name; undefined for any other form. */
export function dottedName(node: Node): string | undefined {
  if (node.kind !== "member") return node.kind === "name" ? node.name : undefined;
  const owner = dottedName(node.object);
  return owner && `${owner}.${node.name.name}`;
}
