// A call in the text, from its term to its cell.
import type { ClassInfo } from "../catalog/classInfo.js";
import type { Overload } from "../catalog/overload.js";
import { looksLike } from "../catalog/subtype.js";
import { type Lateness, type Plan, UNDEFINED } from "../plan/plan.js";
import type { Context } from "../terms/context.js";
import { BROKEN, Misfit, UNSURE } from "../terms/fitted.js";
import { CELLS, isTyped, plainTerm, valueOf } from "../terms/known.js";
import { typedCell } from "../terms/makeTerm.js";
import type { CallTerm, PendingTerm, Term, TypedCell, TypedTerm } from "../terms/term.js";
import { membersOf, sameType, shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { FAULTY, fit } from "./fit.js";
import { classOfObject } from "./fitLive.js";
import { certainArguments, flagsOfAll } from "./flagsWithoutType.js";
import { flagsOfOptions, latePlan } from "./late.js";
import { planOfChoice } from "./planOfChoice.js";
import { latenessOf, rank } from "./rank.js";
import { withFields } from "./settableFields.js";

/** The cell of a call. What checking could not choose, a late choice resolves again with the values that it has by then. */
export function resolve(cx: Context, term: CallTerm): TypedCell {
  if (term.cell && (!cx.frame || term.cell.plan.kind !== "late")) return term.cell;
  if (!cx.frame) {
    term.cell = resolveAnew(cx, term);
    return term.cell;
  }
  const note = CELLS.find(cx, term) ?? CELLS.add(cx, term, undefined, resolveAnew(cx, term));
  if (note.value.plan.kind === "late") note.onlyIn = cx;
  return note.value;
}

/** The type that a call is declared to give, or that a constant or variable is declared to have. */
export function declaredType(cx: Context, term: CallTerm | TypedTerm | PendingTerm): Type {
  return (term.kind === "call" ? resolve(cx, term) : term).type;
}

/** A class, or a trait with declared methods. */
export type Receiver = Pick<ClassInfo, "name" | "methods">;

/** What says which methods a receiver has; "late" if only its value can say whether it has `method`. */
export function classOfReceiver(cx: Context, receiver: Term, method: string): Receiver | "late" | undefined {
  const { catalog } = cx;
  const term = plainTerm(cx, receiver);
  if (term.kind === "value") return classOfObject(cx, term);
  if (term.kind === "pending" || term.kind === "branch" || (term.kind === "typed" && term.role === "computed"))
    return "late";
  if (!isTyped(term)) return undefined;
  const type = shapeOf(declaredType(cx, term));
  if (type.kind === "instance") return catalog.classOf(type) ?? catalog.classAt(type.class.prototype as object);
  if (type.kind !== "any" && type.kind !== "trait" && type.kind !== "union") return undefined;
  const declared = type.kind === "trait" ? catalog.typeInfo(type) : undefined;
  const mayHaveIt = (): boolean =>
    !!catalog.provider.lazy || catalog.classesWith(type).some(({ methods }) => methods.has(method));
  if (declared?.methods.size && (declared.methods.has(method) || !mayHaveIt())) return declared;
  const known = valueOf(cx, term);
  if (!known) return "late";
  const alike = membersOf(type).find(
    (member) => Object(known.value) === known.value && looksLike(catalog, known.value as object, member),
  );
  return (
    classOfObject(cx, known) ??
    (alike && (alike.kind === "instance" ? catalog.classOf(alike) : catalog.typeInfo(alike)))
  );
}

/** The overloads that a call chooses from; undefined if its receiver has no such method. */
export function overloadsOf(cx: Context, call: CallTerm): readonly Overload[] | "late" | undefined {
  const { callee, receiver, label, args } = call;
  if (!("node" in callee)) return withFields(cx, callee, args, call);
  const info = classOfReceiver(cx, receiver as Term, label);
  return info === "late" ? info : info?.methods.get(label);
}

/** The distinct types that some overloads give. */
export function resultsOf(overloads: readonly Overload[]): Type[] {
  const all = overloads.map(({ returns }) => returns);
  return all.filter((type, index) => all.findIndex((other) => sameType(other, type)) === index);
}

export function resolveAnew(cx: Context, term: CallTerm): TypedCell {
  const { args } = term;
  const receiver = term.receiver && (fit(cx, term.receiver, t.any) ?? FAULTY);
  const inherited = receiver ? receiver.flags & BROKEN : 0;
  const overloads = overloadsOf(cx, term);
  if (overloads === "late") {
    const flags = inherited | flagsOfAll(cx, certainArguments(args));
    return openCell(cx, term, "method", [t.any], [receiver?.plan as Plan], flags);
  }
  const choice = overloads && rank(cx, overloads, args, term);
  if (choice?.contenders) {
    const { contenders } = choice;
    const options = contenders.map((one) => planOfChoice(cx, one, args, term, receiver?.plan));
    const results = resultsOf(contenders.map(({ overload }) => overload));
    return openCell(cx, term, latenessOf(choice), results, options, inherited | (flagsOfOptions(contenders) & BROKEN));
  }
  if (!choice || choice.rival) {
    const results = resultsOf(overloads ?? []);
    return typedCell(term, results.length === 1 ? results[0] : t.any, UNDEFINED, BROKEN);
  }
  const plan = planOfChoice(cx, choice, args, term, receiver?.plan);
  return typedCell(term, choice.overload.returns, plan, inherited | (choice.flags & BROKEN));
}

/** The cell of a call whose overload, or whose very method, is still to be chosen. */
function openCell(
  cx: Context,
  term: CallTerm,
  reason: Lateness,
  results: readonly Type[],
  options: Plan[],
  flags: number,
): TypedCell {
  const plan = latePlan(cx, term, reason, options, (now) => {
    const cell = resolve(now, term);
    if (cell.flags & BROKEN) throw new Misfit(now, term, t.any);
    return cell.plan;
  });
  if (results.length === 1) return typedCell(term, results[0], plan, flags);
  return typedCell(term, t.union(results), plan, flags | UNSURE);
}
