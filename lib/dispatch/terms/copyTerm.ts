import { callTerm, listTerm, mapTerm, operationTerm, typedTerm, wordTerm } from "./makeTerm.js";
import { type Arguments, type ChangeSet, type Entry, NONE, type Term, type WordTerm } from "./term.js";

function copyAll<T>(items: readonly T[], copy: (item: T) => T): readonly T[] {
  return items.length ? items.map((item) => copy(item)) : NONE;
}

function copyEntry({ key, value }: Entry): Entry {
  return { key: copyTerm(key), value: copyTerm(value) };
}

function copyChanges(changes: ChangeSet): ChangeSet {
  return copyAll(changes, (change) => ({
    ...change,
    notes: undefined,
    value: change.value && copyTerm(change.value),
    below: copyChanges(change.below),
  }));
}

function copyArguments({ positional, named, changes }: Arguments): Arguments {
  return {
    positional: copyAll(positional, copyTerm),
    named: copyAll(named, copyEntry),
    changes: copyAll(changes, copyChanges),
  };
}

/** `word` with other arguments, which are also those of the call that it means. */
export function withArguments(word: WordTerm, args: Arguments): WordTerm {
  const { name, meaning } = word;
  if (meaning?.kind === "call" && meaning.args === word.args)
    return wordTerm(name, args, callTerm(meaning.label, meaning.callee, meaning.receiver, args, meaning), word);
  return wordTerm(name, args, meaning && meaning === word.args?.positional[0] ? args.positional[0] : meaning, word);
}

/** A term as if it were written again: its calls are new ones, and its `let`s are the same. */
export function copyTerm(term: Term): Term {
  switch (term.kind) {
    case "value":
      return { ...term, isShared: false };
    case "typed":
      return typedTerm(term.type, term.plan, term);
    case "list":
      return listTerm(term.form, copyAll(term.items, copyTerm), term, copyAll(term.changes, copyChanges));
    case "map":
      return mapTerm(term.form, copyAll(term.entries, copyEntry), term, copyAll(term.changes, copyChanges));
    case "word":
      if (term.args) return withArguments(term, copyArguments(term.args));
      return wordTerm(term.name, undefined, term.meaning && copyTerm(term.meaning), term);
    case "call":
      return callTerm(
        term.label,
        term.callee,
        term.receiver && copyTerm(term.receiver),
        copyArguments(term.args),
        term,
      );
    case "operation":
      return operationTerm(term.rule, copyAll(term.operands, copyTerm), term, copyChanges(term.changes));
    case "ref":
    case "fault":
      return term;
  }
}
