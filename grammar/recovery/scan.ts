// A rough reading of a text that does not parse: only its brackets and separators, past strings and comments.
import type { Span } from "../ast.js";
import { byCode } from "../combinators.js";
import { commentEnd, isLineEnd, skipTrivia } from "../trivia.js";

/** Outside strings and comments, these are all that start a piece. */
const STARTS = byCode({ "#/\"'`()[]{},;r": true }, false);
const RAW = /(?<![\p{ID_Continue}$])r(?:#*["']|#)/uy;
const QUOTES = "\"'`";

export const OPENERS = "([{";
export const CLOSERS = ")]}";

export interface Piece extends Span {
  readonly kind: "comment" | "string" | "open string" | "mark";
}

/** The next comment, string, bracket or separator. A quote that is never closed is an open string. */
function nextPiece(text: string, from: number): Piece | undefined {
  for (let index = from; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 128 || !STARTS[code]) continue;
    const opening = openingAt(text, index);
    const piece = opening ? pieceAt(text, index, opening) : undefined;
    if (piece) return piece;
    if (opening) index += opening.length - 1;
  }
  return undefined;
}

export function* piecesOf(text: string, from = 0): Generator<Piece> {
  for (let piece = nextPiece(text, from); piece; piece = nextPiece(text, piece.end)) yield piece;
}

function openingAt(text: string, index: number): string | undefined {
  const next = text[index + 1];
  if (text[index] === "/") return next === "/" || next === "*" ? "/" : undefined;
  if (text[index] !== "r") return text[index];
  RAW.lastIndex = index;
  return next === "#" || next === '"' || next === "'" ? RAW.exec(text)?.[0] : undefined;
}

function pieceAt(text: string, start: number, opening: string): Piece | undefined {
  if (opening === "r#") return undefined;
  if (opening === "#" || opening.startsWith("/")) {
    const end = commentEnd(text, start);
    return { kind: "comment", start, end: end > start ? end : text.length };
  }
  const quote = opening[opening.length - 1];
  if (!QUOTES.includes(quote)) return { kind: "mark", start, end: start + 1 };
  const closing = quote + opening.slice(1, -1);
  let end = start + opening.length;
  while (end < text.length && !text.startsWith(closing, end)) end += opening === quote && text[end] === "\\" ? 2 : 1;
  return end < text.length
    ? { kind: "string", start, end: end + closing.length }
    : { kind: "open string", start, end: start + opening.length };
}

/** Where the item at `from` ends: at the first separator or closing bracket that is not nested in it. */
export function endOfItem(text: string, from: number): number {
  let depth = 0;
  for (const { kind, start } of piecesOf(text, from)) {
    if (kind !== "mark") continue;
    if (OPENERS.includes(text[start])) depth++;
    else if (depth === 0 || text[start] === ";") return start;
    else if (CLOSERS.includes(text[start])) depth--;
  }
  return text.length;
}

/** How many more brackets open than close, from `from` to the end of that statement. */
export function unclosedIn(text: string, from: number): number {
  let depth = 0;
  for (const { kind, start } of piecesOf(text, from)) {
    if (kind !== "mark") continue;
    if (text[start] === ";" && (depth <= 0 || endsLine(text, start + 1))) break;
    depth += Number(OPENERS.includes(text[start])) - Number(CLOSERS.includes(text[start]));
  }
  return depth;
}

function endsLine(text: string, index: number): boolean {
  const next = skipTrivia(text, index);
  return next === text.length || /[\n\r]/.test(text.slice(index, next));
}

/** How far `index` is indented, or -1 if something stands before it on its line. */
export function indentOf(text: string, index: number): number {
  let start = index;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || isLineEnd(text.charCodeAt(start - 1)) ? index - start : -1;
}

/** The start of the line that holds `index`, and the first place on it that is not blank. */
export function lineAt(text: string, index: number): { start: number; first: number } {
  let start = index;
  while (start > 0 && !isLineEnd(text.charCodeAt(start - 1))) start--;
  let first = start;
  while (text[first] === " " || text[first] === "\t") first++;
  return { start, first };
}

/**
 * A missing quote turns all later strings inside out. This finds the string that lacks one, and gives a text of the
 * same length in which it ends on its line, before the brackets there.
 */
export function closeString(text: string): { text: string; span: Span } | undefined {
  const strings: Piece[] = [];
  for (const piece of piecesOf(text)) if (piece.kind === "string" || piece.kind === "open string") strings.push(piece);
  const open = strings.find(({ kind }) => kind === "open string");
  if (!open) return undefined;
  const isBroken = ({ start, end }: Span): boolean =>
    text[start] === text[open.start] && /[\n\r]/.test(text.slice(start, end));
  const { start } = strings.find((one) => one.start < open.start && isBroken(one)) ?? open;
  let end = start + text.slice(start).search(/[\n\r]|$/);
  while (end > start + 1 && ")]},; \t".includes(text[end - 1])) end--;
  const closed = end - start > 1 ? `"${" ".repeat(end - start - 2)}"` : "0";
  return { text: text.slice(0, start) + closed + text.slice(end), span: { start, end } };
}

/** The comment or string that an offset is inside of. */
export function pieceAround(text: string, offset: number): Piece | undefined {
  for (const piece of piecesOf(text)) {
    if (piece.start >= offset) break;
    const isLineComment = piece.kind === "comment" && !text.startsWith("/*", piece.start);
    if (piece.kind === "mark" || offset > piece.end || (offset === piece.end && !isLineComment)) continue;
    // The hole of a template is code.
    return text[piece.start] === "`" && /\$\{[^}]*$/.test(text.slice(piece.start, offset)) ? undefined : piece;
  }
  return undefined;
}
