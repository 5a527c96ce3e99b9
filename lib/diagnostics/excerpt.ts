import type { Span } from "../../grammar/ast.js";
import { unicodePattern } from "../../grammar/unicodePattern.js";
import { visible } from "./wording.js";

const CONTEXT = 50;
const wide = unicodePattern(
  String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uFF01-\uFF60]`,
  "g",
);

const combining = unicodePattern(String.raw`\p{M}`, "g");

function show(text: string): string {
  return /[^ -~]/.test(text) ? visible(text.replaceAll("\t", "  ")) : text;
}

function widthOf(text: string): number {
  return /[^ -~]/.test(text) ? [...text.replace(combining(), "").replace(wide(), "  ")].length : text.length;
}

/** Two lines: the text around `span`, windowed if its line is long, and carets beneath the span. */
export function excerptOf(text: string, lineStart: number, span: Span): string {
  const from = span.start - lineStart > 2 * CONTEXT ? span.start - CONTEXT : lineStart;
  const near = text.slice(span.start, span.start + 2 * CONTEXT + 1);
  const rest = near.slice(0, near.search(/[\r\n]|$/));
  const kept = rest.length > 2 * CONTEXT ? rest.slice(0, CONTEXT) : rest;
  const before = (from > lineStart ? "…" : "") + show(text.slice(from, span.start));
  const carets = "^".repeat(widthOf(show(kept.slice(0, span.end - span.start))) || 1);
  return `${before}${show(kept)}${kept === rest ? "" : "…"}\n${" ".repeat(widthOf(before))}${carets}`;
}
