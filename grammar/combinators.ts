// General combinators. Unlike Parsimmon's own, they never backtrack and never merge sets of expected tokens.
import { budget } from "./budget.js";
import { type Failure, type Parser, type Reply, type Step, expected, fail, parser, stepOf, succeed } from "./parser.js";
import { codeAt, skipTrivia } from "./trivia.js";
import { isKeyword, isWord } from "./words.js";

type Test = (input: string, index: number) => boolean;
type Vet<T> = (value: T) => Failure | undefined;

/** Joins what a suffix has read to the node before it. */
export type Suffix<T> = (input: string, index: number, left: T) => Reply<T> | undefined;

/** A keyword or a piece of punctuation. */
export function symbol(text: string): Parser<string> {
  const whole = isWord(text);
  return parser((input, index) =>
    (whole ? isKeyword(input, index, text) : input.startsWith(text, index))
      ? succeed(index + text.length, text)
      : expected(`"${text}"`, index),
  );
}

export function nothing(what: string): Parser<never> {
  return parser<never>((_, index) => expected(what, index));
}

function byCode<T>(cases: Record<string, T>, otherwise: T): T[] {
  const table = new Array<T>(128).fill(otherwise);
  for (const [characters, chosen] of Object.entries(cases))
    for (const character of characters) table[character.charCodeAt(0)] = chosen;
  return table;
}

/** Chooses by the first character. Each key lists the characters that lead to its parser. */
export function choice<T>(cases: Record<string, Parser<T>>, otherwise: Parser<T>): Parser<T> {
  const table = byCode(cases, otherwise).map(stepOf);
  const other = stepOf(otherwise);
  return parser((input, index) => {
    const code = codeAt(input, index);
    return (code < 128 ? table[code] : other)(input, index);
  });
}

/** Chooses by looking ahead. */
export function when<T>(test: Test, then: Parser<T>, otherwise: Parser<T>): Parser<T> {
  const [yes, no] = [stepOf(then), stepOf(otherwise)];
  return parser((input, index) => (test(input, index) ? yes : no)(input, index));
}

/** Reads `parts` in turn, and builds a value from their values and their span. */
export function sequence<const P extends readonly unknown[], T>(
  parts: { readonly [K in keyof P]: Parser<P[K]> },
  build: (values: P, start: number, end: number) => T,
): Parser<T> {
  const steps = (parts as readonly Parser<unknown>[]).map(stepOf);
  return parser((input, start) => {
    const values = new Array<unknown>(steps.length);
    let end = start;
    for (let part = 0; part < steps.length; part++) {
      const index = skipTrivia(input, end);
      const reply = steps[part](input, index);
      if (!reply.status) return reply;
      values[part] = reply.value;
      if (reply.index > index) end = reply.index;
    }
    return succeed(end, build(values as unknown as P, start, end));
  });
}

/** Builds a value from another and its span. `vet` may refuse it first. */
export function spanned<A, T>(
  inner: Parser<A>,
  build: (value: A, start: number, end: number) => T,
  vet?: Vet<A>,
): Parser<T> {
  const step = stepOf(inner);
  return parser((input, start) => {
    const reply = step(input, start);
    return reply.status ? (vet?.(reply.value) ?? succeed(reply.index, build(reply.value, start, reply.index))) : reply;
  });
}

/** Reads `item` for as long as `test` holds. */
export function repeat<T>(test: Test, item: Parser<T>): Parser<T[]> {
  const step = stepOf(item);
  return parser((input, end) => {
    const items: T[] = [];
    for (let index = end; test(input, index); index = skipTrivia(input, end)) {
      const reply = step(input, index);
      if (!reply.status) return reply;
      items.push(reply.value);
      end = reply.index;
    }
    return succeed(end, items);
  });
}

/** Items between brackets, separated by commas, with one trailing comma allowed. */
export function delimited<T extends object>(open: string, item: Parser<T>, close: string): Parser<T[]> {
  const step = stepOf(item);
  const [opening, closing] = [open.charCodeAt(0), close.charCodeAt(0)];
  return parser((input, start) => {
    if (codeAt(input, start) !== opening) return expected(`"${open}"`, start);
    budget.depth++;
    if (budget.depth > budget.maxDepth) return fail({ start, end: start + 1, limit: "depth" });
    // An array that grows reserves 17 slots, so short lists are held here and made at their exact size.
    let first: T | undefined, second: T | undefined, third: T | undefined, longer: T[] | undefined;
    let index = skipTrivia(input, start + 1);
    while (codeAt(input, index) !== closing) {
      const reply = step(input, index);
      if (!reply.status)
        return reply.value.start === index && reply.value.expected ? fail({ ...reply.value, opened: start }) : reply;
      if (first === undefined) first = reply.value;
      else if (second === undefined) second = reply.value;
      else if (third === undefined) third = reply.value;
      else if (longer === undefined) longer = [first, second, third, reply.value];
      else longer.push(reply.value);
      index = skipTrivia(input, reply.index);
      const code = codeAt(input, index);
      if (code === 44) index = skipTrivia(input, index + 1);
      else if (code !== closing)
        return fail({ start: index, end: index, expected: `"," or "${close}"`, opened: start });
    }
    budget.depth--;
    return succeed<T[]>(
      index + 1,
      longer ??
        (first === undefined
          ? []
          : second === undefined
            ? [first]
            : third === undefined
              ? [first, second]
              : [first, second, third]),
    );
  });
}

/** Joins `inner` to the node before it, where `test` holds. `vet` may refuse it first. */
export function suffix<T, A>(
  inner: Parser<A>,
  join: (left: T, value: A, end: number) => T,
  { test, vet }: { test?: Test; vet?: Vet<A> },
): Suffix<T> {
  const step = stepOf(inner);
  return (input, index, left) => {
    if (test && !test(input, index)) return undefined;
    const reply = step(input, index);
    return reply.status ? (vet?.(reply.value) ?? succeed(reply.index, join(left, reply.value, reply.index))) : reply;
  };
}

/**
 * `head { suffix }`, with suffixes chosen by their first character. Each one deepens the tree, so each counts
 * towards the depth limit, except that `.name(…)` is one link. The parts are given late, as they contain the whole.
 */
export function chain<T>(head: () => Parser<T>, suffixes: () => Record<string, Suffix<T>>): Parser<T> {
  let step: Step<T> | undefined;
  let table: (Suffix<T> | undefined)[] = [];
  return parser((input, start) => {
    if (step === undefined) {
      step = stepOf(head());
      table = byCode<Suffix<T> | undefined>(suffixes(), undefined);
    }
    const outer = budget.height;
    budget.height = -1;
    let reply = step(input, start);
    let height = budget.height + 1;
    for (let named = false; reply.status;) {
      if (height > budget.maxDepth) return fail({ start, end: reply.index, limit: "depth" });
      const index = skipTrivia(input, reply.index);
      const code = codeAt(input, index);
      const next = code < 128 ? table[code] : undefined;
      if (next === undefined) break;
      budget.height = -1;
      const longer = next(input, index, reply.value);
      if (longer === undefined) break;
      height = Math.max(named && code === 40 ? height : height + 1, budget.height + 1);
      named = code === 46 || code === 58;
      reply = longer;
    }
    budget.height = outer > height ? outer : height;
    return reply;
  });
}

/** `value`, or `value (":" | "=") value` if `label` accepts the first as a label. */
export function labelled<T, L, N>(
  value: Parser<T>,
  label: (value: T) => L | undefined,
  join: (label: L, value: T) => N,
): Parser<T | N> {
  const step = stepOf(value);
  return parser<T | N>((input, start) => {
    const first = step(input, start);
    if (!first.status) return first;
    const index = skipTrivia(input, first.index);
    const code = codeAt(input, index);
    const name = code === 58 || code === 61 ? label(first.value) : undefined;
    if (name === undefined) return first;
    const second = step(input, skipTrivia(input, index + 1));
    return second.status ? succeed(second.index, join(name, second.value)) : second;
  });
}

/** `inner` as the whole input. */
export function whole<T>(inner: Parser<T>, ending: string): Parser<T> {
  const step = stepOf(inner);
  return parser((input, start) => {
    const reply = step(input, skipTrivia(input, start));
    if (!reply.status) return reply;
    const index = skipTrivia(input, reply.index);
    return index < input.length ? expected(ending, index) : reply;
  });
}
