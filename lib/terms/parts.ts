// The terms that other terms are written with.
import type { Arguments, ChangeSet, Container, Term } from "./term.js";

export function termsOfChanges(changes: ChangeSet): Term[] {
  return changes.flatMap(({ value, below }) => (value ? [value, ...termsOfChanges(below)] : termsOfChanges(below)));
}

/** The arguments as they are written, without their changes. */
export function termsOfArguments(args: Arguments | undefined): Term[] {
  return args ? [...args.positional, ...args.named.map((entry) => entry.value)] : [];
}

/** The items, or the keys and values, as they are written, without their changes. */
export function termsOfContainer(container: Container): readonly Term[] {
  return container.kind === "list" ? container.items : container.entries.flatMap(({ key, value }) => [key, value]);
}

/** The terms directly in a term as it is written, with the values of its changes. A reference has none. */
export function termsIn(term: Term): readonly Term[] {
  const changed = (sets: readonly ChangeSet[] = []): Term[] => sets.flatMap(termsOfChanges);
  switch (term.kind) {
    case "list":
    case "map":
      return [...termsOfContainer(term), ...changed(term.changes)];
    case "word":
      return term.args ? [...termsOfArguments(term.args), ...changed(term.args.changes)] : [];
    case "call":
      return [...(term.receiver ? [term.receiver] : []), ...termsOfArguments(term.args), ...changed(term.args.changes)];
    case "operation":
      return [...term.operands, ...changed(term.changes)];
    case "branch":
      return term.arms;
    case "function":
      return [term.body];
    case "fault":
      return term.inner ? [term.inner, ...term.loose] : term.loose;
    default:
      return [];
  }
}
