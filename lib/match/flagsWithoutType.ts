import { settle } from "../changes/applyChanges.js";
import { checkOf, type Context } from "../terms/context.js";
import { BROKEN } from "../terms/fitted.js";
import { standsFor, takenArm } from "../terms/known.js";
import { isChoice } from "../terms/makeTerm.js";
import { termsOfArguments, termsOfChanges, termsOfContainer } from "../terms/parts.js";
import { PlannedList } from "../terms/PlannedList.js";
import type { Arguments, BranchTerm, ChangeSet, Term } from "../terms/term.js";
import { requiredArms } from "../terms/withoutValues.js";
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

function flagsOfBranch(cx: Context, branch: BranchTerm): number {
  if (flagsOfAll(checkOf(cx), requiredArms(cx, branch))) return BROKEN;
  const taken = takenArm(cx, branch);
  const arms = taken ? [taken] : branch.isStrict && !isChoice(branch) ? [branch.arms[0]] : branch.arms;
  return arms.every((arm) => flagsWithoutType(cx, arm)) ? BROKEN : 0;
}

/** `BROKEN` if a term has a fault whatever type is expected of it, such as a name that means nothing. */
export function flagsWithoutType(cx: Context, written: Term): number {
  let term = written;
  while (term.kind === "ref" || term.kind === "operation") term = standsFor(cx, term) as Term;
  switch (term.kind) {
    case "branch":
      return flagsOfBranch(cx, term);
    case "fault":
      return BROKEN;
    case "call":
      return resolve(cx, term).flags & BROKEN;
    case "word":
      // A call that is sound has no faulty argument, so its name need not be looked for among the variants.
      if (term.meaning?.kind === "call" && !flagsWithoutType(cx, term.meaning)) return 0;
      if (cx.catalog.mayBeVariant(term)) return flagsOfAll(cx, certainArguments(term.args));
      return term.meaning ? flagsWithoutType(cx, term.meaning) : BROKEN;
    case "list":
    case "map": {
      if (PlannedList.isFolded(term)) return 0;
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
