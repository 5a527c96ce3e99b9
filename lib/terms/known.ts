// What a term stands for, as far as that is known without a type.
import { isObject } from "../types/guards.js";
import { t } from "../types/t.js";
import { type Context, filledIn, memoryOf } from "./context.js";
import { contentsOf, liveTerm } from "./makeTerm.js";
import { addNote, findNote, remember } from "./notes.js";
import { share } from "./share.js";
import {
  type CallTerm,
  type Container,
  NONE,
  type OperationTerm,
  type RefTerm,
  type Term,
  type TypedTerm,
  type ValueTerm,
} from "./term.js";

/** A term that does not merely stand for another. */
export type ActualTerm = Exclude<Term, RefTerm | OperationTerm>;

/** The term that an operation stands for. */
export function reduce(cx: Context, operation: OperationTerm): Term {
  const { rule } = operation;
  const note = findNote(cx, operation, rule) ?? addNote(cx, operation, rule, rule(cx, operation));
  const result = note.value as Term;
  if (result.kind === "pending") {
    note.onlyIn = cx;
    cx.hasOpenText ||= result.mayBeWritten;
  }
  return operation.isShared ? share(cx, result) : result;
}

/** The term behind any `let` and operation. */
export function actualTerm(cx: Context, written: Term): ActualTerm {
  let term = written;
  while (term.kind === "ref" || term.kind === "operation") term = term.kind === "ref" ? term.target : reduce(cx, term);
  return term;
}

/** The right side of a `??`, where it is not used and must fit all the same. `undefined` only leaves an argument out. */
export function spareOf(cx: Context, operation: OperationTerm): Term | undefined {
  const right = operation.hasSpare ? operation.operands.at(-1) : undefined;
  if (!right || reduce(cx, operation) === right) return undefined;
  const term = plainTerm(cx, right);
  return term.kind === "value" && term.value === undefined ? undefined : right;
}

/** The spares of the operations that lead to a term. */
export function sparesOf(cx: Context, written: Term): readonly Term[] {
  let spares: readonly Term[] = NONE;
  for (let term = written; term.kind === "ref" || term.kind === "operation";) {
    const spare = term.kind === "operation" && spareOf(cx, term);
    if (spare) spares = [...spares, spare];
    term = term.kind === "ref" ? term.target : reduce(cx, term);
  }
  return spares;
}

/** What a term stands for where no enum is expected. */
export function plainTerm(cx: Context, written: Term): ActualTerm {
  let term = actualTerm(cx, written);
  while (term.kind === "word" && term.meaning) term = actualTerm(cx, term.meaning);
  return term;
}

/** Whether a term has a declared type. */
export function isTyped(term: Term): term is CallTerm | TypedTerm {
  return term.kind === "call" || term.kind === "typed";
}

/** The value of a plain term, if it exists by now. Variables have theirs in any build, and calls once their cell is filled. */
export function valueOf(cx: Context, term: ActualTerm): ValueTerm | undefined {
  if (term.kind === "value") return term;
  if (term.kind === "call") return filledIn(cx.frame, term)?.result;
  if (term.kind !== "typed") return undefined;
  const { plan } = term;
  if (plan.kind === "input" && !cx.frame) return undefined;
  const live = liveTerm(plan.kind === "value" ? plan.value : cx.frame?.inputs[plan.index], term);
  return term.isShared ? remember(cx, term, plan, () => share(cx, live)) : live;
}

/** Whether a term is a variable that has no value yet, or an operation that waits for one. */
export function isUnread(cx: Context, term: Term): boolean {
  if (term.kind === "value") return false;
  const plain = plainTerm(cx, term);
  return plain.kind === "pending" || (!cx.frame && plain.kind === "typed" && plain.plan.kind === "input");
}

/** The value of a key that is a literal, a template or a variable. A call is never one, whether or not it has run. */
export function keyValue(cx: Context, key: Term): ValueTerm | undefined {
  if (key.kind === "value") return key;
  const plain = plainTerm(cx, key);
  return plain.kind === "value" || (plain.kind === "typed" && (plain.plan.kind === "input" || plain.type === t.string))
    ? valueOf(cx, plain)
    : undefined;
}

/** The string that a key stands for, if it is one. */
export function keyText(cx: Context, key: Term): string | undefined {
  const value = keyValue(cx, key)?.value;
  return typeof value === "string" ? value : undefined;
}

/** The name of the variable that a key comes from. Messages show that in its place. */
export function keyVariable(cx: Context, key: Term): string | undefined {
  // The keys of a live map are values, and carry the name of the variable that holds the map.
  const known = key.kind === "value" ? undefined : keyValue(cx, key);
  return typeof known?.value === "string" && known.variable !== undefined ? `$${known.variable}` : undefined;
}

/** The contents of a live container. They are shared, so that all its uses get one copy if it must be converted. */
export function liveContents(cx: Context, term: ValueTerm): Container | undefined {
  const { value } = term;
  if (!isObject(value)) return undefined;
  cx.contents ??= cx.frame ? memoryOf(cx.frame).contents : new Map<object, Container>();
  const contents = cx.frame?.checked.contents?.get(value) ?? cx.contents.get(value) ?? contentsOf(value, term);
  if (contents) cx.contents.set(value, share(cx, contents));
  return contents;
}
