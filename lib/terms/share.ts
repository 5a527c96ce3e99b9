import { isObject } from "../types/guards.js";
import type { Context } from "./context.js";
import type { Noted } from "./notes.js";
import { termsOfArguments, termsOfChanges, termsOfContainer } from "./parts.js";
import type { Term, WordTerm } from "./term.js";

/** Marks a term that a build can reach more than once. The marks stop at calls, whose arguments run once anyway. */
export function share<T extends Term>(cx: Context, term: T): T {
  if (term.isShared) return term;
  term.isShared = true;
  if (term.kind === "list" || term.kind === "map") {
    shareAll(cx, termsOfContainer(term));
    shareAll(cx, term.changes.flatMap(termsOfChanges));
    shareNoted(cx, term);
  } else if (term.kind === "operation") {
    shareAll(cx, term.operands);
    shareNoted(cx, term);
  } else if (term.kind === "ref") share(cx, term.target);
  else if (term.kind === "word") {
    if (term.meaning) share(cx, term.meaning);
    if (term.args && cx.catalog.variantsCalled(term.name).length) shareArguments(cx, term);
  }
  return term;
}

/** A read can share an argument after that was checked. What the check made of it is then shared too. */
function shareNoted(cx: Context, { notes }: Noted): void {
  for (let note = notes; note; note = note.next)
    if (isObject(note.value) && "isShared" in note.value) share(cx, note.value as Term);
}

/** `Circle(f())` can be a class in one use and a variant in another, and `f` must still run once. */
export function shareArguments(cx: Context, { args }: WordTerm): void {
  shareAll(cx, termsOfArguments(args));
  shareAll(cx, args?.changes.flatMap(termsOfChanges) ?? []);
}

export function shareAll(cx: Context, terms: readonly (Term | undefined)[]): void {
  for (const term of terms) if (term) share(cx, term);
}
