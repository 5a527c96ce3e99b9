// Keeping secrets out of excerpts and messages.

import type { Span } from "../../grammar/ast.js";
import { unicodePattern } from "../../grammar/unicodePattern.js";
import { excerptOf } from "./excerpt.js";
import type { Origin, Source } from "./source.js";

export const MASK = "***";

/** A name, and what follows it: a string, which may lack its end, or bare text that is no variable, call or list. */
const assignmentPattern = unicodePattern(
  String.raw`([\p{ID_Continue}$-]{1,100})["']?\]?\s{0,100}[:=]\s{0,100}(r(#*)(["'])[^]*?(?:\4\3|$)|(["'\x60])(?:\\[^]|(?!\5)[^\\])*(?:\5[^\s,;)\]}]*|\\?$)|[^\s$([{,;)\]}][^\r\n([{,;)\]}]*(?![^\r\n,;)\]}]))`,
  "dg",
);

const betweenNames = unicodePattern(String.raw`[^\p{ID_Continue}$-]+`);

/** How far from a fault a named secret may start, and still reach its excerpt. */
const REACH = 5000;

/** The secret stretches near `at`, in order. */
function masksNear({ text, key, masks, secretNames }: Source, at: number): Span[] {
  if (!masks && !secretNames) return [];
  const found = [...(masks ?? [])].filter(({ start, end }) => end > at - REACH && start < at + REACH);
  const names = secretNames?.(text.slice(Math.max(0, at - REACH), at + REACH));
  if (names?.size) {
    if (key?.split(betweenNames()).some((name) => names.has(name)) && !text.startsWith("$"))
      found.push({ start: 0, end: text.length });
    const from = Math.max(0, at - REACH);
    const near = text.slice(from, at + REACH);
    const assignment = assignmentPattern();
    assignment.lastIndex = 0;
    for (let match = assignment.exec(near); match; match = assignment.exec(near)) {
      const [start, end] = (match.indices as RegExpIndicesArray)[2] as [number, number];
      if (names.has(match[1])) found.push({ start: from + start, end: from + end });
      else assignment.lastIndex = start;
    }
  }
  return found.sort((a, b) => a.start - b.start);
}

export function isMasked({ node, source }: Origin): boolean {
  return !!source && masksNear(source, node.start).some(({ start, end }) => start <= node.start && node.start < end);
}

/** The excerpt of a span, with `MASK` in place of each secret on its line. */
export function maskedExcerpt(source: Source, lineStart: number, span: Span): string {
  const { text } = source;
  const masks = masksNear(source, span.start);
  if (!masks.length) return excerptOf(text, lineStart, span);
  const from = Math.max(lineStart, span.start - REACH);
  const to = span.start + text.slice(span.start, span.start + REACH).search(/[\r\n]|$/);
  const moved = { start: span.start - from, end: Math.min(span.end, to) - from };
  let line = "";
  let done = from;
  for (const mask of masks) {
    const [start, end] = [Math.max(mask.start, done), Math.min(mask.end, to)];
    if (start >= end) continue;
    line += text.slice(done, start);
    if (span.start >= start) moved.start = line.length + (span.start < end ? 0 : MASK.length + span.start - end);
    if (span.end > start) moved.end = line.length + MASK.length + Math.max(0, Math.min(span.end, to) - end);
    line += MASK;
    done = end;
  }
  return excerptOf(line + text.slice(done, to), 0, moved);
}

/** Shorter texts occur inside others by chance. */
const TELLING = 4;

/** Whether a value, as text, is one of the secrets or holds one. */
export function holdsAny(value: unknown, secrets: readonly string[]): boolean {
  if (Object(value) === value || !secrets.length) return false;
  const text = String(value);
  return secrets.some((secret) => (secret.length < TELLING ? text === secret : text.includes(secret)));
}

/** Someone else's message, with a stand-in for each text that must not be shown. A short secret counts only as a whole word. */
export function withoutTexts(message: string, standIns: ReadonlyMap<string, string>): string {
  const forms = new Map<string, string>();
  for (const [text, standIn] of standIns) {
    if (!text || (text.length < TELLING && standIn !== MASK)) continue;
    for (const form of [text, JSON.stringify(text).slice(1, -1)]) if (message.includes(form)) forms.set(form, standIn);
  }
  let result = message;
  for (const form of [...forms.keys()].sort((a, b) => b.length - a.length)) {
    result = result.replaceAll(form, (_, at: number, whole: string) => {
      const isInWord = /\w/.test((whole[at - 1] ?? "") + (whole[at + form.length] ?? ""));
      return form.length < TELLING && isInWord ? form : (forms.get(form) as string);
    });
  }
  return result;
}
