// The terms that other terms are written with.
import type { Arguments, ChangeSet, Container, Term } from "./term.js";

export function termsOfChanges(changes: ChangeSet): Term[] {
  const terms: Term[] = [];
  eachInChanges(changes, (term) => terms.push(term));
  return terms;
}

/** The arguments as they are written, without their changes. */
export function termsOfArguments(args: Arguments | undefined): Term[] {
  return args ? [...args.positional, ...args.named.map((entry) => entry.value)] : [];
}

/** The items, or the keys and values, as they are written, without their changes. */
export function termsOfContainer(container: Container): readonly Term[] {
  if (container.kind === "list") return container.items;
  const terms: Term[] = [];
  for (const { key, value } of container.entries) terms.push(key, value);
  return terms;
}

function eachInChanges(changes: ChangeSet, each: (term: Term) => void): void {
  for (const { value, below } of changes) {
    if (value) each(value);
    eachInChanges(below, each);
  }
}

function eachInArguments({ positional, named, changes }: Arguments, each: (term: Term) => void): void {
  for (let index = 0; index < positional.length; index++) each(positional[index]);
  for (let index = 0; index < named.length; index++) each(named[index].value);
  for (let index = 0; index < changes.length; index++) eachInChanges(changes[index], each);
}

/** Hands `each` the terms directly in a term as it is written, with the values of its changes. A reference has none. */
export function eachTermIn(term: Term, each: (term: Term) => void): void {
  switch (term.kind) {
    case "list":
    case "map":
    case "operation":
      for (const part of term.kind === "operation" ? term.operands : termsOfContainer(term)) each(part);
      for (const set of term.changes) eachInChanges(set, each);
      return;
    case "word":
      return term.args && eachInArguments(term.args, each);
    case "call":
      if (term.receiver) each(term.receiver);
      return eachInArguments(term.args, each);
    case "branch":
      return term.arms.forEach((arm) => each(arm));
    case "function":
      return each(term.body);
    case "fault":
      if (term.inner) each(term.inner);
      return term.loose.forEach((part) => each(part));
  }
}

export function termsIn(term: Term): Term[] {
  const terms: Term[] = [];
  eachTermIn(term, (part) => terms.push(part));
  return terms;
}
