// The structure of a document, which needs no types.
import type { Node, Span } from "../../grammar/ast.js";
import { dottedName } from "../../grammar/dottedName.js";
import { printPath } from "../../grammar/printPath.js";
import { indentOf, piecesOf } from "../../grammar/recovery/scan.js";
import { skipTrivia } from "../../grammar/trivia.js";
import { childrenOf, visit } from "../../grammar/visit.js";
import { labelOf } from "./nodesAt.js";
import type { OutlineItem } from "./results.js";

const BRACKETED = ["call", "list", "tuple", "struct", "map", "with", "template"];

export function outlineOf(node: Node): OutlineItem[] {
  const item = (
    name: string | undefined,
    kind: OutlineItem["kind"],
    { start, end }: Span,
    inner: readonly Node[],
  ): OutlineItem[] => {
    const children = inner.flatMap(outlineOf);
    return name?.trim()
      ? [{ name, kind, start: node.start, end: node.end, selection: { start, end }, children }]
      : children;
  };
  switch (node.kind) {
    case "let":
      return item(node.name.name, "let", node.name, [node.value]);
    case "import":
      return item(node.name.name, "import", node.name, []);
    case "call": {
      const { callee, args } = node;
      const name = dottedName(callee);
      return name === undefined ? childrenOf(node).flatMap(outlineOf) : item(name, "call", callee, args);
    }
    case "named":
    case "entry":
      return item(labelOf(node), "argument", childrenOf(node)[0], [node.value]);
    case "change":
      return item(printPath(node.path.steps), "argument", node.path, [node.value]);
    default:
      return childrenOf(node).flatMap(outlineOf);
  }
}

/** What can be folded: brackets and comments that take several lines. Each span starts on the line that stays. */
export function foldsOf(text: string, document: Node): Span[] {
  const spans: Span[] = [];
  visit(document, {
    enter(node) {
      const start =
        node.kind === "call" ? node.callee.end : node.kind === "with" ? skipTrivia(text, node.base.end) : node.start;
      if (BRACKETED.includes(node.kind)) spans.push({ start, end: node.end });
    },
  });
  let comment: { start: number; end: number } | undefined;
  for (const { kind, start, end } of piecesOf(text)) {
    if (kind !== "comment" || indentOf(text, start) < 0) continue;
    if (comment && /^\r?\n[ \t]*$/.test(text.slice(comment.end, start))) comment.end = end;
    else {
      comment = { start, end };
      spans.push(comment);
    }
  }
  return spans.filter(({ start, end }) => /[\n\r]/.test(text.slice(start, end))).sort((a, b) => a.start - b.start);
}
