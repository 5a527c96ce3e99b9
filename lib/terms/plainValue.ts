// A value from the command line that is one token: `5`, `SMA`, `true`. It is that token where it fits, and otherwise its text.

import type { Context } from "./context.js";
import { standsFor } from "./known.js";
import { operationTerm } from "./makeTerm.js";
import type { OperationTerm, Term, ValueTerm } from "./term.js";

/** Where no type is expected, a name that means nothing is text. */
function plainRule(cx: Context, { operands: [token, text] }: OperationTerm): Term {
  const isUnknown = token.kind === "word" && !token.meaning && !cx.catalog.mayBeVariant(token);
  return isUnknown || token.kind === "fault" ? text : token;
}

export function plainValueTerm(token: Term, text: ValueTerm): Term {
  return operationTerm("token", plainRule, [token, text], text);
}

/** The token and the text of the plain value that a term stands for, if it stands for one. */
export function readingsOf(cx: Context, written: Term): readonly Term[] | undefined {
  for (let term: Term | undefined = written; term; term = standsFor(cx, term))
    if (term.kind === "operation" && term.form === "token") return term.operands;
  return undefined;
}
