import type { Comment } from "./gap.js";

/** Text in the making: a run of pieces, in which only groups, runs and `BREAK` may start a new line. */
export type Doc = readonly Piece[];
export type Piece = string | Group | Run | typeof BREAK;

/** A line break that a comment forces in the middle of an item. */
export const BREAK = null;

/** An item of a group, or, with an empty `doc`, what precedes the closing bracket. */
export interface Row {
  /** Comments that end the line before this row. */
  readonly trailing: readonly Comment[];
  /** Comments on lines of their own. */
  readonly above: readonly Comment[];
  /** The line breaks that stood directly before the item. */
  readonly breaks: number;
  readonly doc: Doc;
}

export interface Group {
  readonly open: string;
  readonly close: string;
  readonly rows: readonly Row[];
  readonly end: Row;
  /** `fill` puts as many items on a line as fit. `hug` lets a sole item's own brackets do the breaking. */
  readonly style: "rows" | "fill" | "hug";
  /** Whether a comma follows the last item. In `(1 + 2)` and `(1 + 2,)` it decides the meaning. */
  readonly lastComma: "if broken" | "always" | "never";
  /** The width on one line; infinite if it cannot be on one. */
  readonly width: number;
}

/** The operands of an operation, or the links of a chain of calls: all on one line, or each on its own. */
export interface Run {
  readonly parts: readonly Doc[];
  /** What stands between the parts on one line. */
  readonly glue: string;
  readonly width: number;
}

/** `parts` as a run. A line comment at the end of a part forces it to break. */
export function runOf(parts: readonly Doc[], glue: string): Run {
  const width = parts.reduce((sum, part) => sum + widthOf(part) + glue.length, -glue.length);
  return { parts: parts.map((part) => (part.at(-1) === BREAK ? part.slice(0, -1) : part)), glue, width };
}

export function widthOf(doc: Doc): number {
  let total = 0;
  for (const piece of doc)
    total +=
      piece === BREAK
        ? Infinity
        : typeof piece !== "string"
          ? piece.width
          : piece.includes("\n")
            ? Infinity
            : piece.length;
  return total;
}
