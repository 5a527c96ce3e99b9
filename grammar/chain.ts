// Left recursion as a loop: calls, members and operators each take the node before them.

import { budget } from "./budget.js";
import { byCode, type Vet } from "./combinators.js";
import { fail, parser, type Parser, type Reply, type Step, stepOf, succeed } from "./parser.js";
import { codeAt, skipTrivia } from "./trivia.js";

/** Joins what it reads to the node before it. Undefined if it does not stand here, which ends the chain. */
export type Suffix<T> = (input: string, index: number, left: T) => Reply<T> | undefined;

const OPEN_PARENTHESIS = 40;
const DOT = 46;
const COLON = 58;

/** Joins `inner` to the node before it, where `test` holds. `vet` may refuse it first. */
export function suffix<T, A>(
  inner: Parser<A>,
  join: (left: T, value: A, end: number, input: string) => T,
  { test, vet }: { test?: (input: string, index: number, left: T) => boolean; vet?: Vet<A> },
): Suffix<T> {
  const step = stepOf(inner);
  return (input, index, left) => {
    if (test && !test(input, index, left)) return undefined;
    const reply = step(input, index);
    if (!reply.status) return reply;
    return vet?.(reply.value) ?? succeed(reply.index, join(left, reply.value, reply.index, input));
  };
}

/** The first of two suffixes that stands here. */
export function either<T>(first: Suffix<T>, second: Suffix<T>): Suffix<T> {
  return (input, index, left) => first(input, index, left) ?? second(input, index, left);
}

/**
 * `head { suffix }`, each chosen by its first character, as in `choice`. Each suffix deepens the tree, so each counts
 * towards the depth limit, except that `.name(…)` is one link. The parts are given late, as they contain the whole.
 */
export function chain<T>(
  heads: () => Record<string, Parser<T>>,
  otherwise: Parser<T>,
  suffixes: () => Record<string, Suffix<T>>,
): Parser<T> {
  const other = stepOf(otherwise);
  let steps: Step<T>[] | undefined;
  let table: (Suffix<T> | undefined)[] = [];
  return parser((input, start) => {
    if (steps === undefined) {
      steps = byCode(heads(), otherwise).map(stepOf);
      table = byCode<Suffix<T> | undefined>(suffixes(), undefined);
    }
    const outer = budget.height;
    budget.height = -1;
    const first = codeAt(input, start);
    let reply = (first < 128 ? steps[first] : other)(input, start);
    let height = budget.height + 1;
    for (let named = false; reply.status;) {
      if (height > budget.maxDepth) return fail({ start, end: reply.index, limit: "depth" });
      const index = skipTrivia(input, reply.index);
      const code = codeAt(input, index);
      const follow = code < 128 ? table[code] : undefined;
      if (follow === undefined) break;
      budget.height = -1;
      const longer = follow(input, index, reply.value);
      if (longer === undefined) break;
      height = Math.max(named && code === OPEN_PARENTHESIS ? height : height + 1, budget.height + 1);
      named = code === DOT || code === COLON;
      reply = longer;
    }
    budget.height = outer > height ? outer : height;
    return reply;
  });
}
