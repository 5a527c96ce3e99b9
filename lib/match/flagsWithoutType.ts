import type { Context } from "../terms/context.js";
import { actualTerm, sparesOf } from "../terms/known.js";
import { termsOfArguments, termsOfChanges, termsOfContainer } from "../terms/parts.js";
import { BROKEN } from "../plan/plan.js";
import type { Arguments, ChangeSet, Term } from "../terms/term.js";
import { settle } from "../changes/applyChanges.js";
import { resolve } from "./resolve.js";

function replacementsIn(changes: ChangeSet): Term[] {
  return termsOfChanges(changes.filter(({ below }) => !below.length));
}

/** The arguments that are sure to be used, whichever overload takes them. A change may replace any earlier one. */
export function certainArguments(args: Arguments | undefined): Term[] {
  const last = args?.changes.at(-1);
  return last ? replacementsIn(last) : termsOfArguments(args);
}

export function flagsOfAll(cx: Context, terms: readonly Term[]): number {
  return terms.reduce((flags, term) => flags | flagsWithoutType(cx, term), 0);
}

/** `BROKEN` if a term has a fault whatever type is expected of it, such as a name that means nothing. */
export function flagsWithoutType(cx: Context, written: Term): number {
  if (flagsOfAll(cx, sparesOf(cx, written))) return BROKEN;
  const term = actualTerm(cx, written);
  switch (term.kind) {
    case "fault":
      return BROKEN;
    case "call":
      return resolve(cx, term).flags & BROKEN;
    case "word":
      if (cx.catalog.variantsCalled(term.name).length) return flagsOfAll(cx, certainArguments(term.args));
      return term.meaning ? flagsWithoutType(cx, term.meaning) : BROKEN;
    case "list":
    case "map": {
      const settled = settle(cx, term);
      if (settled.kind === "fault") return BROKEN;
      // Only a type says which item of a tuple a change by name replaces.
      const last = settled.kind === "list" ? settled.changes.at(-1) : undefined;
      return flagsOfAll(cx, last ? replacementsIn(last) : termsOfContainer(settled));
    }
    case "pending":
      return flagsOfAll(cx, term.parts);
    case "function":
      return term.parameters ? flagsWithoutType(cx, term.body) : 0;
    default:
      return 0;
  }
}
