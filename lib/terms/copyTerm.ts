import { branchTerm, callTerm, listTerm, mapTerm, operationTerm, refTerm, wordTerm } from "./makeTerm.js";
import { plannedCallOf, PlannedWord } from "./PlannedCall.js";
import type { Arguments, Change, ChangeSet, Entry, Term, WordTerm } from "./term.js";

/** `word` with other arguments, which are also those of the call that it means. */
export function withArguments(word: WordTerm, args: Arguments): WordTerm {
  const { name, meaning } = word;
  if (meaning?.kind === "call" && meaning.args === word.args)
    return wordTerm(name, args, callTerm(meaning.label, meaning.callee, meaning.receiver, args, meaning), word);
  return wordTerm(name, args, meaning && meaning === word.args?.positional[0] ? args.positional[0] : meaning, word);
}

/** Gives the term that stands in place of a part, or nothing to go on into it. `descend` does that too. */
export type Replace = (term: Term, descend: (term: Term) => Term) => Term | undefined;

/** `items` themselves, unless `one` changes any. */
function mapped<T>(items: readonly T[], one: (item: T) => T): readonly T[] {
  let changed: T[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = one(items[index]);
    if (item !== items[index]) changed ??= items.slice();
    if (changed) changed[index] = item;
  }
  return changed ?? items;
}

/** With `isFresh`, every term is made again. Otherwise only those are that hold a part which is replaced. */
function rebuilder(replace: Replace | undefined, isFresh: boolean): (term: Term) => Term {
  const part = (term: Term): Term => replace?.(term, descend) ?? descend(term);
  const entry = (old: Entry): Entry => {
    const key = part(old.key);
    const value = part(old.value);
    return key === old.key && value === old.value ? old : { ...old, key, value };
  };
  const change = (old: Change): Change => {
    const value = old.value && part(old.value);
    const below = changes(old.below);
    return !isFresh && value === old.value && below === old.below ? old : { ...old, notes: undefined, value, below };
  };
  const changes = (set: ChangeSet): ChangeSet => mapped(set, change);
  const argumentsOf = (old: Arguments): Arguments => {
    const positional = mapped(old.positional, part);
    const named = mapped(old.named, entry);
    const sets = mapped(old.changes, changes);
    const isSame = positional === old.positional && named === old.named && sets === old.changes;
    return isSame && !isFresh ? old : { positional, named, changes: sets };
  };
  const isKept = (a: unknown, oldA: unknown, b?: unknown, oldB?: unknown): boolean => !isFresh && a === oldA && b === oldB;

  function descend(term: Term): Term {
    const planned = term.kind === "word" || term.kind === "call" ? plannedCallOf(term) : undefined;
    if (planned) return !isFresh ? term : term === planned ? planned.copy() : new PlannedWord(planned.copy());
    switch (term.kind) {
      case "value":
        return isFresh ? { ...term, owner: undefined } : term;
      case "typed":
        if (term.operation) return rebuilt(term.operation, term);
        return isFresh ? { ...term, owner: undefined, notes: undefined } : term;
      case "pending":
        return rebuilt(term.operation, term);
      case "list": {
        const items = mapped(term.items, part);
        const sets = mapped(term.changes, changes);
        return isKept(items, term.items, sets, term.changes) ? term : listTerm(term.form, items, term, sets);
      }
      case "map": {
        const entries = mapped(term.entries, entry);
        const sets = mapped(term.changes, changes);
        return isKept(entries, term.entries, sets, term.changes) ? term : mapTerm(term.form, entries, term, sets);
      }
      case "word": {
        const args = term.args && argumentsOf(term.args);
        if (args) return args === term.args ? term : withArguments(term, args);
        const meaning = term.meaning && part(term.meaning);
        return isKept(meaning, term.meaning) ? term : wordTerm(term.name, undefined, meaning, term);
      }
      case "call": {
        const receiver = term.receiver && part(term.receiver);
        const args = argumentsOf(term.args);
        return isKept(receiver, term.receiver, args, term.args) ? term : callTerm(term.label, term.callee, receiver, args, term);
      }
      case "operation": {
        const operands = mapped(term.operands, part);
        const sets = mapped(term.changes, changes);
        if (isKept(operands, term.operands, sets, term.changes)) return term;
        return Object.assign(operationTerm(term.form, term.rule, operands, term, sets), { isEager: term.isEager });
      }
      case "branch": {
        const [first, second] = mapped(term.arms, part);
        if (isKept(first, term.arms[0], second, term.arms[1])) return term;
        const subject = term.subject === term.arms[0] ? first : part(term.subject);
        return branchTerm({ ...term, subject }, [first, second], term);
      }
      case "function": {
        const body = part(term.body);
        return isKept(body, term.body) ? term : { ...term, owner: undefined, notes: undefined, body };
      }
      case "ref":
        return isFresh ? refTerm(term.target, term, term.binding) : term;
      case "fault":
        return term;
    }
  }

  /** The result of an operation is made again from that operation. */
  function rebuilt(operation: Term, result: Term): Term {
    const copy = part(operation);
    return copy === operation ? result : copy;
  }

  return part;
}

const copyAsItIs = rebuilder(undefined, true);

/** A term as if it were written again: its calls are new ones, and its `let`s are the same. */
export function copyTerm(root: Term, replace?: Replace): Term {
  return replace ? rebuilder(replace, true)(root) : copyAsItIs(root);
}

/** Makes the function that gives a term with some parts replaced. What holds none of them stays the very same term. */
export function substitution(replace: Replace): (term: Term) => Term {
  return rebuilder(replace, false);
}
