import type { DocumentNode, Node, Span } from "../ast.js";
import { BREAK, type Doc, type Group, type Piece, type Row, widthOf } from "./doc.js";
import { type Gap, readGap } from "./gap.js";

const NUMBERS = ["int", "float", "bigint"];
const BRACKETED = ["list", "map", "struct", "tuple"];

/** Sorts the comments before an item into those that end the previous line, stand above it, or lead into it. */
function rowOf({ comments, breaks, punctuation }: Gap, doc: Doc, isFirstLine: boolean): Row {
  let leading = comments.length;
  const leads = (index: number): boolean => comments[index].isAfterComma || !punctuation.includes(",");
  while (doc.length && leading > 0 && (comments[leading]?.breaks ?? breaks) === 0 && leads(leading - 1)) leading--;
  let own = 0;
  while (!isFirstLine && own < leading && comments[own].breaks === 0) own++;
  return {
    trailing: comments.slice(0, own),
    above: comments.slice(own, leading),
    breaks: comments[leading]?.breaks ?? breaks,
    doc: leading === comments.length ? doc : [...comments.slice(leading).map(({ text }) => `${text} `), ...doc],
  };
}

/** The document as a group without brackets. Literals are copied from the text, so they keep their spelling. */
export function toDoc(text: string, document: DocumentNode): Group {
  const written = ({ start, end }: Span): string => text.slice(start, end);

  /** Comments where no list is, kept in place. */
  const inline = ({ comments }: Gap, after: string): Piece[] => {
    const pieces = comments.flatMap(({ text: comment, isLine }, index) => [
      index && comments[index - 1].isLine ? comment : ` ${comment}`,
      ...(isLine ? [BREAK] : []),
    ]);
    return pieces.at(-1) === BREAK ? pieces : [...pieces, after];
  };
  const between = (from: number, to: number, after = " "): Piece[] => inline(readGap(text, from, to), after);

  function group(open: string, items: readonly Node[], close: string, from: number, to: number): Group {
    const gapBefore = (index: number): Gap =>
      readGap(text, index ? items[index - 1].end : from, items[index]?.start ?? to);
    const rows = items.map((item, index) => rowOf(gapBefore(index), convert(item), !open && !index));
    const end = rowOf(gapBefore(items.length), [], false);
    const hasComments = [...rows, end].some((row) => row.trailing.length || row.above.length);
    const isForced = hasComments || rows.some((row, index) => index > 0 && row.breaks > 1);
    const padding = open === "{" && rows.length ? 2 : 0;
    const width = isForced
      ? Infinity
      : rows.reduce((sum, row) => sum + widthOf(row.doc) + 2, rows.length ? padding : 2);
    const hugs =
      open === "(" && items.length === 1 && BRACKETED.includes(items[0].kind) && !isForced && rows[0].doc.length === 1;
    const fills = open === "[" && items.every((item) => NUMBERS.includes(item.kind));
    return { open, close, rows, end, style: hugs ? "hug" : fills ? "fill" : "rows", width };
  }

  function pair(left: Node, right: Node): Doc {
    const gap = readGap(text, left.end, right.start);
    return [...convert(left), gap.punctuation === "=" ? " =" : ":", ...inline(gap, " "), ...convert(right)];
  }

  function convert(node: Node): Doc {
    const { start, end } = node;
    switch (node.kind) {
      case "let":
      case "import": {
        const value = node.kind === "let" ? node.value : node.source;
        return [
          node.kind,
          ...between(start, node.name.start),
          written(node.name),
          node.kind === "let" ? " =" : " from",
          ...between(node.name.end, value.start),
          ...convert(value),
          ...between(value.end, end, ""),
          ";",
        ];
      }
      case "list":
        return [group("[", node.items, "]", start, end)];
      case "tuple":
        return [group("(", node.items, ")", start, end)];
      case "struct":
        return [group("(", node.fields, ")", start, end)];
      case "map":
        return [group("{", node.entries, "}", start, end)];
      case "entry":
        return pair(node.key, node.value);
      case "named":
        return pair(node.name, node.value);
      case "change":
        return pair(node.path, node.value);
      case "call":
        return [...convert(node.callee), group("(", node.args, ")", node.callee.end, end)];
      case "with":
        return [...convert(node.base), " with ", group("(", node.changes, ")", node.base.end, end)];
      case "member": {
        const gap = readGap(text, node.object.end, node.name.start);
        const last = node.object.kind === "member" ? node.object.name : node.object;
        // A number or a raw word would swallow a dot that touched it.
        const swallows =
          NUMBERS.includes(last.kind) ||
          ((last.kind === "name" || last.kind === "variable") && written(last).includes("#"));
        return [
          ...convert(node.object),
          ...inline(gap, swallows && gap.punctuation === "." ? " " : ""),
          gap.punctuation,
          written(node.name),
        ];
      }
      default:
        return [written(node)];
    }
  }

  return group("", [...document.statements, document.body], "", 0, text.length);
}
