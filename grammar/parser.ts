// The seam to Parsimmon. Its `parse`, `index`, `mark` and `node` are never used: they key a shared plain
// object by the input, so the text `__proto__` would write to Object.prototype.
import Parsimmon from "parsimmon";
import { budget } from "./budget.js";
import type { SyntaxFault } from "./syntaxFault.js";

export type Parser<T> = Parsimmon.Parser<T>;

/** The stock combinators that the grammar uses. scripts/bundle.js keeps only these. */
export const P: Pick<typeof Parsimmon, "alt" | "seq" | "succeed"> = Parsimmon;

/** Reads as what `Parsimmon.makeSuccess` makes. There is one for each token, so it holds only what differs between them. */
export class Success<T> {
  declare status: true;
  declare expected: readonly string[];

  constructor(
    readonly index: number,
    readonly value: T,
  ) {}

  /** Were it the same for two replies in a row, a stock combinator would sort and join what they expect. */
  get furthest(): number {
    return this.index;
  }
}
Success.prototype.status = true;
Success.prototype.expected = [];

/** As `Parsimmon.makeFailure` makes it. */
export interface Failure {
  readonly status: false;
  readonly index: -1;
  readonly value: null;
  readonly furthest: number;
  readonly expected: readonly string[];
}

export type Reply<T> = Success<T> | Failure;

/** Starts on a token, and succeeds with the index just after its last token. */
export type Step<T> = (input: string, index: number) => Reply<T>;

export function parser<T>(step: Step<T>): Parser<T> {
  return Parsimmon(step as unknown as (input: string, index: number) => Parsimmon.Reply<T>);
}

export function stepOf<T>(of: Parser<T>): Step<T> {
  return (of as unknown as { _: Step<T> })._;
}

export function succeed<const T>(index: number, value: T): Success<T> {
  return new Success(index, value);
}

export function failure(furthest: number, words: string): Failure {
  return { status: false, index: -1, value: null, furthest, expected: [words] };
}

/** Of the faults of one parse, a refusal or a limit is final. Among expectations, the furthest wins, and then the last. */
export function fail(fault: SyntaxFault): Failure {
  const known = budget.fault;
  if (!known || (known.expected && (!fault.expected || fault.start >= known.start))) budget.fault = fault;
  return failure(fault.start, fault.expected ?? fault.message ?? `less ${fault.limit}`);
}

/** Fails because `what`, said in words, does not stand at `index`. */
export function expected(what: string, index: number): Failure {
  return fail({ start: index, end: index, expected: what });
}

/** Fails with a finished message. */
export function refuse(message: string, start: number, end: number): Failure {
  return fail({ start, end, message });
}
