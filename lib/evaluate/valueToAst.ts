import type { Expression, NamedNode, PathStep } from "../../grammar/ast.js";
import { raise } from "../diagnostics/CtorError.js";
import { type Limits, exceed } from "../diagnostics/limits.js";
import { isPlainObject } from "../types/guards.js";
import { MARKERS, pairsOf } from "./value.js";

/** The expression that a Value stands for. Its nodes have empty spans, since it has no text. */
export function valueToAst(root: unknown, limits: Limits): Expression {
  const path: PathStep[] = [];
  const [open, seen] = [new Set<object>(), new Set<object>()];
  const [start, end] = [0, 0];
  let repeated = 0;
  const refuse = (message: string): never => raise("type-mismatch", message, undefined, { path });

  const child = (step: PathStep, value: unknown): Expression => {
    path.push(step);
    const node = convert(value);
    path.pop();
    return node;
  };
  const items = (value: unknown, what: string): Expression[] =>
    Array.isArray(value) ? Array.from(value, (item, index) => child(index, item)) : refuse(`${what} must be an array`);
  const fields = (object: object): NamedNode[] =>
    Object.entries(object)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => ({
        kind: "named",
        start,
        end,
        name: { kind: "name", start, end, name },
        value: child(name, value),
      }));
  const dotted = (name: unknown, what: string): Expression => {
    const parts =
      typeof name === "string" && name
        ? name.split(/\.|::/, limits.depth + 1)
        : refuse(`${what} must be a name, as a string`);
    if (parts.length > limits.depth) exceed("depth", limits, undefined, { path });
    return parts
      .map((part): Expression => ({ kind: "name", start, end, name: part }))
      .reduce((object, part) => ({ kind: "member", start, end, object, name: part as Expression & { kind: "name" } }));
  };

  function convertObject(value: Record<string, unknown>): Expression {
    const marker = MARKERS.find((key) => Object.hasOwn(value, key));
    if (!marker) return { kind: "struct", start, end, fields: fields(value) };
    if (marker === "$type") {
      const { $type, $args = [], ...named } = value;
      return {
        kind: "call",
        start,
        end,
        callee: dotted($type, marker),
        args: [...items($args, "$args"), ...fields(named)],
      };
    }
    if (Object.keys(value).length > 1) refuse(`an object with ${marker} can have no other keys`);
    if (marker === "$name") return dotted(value.$name, marker);
    const entries = pairsOf(value.$map, path).map(([key, item], index) => ({
      kind: "entry" as const,
      start,
      end,
      key: child(index, key),
      value: child(index, item),
    }));
    return { kind: "map", start, end, entries };
  }

  function convert(value: unknown): Expression {
    if (value === null) return { kind: "null", start, end, value };
    if (typeof value === "number") return { kind: Number.isSafeInteger(value) ? "int" : "float", start, end, value };
    if (typeof value === "string" || typeof value === "boolean" || typeof value === "bigint")
      return { kind: typeof value, start, end, value } as Expression;
    if (!Array.isArray(value) && !isPlainObject(value))
      return refuse(
        `a Value holds only plain data, but this is ${typeof value === "object" ? "an instance of a class" : typeof value}`,
      );
    if (open.has(value)) raise("cycle", "this Value contains itself", undefined, { path });
    if (open.size >= limits.depth) exceed("depth", limits, undefined, { path });
    if (seen.has(value)) repeated += Object.keys(value).length + 4;
    if (repeated > limits.expansion) exceed("expansion", limits, undefined, { path });
    seen.add(value);
    open.add(value);
    const node: Expression = Array.isArray(value)
      ? { kind: "list", start, end, items: items(value, "a list") }
      : convertObject(value);
    open.delete(value);
    return node;
  }

  return convert(root);
}
