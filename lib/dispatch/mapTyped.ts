import type { Arguments, Entry, Term, TypedTerm } from "./term.js";

type Replace = (leaf: TypedTerm) => Term;

function mapAll<T>(items: readonly T[], replace: (item: T) => T): readonly T[] {
  const after = items.map((item) => replace(item));
  return after.some((item, index) => item !== items[index]) ? after : items;
}

function mapEntries(entries: readonly Entry[], inner: (term: Term) => Term): readonly Entry[] {
  return mapAll(entries, (entry) => {
    const [key, value] = [inner(entry.key), inner(entry.value)];
    return key === entry.key && value === entry.value ? entry : { key, value };
  });
}

export function mapTypedArguments(args: Arguments, replace: Replace, enters: (term: Term) => boolean): Arguments {
  const inner = (term: Term): Term => mapTyped(term, replace, enters);
  return { positional: mapAll(args.positional, inner), named: mapEntries(args.named, inner), edits: args.edits };
}

/** Replaces, from left to right, the calls and variables in a term's lists and maps. What is unchanged is kept. */
export function mapTyped(term: Term, replace: Replace, enters: (term: Term) => boolean): Term {
  const inner = (part: Term): Term => mapTyped(part, replace, enters);
  if (!enters(term)) return term;
  switch (term.kind) {
    case "typed":
      return replace(term);
    case "list": {
      const items = mapAll(term.items, inner);
      return items === term.items ? term : { ...term, items, memo: undefined };
    }
    case "map": {
      const entries = mapEntries(term.entries, inner);
      return entries === term.entries ? term : { ...term, entries, memo: undefined };
    }
    case "word": {
      const meaning = term.meaning && inner(term.meaning);
      return meaning === term.meaning ? term : { ...term, meaning, memo: undefined };
    }
    case "ref": {
      const target = inner(term.binding.target);
      return target === term.binding.target ? term : target;
    }
    default:
      return term;
  }
}
