import type { StringNode } from "./ast.js";
import { choice, nothing, when } from "./combinators.js";
import { type Failure, parser, type Parser, refuse, type Reply, succeed } from "./parser.js";
import { codeAt } from "./trivia.js";
import { unicodePattern } from "./unicodePattern.js";

const ESCAPES = new Map(Object.entries({ n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" }));
const ESCAPE =
  /([nrtbfv\\/"']|0(?!\d))|x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,8})\}|\r\n?|[\n\u2028\u2029]/y;
const BACKSLASH = 92;
const BACKTICK = 96;
const DOLLAR = 36;
const RETURN = 13;
const APOSTROPHE = 39;
const RAW_OPENING = /r(#*)(["'])/y;

/** A line break in a string is `\n` however the file was saved. */
function withPlainLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

function unclosed(start: number, closing: string): Failure {
  return refuse(`this string is never closed: its final ${closing.slice(0, 20)} is missing`, start, start + 1);
}

/** What the escape at `index` stands for. */
function readEscape(input: string, index: number): Reply<string> {
  ESCAPE.lastIndex = index + 1;
  const match = ESCAPE.exec(input);
  const point = parseInt(match?.[2] ?? match?.[3] ?? match?.[4] ?? "", 16);
  if (!match || point > 0x10ffff) {
    const escape = `\\${String.fromCodePoint(input.codePointAt(index + 1) as number)}`;
    const remedy = 'write \\\\ for a backslash, or use a raw string such as r"C:\\data"';
    return refuse(`${escape} does not start a valid escape here; ${remedy}`, index, index + escape.length);
  }
  const value = match[1] ? (ESCAPES.get(match[1]) ?? match[1]) : point >= 0 ? String.fromCodePoint(point) : "";
  return succeed(ESCAPE.lastIndex, value);
}

export const quotedString: Parser<StringNode> = parser<StringNode>((input, start) => {
  const quote = input.charCodeAt(start);
  let value = "";
  let hasReturn = false;
  for (let index = start + 1, from = index; index < input.length; index++) {
    const code = input.charCodeAt(index);
    if (code === RETURN) hasReturn = true;
    if (code !== quote && code !== BACKSLASH) continue;
    const run = hasReturn ? withPlainLineEnds(input.slice(from, index)) : input.slice(from, index);
    value = from === start + 1 ? run : value + run;
    if (code === quote) return succeed(index + 1, { kind: "string", start, end: index + 1, value });
    if (index + 1 === input.length) break;
    const escape = readEscape(input, index);
    if (!escape.status) return escape;
    value += escape.value;
    from = escape.index;
    index = from - 1;
  }
  return unclosed(start, input[start]);
});

/** The text of the template that opened at `opening`, from `start` up to its next hole or its end. */
export function readTemplateText(input: string, start: number, opening: number): Reply<string> {
  let value = "";
  for (let index = start, from = index; index < input.length; index++) {
    const code = input.charCodeAt(index);
    const isEnd = code === BACKTICK || (code === DOLLAR && input[index + 1] === "{");
    if (!isEnd && code !== BACKSLASH) continue;
    value += withPlainLineEnds(input.slice(from, index));
    if (isEnd) return succeed(index, value);
    if (index + 1 === input.length) break;
    const escape = "`${}".includes(input[index + 1]) ? succeed(index + 2, input[index + 1]) : readEscape(input, index);
    if (!escape.status) return escape;
    value += escape.value;
    from = escape.index;
    index = from - 1;
  }
  return unclosed(opening, "`");
}

export function opensRawString(input: string, index: number): boolean {
  // A quote or a # comes before every letter and digit.
  if (codeAt(input, index + 1) > APOSTROPHE) return false;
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
export const invisible = unicodePattern(String.raw`(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}]`, "g");

/** `text` as a string literal with nothing invisible in it. */
export function printString(text: string): string {
  return /^[ !#-[\]-~]*$/.test(text) ? `"${text}"` : JSON.stringify(text).replace(invisible(), escapeCharacter);
}

export function escapeCharacter(character: string): string {
  return `\\u{${(character.codePointAt(0) as number).toString(16).toUpperCase()}}`;
}

export const string: Parser<StringNode> = when(
  opensRawString,
  rawString,
  choice({ "\"'": quotedString }, nothing("a string in quotes")),
);
