import type { Node } from "../ast.js";
import { budget, type ReadList } from "../budget.js";
import { opensStatement } from "../document.js";
import { type Argument, refuseLatePositional } from "../parentheses.js";
import type { SyntaxFault } from "../syntaxFault.js";
import { skipTrivia } from "../trivia.js";
import { childrenOf } from "../visit.js";
import type { Recovery } from "./Recovery.js";
import { hole } from "./Recovery.js";
import { CLOSERS, endOfItem, indentOf, lineAt } from "./scan.js";

const STARTS_VALUE = /^[\p{ID_Continue}"'`$[{(-]/u;

/** Reads one list of a faulty text. It notes each fault, and goes on at the next separator or closing bracket. */
export class ListReader {
  readonly #items: Node[] = [];
  /** The last item that is no spread. */
  #last: Node | undefined;
  #isGuessed = false;
  #wantsComma = false;
  /** The end of what has been read. */
  #end: number;

  constructor(
    readonly recovery: Recovery,
    readonly opened: number,
    readonly item: Parameters<ReadList>[1],
    readonly close: string,
    readonly holdsValues: boolean,
  ) {
    this.#end = opened + 1;
  }

  /** Undefined if a limit was passed. */
  read(): ReturnType<ReadList> {
    const { text, awaited } = this.recovery;
    awaited.push(this.close);
    for (let index = skipTrivia(text, this.#end); !this.#endsAt(index);) {
      const here = text[index];
      if (here === "," || here === ";" || CLOSERS.includes(here)) {
        this.#passMark(index);
        index = skipTrivia(text, index + 1);
      } else if (this.#readItem(index)) index = skipTrivia(text, this.#end);
      else return undefined;
    }
    awaited.pop();
    if (this.#isGuessed) this.#noteGuesses();
    return { end: this.#end, items: this.#items };
  }

  #slip(fault: SyntaxFault, until?: number, at?: number): void {
    this.#isGuessed = true;
    this.recovery.note(fault, until, at);
  }

  #unexpected(start: number): SyntaxFault {
    return {
      start,
      end: start,
      expected: this.#wantsComma ? `"," or "${this.close}"` : "a value",
      opened: this.opened,
    };
  }

  /** Whether the list ends here: at its own bracket, at one of the wrong kind, or where its bracket is missing. */
  #endsAt(index: number): boolean {
    const { recovery, opened, close } = this;
    const here = recovery.text[index];
    if (this.#isCutOff(index)) {
      recovery.unclosed--;
      recovery.cutAt = this.#end;
      const isPlain = here !== close && (here === undefined || here === ";" || CLOSERS.includes(here));
      const message = `the "${recovery.text[opened]}" here is never closed`;
      this.#slip(isPlain ? this.#unexpected(index) : { start: opened, end: opened + 1, message }, index, index);
      return true;
    }
    if (!CLOSERS.includes(here) || (here !== close && recovery.unclosed < 0)) return false;
    if (here !== close) this.#slip(this.#unexpected(index));
    this.#end = index + 1;
    return true;
  }

  #isCutOff(index: number): boolean {
    const { text, unclosed, awaited } = this.recovery;
    const here = text[index];
    if (index === text.length) return true;
    if (unclosed <= 0) return false;
    if (here === ";" || (here !== this.close && awaited.includes(here))) return true;
    // An item is indented further than the line of its bracket, and a closing bracket at least as far.
    const indent = indentOf(text, index);
    if (indent < 0) return false;
    const opening = lineAt(text, this.opened);
    const deeper = indent - (opening.first - opening.start);
    return here === this.close ? deeper < 0 : deeper <= 0 && (indent > 0 || opensStatement(text, index));
  }

  /** Passes a separator, or a closing bracket that is one too many. */
  #passMark(index: number): void {
    const here = this.recovery.text[index];
    if (here !== "," || !this.#wantsComma) this.#slip(this.#unexpected(index));
    if (CLOSERS.includes(here)) this.recovery.unclosed++;
    else this.#wantsComma = false;
  }

  /** False if a limit was passed. */
  #readItem(index: number): boolean {
    const { recovery } = this;
    const { text } = recovery;
    // Words that follow each other on a line, with no commas, are one slip.
    if (this.#wantsComma && !recovery.isQuietAt(index))
      this.#slip(this.#unexpected(index), indentOf(text, index) >= 0 ? index : endOfItem(text, index) - 1);
    const isDebris = this.#wantsComma && !STARTS_VALUE.test(text[index]);
    const reply = isDebris ? undefined : recovery.attempt(this.item, index);
    this.#wantsComma = true;
    if (reply && "status" in reply) {
      this.#end = reply.index;
      if (this.#end === recovery.cutAt) this.#isGuessed = true;
      this.#add(reply.value as Node);
      return true;
    }
    if (reply?.limit) return false;
    this.#end = endOfItem(text, index);
    if (!reply) return true;
    const isAtStart = reply.start === index && reply.expected !== undefined;
    this.#slip(isAtStart ? { ...reply, opened: this.opened } : reply, Math.max(this.#end, reply.start));
    if (this.holdsValues && this.#last?.kind !== "named") this.#add(hole(index, this.#end));
    return true;
  }

  #add(item: Node): void {
    budget.fault = undefined;
    if (this.#last && this.holdsValues && refuseLatePositional([this.#last, item] as Argument[]))
      return this.#slip(budget.fault as unknown as SyntaxFault);
    this.#items.push(item);
    if (item.kind !== "spread") this.#last = item;
  }

  #noteGuesses(): void {
    const { guesses } = this.recovery;
    guesses.push({ start: this.#end, end: this.#end });
    for (const item of this.#items)
      for (const guess of item.kind === "named" || item.kind === "entry" ? childrenOf(item) : [item])
        guesses.push(guess);
  }
}
