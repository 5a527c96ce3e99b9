import type { StringNode } from "./ast.js";
import { type Failure, type Parser, parser, refuse, succeed } from "./parser.js";

const ESCAPES = new Map(Object.entries({ n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" }));
const ESCAPE =
  /([nrtbfv\\/"']|0(?!\d))|x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,8})\}|\r\n?|[\n\u2028\u2029]/y;
const RAW_OPENING = /r(#*)(["'])/y;

/** A line break in a string is `\n` however the file was saved. */
function withPlainLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

function unclosed(start: number, closing: string): Failure {
  return refuse(`this string is never closed: its final ${closing.slice(0, 20)} is missing`, start, start + 1);
}

export const quotedString: Parser<StringNode> = parser<StringNode>((input, start) => {
  const quote = input.charCodeAt(start);
  let value = "";
  for (let index = start + 1, from = index; index < input.length; index++) {
    const code = input.charCodeAt(index);
    if (code !== quote && code !== 92) continue;
    value += withPlainLineEnds(input.slice(from, index));
    if (code === quote) return succeed(index + 1, { kind: "string", start, end: index + 1, value });
    if (index + 1 === input.length) break;
    ESCAPE.lastIndex = index + 1;
    const match = ESCAPE.exec(input);
    const point = parseInt(match?.[2] ?? match?.[3] ?? match?.[4] ?? "", 16);
    if (!match || point > 0x10ffff) {
      const escape = `\\${String.fromCodePoint(input.codePointAt(index + 1) as number)}`;
      const remedy = 'write \\\\ for a backslash, or use a raw string such as r"C:\\data"';
      return refuse(`${escape} does not start a valid escape here; ${remedy}`, index, index + escape.length);
    }
    if (match[1]) value += ESCAPES.get(match[1]) ?? match[1];
    else if (point >= 0) value += String.fromCodePoint(point);
    from = ESCAPE.lastIndex;
    index = from - 1;
  }
  return unclosed(start, input[start]);
});

export function opensRawString(input: string, index: number): boolean {
  RAW_OPENING.lastIndex = index;
  return RAW_OPENING.test(input);
}

/** Runs only where `opensRawString` holds. */
export const rawString: Parser<StringNode> = parser<StringNode>((input, start) => {
  RAW_OPENING.lastIndex = start;
  const [opening, hashes, quote] = RAW_OPENING.exec(input) as RegExpExecArray;
  const close = input.indexOf(quote + hashes, start + opening.length);
  if (close < 0) return unclosed(start, quote + hashes);
  const end = close + 1 + hashes.length;
  return succeed(end, {
    kind: "string",
    start,
    end,
    value: withPlainLineEnds(input.slice(start + opening.length, close)),
  });
});

/** Characters that a reader cannot see, or that steer a terminal. */
export const INVISIBLE = /(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu;

/** `text` as a string literal with nothing invisible in it. */
export function printString(text: string): string {
  return JSON.stringify(text).replace(INVISIBLE, escapeCharacter);
}

export function escapeCharacter(character: string): string {
  return `\\u{${(character.codePointAt(0) as number).toString(16).toUpperCase()}}`;
}
