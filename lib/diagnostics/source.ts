import type { DocumentNode, Span } from "../../grammar/ast.js";

/** A text that faults can lie in. */
export interface Source {
  readonly text: string;
  readonly file: string | undefined;
  /** For the text of an override, its key. */
  readonly key?: string;
  /** What the text says, if it is not read by the grammar: a Value in JSON. */
  document?: DocumentNode;
  lineStarts?: number[];
  /** The stretches that hold secrets, once someone has looked for them. */
  masks?: Set<Span>;
  /** The names of the secret parameters and fields, which are all there is to go by in a text that does not parse. */
  secretNames?: (near: string) => ReadonlySet<string>;
}

/** Where something was written. Live values and Values have no source. */
export interface Origin {
  readonly node: Span;
  readonly source: Source | undefined;
}

export const NOWHERE: Origin = { node: { start: 0, end: 0 }, source: undefined };

export interface Position {
  readonly line: number;
  readonly column: number;
  readonly lineStart: number;
}

export function positionOf(source: Source, offset: number): Position {
  source.lineStarts ??= lineStartsOf(source.text);
  const starts = source.lineStarts;
  let low = 0;
  for (let high = starts.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle;
  }
  const lineStart = Math.min(starts[low], offset);
  return { line: low + 1, column: offset - lineStart + 1, lineStart };
}

function lineStartsOf(text: string): number[] {
  const starts = [text[0] === "\uFEFF" ? 1 : 0];
  for (const ending = /\r\n?|\n/g; ending.test(text);) starts.push(ending.lastIndex);
  return starts;
}
