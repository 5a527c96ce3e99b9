// A value from the command line that is one token: `5`, `SMA`, `true`. It is that token where it fits, and otherwise its text.

import type { Context } from "./context.js";
import { reduce } from "./known.js";
import { operationTerm } from "./makeTerm.js";
import type { OperationTerm, Term, ValueTerm } from "./term.js";

/** Where no type is expected, a name that means nothing is text. */
function plainRule(cx: Context, { operands: [token, text] }: OperationTerm): Term {
  const isUnknown = token.kind === "word" && !token.meaning && !cx.catalog.variantsCalled(token.name).length;
  return isUnknown || token.kind === "fault" ? text : token;
}

export function plainValueTerm(token: Term, text: ValueTerm): Term {
  return operationTerm(plainRule, [token, text], text);
}

export function isPlainValue(term: Term): term is OperationTerm & { readonly hasSpare: false } {
  return term.kind === "operation" && term.rule === plainRule;
}

/** The token and the text of the plain value that a term stands for, if it stands for one. */
export function readingsOf(cx: Context, written: Term): readonly Term[] | undefined {
  let term = written;
  while (term.kind === "ref" || term.kind === "operation") {
    if (isPlainValue(term)) return term.operands;
    term = term.kind === "ref" ? term.target : reduce(cx, term as OperationTerm);
  }
  return undefined;
}
