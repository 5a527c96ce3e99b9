import { branchTerm, callTerm, functionTerm, listTerm, mapTerm, operationTerm, refTerm, wordTerm } from "./makeTerm.js";
import { type Planned, type PlannedCall, plannedCallOf, PlannedWord, unfolded } from "./PlannedCall.js";
import { PlannedList } from "./PlannedList.js";
import type { Arguments, CallTerm, Change, ChangeSet, Entry, Term, WordTerm } from "./term.js";

/** `word` with other arguments, which are also those of the call that it means. */
export function withArguments(word: WordTerm, args: Arguments): WordTerm {
  const { name, meaning } = word;
  if (meaning?.kind === "call" && meaning.args === word.args)
    return wordTerm(name, args, callTerm(meaning.label, meaning.callee, meaning.receiver, args, meaning), word);
  return wordTerm(name, args, meaning && meaning === word.args?.positional[0] ? args.positional[0] : meaning, word);
}

/** Gives the term that stands in place of a part, or nothing to go on into it, as `rebuilder.descend` does. */
export type Replace = (term: Term, rebuilder: Rebuilder) => Term | undefined;

/** With `isFresh`, it makes every term again. Otherwise it makes only those that hold a part which is replaced. */
class Rebuilder {
  constructor(
    readonly replace: Replace | undefined,
    readonly isFresh: boolean,
  ) {}

  term(term: Term): Term {
    return this.replace?.(term, this) ?? this.descend(term);
  }

  descend(term: Term): Term {
    const { isFresh } = this;
    switch (term.kind) {
      case "value":
        return isFresh ? { ...term, owner: undefined } : term;
      case "typed":
        if (term.operation) return this.#result(term.operation, term);
        return isFresh ? { ...term, owner: undefined, notes: undefined } : term;
      case "pending":
        return this.#result(term.operation, term);
      case "list": {
        if (PlannedList.isFolded(term)) return this.#plannedList(term);
        const items = this.#all(term.items, this.term);
        const sets = this.#all(term.changes, this.#changes);
        return this.#keeps(items, term.items, sets, term.changes) ? term : listTerm(term.form, items, term, sets);
      }
      case "map": {
        const entries = this.#all(term.entries, this.#entry);
        const sets = this.#all(term.changes, this.#changes);
        return this.#keeps(entries, term.entries, sets, term.changes) ? term : mapTerm(term.form, entries, term, sets);
      }
      case "word":
      case "call": {
        const planned = plannedCallOf(term);
        return planned ? this.#planned(term, planned) : term.kind === "word" ? this.#word(term) : this.#call(term);
      }
      case "operation": {
        const operands = this.#all(term.operands, this.term);
        const sets = this.#all(term.changes, this.#changes);
        if (this.#keeps(operands, term.operands, sets, term.changes)) return term;
        const copy = operationTerm(term.form, term.rule, operands, term, sets);
        copy.isEager = term.isEager;
        return copy;
      }
      case "branch": {
        const arms = this.#all(term.arms, this.term);
        if (this.#keeps(arms, term.arms)) return term;
        const subject = term.subject === term.arms[0] ? arms[0] : this.term(term.subject);
        return branchTerm({ ...term, subject }, arms, term);
      }
      case "function": {
        const body = this.term(term.body);
        return this.#keeps(body, term.body) ? term : functionTerm(term.parameters, body, term.size, term);
      }
      case "ref":
        return isFresh ? refTerm(term.target, term, term.binding) : term;
      case "fault":
        return term;
    }
  }

  #keeps(a: unknown, oldA: unknown, b?: unknown, oldB?: unknown): boolean {
    return !this.isFresh && a === oldA && b === oldB;
  }

  /** `items` themselves, unless `one` changes any. */
  #all<T>(items: readonly T[], one: (this: Rebuilder, item: T) => T): readonly T[] {
    let changed: T[] | undefined;
    for (let index = 0; index < items.length; index++) {
      const item = one.call(this, items[index]);
      if (item !== items[index]) changed ??= items.slice();
      if (changed) changed[index] = item;
    }
    return changed ?? items;
  }

  #entry(old: Entry): Entry {
    const key = this.term(old.key);
    const value = this.term(old.value);
    return key === old.key && value === old.value ? old : { ...old, key, value };
  }

  #change(old: Change): Change {
    const value = old.value && this.term(old.value);
    const below = this.#changes(old.below);
    const { node, source, step } = old;
    return this.#keeps(value, old.value, below, old.below)
      ? old
      : { node, source, notes: undefined, step, value, below };
  }

  #changes(set: ChangeSet): ChangeSet {
    return this.#all(set, this.#change);
  }

  #arguments(old: Arguments): Arguments {
    const positional = this.#all(old.positional, this.term);
    const named = this.#all(old.named, this.#entry);
    const changes = this.#all(old.changes, this.#changes);
    return this.#keeps(positional, old.positional, named, old.named) && changes === old.changes
      ? old
      : { positional, named, changes };
  }

  #word(word: WordTerm): Term {
    const args = word.args && this.#arguments(word.args);
    if (args) return args === word.args ? word : withArguments(word, args);
    const meaning = word.meaning && this.term(word.meaning);
    return this.#keeps(meaning, word.meaning) ? word : wordTerm(word.name, undefined, meaning, word);
  }

  #call(call: CallTerm): Term {
    const receiver = call.receiver && this.term(call.receiver);
    const args = this.#arguments(call.args);
    return this.#keeps(receiver, call.receiver, args, call.args)
      ? call
      : callTerm(call.label, call.callee, receiver, args, call);
  }

  #holes({ holes }: Planned): readonly Term[] {
    const ofHoles = this.isFresh ? new Rebuilder(this.replace, false) : this;
    return this.replace ? ofHoles.#all(holes, ofHoles.term) : holes;
  }

  #plannedList(list: PlannedList): Term {
    const holes = this.#holes(list);
    if (holes !== list.holes) return listTerm("list", list.unfolder.parts.itemsOf(list.node, holes, undefined), list);
    return this.isFresh ? list.copy() : list;
  }

  #planned(term: Term, planned: PlannedCall): Term {
    const holes = this.#holes(planned);
    if (holes !== planned.holes) return unfolded(term, holes);
    return !this.isFresh ? term : term === planned ? planned.copy() : new PlannedWord(planned.copy());
  }

  /** The result of an operation is made again from that operation. */
  #result(operation: Term, result: Term): Term {
    const copy = this.term(operation);
    return copy === operation ? result : copy;
  }
}

/** A term as if it were written again: its calls are new ones, and its `let`s are the same. */
export function copyTerm(root: Term, replace?: Replace): Term {
  return new Rebuilder(replace, true).term(root);
}

/** A term with some parts replaced. What holds none of them stays the very same term. */
export function substitute(root: Term, replace: Replace): Term {
  return new Rebuilder(replace, false).term(root);
}
