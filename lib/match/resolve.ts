// A call in the text, from its term to its cell.
import { membersOf, sameType, shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import type { Entity } from "../catalog/Catalog.js";
import type { ClassInfo } from "../catalog/classInfo.js";
import type { Overload } from "../catalog/overload.js";
import { looksLike } from "../catalog/subtype.js";
import { type Context, filledIn, memoryOf } from "../terms/context.js";
import { Halt } from "../plan/Halt.js";
import { isTyped, plainTerm, valueOf } from "../terms/known.js";
import { BROKEN, type Cell, LATE, type Plan, UNDEFINED } from "../plan/plan.js";
import type { CallTerm, PendingTerm, Term, TypedTerm } from "../terms/term.js";
import { FAULTY, fit } from "./fit.js";
import { classOfObject } from "./fitLive.js";
import { certainArguments, flagsOfAll } from "./flagsWithoutType.js";
import { flagsOfOptions } from "./late.js";
import { planOfChoice } from "./planOfChoice.js";
import { rank } from "./rank.js";

/** The cell of a call. What checking could not choose, a build resolves again with the values that it has by then. */
export function resolve(cx: Context, term: CallTerm): Cell {
  if (term.cell && (!cx.frame || term.cell.plan.kind !== "late")) return term.cell;
  if (!cx.frame) {
    term.cell = resolveAnew(cx, term);
    return term.cell;
  }
  const { resolved } = memoryOf(cx.frame);
  const cell = filledIn(cx.frame, term)?.cell ?? resolved.get(term) ?? resolveAnew(cx, term);
  resolved.set(term, cell);
  return cell;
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
  if (term.kind === "pending") return "late";
  if (!isTyped(term)) return undefined;
  const type = shapeOf(declaredType(cx, term));
  if (type.kind === "instance") return catalog.classOf(type) ?? catalog.classAt(type.class.prototype as object);
  if (type.kind !== "any" && type.kind !== "trait" && type.kind !== "union") return undefined;
  const declared = type.kind === "trait" ? catalog.typeInfo(type) : undefined;
  const hasIt = (entity: Entity): boolean =>
    entity.kind === "class" && entity.traits.has(type) && entity.methods.has(method);
  if (declared?.methods.size && (declared.methods.has(method) || !catalog.entities().some(hasIt))) return declared;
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
export function overloadsOf(
  cx: Context,
  { callee, receiver, label }: CallTerm,
): readonly Overload[] | "late" | undefined {
  if (!("node" in callee)) return callee;
  const info = classOfReceiver(cx, receiver as Term, label);
  return info === "late" ? info : info?.methods.get(label);
}

/** The distinct types that some overloads give. */
export function resultsOf(overloads: readonly Overload[]): Type[] {
  const all = overloads.map(({ returns }) => returns);
  return all.filter((type, index) => all.findIndex((other) => sameType(other, type)) === index);
}

function cellOf(cx: Context, term: CallTerm, type: Type, plan: Plan, flags: number): Cell {
  return { kind: "cell", term, type, plan, flags, isLate: cx.frame !== undefined };
}

function resolveAnew(cx: Context, term: CallTerm): Cell {
  const { args } = term;
  const receiver = term.receiver && (fit(cx, term.receiver, t.any) ?? FAULTY);
  const inherited = receiver ? receiver.flags & BROKEN : 0;
  const overloads = overloadsOf(cx, term);
  if (overloads === "late") {
    const flags = inherited | flagsOfAll(cx, certainArguments(args));
    return openCell(cx, term, [t.any], [receiver?.plan as Plan], flags);
  }
  const choice = overloads && rank(cx, overloads, args, term);
  if (choice?.contenders) {
    const { contenders } = choice;
    const options = contenders.map((one) => planOfChoice(cx, one, args, term, receiver?.plan));
    const results = resultsOf(contenders.map(({ overload }) => overload));
    return openCell(cx, term, results, options, inherited | flagsOfOptions(contenders));
  }
  if (!choice || choice.rival) {
    const results = resultsOf(overloads ?? []);
    return cellOf(cx, term, results.length === 1 ? results[0] : t.any, UNDEFINED, BROKEN);
  }
  const plan = planOfChoice(cx, choice, args, term, receiver?.plan);
  return cellOf(cx, term, choice.overload.returns, plan, inherited | (choice.flags & BROKEN));
}

/** The cell of a call whose overload, or whose very method, is still to be chosen. */
function openCell(cx: Context, term: CallTerm, results: readonly Type[], options: Plan[], flags: number): Cell {
  const decide = (now: Context): Plan => {
    const cell = resolveAnew(now, term);
    if (now.frame) memoryOf(now.frame).resolved.set(term, cell);
    if (cell.flags & BROKEN) throw new Halt({ cx: now, term, type: t.any }, term);
    return cell.plan.kind === "late" ? cell.plan : cell;
  };
  const plan: Plan = { kind: "late", options, decide };
  if (results.length === 1) return cellOf(cx, term, results[0], plan, flags);
  return cellOf(cx, term, t.union(results), plan, flags | LATE);
}
