// The names of a function's parameters, read from its own text. Whatever is unclear gives none.

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|[\p{ID_Continue}$#]+|=>|\S/gu;
const REGEX = /(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\//y;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)/y;
const BEFORE_REGEX = /^(?:[^\p{ID_Continue}$)\]}"'`]|=>|return|typeof|case)$/u;

interface Token {
  readonly text: string;
  /** How many brackets are open around it. */
  readonly depth: number;
}

function tokensOf(code: string): Token[] {
  const tokens: Token[] = [];
  const open: string[] = [];
  const skip = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = TOKEN.lastIndex;
    const match = pattern.exec(code);
    if (match) TOKEN.lastIndex = pattern.lastIndex;
    return match?.at(-1);
  };
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(code); match; match = TOKEN.exec(code)) {
    let [text] = match;
    if (/^\/[/*]/.test(text)) continue;
    if (text === "/" && BEFORE_REGEX.test(tokens.at(-1)?.text ?? "(") && skip(REGEX)) text = '"';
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

/** The first token of each parameter: its name, unless it is a pattern or a rest. A class may inherit them. */
export function parameterNames(code: unknown): string[] {
  if (typeof code !== "function") return [];
  const tokens = tokensOf(Function.prototype.toString.call(code));
  const isClass = tokens[0]?.text === "class" && tokens[1]?.text !== "(";
  const start = isClass
    ? constructorIn(tokens)
    : tokens.findIndex(({ text, depth }) => !depth && (text === "(" || text === "=>"));
  if (start < 0) return isClass ? parameterNames(Object.getPrototypeOf(code)) : [];
  if (tokens[start].text === "=>") return [tokens[start - 1].text];
  const { depth } = tokens[start];
  const end = tokens.findIndex((token, at) => at > start && token.depth === depth);
  const own = tokens.slice(start + 1, end).filter((token) => token.depth === depth + 1);
  return own.filter((_, at) => !at || own[at - 1].text === ",").map(({ text }) => text);
}
