// To learn what may stand at the cursor, a word that means nothing is put there, and the text is checked with it.
import type { Node, Span } from "../../grammar/ast.js";
import { visit } from "../../grammar/visit.js";
import { restEnd } from "../../grammar/words.js";
import { Analysis } from "./Analysis.js";
import { covers, nodesAt } from "./nodesAt.js";
import type { EditorOptions } from "./options.js";
import { recover } from "./recover.js";

export const MARK = "ǂcursorǂ";
/** No tuple is longer. */
const LONGEST_LIST = 32;

/** The word around an offset, which a completion replaces. */
export function wordAt(text: string, offset: number): Span {
  const before = /$(?<=([\p{ID_Continue}$]*))/u.exec(text.slice(Math.max(0, offset - 200), offset))?.[1] ?? "";
  return { start: offset - before.length, end: restEnd(text, offset) };
}

export interface Cursor {
  readonly analysis: Analysis;
  /** The node that holds the mark, and those around it, innermost first. */
  readonly nodes: readonly Node[];
  /** Where the mark stands. */
  readonly offset: number;
}

function isMarked(node: Node): boolean {
  return node.kind === "name"
    ? node.name === MARK
    : node.kind === "path" &&
        node.steps.some((step) => step === MARK || (typeof step === "object" && step.variant === MARK));
}

/** The other items of a long list say nothing of what is expected at the mark, so this copy of the AST does without them. */
function shortenLists(document: Node, offset: number): void {
  visit(document, {
    enter(node) {
      if (node.kind === "list" && node.items.length > LONGEST_LIST)
        Object.assign(node, { items: [node.items.find((item) => covers(item, offset)) ?? node.items[0]] });
    },
  });
}

/** Puts the mark in place of a span, as a value or a method if that parses, and otherwise as a name with a value. */
export function cursorAt(text: string, { start, end }: Span, options: EditorOptions): Cursor | undefined {
  const after = text.slice(end);
  const isMember = /(?:[^.]\.|::)\s*$/.test(text.slice(Math.max(0, start - 200), start));
  const fillers = [...(isMember && !after.startsWith("(") ? [`${MARK}()`] : []), MARK, `${MARK}: ${MARK}_`];
  for (const filler of fillers) {
    const marked = text.slice(0, start) + filler + after;
    const syntax = recover(marked);
    const nodes = nodesAt(syntax.document, start + 1);
    if (!isMarked(nodes[0])) continue;
    if (nodes[0].kind !== "path") shortenLists(syntax.document, start + 1);
    return { analysis: new Analysis(marked, options, syntax).check(false), nodes, offset: start };
  }
  return undefined;
}
