// Where an expression ends inside another language, which has uses of its own for what may follow.
import { CLOSERS, OPENERS, piecesOf } from "./recovery/scan.js";

/** The operators that a host may use itself. In an embedded expression they need brackets around them. */
const OF_HOST = /(?<!\?)\?(?!\?)|&&|\|\||[=!]==|<|(?<!=)>|%/;
/** What may start a suffix that then goes unfinished, as the `.` at the end of a sentence does. */
const SUFFIX = /\.|::|\?\?|=>|\*\*|[-+*/]|\bwith\b/g;

/** The stretches from `start` to `end` that lie outside brackets, strings and comments. The last is empty if `end` lies in one. */
function outerStretches(input: string, start: number, end: number): [start: number, text: string][] {
  const text = input.slice(0, end);
  const stretches: [number, string][] = [];
  let [depth, from] = [0, start];
  for (const piece of piecesOf(text, start)) {
    if (depth === 0) stretches.push([from, text.slice(from, piece.start)]);
    if (piece.kind === "mark")
      depth += Number(OPENERS.includes(text[piece.start])) - Number(CLOSERS.includes(text[piece.start]));
    from = piece.end;
  }
  return [...stretches, [from, depth === 0 ? text.slice(from) : ""]];
}

/** The first of the host's operators between `start` and `end`. */
export function hostOperatorIn(input: string, start: number, end: number): number | undefined {
  const [at, text] = outerStretches(input, start, end).find(([, stretch]) => OF_HOST.test(stretch)) ?? [];
  return text === undefined ? undefined : (at as number) + text.search(OF_HOST);
}

/** The start of the suffix that a fault at `end` leaves unfinished, if that opens no bracket. */
export function unfinishedSuffix(input: string, start: number, end: number): number | undefined {
  const [at, text] = outerStretches(input, start, end).at(-1) as [number, string];
  const last = [...text.matchAll(SUFFIX)].at(-1);
  return last && at + last.index;
}
