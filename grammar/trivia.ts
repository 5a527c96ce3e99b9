import { unicodePattern } from "./unicodePattern.js";

const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const SLASH = 47;
const whiteSpace = unicodePattern(String.raw`[\p{White_Space}\uFEFF]`);

export function isLineEnd(code: number): boolean {
  return code === 10 || code === 13 || code === 0x2028 || code === 0x2029;
}

/** The end of the comment at `index`, or `index` if none starts there or it is never closed. */
export function commentEnd(input: string, index: number): number {
  if (input[index] === "#" || input.startsWith("//", index)) {
    while (index < input.length && !isLineEnd(input.charCodeAt(index))) index++;
    return index;
  }
  const close = input.startsWith("/*", index) ? input.indexOf("*/", index + 2) : -1;
  return close < 0 ? index : close + 2;
}

/** The code unit at `index`, or 0 past the end. Reading out of bounds would slow the optimised code for good. */
export function codeAt(input: string, index: number): number {
  return index < input.length ? input.charCodeAt(index) : 0;
}

/** The index of the next token: past white space and comments. */
export function skipTrivia(input: string, index: number): number {
  const code = codeAt(input, index);
  if (isPlainToken(code)) return index;
  return code === SPACE && isPlainToken(codeAt(input, index + 1)) ? index + 1 : skipSlowly(input, index);
}

/** Whether a character is sure to start neither white space nor a comment. */
function isPlainToken(code: number): boolean {
  return code > HASH ? code < 128 && code !== SLASH : code === QUOTE;
}

function skipSlowly(input: string, index: number): number {
  for (;;) {
    const code = codeAt(input, index);
    if (code === SPACE || (code >= 9 && code <= 13) || (code > 127 && whiteSpace().test(input[index]))) index++;
    else if (code === HASH || code === SLASH) {
      const end = commentEnd(input, index);
      if (end === index) return index;
      index = end;
    } else return index;
  }
}
