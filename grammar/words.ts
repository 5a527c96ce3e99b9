import type { BooleanNode, NameNode, NullNode, VariableNode } from "./ast.js";
import { budget } from "./budget.js";
import { expected, type Parser, parser, type Reply, succeed } from "./parser.js";
import { codeAt, skipTrivia } from "./trivia.js";
import { unicodePattern } from "./unicodePattern.js";

const wordStart = unicodePattern(String.raw`[\p{ID_Start}_]`, "y");
// Bounded, because an unbounded Unicode class keeps a backtracking entry per character.
const wordRest = unicodePattern(String.raw`[\p{ID_Continue}$\u200C\u200D]{1,999}`, "y");
const rawRest = unicodePattern(String.raw`[\p{ID_Continue}.+-]{1,999}`, "y");

function runEnd(pattern: RegExp, input: string, index: number): number {
  for (pattern.lastIndex = index; pattern.test(input);) index = pattern.lastIndex;
  return index;
}

function isLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

const IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));

/** The end of the run of word characters at `index`. */
export function restEnd(input: string, index: number): number {
  for (; index < input.length; index++) {
    const code = input.charCodeAt(index);
    if (code >= 128) return runEnd(wordRest(), input, index);
    if (!IN_WORD[code]) break;
  }
  return index;
}

export function startsWord(input: string, index: number): boolean {
  const code = codeAt(input, index);
  if (code < 128) return isLetter(code);
  wordStart().lastIndex = index;
  return wordStart().test(input);
}

/** The string of a word. It is the one in `words`, if that word was the last to have its place there. */
function sharedWord(words: string[], input: string, start: number, end: number): string {
  const length = end - start;
  const place = (input.charCodeAt(start) * 31 + input.charCodeAt(end - 1) * 7 + length * 53) & (words.length - 1);
  const known = words[place];
  let same = known.length === length ? 0 : -1;
  while (same >= 0 && same < length && known.charCodeAt(same) === input.charCodeAt(start + same)) same++;
  if (same < length) words[place] = input.slice(start, end);
  return words[place];
}

export function wordBetween(input: string, start: number, end: number): string {
  return budget.words ? sharedWord(budget.words, input, start, end) : input.slice(start, end);
}

/** The word at `start`, unless that is raw. */
function plainWordAt(input: string, start: number): string | undefined {
  if (!startsWord(input, start)) return undefined;
  const end = restEnd(input, start);
  if (end === start + 1 && input.startsWith("r#", start)) return undefined;
  return wordBetween(input, start, end);
}

function readRawWord(input: string, start: number): Reply<NameNode> {
  const end = runEnd(rawRest(), input, start + 2);
  if (end === start + 2) return expected("a name or a quote after r#", end);
  return succeed(end, { kind: "name", start, end, name: input.slice(start + 2, end) });
}

function readWord(input: string, start: number): Reply<NameNode> {
  const name = plainWordAt(input, start);
  if (name === undefined) return startsWord(input, start) ? readRawWord(input, start) : expected("a name", start);
  const end = start + name.length;
  return succeed(end, { kind: "name", start, end, name });
}

/** Whether the whole word at `index` is `keyword`. */
export function isKeyword(input: string, index: number, keyword: string): boolean {
  return input.startsWith(keyword, index) && restEnd(input, index) === index + keyword.length;
}

/** Whether `keyword` stands here before a name. It is otherwise a name itself, as in `let(1)` or `new with (…)`. */
export function isBeforeName(keyword: string): (input: string, index: number) => boolean {
  return (input, index) => {
    if (!isKeyword(input, index, keyword)) return false;
    const next = skipTrivia(input, index + keyword.length);
    return startsWord(input, next) && !(isKeyword(input, next, "with") && input[skipTrivia(input, next + 4)] === "(");
  };
}

export const word: Parser<NameNode> = parser(readWord);

/** `true`, `false`, `null`, or any other word. */
export const wordOrConstant: Parser<NameNode | BooleanNode | NullNode> = parser<NameNode | BooleanNode | NullNode>(
  (input, start) => {
    const name = plainWordAt(input, start);
    if (name === undefined) return startsWord(input, start) ? readRawWord(input, start) : expected("a value", start);
    const end = start + name.length;
    if (name.length === 4 || name.length === 5) {
      if (name === "true" || name === "false")
        return succeed(end, { kind: "boolean", start, end, value: name === "true" });
      if (name === "null") return succeed(end, { kind: "null", start, end, value: null });
    }
    return succeed(end, { kind: "name", start, end, name });
  },
);

export const variable: Parser<VariableNode> = parser<VariableNode>((input, start) => {
  const reply = readWord(input, start + 1);
  return reply.status
    ? succeed(reply.index, { kind: "variable", start, end: reply.index, name: reply.value.name })
    : reply;
});

/** Whether a map key here is one bare word, in JSON5's wider sense that takes `$` and keywords. */
export function isBareKey(input: string, index: number): boolean {
  if (input[index] !== "$" && !startsWord(input, index)) return false;
  const next = skipTrivia(input, restEnd(input, index));
  return (
    input[next] === ":" && input[next + 1] !== ":" && !input.startsWith("r#", index + Number(input[index] === "$"))
  );
}

/** Whether an entry of a map here is one word, as in `{ name }`. */
export function isShorthand(input: string, index: number): boolean {
  if (!startsWord(input, index) || input.startsWith("r#", index)) return false;
  const end = restEnd(input, index);
  const next = input[skipTrivia(input, end)];
  return (next === "," || next === "}") && !/^(true|false|null)$/.test(input.slice(index, end));
}

export const bareKey: Parser<NameNode> = parser<NameNode>((input, start) => {
  const end = restEnd(input, start);
  return succeed(end, { kind: "name", start, end, name: input.slice(start, end) });
});

/** Whether `name` can be written as it is wherever a label or a member goes. */
export function isWord(name: string): boolean {
  return startsWord(name, 0) && restEnd(name, 0) === name.length;
}

/** `name` as a word that reads back as itself, raw if need be; undefined if no word spells it. */
export function printWord(name: string): string | undefined {
  if (isWord(name) && !/^(true|false|null)$/.test(name)) return name;
  return name && runEnd(rawRest(), name, 0) === name.length ? `r#${name}` : undefined;
}
