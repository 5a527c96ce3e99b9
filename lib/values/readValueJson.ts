import type { DocumentNode, MapNode, Node } from "../../grammar/ast.js";
import { raise } from "../diagnostics/CtorError.js";
import type { Limits } from "../diagnostics/limits.js";
import type { Origin, Source } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { parseSource } from "../text/parse.js";
import { setOwn } from "../types/guards.js";
import { decodeNumber } from "./valueJson.js";
import { type Places, valueToAst } from "./valueToAst.js";

/** Reads a Value in JSON as the document that it stands for. The grammar reads the JSON, so every part has its place. */
export function readValueJson(source: Source, limits: Limits): DocumentNode {
  const placed = new Map<object, Map<string | number, ReturnType<Places["of"]>>>();
  const at = (node: Node): Origin => ({ node, source });
  const refuse = (node: Node): never => raise("syntax", "this is not JSON, in which a Value must be written", at(node));

  function objectOf(node: MapNode): unknown {
    const object: Record<string, unknown> = {};
    const places = new Map<string, ReturnType<Places["of"]>>();
    for (const entry of node.entries) {
      if (entry.kind !== "entry" || entry.key.kind !== "string") return refuse(entry);
      const key = entry.key.value;
      if (places.has(key)) raise("duplicate", `${clip(key)} is given twice; remove one of them`, at(entry.key));
      places.set(key, { key: at(entry.key), value: at(entry.value) });
      setOwn(object, key, dataOf(entry.value));
    }
    placed.set(object, places);
    const { $type, $args } = object;
    return $type === "$bigint" || $type === "$float" ? decodeNumber($type, $args, at(node)) : object;
  }

  function dataOf(node: Node): unknown {
    if (node.kind === "map") return objectOf(node);
    // JSON writes a large float without a point.
    if (node.kind === "int") return Number(node.value);
    if (node.kind === "float" || node.kind === "string" || node.kind === "boolean" || node.kind === "null")
      return node.value;
    if (node.kind !== "list") return refuse(node);
    const list = node.items.map(dataOf);
    placed.set(list, new Map(node.items.map((item, index) => [index, { key: at(item), value: at(item) }])));
    return list;
  }

  const document = parseSource(source, limits);
  document.statements.forEach(refuse);
  const places: Places = { root: at(document.body), of: (container, key) => placed.get(container)?.get(key) };
  return { ...document, body: valueToAst(dataOf(document.body), limits, places) };
}
