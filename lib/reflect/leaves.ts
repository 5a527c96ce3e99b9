// The smallest pieces of what the Writer writes.
import { printWord } from "../../grammar/words.js";
import { raise } from "../diagnostics/CtorError.js";
import { NOWHERE } from "../diagnostics/source.js";
import { type Place, pathOf, subjectOf } from "../dispatch/explain/place.js";
import { literalTerm } from "../dispatch/terms/makeTerm.js";
import type { Term } from "../dispatch/terms/term.js";

export function literal(value: unknown): Term {
  return literalTerm(value, !Number.isSafeInteger(value), NOWHERE.node, undefined);
}

export function unrepresentable(place: Place, reason: string): never {
  return raise("unrepresentable", `${subjectOf(place)} cannot be written: ${reason}`, undefined, {
    path: pathOf(place),
  });
}

/** Whether a name reads back as itself, both as a word and in a Value. */
export function isSpellable(name: string): boolean {
  return !name.includes(".") && printWord(name) !== undefined;
}
