import type { Node, Span } from "../../grammar/ast.js";
import { piecesOf } from "../../grammar/recovery/scan.js";
import { skipTrivia } from "../../grammar/trivia.js";
import { childrenOf } from "../../grammar/visit.js";
import type { Names } from "./Names.js";
import { labelOf } from "./nodesAt.js";
import type { Highlight } from "./results.js";

function kindOfName(node: Node, parent: Node, grandparent: Node | undefined, name: string): Highlight["kind"] {
  const isMember = parent.kind === "member" && parent.name === node;
  const isCalled = isMember
    ? grandparent?.kind === "call" && grandparent.callee === parent
    : parent.kind === "call" && parent.callee === node;
  const isCapital = /^\p{Lu}/u.test(name);
  if (isCalled) return isCapital ? "class" : "function";
  if (labelOf(parent) !== undefined && childrenOf(parent)[0] === node) return "property";
  if (isMember) return isCapital ? "constant" : "property";
  return parent.kind === "member" && isCapital ? "class" : "constant";
}

/** What to colour, in order and without overlaps. It needs no types. */
export function highlightsOf(text: string, document: Node, names: Names): Highlight[] {
  const found: Highlight[] = [];
  const locals = new Set<Span>(names.locals.flatMap(({ name, uses }) => [name, ...uses]));
  const add = (kind: Highlight["kind"], start: number, end: number): void => {
    if (end > start) found.push({ kind, start, end });
  };
  const keyword = (word: string, from: number): void => {
    const start = skipTrivia(text, from);
    if (text.startsWith(word, start)) add("keyword", start, start + word.length);
  };
  const walk = (node: Node, parent: Node, grandparent?: Node): void => {
    const { kind, start, end } = node;
    if (kind === "int" || kind === "float" || kind === "bigint") add("number", start, end);
    else if (kind === "boolean" || kind === "null") add("keyword", start, end);
    else if (kind === "variable" || locals.has(node)) add("variable", start, end);
    else if (kind === "name" && node.name) add(kindOfName(node, parent, grandparent, node.name), start, end);
    else if (kind === "let" || kind === "import") keyword(text.startsWith("const", start) ? "const" : kind, start);
    else if (kind === "call" && node.isNew) keyword("new", start);
    else if (kind === "with") keyword("with", node.base.end);
    else if (kind === "path") {
      if (node.isLet) keyword("let", start);
      add("property", node.isLet ? start + "let".length : start, end);
    } else if (kind === "template") {
      const edges = [start, ...node.holes.flatMap((hole) => [hole.start, hole.end]), end];
      for (let index = 0; index < edges.length; index += 2) add("string", edges[index], edges[index + 1]);
    }
    if (kind === "import") keyword("from", node.name.end);
    for (const child of childrenOf(node)) walk(child, node, parent);
  };
  walk(document, document);
  // Strings and comments are coloured even where the text around them does not parse.
  for (const { kind, start, end } of piecesOf(text))
    if (kind === "comment" || (kind === "string" && text[start] !== "`")) add(kind, start, end);
  let reached = 0;
  return found
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => {
      if (start < reached) return false;
      reached = end;
      return true;
    });
}
