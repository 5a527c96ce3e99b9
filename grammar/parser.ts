// The seam to Parsimmon. Its `parse`, `index`, `mark` and `node` are never used: they key a shared plain
// object by the input, so the text `__proto__` would write to Object.prototype.
import Parsimmon from "parsimmon";
import type { SyntaxFault } from "./syntaxFault.js";

export type Parser<T> = Parsimmon.Parser<T>;

export interface Success<T> {
  readonly status: true;
  readonly index: number;
  readonly value: T;
}

export interface Failure {
  readonly status: false;
  readonly index: -1;
  readonly value: SyntaxFault;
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
  return { status: true, index, value };
}

export function fail(fault: SyntaxFault): Failure {
  return { status: false, index: -1, value: fault };
}

/** Fails because `what`, said in words, does not stand at `index`. */
export function expected(what: string, index: number): Failure {
  return fail({ start: index, end: index, expected: what });
}

/** Fails with a finished message. */
export function refuse(message: string, start: number, end: number): Failure {
  return fail({ start, end, message });
}
