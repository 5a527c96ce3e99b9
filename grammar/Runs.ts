// A very long list of calls, in a text that is read for one build. Its AST would take several times the memory of its objects, so
// the parse keeps only where each run of items starts, and a run is read again when it is needed.
import type { Expression, ListNode } from "./ast.js";
import { budget, startParse } from "./budget.js";
import type { Step, Success } from "./parser.js";
import type { GrammarLimits } from "./syntaxFault.js";
import { skipTrivia } from "./trivia.js";

/** A list with this many items is long. */
export const LONG = 16_384;
export const RUN = 256;

const ofLists = new WeakMap<object, Runs>();

export class Runs {
  readonly #starts: number[] = [];
  readonly #limits: GrammarLimits = { depth: budget.maxDepth, digits: budget.maxDigits };
  readonly #words = budget.words;
  /** Terms and plans are matched with nodes by identity, so these are not read again: the runs that are kept, and the latest. */
  readonly #kept: Expression[][] = [];
  #latest: { readonly index: number; readonly items: Expression[] } | undefined;
  #end = 0;

  constructor(
    readonly text: string,
    readonly item: Step<Expression>,
  ) {}

  get length(): number {
    return this.#starts.length;
  }

  /** Notes the next items of the list, and removes them from the array. */
  take(items: Expression[]): void {
    for (let index = 0; index < items.length; index += RUN) this.#starts.push(items[index].start);
    items.length = 0;
  }

  /** Takes the last items, which end before the bracket at `end`. `listOf` knows the result. */
  finish(items: Expression[], end: number): Expression[] {
    this.take(items);
    this.#end = end;
    ofLists.set(items, this);
    return items;
  }

  at(index: number): Expression[] {
    if (this.#kept[index]) return this.#kept[index];
    if (this.#latest?.index !== index) this.#latest = { index, items: this.#read(index) };
    return this.#latest.items;
  }

  /** As `at`, and gives the same nodes from now on. */
  keep(index: number): Expression[] {
    this.#kept[index] = this.#latest?.index === index ? this.#latest.items : (this.#kept[index] ?? this.#read(index));
    return this.#kept[index];
  }

  #read(index: number): Expression[] {
    const { text } = this;
    const items: Expression[] = [];
    startParse(this.#limits);
    budget.words = this.#words;
    for (let at = this.#starts[index]; at < (this.#starts[index + 1] ?? this.#end);) {
      const reply = this.item(text, at) as Success<Expression>;
      items.push(reply.value);
      at = skipTrivia(text, skipTrivia(text, reply.index) + 1);
    }
    budget.words = undefined;
    return items;
  }
}

/** The node of a list. If its items are in runs, it reads them all when it is first asked for them. */
export function listOf(given: Expression[], start: number, end: number): ListNode {
  const runs = end - start > LONG ? ofLists.get(given) : undefined;
  if (!runs) return { kind: "list", start, end, items: given };
  let all: Expression[] | undefined;
  const node: ListNode = {
    kind: "list",
    start,
    end,
    get items() {
      all ??= Array.from({ length: runs.length }, (_, index) => runs.keep(index)).flat();
      return all;
    },
  };
  ofLists.set(node, runs);
  return node;
}

/** The runs of a list, if the parse has not kept its items. */
export function runsOf(node: ListNode): Runs | undefined {
  return node.end - node.start > LONG ? ofLists.get(node) : undefined;
}
