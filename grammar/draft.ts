// Trees that a program has made or changed. Their nodes need no spans, and nothing about them is taken on trust.
import type { Node, Span } from "./ast.js";
import { CHILD_KEYS } from "./visit.js";

type Part<T> = T extends Node ? Draft<T> : T extends readonly (infer Item extends Node)[] ? readonly Draft<Item>[] : T;

/** A node of the AST whose spans, and those of its children, may be left out. */
export type Draft<N extends Node = Node> = N extends unknown
  ? { readonly [K in keyof N as Exclude<K, keyof Span>]: Part<N[K]> } & Partial<Span>
  : never;

const LEAVES = ["int", "bigint", "float", "string", "boolean", "null", "name", "variable", "path"];
/** No text that the default limits allow has a deeper tree. */
const DEEPEST = 2000;

/** Keeps track of where a walk is, and refuses what is no tree. */
export class Trail {
  readonly #steps: string[] = [];
  readonly #open = new Set<unknown>();

  refuse(why: string): never {
    const place = this.#steps.join("").replace(/^\./, "");
    throw new TypeError(
      `${place ? `the node at ${place.length > 200 ? `…${place.slice(-200)}` : place}` : "this node"} ${why}`,
    );
  }

  /** Does `work` on a node, which `step` leads to from the one before. */
  enter<T>(node: unknown, step: string, work: (node: Draft) => T): T {
    this.#steps.push(step);
    const kind = (node as Draft | undefined)?.kind as string;
    if (typeof node !== "object" || !(LEAVES.includes(kind) || Object.hasOwn(CHILD_KEYS, kind)))
      this.refuse(
        kind === undefined ? "is not a node: it has no kind" : `has the unknown kind ${JSON.stringify(String(kind))}`,
      );
    if (this.#open.has(node)) this.refuse("contains itself");
    if (this.#open.size > DEEPEST) this.refuse(`lies more than ${DEEPEST} levels deep`);
    this.#open.add(node);
    const result = work(node as Draft);
    this.#open.delete(node);
    this.#steps.pop();
    return result;
  }
}

/** A copy of a node with other children. `replace` is told the step to each, such as `.args[1]`. */
export function mapChildren(node: Draft, replace: (child: Draft, step: string) => Draft): Draft {
  const copy: Record<string, unknown> = { ...node };
  for (const key of CHILD_KEYS[node.kind] ?? []) {
    const child = copy[key] as Draft | Draft[];
    copy[key] = Array.isArray(child)
      ? Array.from(child, (item, index) => replace(item, `.${key}[${index}]`))
      : replace(child, `.${key}`);
  }
  return copy as Draft;
}

/** A copy of a tree, made bottom-up. `replace` gets each copied node and its original, and returns another node, or nothing to keep it. */
export function transform(root: Draft, replace: (node: Draft, original: Draft) => Draft | undefined | void): Draft {
  if (typeof replace !== "function") throw new TypeError("transform takes a node and a function");
  const trail = new Trail();
  const walk = (child: Draft, step: string): Draft =>
    trail.enter(child, step, (original) => {
      const node = mapChildren(original, walk);
      const other = replace(node, original) ?? node;
      return other === node || other === original ? other : trail.enter(other, " as it was replaced", () => other);
    });
  return walk(root, "");
}
