import fc from "fast-check";
import { assertUnpolluted } from "./targets.js";

const PIECES = [
  ..."()[]{},:;=.#$\"'\\/*-_ \n\r0e",
  "::",
  "r#",
  "with",
  "let ",
  "__proto__",
  "constructor",
  "\0",
  "\x1b",
  "\u201C",
  "\uFEFF",
  "\uD83D",
  "😀",
  "/*",
  "\\u{",
];
const MUTANTS = 4;

/** Changes a text in one place: by a byte, a piece of syntax, a cut or a repeat. */
function mutate(text, random) {
  const at = random(text.length + 1);
  const to = at + random(12);
  switch (random(5)) {
    case 0:
      return Buffer.from(text)
        .map((byte, index) => (index === at ? random(256) : byte))
        .toString();
    case 1:
      return text.slice(0, at) + PIECES[random(PIECES.length)] + text.slice(at + random(2));
    case 2:
      return text.slice(0, at) + text.slice(to);
    case 3:
      return text.slice(0, to) + text.slice(at);
    default:
      return text.slice(0, at);
  }
}

/** Runs a target on about `count` inputs: each one that the grammar makes, and a few mutants of it. Returns how many ran, and those that failed. */
export async function fuzz({ inputs, run }, count, seed) {
  let state = seed + 1;
  const random = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const result = { cases: 0, failures: [] };
  for (const text of fc.sample(inputs, { seed, numRuns: Math.ceil(count / (MUTANTS + 1)) })) {
    for (const input of [text, ...Array.from({ length: MUTANTS }, () => mutate(random(3) ? text : mutate(text, random), random))]) {
      result.cases++;
      try {
        await run(input);
      } catch (error) {
        result.failures.push({ input, error });
      }
    }
  }
  assertUnpolluted();
  return result;
}
