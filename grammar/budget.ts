import type { GrammarLimits, SyntaxFault } from "./syntaxFault.js";

/** Reads the items after the bracket at `start`. With `holdsValues`, a hole stands for each that cannot be read. */
export type ReadList = (
  start: number,
  item: (input: string, index: number) => { readonly status: boolean; readonly index: number; readonly value: unknown },
  close: string,
  holdsValues: boolean,
) => { readonly end: number; readonly items: unknown[] } | undefined;

/**
 * The limits, counters and fault of the parse under way. Parsimmon passes parsers nothing but the input and an index;
 * our parsers call no foreign code, so one shared record is safe.
 */
export const budget = {
  maxDepth: 0,
  maxDigits: 0,
  /** Brackets and operators open at this point. */
  depth: 0,
  /** The height of the tallest tree finished inside the current expression. Chains add to it as brackets do. */
  height: 0,
  /** What to report if the parse fails. A reply has room only for an offset and words. */
  fault: undefined as SyntaxFault | undefined,
  /** Present while a long text is read: its recent words. Sharing their strings makes the AST a sixth smaller. */
  words: undefined as string[] | undefined,
  /** Whether a very long list of calls is left in runs. */
  inRuns: false,
  /** Present in a parse that recovers from faults. */
  readList: undefined as ReadList | undefined,
};

export function startParse(limits: GrammarLimits, inRuns = false): void {
  budget.maxDepth = limits.depth;
  budget.maxDigits = limits.digits;
  budget.depth = 0;
  budget.height = 0;
  budget.fault = undefined;
  budget.inRuns = inRuns;
  budget.readList = undefined;
}
