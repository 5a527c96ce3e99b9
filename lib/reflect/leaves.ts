// The smallest pieces of what the Writer writes.
import { printWord } from "../../grammar/words.js";
import { raise } from "../diagnostics/CtorError.js";
import { NOWHERE } from "../diagnostics/source.js";
import { meaningOf } from "../expand/names.js";
import { pathOf, type Place, subjectOf } from "../explain/place.js";
import type { Context } from "../terms/context.js";
import { literalTerm, wordTerm } from "../terms/makeTerm.js";
import { NONE, type Term } from "../terms/term.js";
import { textualIn, type View } from "./view.js";

export function literal(value: unknown): Term {
  return literalTerm(value, !Number.isSafeInteger(value), NOWHERE.node, undefined);
}

export const USE_NORMALIZE =
  "to save what an object was built from, keep its text, or the result of normalize(text, evaluator)";

export function unrepresentable(place: Place, reason: string): never {
  return raise("unrepresentable", `${subjectOf(place)} cannot be written: ${reason}`, undefined, {
    path: pathOf(place),
    notes: [USE_NORMALIZE],
  });
}

/** Whether a name reads back as itself, both as a word and in a Value. */
export function isSpellable(name: string): boolean {
  return !name.includes(".") && printWord(name) !== undefined;
}

/** A date, a URL or a regular expression. Flags have no place in a string, and need the `RegExp` of `declarePlatform`. */
export function writeTextual({ catalog }: Context, value: object, view: View, place: Place): Term | undefined {
  const textual = textualIn(view, value);
  if (!textual) return undefined;
  if (!(value instanceof RegExp)) return literal(textual.spell(value as never));
  if (!value.flags) return literal(value.source);
  const found = catalog.lookup("RegExp");
  if (!catalog.peek("RegExp")?.needsFullName)
    unrepresentable(place, "its flags need RegExp(…), which declarePlatform declares");
  const args = { positional: [literal(value.source), literal(value.flags)], named: NONE, changes: NONE };
  return wordTerm("RegExp", args, meaningOf("RegExp", found, args, NOWHERE), NOWHERE);
}
