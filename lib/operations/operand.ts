import { UNCHECKED } from "../catalog/scores.js";
import { cellsIn } from "../match/cellsIn.js";
import { FAULTY } from "../match/fit.js";
import { type ArmFit, fitBranch } from "../match/fitBranch.js";
import { flagsWithoutType } from "../match/flagsWithoutType.js";
import { latePlan } from "../match/late.js";
import { declaredType, resolve } from "../match/resolve.js";
import type { Role } from "../plan/choices.js";
import type { Refusal } from "../plan/Halt.js";
import { afterPlan, type Manner, type Plan } from "../plan/plan.js";
import type { Context } from "../terms/context.js";
import { describeTerm } from "../terms/describeTerm.js";
import { fitted, isSound, Misfit } from "../terms/fitted.js";
import { type ActualTerm, asTest, branchOf, isAbsent, isTyped, plainTerm, valueOf } from "../terms/known.js";
import { brokenTerm, refusedTerm } from "../terms/makeTerm.js";
import { mapped } from "../terms/mapped.js";
import { type CallTerm, type FaultTerm, NONE, type Term, type TypedTerm, type ValueTerm } from "../terms/term.js";
import { membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Shape } from "../types/type.js";

/** What is known of an operand that must be one plain value. */
export interface Operand extends Manner {
  readonly written: Term;
  readonly term: ActualTerm;
  /** Its value, if that exists by now. */
  readonly known: ValueTerm | undefined;
  /** The types that its value may have. There are none for a list, a map or anything else that is written out. */
  readonly types: readonly Shape[];
}

const ANYTHING = membersOf(t.any);

export function operandOf(cx: Context, written: Term): Operand {
  const term = plainTerm(cx, written);
  if (term.kind === "value")
    return { written, term, known: term, types: NONE, isFloat: term.float, variable: term.variable };
  const isOpen = isTyped(term) || term.kind === "pending";
  const types = isOpen ? membersOf(declaredType(cx, term)) : term.kind === "branch" ? ANYTHING : NONE;
  // What a template makes of a variable is only a string.
  const variable = term.kind === "typed" && term.role !== "template" ? term.variable : undefined;
  const known = valueOf(cx, term);
  return { written, term, known, types, isFloat: isFloat(types) || (term.kind === "typed" && term.isFloat), variable };
}

export function isFloat(types: readonly Shape[]): boolean {
  return types.length === 1 && types[0].kind === "float";
}

/** The type of a literal, or of the values of an enum, counts as one of `kinds` if those values do. */
export function mayBe({ types }: Operand, kinds: readonly Shape["kind"][]): boolean {
  const kindOf = (value: unknown): string =>
    typeof value === "number" ? "float" : typeof value === "boolean" ? "bool" : typeof value;
  const has = (kind: string): boolean => kind === "any" || (kinds as readonly string[]).includes(kind);
  return types.some((type) => {
    if (type.kind === "enum") return [...type.variants.values()].some(({ value }) => has(kindOf(value)));
    return has(type.kind === "literal" ? kindOf(type.value) : type.kind);
  });
}

/** The plan that gives the value of a call, a variable or an operation as it is. */
export function planOfTyped(cx: Context, term: CallTerm | TypedTerm): Plan {
  return term.kind === "call" ? resolve(cx, term) : term.plan;
}

/** The fault of an operand that its operation refuses. */
export function refused(cx: Context, reason: Refusal, operand: Term): FaultTerm {
  return refusedTerm(reason, operand, () => describeTerm(cx, operand));
}

/** The part of an operand that has a fault of its own. A word that is called is a call here, and never a variant. */
export function faultyPart(cx: Context, written: Term): Term | undefined {
  if (written.kind === "value") return undefined;
  const term = plainTerm(cx, written);
  return flagsWithoutType(cx, written)
    ? written
    : term.kind === "call" && flagsWithoutType(cx, term)
      ? term
      : undefined;
}

/** Gives the plan of an operand that is no branch, or its fault. */
export type Take = (cx: Context, operand: Operand) => Plan | FaultTerm;

/** The plan of an operand. If it is a branch, each arm is taken by itself. In a `role`, a bare word is no fault yet, and mostly nor is a lack of value. */
function fitOperand(cx: Context, given: Term, take: Take, role?: Role): ArmFit {
  const written = (role === "test" && asTest(cx, given)) || given;
  const branch = branchOf(cx, written);
  if (branch) return fitBranch(cx, branch, t.any, (now, arm) => fitOperand(now, arm, take, role));
  const operand = operandOf(cx, written);
  const { term } = operand;
  const isUnbuilt = isAbsent(term) || term.kind === "list" || term.kind === "map";
  const isTaken = role && ((term.kind === "word" && !term.args) || (role !== "key" && isUnbuilt));
  const faulty = isTaken ? undefined : faultyPart(cx, written);
  const found = faulty ? brokenTerm(written, [faulty]) : take(cx, operand);
  if (found.kind === "fault") return { ...FAULTY, fault: found };
  if (operand.term.kind !== "pending") return fitted(UNCHECKED, found);
  const decide = (now: Context): Plan => {
    const again = fitOperand(now, written, take, role);
    if (!isSound(again)) throw new Misfit(now, (again as ArmFit)?.fault ?? written, t.any);
    return again.plan;
  };
  return fitted(UNCHECKED, latePlan(cx, written, operand.term.reason, [afterPlan(cellsIn(cx, operand.term))], decide));
}

/** The plans of all the operands, or the fault that stands for those that have none. */
export function plansOfOperands(
  cx: Context,
  operation: Term,
  operands: readonly Term[],
  take: Take,
  role?: Role,
): Plan[] | FaultTerm {
  const fits = mapped(operands, (written) => fitOperand(cx, written, take, role));
  if (fits.every(isSound)) return mapped(fits, ({ plan }) => plan);
  const faults = fits.flatMap((found) => (found?.fault as FaultTerm | undefined) ?? []);
  return faults.length === 1 && faults[0].faults.length
    ? faults[0]
    : brokenTerm(
        operation,
        faults.flatMap((one) => (one.faults.length ? one : one.loose)),
      );
}

/** The plan of an operand's value as it is; a placeholder while it is pending. */
export function planOfOperand(cx: Context, { term }: Operand): Plan {
  return isTyped(term) ? planOfTyped(cx, term) : afterPlan(NONE);
}
