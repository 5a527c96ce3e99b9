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
