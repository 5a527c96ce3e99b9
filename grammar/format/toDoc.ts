import type { BinaryNode, CallNode, ConditionalNode, DocumentNode, MemberNode, Node, Span, TupleNode } from "../ast.js";
import { LEVELS } from "../levels.js";
import { opensUnary } from "../operators.js";
import { asOperand, OPERATIONS } from "../parentheses.js";
import { BREAK, type Doc, type Group, type Piece, type Row, runOf, widthOf } from "./doc.js";
import { type Gap, readGap } from "./gap.js";

const NUMBERS = ["int", "float", "bigint"];
const BRACKETED = ["list", "map", "struct", "tuple"];
const HUGGED = [...BRACKETED, "call", "with"];

/** Sorts the comments before an item into those that end the previous line, stand above it, or lead into it. */
function rowOf({ comments, breaks, punctuation }: Gap, doc: Doc, isFirstLine: boolean): Row {
  if (!comments.length) return { trailing: comments, above: comments, breaks, doc };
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

  function group(
    open: string,
    items: readonly Node[],
    close: string,
    from: number,
    to: number,
    lastComma: Group["lastComma"] = "if broken",
  ): Group {
    const gapBefore = (index: number): Gap =>
      readGap(text, index ? items[index - 1].end : from, items[index]?.start ?? to);
    const rows = items.map((item, index) =>
      rowOf(gapBefore(index), (lastComma === "never" ? operand : convert)(item), !open && !index),
    );
    const end = rowOf(gapBefore(items.length), [], false);
    const hasComments = [rows, [end]].some((all) => all.some((row) => row.trailing.length || row.above.length));
    const isForced = hasComments || rows.some((row, index) => index > 0 && row.breaks > 1);
    const padding = open === "{" && rows.length ? 2 : lastComma === "always" ? 1 : 0;
    const width = isForced
      ? Infinity
      : rows.reduce((sum, row) => sum + widthOf(row.doc) + 2, rows.length ? padding : 2);
    const hugs =
      open === "(" && items.length === 1 && BRACKETED.includes(items[0].kind) && !isForced && rows[0].doc.length === 1;
    const fills = open === "[" && items.every((item) => NUMBERS.includes(item.kind));
    return { open, close, rows, end, style: hugs ? "hug" : fills ? "fill" : "rows", lastComma, width };
  }

  function pair(left: Node, right: Node): Doc {
    const gap = readGap(text, left.end, right.start);
    return [...convert(left), gap.punctuation === "=" ? " =" : ":", ...inline(gap, " "), ...convert(right)];
  }

  function tuple({ items, start, end }: TupleNode, needsComma: boolean): Doc {
    return [group("(", items, ")", start, end, needsComma ? "always" : "if broken")];
  }

  /** As an operand, a tuple of one differs from a group only by its comma. */
  function operand(node: Node): Doc {
    return node.kind === "tuple" ? tuple(node, node.items.length === 1) : convert(node);
  }

  /** The operands that one level of precedence joins, each but the last with its operator. */
  function operands(node: BinaryNode): Piece[][] {
    const { left, right, operator } = node;
    const continues = left.kind === "binary" && LEVELS[left.operator] === LEVELS[operator];
    const parts = continues ? operands(left) : [[...operand(left)]];
    const last = [...(parts.pop() as Piece[]), ` ${operator}`, ...between(left.end, right.start, "")];
    return [...parts, last, [...operand(right)]];
  }

  /** The test, and each arm behind its mark. In a chain, a later test stays on the line of its `:`. */
  function choices({ test, consequent, alternate }: ConditionalNode): Piece[][] {
    const [next, ...others] = alternate.kind === "conditional" ? choices(alternate) : [[...operand(alternate)]];
    return [
      [...operand(test), ...between(test.end, consequent.start, "")],
      ["? ", ...operand(consequent), ...between(consequent.end, alternate.start, "")],
      [": ", ...next],
      ...others,
    ];
  }

  function member(node: MemberNode): [gap: Piece[], name: string] {
    const gap = readGap(text, node.object.end, node.name.start);
    const last = node.object.kind === "member" ? node.object.name : node.object;
    // A number or a raw word would swallow a dot that touched it.
    const swallows =
      NUMBERS.includes(last.kind) ||
      ((last.kind === "name" || last.kind === "variable") && written(last).includes("#"));
    return [inline(gap, swallows && gap.punctuation === "." ? " " : ""), gap.punctuation + written(node.name)];
  }

  /** A call, and each method that is called on the result of the one before. */
  function links({ callee, args, start, end, isNew }: CallNode): Piece[][] {
    const list = group("(", args, ")", callee.end, end);
    if (callee.kind !== "member" || callee.object.kind !== "call")
      return [[...(isNew ? ["new", ...between(start, callee.start)] : []), ...convert(callee), list]];
    const parts = links(callee.object);
    const [gap, name] = member(callee);
    const last = [...(parts.pop() as Piece[]), ...gap];
    return [...parts, last, [name, list]];
  }

  function convert(node: Node): Doc {
    const { start, end } = node;
    switch (node.kind) {
      case "let":
      case "import": {
        const value = node.kind === "let" ? node.value : node.source;
        return [
          text.startsWith("const", start) ? "const" : node.kind,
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
        return tuple(node, node.items.length === 1 && OPERATIONS.includes(node.items[0].kind));
      case "group":
        return [group("(", [node.value], ")", start, end, "never")];
      case "struct":
        return [group("(", node.fields, ")", start, end)];
      case "map":
        return [group("{", node.entries, "}", start, end)];
      case "entry":
        return node.isShorthand ? [written(node)] : pair(node.key, node.value);
      case "named":
        return pair(node.name, node.value);
      case "change":
        return pair(node.path, node.value);
      case "call": {
        const parts = links(node);
        return parts.length > 2 ? [runOf(parts, "")] : parts.flat();
      }
      case "binary": {
        const parts = operands(node);
        // In `a ?? Name(…)`, the brackets do the breaking.
        const hugs = parts.length === 2 && parts[0].at(-1) !== BREAK && HUGGED.includes(node.right.kind);
        return hugs ? [...parts[0], " ", ...parts[1]] : [runOf(parts, " ")];
      }
      case "unary": {
        // Another sign, or a number, would join a sign that touched it.
        const joins =
          node.operator !== "!" &&
          ("+-".includes(text[node.operand.start]) || !opensUnary(text, node.operand.start - 1));
        return [node.operator, ...between(start, node.operand.start, joins ? " " : ""), ...operand(node.operand)];
      }
      case "spread":
        return ["...", ...between(start, node.value.start, ""), ...operand(node.value)];
      case "conditional":
        return [runOf(choices(node), " ")];
      case "index":
      case "lookup": {
        const key = node.kind === "index" ? node.index : node.key;
        return [
          ...operand(node.object),
          "[",
          ...between(node.object.end, key.start, ""),
          ...operand(key),
          ...between(key.end, end, ""),
          "]",
        ];
      }
      case "arrow":
        return text[start] === "("
          ? [group("(", node.params, ")", start, node.body.start), " => ", ...operand(node.body)]
          : [written(node.params[0]), " =>", ...between(node.params[0].end, node.body.start), ...operand(node.body)];
      case "with":
        return [...convert(node.base), " with ", group("(", node.changes, ")", node.base.end, end)];
      case "member":
        return [...operand(asOperand(node.object, text)), ...member(node).flat()];
      default:
        return [written(node)];
    }
  }

  return group("", [...document.statements, document.body], "", 0, text.length);
}
