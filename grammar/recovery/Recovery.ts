import type { Expression, NameNode, Node, Span } from "../ast.js";
import { budget, type ReadList } from "../budget.js";
import { opensStatement } from "../document.js";
import { type Argument, refuseLatePositional } from "../parentheses.js";
import type { SyntaxFault } from "../syntaxFault.js";
import { skipTrivia } from "../trivia.js";
import { childrenOf } from "../visit.js";
import { CLOSERS, endOfItem, indentOf, lineAt, unclosedIn } from "./scan.js";

const STARTS_VALUE = /^[\p{ID_Continue}"'`$[{(-]/u;

/** What stands in the AST for something that could not be read. No text spells it. */
export function hole(start: number, end: number): NameNode {
  return { kind: "name", start, end, name: "" };
}

/** Reads the lists of a faulty text: it notes each fault, and goes on at the next separator or closing bracket. */
export class Recovery {
  readonly slips: SyntaxFault[] = [];
  /** Where the text was guessed at: items, and the ends of lists, whose number or order may not be what was meant. */
  readonly guesses: Span[] = [];
  /** The closing brackets that the lists under way wait for. */
  readonly #awaited: string[] = [];
  #unclosed = 0;
  #quietUntil = -1;
  /** The end of the last list that lacked its closing bracket. It may have taken items of the list around it. */
  #cutAt = -1;

  constructor(readonly text: string) {}

  startStatement(index: number): void {
    this.#unclosed = unclosedIn(this.text, index);
  }

  /** Notes a fault, unless it only follows from the last one. */
  note(fault: SyntaxFault, until = fault.start): void {
    if (fault.start > this.#quietUntil) this.slips.push(fault);
    this.#quietUntil = Math.max(this.#quietUntil, until);
  }

  /** Runs a production. If it fails, the fault is taken out of the budget, unless it is a limit. */
  attempt<R extends { readonly status: boolean }>(
    step: (input: string, index: number) => R,
    index: number,
  ): R | SyntaxFault {
    const { depth } = budget;
    budget.fault = undefined;
    const reply = step(this.text, index);
    budget.depth = depth;
    return reply.status ? reply : (budget.fault as unknown as SyntaxFault);
  }

  readonly readList: ReadList = (opened, item, close, holdsValues) => {
    const { text } = this;
    const items: Node[] = [];
    let isGuessed = false;
    const slip = (fault: SyntaxFault, until?: number): void => {
      isGuessed = true;
      this.note(fault, until);
    };
    const expected = (what: string, start: number): SyntaxFault => ({ start, end: start, expected: what, opened });
    const separator = `"," or "${close}"`;
    this.#awaited.push(close);
    let end = opened + 1;
    let index = skipTrivia(text, end);
    for (let wantsComma = false; ;) {
      const here = text[index];
      if (this.#isCutOff(opened, index, close)) {
        this.#unclosed--;
        this.#cutAt = end;
        const isAtEnd = index === text.length || CLOSERS.includes(here) || here === ";";
        const message = `the "${text[opened]}" here is never closed`;
        if (isAtEnd && here !== close) slip(expected(wantsComma ? separator : "a value", index));
        else if (index > this.#quietUntil) this.slips.push({ start: opened, end: opened + 1, message });
        isGuessed = true;
        this.#quietUntil = Math.max(this.#quietUntil, index);
        break;
      }
      if (CLOSERS.includes(here)) {
        const isStray = this.#unclosed < 0 && here !== close;
        if (here !== close) slip(expected(wantsComma ? separator : "a value", index));
        end = index + 1;
        if (!isStray) break;
        this.#unclosed++;
        index = skipTrivia(text, end);
      } else if (here === "," || here === ";") {
        if (!wantsComma || here === ";") slip(expected(wantsComma ? separator : "a value", index));
        wantsComma = false;
        index = skipTrivia(text, index + 1);
      } else {
        if (wantsComma)
          slip(expected(separator, index), indentOf(text, index) >= 0 ? index : endOfItem(text, index) - 1);
        const reply = wantsComma && !STARTS_VALUE.test(here) ? undefined : this.attempt(item, index);
        if (reply && "status" in reply) {
          end = reply.index;
          if (end === this.#cutAt) isGuessed = true;
          budget.fault = undefined;
          const named = items.findLast(({ kind }) => kind !== "spread");
          if (named && holdsValues && refuseLatePositional([named, reply.value] as Argument[]))
            slip(budget.fault as unknown as SyntaxFault);
          else items.push(reply.value as Node);
        } else {
          if (reply?.limit) return undefined;
          end = endOfItem(text, index);
          if (reply)
            slip(reply.start === index && reply.expected ? { ...reply, opened } : reply, Math.max(end, reply.start));
          if (reply && holdsValues && !items.some(({ kind }) => kind === "named"))
            items.push(hole(index, end) as Expression);
        }
        wantsComma = true;
        index = skipTrivia(text, end);
      }
    }
    this.#awaited.pop();
    if (isGuessed) {
      this.guesses.push({ start: end, end });
      for (const one of items)
        this.guesses.push(...(one.kind === "named" || one.kind === "entry" ? childrenOf(one) : [one]));
    }
    return { end, items };
  };

  /** Whether the list that opened at `opened` lacks its closing bracket, and ends before `index`. */
  #isCutOff(opened: number, index: number, close: string): boolean {
    const { text } = this;
    const here = text[index];
    if (index === text.length) return true;
    if (this.#unclosed <= 0) return false;
    if (here === ";" || (here !== close && this.#awaited.includes(here))) return true;
    // An item is indented further than the line of its bracket, and a closing bracket at least as far.
    const indent = indentOf(text, index);
    if (indent < 0) return false;
    const opening = lineAt(text, opened);
    const deeper = indent - (opening.first - opening.start);
    return here === close ? deeper < 0 : deeper <= 0 && (indent > 0 || opensStatement(text, index));
  }
}
