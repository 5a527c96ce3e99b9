// Most words are short, plain and repeated. Giving each as the same string every time spares all later look-ups from
// hashing and comparing it again.
import { codeAt } from "./trivia.js";

const ALPHABET = "0123456789_ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const LAST_DIGIT = 10;
const HASH = 35;
const DOLLAR = 36;
const BITS = 6;
/** Two small integers hold a word of this length exactly. */
const LONGEST = 10;
const HALF = 2 ** (5 * BITS) - 1;
const SLOTS = 512;
const WORD_CHARACTER = /^[\p{ID_Continue}\u200C\u200D]/u;

/** For each ASCII character, its number in the alphabet from 1, or 0. */
const NUMBERS = Uint8Array.from({ length: 128 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)) + 1);
const halves = new Int32Array(2 * SLOTS);
const words = new Array<string>(SLOTS).fill("");
const isRepeated = new Uint8Array(SLOTS);

/** The engine keeps one copy of each property name, and compares those by identity. */
function asPropertyName(word: string): string {
  return Object.keys({ __proto__: null, [word]: 0 })[0];
}

/** The word at `start`, if it is ASCII, short, and not raw. */
export function shortWordAt(input: string, start: number): string | undefined {
  let code = codeAt(input, start);
  if (code >= 128 || NUMBERS[code] <= LAST_DIGIT) return undefined;
  let end = start;
  let high = 0;
  let low = 0;
  while (code < 128 && NUMBERS[code] !== 0) {
    high = (high << BITS) | (low >> (4 * BITS));
    low = ((low << BITS) & HALF) | NUMBERS[code];
    end++;
    code = codeAt(input, end);
  }
  if (end - start > LONGEST || code === DOLLAR || (code === HASH && end === start + 1)) return undefined;
  if (code >= 128 && WORD_CHARACTER.test(input.slice(end, end + 2))) return undefined;
  const slot = (Math.imul(low ^ Math.imul(high, 31), 0x9e3779b1) >>> 16) % SLOTS;
  if (halves[2 * slot] !== low || halves[2 * slot + 1] !== high) {
    halves[2 * slot] = low;
    halves[2 * slot + 1] = high;
    words[slot] = input.slice(start, end);
    isRepeated[slot] = 0;
  } else if (!isRepeated[slot]) {
    words[slot] = asPropertyName(words[slot]);
    isRepeated[slot] = 1;
  }
  return words[slot];
}
