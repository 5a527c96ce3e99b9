import { declaredType } from "../match/resolve.js";
import type { Context } from "../terms/context.js";
import { plainTerm } from "../terms/known.js";
import type { Term } from "../terms/term.js";

/** The type of a term in words, with nothing of its value. */
export function typeOfTerm(cx: Context, written: Term): string | undefined {
  const term = plainTerm(cx, written);
  switch (term.kind) {
    case "call":
    case "typed":
    case "pending":
      return cx.catalog.typeName(declaredType(cx, term), true);
    case "value":
      if (typeof term.value === "number") return term.float ? "float" : "int";
      return term.value === null ? "null" : typeof term.value === "boolean" ? "bool" : typeof term.value;
    case "list":
    case "map":
      return term.form;
    default:
      return term.kind === "function" ? "function" : undefined;
  }
}
