import type { Node } from "./ast.js";

type NodeOf<K> = Extract<Node, { kind: K }>;

export const CHILD_KEYS: { readonly [K in Node["kind"]]?: readonly (keyof NodeOf<K>)[] } = {
  document: ["statements", "body"],
  let: ["name", "value"],
  import: ["name", "source"],
  list: ["items"],
  tuple: ["items"],
  struct: ["fields"],
  map: ["entries"],
  entry: ["key", "value"],
  named: ["name", "value"],
  call: ["callee", "args"],
  member: ["object", "name"],
  index: ["object", "index"],
  lookup: ["object", "key"],
  conditional: ["test", "consequent", "alternate"],
  unary: ["operand"],
  binary: ["left", "right"],
  group: ["value"],
  template: ["holes"],
  spread: ["value"],
  arrow: ["params", "body"],
  with: ["base", "changes"],
  change: ["path", "value"],
};

/** Callbacks for `visit`. Returning `false` from `enter` skips the node's children and its `leave`. */
export interface Visitor {
  enter?(node: Node, parent: Node | undefined): unknown;
  leave?(node: Node, parent: Node | undefined): void;
}

function eachChild(node: Node, each: (child: Node, parent: Node) => void): void {
  for (const key of CHILD_KEYS[node.kind] ?? []) {
    const child = (node as unknown as Record<string, Node | Node[]>)[key];
    if (Array.isArray(child)) for (const item of child) each(item, node);
    else each(child, node);
  }
}

/** A node's children, in the order of the text. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  eachChild(node, (child) => children.push(child));
  return children;
}

/** Walks an AST depth-first, in the order of the text. */
export function visit(root: Node, visitor: Visitor): void {
  const walk = (node: Node, parent: Node | undefined): void => {
    if (visitor.enter?.(node, parent) === false) return;
    eachChild(node, walk);
    visitor.leave?.(node, parent);
  };
  walk(root, undefined);
}
