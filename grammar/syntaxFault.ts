import type { Span } from "./ast.js";

/** Why a text does not parse. It has one of `message`, `expected` and `limit`. */
export interface SyntaxFault extends Span {
  readonly message?: string;
  readonly expected?: string;
  readonly limit?: keyof GrammarLimits;
  /** The offset of the bracket that was waiting to be closed. */
  readonly opened?: number;
}

export interface GrammarLimits {
  readonly depth: number;
  readonly digits: number;
}
