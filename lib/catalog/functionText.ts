// A function's parameters and body, read from its own text. Whatever is unclear gives none.
import { unicodePattern } from "../../grammar/unicodePattern.js";

const tokenPattern = unicodePattern(
  String.raw`\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|[\p{ID_Continue}$#]+|=>|\S`,
  "g",
);
const REGEX = /(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\//y;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)/y;
const beforeRegex = unicodePattern(String.raw`^(?:[^\p{ID_Continue}$)\]}"'\x60]|=>|return|typeof|case)$`);

interface Token {
  readonly text: string;
  /** How many brackets are open around it. */
  readonly depth: number;
}

function tokensOf(code: string): Token[] {
  const token = tokenPattern();
  const tokens: Token[] = [];
  const open: string[] = [];
  const skip = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = token.lastIndex;
    const match = pattern.exec(code);
    if (match) token.lastIndex = pattern.lastIndex;
    return match?.at(-1);
  };
  token.lastIndex = 0;
  for (let match = token.exec(code); match; match = token.exec(code)) {
    let [text] = match;
    if (/^\/[/*]/.test(text)) continue;
    if (text === "/" && beforeRegex().test(tokens.at(-1)?.text ?? "(") && skip(REGEX)) text = '"';
    const closed = ")]}".includes(text) ? open.pop() : undefined;
    tokens.push({ text, depth: open.length });
    if (text === "`" || closed === "${") {
      if (skip(TEMPLATE_TEXT) === "${") open.push("${");
    } else if ("([{".includes(text)) open.push(text);
  }
  return open.length ? [] : tokens;
}

/** The index of the parenthesis that opens a class's constructor, or -1. */
function constructorIn(tokens: readonly Token[]): number {
  const body = tokens.findLastIndex(({ text, depth }) => text === "{" && !depth);
  return tokens.findIndex(
    ({ text, depth }, at) =>
      at > body && text === "(" && depth === 1 && tokens[at - 1].text === "constructor" && tokens[at - 2].text !== ".",
  );
}

export interface FunctionText {
  /** The first token of each parameter: its name, unless it is a pattern or a rest. */
  readonly names: readonly string[];
  readonly body: readonly string[];
}

const known = new WeakMap<object, FunctionText | undefined>();

function read(code: object): FunctionText | undefined {
  const tokens = tokensOf(Function.prototype.toString.call(code));
  const isClass = tokens[0]?.text === "class" && tokens[1]?.text !== "(";
  const start = isClass
    ? constructorIn(tokens)
    : tokens.findIndex(({ text, depth }) => !depth && (text === "(" || text === "=>"));
  if (start < 0) return isClass ? textOf(Object.getPrototypeOf(code)) : undefined;
  if (tokens[start].text === "=>") return { names: [tokens[start - 1].text], body: [] };
  const { depth } = tokens[start];
  const closing = (from: number): number => tokens.findIndex((token, at) => at > from && token.depth === depth);
  const end = closing(start);
  const own = tokens.slice(start + 1, end).filter((token) => token.depth === depth + 1);
  return {
    names: own.filter((_, at) => !at || own[at - 1].text === ",").map(({ text }) => text),
    body: tokens.slice(end + 1, closing(end + 1) + 1).map(({ text }) => text),
  };
}

/** That of a function, or of the constructor that a class has or inherits. */
export function textOf(code: unknown): FunctionText | undefined {
  if (typeof code !== "function") return undefined;
  if (!known.has(code)) known.set(code, read(code));
  return known.get(code);
}
