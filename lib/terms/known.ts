// What a term stands for, as far as that is known without a type.
import { resultAt } from "../plan/frame.js";
import { armFor } from "../plan/plan.js";
import { isNullish, membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import type { Context } from "./context.js";
import { brokenTerm, isChoice, liveTerm, operationTerm } from "./makeTerm.js";
import { Cache } from "./notes.js";
import { share } from "./share.js";
import type { BranchTerm, CallTerm, OperationTerm, RefTerm, Term, TypedCell, TypedTerm, ValueTerm } from "./term.js";

/** A term that does not merely stand for another. It is a branch only while the arm is not known. */
export type ActualTerm = Exclude<Term, RefTerm | OperationTerm>;

const RESULTS = new Cache<Term>();
const VALUES = new Cache<ValueTerm>();

/** The cells of the calls that a late choice has resolved. */
export const CELLS = new Cache<TypedCell>();

/** Whether a term lacks a value that a variable or a call will give it. A call itself is not such a term. */
function isOpen(term: Term): boolean {
  return term.kind === "pending" || (term.kind === "typed" && term.plan.kind !== "value");
}

/** `[...a ?? b, ...f()]` is a decided branch, whose first arm is the list that waits. */
export function unwrapped(result: Term): Term {
  return result.kind === "branch" && result.isDecided && result.arms[0].kind === "pending" ? result.arms[0] : result;
}

/** The term that an operation stands for. */
export function reduce(cx: Context, operation: OperationTerm): Term {
  const note = RESULTS.find(cx, operation) ?? RESULTS.add(cx, operation, undefined, operation.rule(cx, operation));
  const result = note.value;
  const waiting = unwrapped(result);
  if (isOpen(waiting)) note.onlyIn = cx;
  if (waiting.kind === "pending" && waiting.mayBeWritten) cx.hasOpenText = true;
  return operation.owner ? share(cx, result, operation.owner) : result;
}

/** What an operation stands for, if something has asked already. */
export function reduced(cx: Context, operation: OperationTerm): Term | undefined {
  return RESULTS.find(cx, operation)?.value;
}

export function isAbsent(term: Term): boolean {
  return term.kind === "fault" && term.faults[0]?.isAbsence === true;
}

/** The arm that a branch takes, if that is known by now. */
export function takenArm(cx: Context, branch: BranchTerm): Term | undefined {
  const { test, subject, arms, isDecided } = branch;
  if (isDecided) return arms[0];
  if (!cx.frame) return undefined;
  const term = plainTerm(cx, subject);
  const known = valueOf(cx, term);
  if (known) return arms[armFor(test, known.value)];
  if (isTyped(term) || term.kind === "pending" || term.kind === "branch") return undefined;
  if (isChoice(branch)) return brokenTerm(branch, [term]);
  return arms[test === "nullish" && isAbsent(term) ? 1 : 0];
}

/** The term that a reference, an operation or a branch stands for; undefined for any other. */
export function standsFor(cx: Context, term: Term): Term | undefined {
  if (term.kind === "ref") return term.target;
  return term.kind === "operation" ? reduce(cx, term) : term.kind === "branch" ? takenArm(cx, term) : undefined;
}

/** The term behind any `let`, operation and decided branch. */
export function actualTerm(cx: Context, written: Term): ActualTerm {
  let term = written;
  for (let next = standsFor(cx, term); next; next = standsFor(cx, term)) term = next;
  return term as ActualTerm;
}

/** What a term stands for where no enum is expected. */
export function plainTerm(cx: Context, written: Term): ActualTerm {
  let term = actualTerm(cx, written);
  while (term.kind === "word" && term.meaning) term = actualTerm(cx, term.meaning);
  return term;
}

/** The first branch that a term stands for where no enum is expected, whether or not its arm is known. */
export function branchOf(cx: Context, written: Term): BranchTerm | undefined {
  let term: Term | undefined = written;
  while (term && term.kind !== "branch") term = term.kind === "word" ? term.meaning : standsFor(cx, term);
  return term;
}

const TESTS = new Cache<OperationTerm>();

export function isLogic(term: Term): boolean {
  return term.kind === "operation" && (term.form === "and" || term.form === "or");
}

/** If a term stands for an `&&` or an `||`: that operation, with both its sides as tests. */
export function asTest(cx: Context, written: Term): Term | undefined {
  let term = written;
  while ((term.kind === "ref" || term.kind === "operation") && !isLogic(term)) term = standsFor(cx, term) as Term;
  if (term.kind !== "operation") return undefined;
  const logic = term;
  const test = TESTS.remember(cx, logic, undefined, () => operationTerm("logicAsTest", logic.rule, [logic], logic));
  return logic.owner ? share(cx, test, logic.owner) : test;
}

/** What a term is where `type` is expected, if that makes it a test. */
export function asTestFor(cx: Context, term: Term, type: Type | undefined): Term | undefined {
  const test = type && asTest(cx, term);
  const members = test ? membersOf(type).filter((member) => !isNullish(member)) : [];
  return members.length && members.every(({ kind }) => kind === "bool") ? test : undefined;
}

/** As `asTestFor`, also in the arm that is known to be taken. */
export function testTaken(cx: Context, term: Term | undefined, type: Type | undefined): Term | undefined {
  const branch = term && type && branchOf(cx, term);
  return branch && (asTestFor(cx, term, type) ?? testTaken(cx, takenArm(cx, branch), type));
}

/** Whether a term has a declared type. */
export function isTyped(term: Term): term is CallTerm | TypedTerm {
  return term.kind === "call" || term.kind === "typed";
}

/** The value of a plain term, if it exists by now. A call has one once a build has kept its result. */
export function valueOf(cx: Context, term: ActualTerm): ValueTerm | undefined {
  if (term.kind === "value") return term;
  if (!isTyped(term)) return undefined;
  const known = term.kind === "call" ? resultAt(cx.frame, term) : term.plan.kind === "value" ? term.plan : undefined;
  if (!known) return undefined;
  const { owner } = term;
  if (!owner) return liveTerm(known.value, term);
  return VALUES.remember(cx, term, undefined, () => share(cx, liveTerm(known.value, term), owner));
}

/** Whether a term is a variable that has no value yet, or an operation or a branch that waits for a value. */
export function isUnread(cx: Context, term: Term): boolean {
  if (term.kind === "value") return false;
  const plain = plainTerm(cx, term);
  return plain.kind === "branch" || isOpen(plain);
}

/** The value of a key that is a literal, a template or a variable. A call is never one, whether or not it has run. */
export function keyValue(cx: Context, key: Term): ValueTerm | undefined {
  if (key.kind === "value") return key;
  const plain = plainTerm(cx, key);
  return plain.kind === "value" || (plain.kind === "typed" && (plain.role === "variable" || plain.type === t.string))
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
