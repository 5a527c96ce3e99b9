import type { NameNode, Span } from "../ast.js";
import { budget } from "../budget.js";
import type { SyntaxFault } from "../syntaxFault.js";
import { unclosedIn } from "./scan.js";

/** What stands in the AST for something that could not be read. No text spells it. */
export function hole(start: number, end: number): NameNode {
  return { kind: "name", start, end, name: "" };
}

/** The state of a parse that goes on after faults. */
export class Recovery {
  readonly slips: SyntaxFault[] = [];
  /** Where the text was guessed at: items, and the ends of lists, whose number or order may not be what was meant. */
  readonly guesses: Span[] = [];
  /** The closing brackets that the lists under way wait for. */
  readonly awaited: string[] = [];
  /** How many closing brackets the statement still lacks. It is negative if there are too many. */
  unclosed = 0;
  /** The end of the last list that lacked its closing bracket. It may have taken items of the list around it. */
  cutAt = -1;
  #quietUntil = -1;

  constructor(readonly text: string) {}

  startStatement(index: number): void {
    this.unclosed = unclosedIn(this.text, index);
  }

  /** Whether a fault here would only follow from the last one. */
  isQuietAt(index: number): boolean {
    return index <= this.#quietUntil;
  }

  /** Notes a fault that shows at `at`. Those up to `until` count as following from it. */
  note(fault: SyntaxFault, until = fault.start, at = fault.start): void {
    if (!this.isQuietAt(at)) this.slips.push(fault);
    this.#quietUntil = Math.max(this.#quietUntil, until);
  }

  /** Runs a production, and gives its reply or its fault. */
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
}
