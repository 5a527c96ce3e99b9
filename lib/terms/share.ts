import type { Owner } from "../plan/plan.js";
import { isObject } from "../types/guards.js";
import type { Context } from "./context.js";
import type { Noted } from "./notes.js";
import { termsOfArguments, termsOfChanges, termsOfContainer } from "./parts.js";
import { PlannedList } from "./PlannedList.js";
import type { Term, WordTerm } from "./term.js";

/** Whether a term is a value of the program's. Each call of an arrow converts that afresh, even if a `let` holds it. */
function isLive(term: Term): boolean {
  return term.kind === "value"
    ? term.live
    : term.kind === "typed"
      ? term.role === "variable"
      : term.original !== undefined;
}

/** Marks a term that a build can reach more than once. The marks stop at calls, whose arguments run once anyway. */
export function share<T extends Term>(cx: Context, term: T, wanted: Owner): T {
  const owner = isLive(term) ? "call" : wanted;
  if (term.owner === owner || term.owner === "document") return term;
  term.owner = owner;
  if (term.kind === "list" || term.kind === "map") {
    // A late choice may ask for the calls of a list that has been built.
    if (PlannedList.isFolded(term)) term.makeCells();
    else shareAll(cx, termsOfContainer(term), owner);
    for (const set of term.changes) shareAll(cx, termsOfChanges(set), owner);
    shareNoted(cx, term, owner);
  } else if (term.kind === "operation") {
    shareAll(cx, term.operands, owner);
    shareNoted(cx, term, owner);
  } else if (term.kind === "ref") share(cx, term.target, owner);
  else if (term.kind === "branch") shareAll(cx, [term.subject, ...term.arms], owner);
  else if (term.kind === "pending") shareAll(cx, term.joins?.pieces ?? [], owner);
  else if (term.kind === "word") {
    if (term.meaning) share(cx, term.meaning, owner);
    if (cx.catalog.mayBeVariant({ name: term.name, args: true })) shareArguments(cx, term, owner);
  }
  return term;
}

/** A read can share an argument after that was checked. What the check made of it is then shared too. */
function shareNoted(cx: Context, { notes }: Noted, owner: Owner): void {
  for (let note = notes; note; note = note.next)
    if (isObject(note.value) && "owner" in note.value && "kind" in note.value) share(cx, note.value as Term, owner);
}

/** `Circle(f())` can be a class in one use and a variant in another, and `f` must still run once. */
export function shareArguments(cx: Context, { args }: Pick<WordTerm, "args">, owner: Owner): void {
  shareAll(cx, termsOfArguments(args), owner);
  shareAll(cx, args?.changes.flatMap(termsOfChanges) ?? [], owner);
}

export function shareAll(cx: Context, terms: readonly (Term | undefined)[], owner: Owner): void {
  for (const term of terms) if (term) share(cx, term, owner);
}
