import { callTerm, listTerm, mapTerm, operationTerm, refTerm, typedTerm, wordTerm } from "./makeTerm.js";
import { type Arguments, type ChangeSet, type Entry, NONE, type Term, type WordTerm } from "./term.js";

/** `word` with other arguments, which are also those of the call that it means. */
export function withArguments(word: WordTerm, args: Arguments): WordTerm {
  const { name, meaning } = word;
  if (meaning?.kind === "call" && meaning.args === word.args)
    return wordTerm(name, args, callTerm(meaning.label, meaning.callee, meaning.receiver, args, meaning), word);
  return wordTerm(name, args, meaning && meaning === word.args?.positional[0] ? args.positional[0] : meaning, word);
}

/** A term as if it were written again: its calls are new ones, and its `let`s are the same. `replace` may give other parts. */
export function copyTerm(root: Term, replace?: (term: Term) => Term | undefined): Term {
  const all = <T>(items: readonly T[], one: (item: T) => T): readonly T[] => (items.length ? items.map(one) : NONE);
  const entry = ({ key, value }: Entry): Entry => ({ key: copy(key), value: copy(value) });
  const changes = (set: ChangeSet): ChangeSet =>
    all(set, (change) => ({
      ...change,
      notes: undefined,
      value: change.value && copy(change.value),
      below: changes(change.below),
    }));
  const args = (given: Arguments): Arguments => ({
    positional: all(given.positional, copy),
    named: all(given.named, entry),
    changes: all(given.changes, changes),
  });

  function copy(term: Term): Term {
    const replacement = replace?.(term);
    if (replacement) return replacement;
    switch (term.kind) {
      case "value":
        return { ...term, isShared: false };
      case "typed":
        return typedTerm(term.type, term.plan, term);
      case "list":
        return listTerm(term.form, all(term.items, copy), term, all(term.changes, changes));
      case "map":
        return mapTerm(term.form, all(term.entries, entry), term, all(term.changes, changes));
      case "word":
        if (term.args) return withArguments(term, args(term.args));
        return wordTerm(term.name, undefined, term.meaning && copy(term.meaning), term);
      case "call":
        return callTerm(term.label, term.callee, term.receiver && copy(term.receiver), args(term.args), term);
      case "operation":
        return operationTerm(term.rule, all(term.operands, copy), term, changes(term.changes), term.hasSpare);
      case "function":
        return { ...term, isShared: false, notes: undefined, body: copy(term.body) };
      case "ref":
        return refTerm(term.target, term, term.binding);
      case "pending":
        return copy(term.operation);
      case "fault":
        return term;
    }
  }

  return copy(root);
}
