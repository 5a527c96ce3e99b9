import type { Expression, NamedNode, NameNode, PathStep } from "../../grammar/ast.js";
import { raise } from "../diagnostics/CtorError.js";
import { exceed, type Limits } from "../diagnostics/limits.js";
import type { Origin } from "../diagnostics/source.js";
import { isPlainObject } from "../types/guards.js";
import { MARKERS, pairsOf } from "./value.js";

/** Where the parts of a Value were written, if it was read from JSON. */
export interface Places {
  readonly root: Origin;
  of(container: object, key: string | number): { readonly key: Origin; readonly value: Origin } | undefined;
}

type At = Origin | undefined;

function spanOf(at: At): { start: number; end: number } {
  return { start: at?.node.start ?? 0, end: at?.node.end ?? 0 };
}

/** The expression that a Value stands for. Without `places`, its nodes have empty spans. */
export function valueToAst(root: unknown, limits: Limits, places?: Places): Expression {
  const path: PathStep[] = [];
  const open = new Set<object>();
  const seen = new Set<object>();
  let repeated = 0;
  const refuse = (message: string, at: At): never => raise("type-mismatch", message, at, { path });

  const child = (container: object, key: string | number, step: PathStep = key): Expression => {
    path.push(step);
    const node = convert(Reflect.get(container, key), places?.of(container, key)?.value);
    path.pop();
    return node;
  };
  const items = (value: unknown, what: string, at: At): Expression[] =>
    Array.isArray(value)
      ? Array.from(value, (_, index) => child(value, index))
      : refuse(`${what} must be an array`, at);
  const fields = (object: Record<string, unknown>, without: readonly string[] = []): NamedNode[] =>
    Object.keys(object)
      .filter((name) => object[name] !== undefined && !without.includes(name))
      .map((name) => {
        const key: NameNode = { kind: "name", ...spanOf(places?.of(object, name)?.key), name };
        const value = child(object, name);
        return { kind: "named", start: key.start, end: value.end, name: key, value };
      });
  const dotted = (object: Record<string, unknown>, marker: string): Expression => {
    const name = object[marker];
    const at = places?.of(object, marker)?.value;
    if (typeof name !== "string" || !name) return refuse(`${marker} must be a name, as a string`, at);
    const parts = name.split(/\.|::/, limits.depth + 1);
    if (parts.length > limits.depth) exceed("depth", limits, at, { path });
    return parts
      .map((part): Expression => ({ kind: "name", ...spanOf(at), name: part }))
      .reduce((owner, part) => ({ kind: "member", ...spanOf(at), object: owner, name: part as NameNode }));
  };

  function convertObject(value: Record<string, unknown>, at: At): Expression {
    const marker = MARKERS.find((key) => Object.hasOwn(value, key));
    if (!marker) return { kind: "struct", ...spanOf(at), fields: fields(value) };
    if (marker === "$type") {
      const { $args = [] } = value;
      const callee = dotted(value, marker);
      const args = [...items($args, "$args", at), ...fields(value, ["$type", "$args"])];
      return { kind: "call", ...spanOf(at), callee, args };
    }
    if (Object.keys(value).length > 1) refuse(`an object with ${marker} can have no other keys`, at);
    if (marker === "$name") return dotted(value, marker);
    const entries = pairsOf(value.$map, path, at).map((pair, index) => {
      const key = child(pair, 0, index);
      const item = child(pair, 1, index);
      return { kind: "entry" as const, start: key.start, end: item.end, key, value: item };
    });
    return { kind: "map", ...spanOf(at), entries };
  }

  function convert(value: unknown, at: At): Expression {
    const { start, end } = spanOf(at);
    if (value === null) return { kind: "null", start, end, value };
    if (typeof value === "number") return { kind: Number.isSafeInteger(value) ? "int" : "float", start, end, value };
    if (typeof value === "string" || typeof value === "boolean" || typeof value === "bigint")
      return { kind: typeof value, start, end, value } as Expression;
    if (!Array.isArray(value) && !isPlainObject(value)) {
      const found = typeof value === "object" ? "an instance of a class" : typeof value;
      return refuse(`a Value holds only plain data, but this is ${found}`, at);
    }
    if (open.has(value)) raise("cycle", "this Value contains itself", at, { path });
    if (open.size >= limits.depth) exceed("depth", limits, at, { path });
    if (seen.has(value)) repeated += Object.keys(value).length + 4;
    if (repeated > limits.expansion) exceed("expansion", limits, at, { path });
    seen.add(value);
    open.add(value);
    const node: Expression = Array.isArray(value)
      ? { kind: "list", start, end, items: items(value, "a list", at) }
      : convertObject(value, at);
    open.delete(value);
    return node;
  }

  return convert(root, places?.root);
}
