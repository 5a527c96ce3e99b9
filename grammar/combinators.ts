// The combinators of the hot paths. They keep Parsimmon's contract, but choose by looking ahead, and so have no sets
// of expected tokens to merge.
import type { Expression, NamedNode, NameNode } from "./ast.js";
import { budget } from "./budget.js";
import { shortNumberAt } from "./numbers.js";
import { expected, fail, type Failure, parser, type Parser, type Step, stepOf, succeed } from "./parser.js";
import { LONG, RUN, Runs } from "./Runs.js";
import type { SyntaxFault } from "./syntaxFault.js";
import { codeAt, skipTrivia } from "./trivia.js";
import { isKeyword, isWord, restEnd, startsWord, wordBetween } from "./words.js";

export type Test = (input: string, index: number) => boolean;
export type Vet<T> = (value: T) => Failure | undefined;

const CLOSING_PARENTHESIS = 41;
const COMMA = 44;
const COLON = 58;
const EQUALS = 61;
const GREATER = 62;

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

export function byCode<T>(cases: Record<string, T>, otherwise: T): T[] {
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

/** `inner` as the next token, after any white space and comments. */
export function next<T>(inner: Parser<T>): Parser<T> {
  const step = stepOf(inner);
  return parser((input, index) => step(input, skipTrivia(input, index)));
}

/** `inner`, one level deeper. It is for what nests without brackets, such as `- - x`. */
export function nested<T>(inner: Parser<T>): Parser<T> {
  return parser((input, start) => {
    budget.depth++;
    if (budget.depth > budget.maxDepth) return fail({ start, end: start + 1, limit: "depth" });
    const reply = stepOf(inner)(input, start);
    budget.depth--;
    return reply;
  });
}

/** Builds a value from another and its span. `vet` may refuse it first. */
export function spanned<A, T>(
  inner: Parser<A>,
  build: (value: A, start: number, end: number, input: string) => T,
  vet?: Vet<A>,
): Parser<T> {
  const step = stepOf(inner);
  return parser((input, start) => {
    const reply = step(input, start);
    return reply.status
      ? (vet?.(reply.value) ?? succeed(reply.index, build(reply.value, start, reply.index, input)))
      : reply;
  });
}

/** `inner` as the next token, for as long as `test` holds there. Unlike `many`, it does not end by failing. */
export function repeated<T>(test: Test, inner: Parser<T>): Parser<T[]> {
  const step = stepOf(inner);
  return parser((input, start) => {
    const values: T[] = [];
    let end = start;
    for (let at = skipTrivia(input, end); test(input, at); at = skipTrivia(input, end)) {
      const reply = step(input, at);
      if (!reply.status) return reply;
      values.push(reply.value);
      end = reply.index;
    }
    return succeed(end, values);
  });
}

/** `key ":" value`. */
export function pair<K, V, T>(key: Parser<K>, value: Parser<V>, join: (key: K, value: V) => T): Parser<T> {
  const [keyStep, valueStep] = [stepOf(key), stepOf(value)];
  return parser((input, start) => {
    const first = keyStep(input, start);
    if (!first.status) return first;
    const index = skipTrivia(input, first.index);
    if (codeAt(input, index) !== COLON) return expected('":"', index);
    const second = valueStep(input, skipTrivia(input, index + 1));
    return second.status ? succeed(second.index, join(first.value, second.value)) : second;
  });
}

const areCalls = (items: readonly object[]): boolean => items.every((item) => (item as Expression).kind === "call");

/** A number that is a whole item. Many items are, and they need not go through the levels of an expression. */
function loneNumber(input: string, start: number, closing: number): Expression | undefined {
  const first = codeAt(input, start);
  const node = first >= 48 && first <= 57 ? shortNumberAt(input, start) : undefined;
  if (!node || (codeAt(input, node.end) !== COMMA && codeAt(input, node.end) !== closing)) return undefined;
  budget.height = Math.max(budget.height, 0);
  return node;
}

/** Items between brackets, separated by commas, with one trailing comma allowed. */
export function delimited<T extends object>(
  open: string,
  item: Parser<T>,
  close: string,
  holdsValues = false,
): Parser<T[]> {
  const step = stepOf(item);
  const [opening, closing] = [open.charCodeAt(0), close.charCodeAt(0)];
  return parser((input, start) => {
    if (codeAt(input, start) !== opening) return expected(`"${open}"`, start);
    budget.depth++;
    if (budget.depth > budget.maxDepth) return fail({ start, end: start + 1, limit: "depth" });
    if (budget.readList) {
      const list = budget.readList(start, step, close, holdsValues);
      budget.depth--;
      return list ? succeed(list.end, list.items as T[]) : fail(budget.fault as SyntaxFault);
    }
    // Most lists are short. An array that grows takes room for many items at once, which the AST would keep.
    let first: T | undefined;
    let second: T | undefined;
    let third: T | undefined;
    let more: T[] | undefined;
    let runs: Runs | undefined;
    let index = skipTrivia(input, start + 1);
    while (codeAt(input, index) !== closing) {
      let value = holdsValues ? (loneNumber(input, index, closing) as T | undefined) : undefined;
      if (value === undefined) {
        const reply = step(input, index);
        if (!reply.status) {
          const { fault } = budget;
          return fault?.start === index && fault.expected ? fail({ ...fault, opened: start }) : reply;
        }
        value = reply.value;
        index = skipTrivia(input, reply.index);
      } else index = (value as Expression).end;
      if (first === undefined) first = value;
      else if (second === undefined) second = value;
      else if (third === undefined) third = value;
      else if (more === undefined) more = [first, second, third, value];
      else if (more.push(value) === (runs ? RUN : LONG)) {
        if (open === "[" && budget.inRuns && areCalls(more)) runs ??= new Runs(input, step as Step<Expression>);
        runs?.take(more as Expression[]);
      }
      const code = codeAt(input, index);
      if (code === COMMA) index = skipTrivia(input, index + 1);
      else if (code !== closing)
        return fail({ start: index, end: index, expected: `"," or "${close}"`, opened: start });
    }
    budget.depth--;
    if (runs) return succeed(index + 1, runs.finish(more as Expression[], index) as T[]);
    if (more) return succeed(index + 1, more.length > 4 ? more.slice() : more);
    const items = third ? [first, second, third] : second ? [first, second] : first ? [first] : [];
    return succeed(index + 1, items as T[]);
  });
}

/** Whether a `:` or an `=` stands here, and is not the start of `::`, `=>` or `==`. */
function isAssignment(input: string, index: number): boolean {
  const code = codeAt(input, index);
  const after = codeAt(input, index + 1);
  return code === COLON ? after !== COLON : code === EQUALS && after !== GREATER && after !== EQUALS;
}

/** `head`, or `head (":" | "=") value` if `label` accepts the head as a label. A short word is seen to be one without `head`. */
export function labelled(
  head: Parser<Expression>,
  value: Parser<Expression>,
  label: (value: Expression) => NameNode | undefined,
): Parser<Expression | NamedNode> {
  const step = stepOf(head);
  const valueStep = stepOf(value);
  return parser<Expression | NamedNode>((input, start) => {
    const end = startsWord(input, start) ? restEnd(input, start) : start;
    let index = skipTrivia(input, end);
    let name: NameNode | undefined;
    if (end > start && input[end] !== "#" && isAssignment(input, index))
      name = { kind: "name", start, end, name: wordBetween(input, start, end) };
    else {
      const first = step(input, start);
      if (!first.status) return first;
      index = skipTrivia(input, first.index);
      const code = codeAt(input, index);
      name =
        code === COLON || (code === EQUALS && codeAt(input, index + 1) !== EQUALS) ? label(first.value) : undefined;
      if (name === undefined) return first;
    }
    index = skipTrivia(input, index + 1);
    const lone = loneNumber(input, index, CLOSING_PARENTHESIS);
    if (lone) return succeed(lone.end, { kind: "named", start, end: lone.end, name, value: lone });
    const second = valueStep(input, index);
    if (!second.status) return second;
    return succeed(second.index, { kind: "named", start, end: second.index, name, value: second.value });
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
