import type { Class, FunctionType, NumberType, Type } from "../types/type.js";
import type { Action } from "../catalog/overload.js";
import type { Context } from "../terms/context.js";
import type { CallTerm, FunctionTerm, Term } from "../terms/term.js";

/** The score, or whether it fits at all, is known only once some value exists. */
export const LATE = 1;
/** There is a fault inside. The fit still has a score, so that checking can go on, but its plan must not run. */
export const BROKEN = 2;

/** How a term can become a value of some type. */
export interface Fit {
  readonly score: number;
  readonly plan: Plan;
  readonly flags: number;
}

/** A call in the text, resolved. A build fills the cell with the call's result, and then reads it from there. */
export interface Cell {
  readonly kind: "cell";
  readonly term: CallTerm;
  readonly type: Type;
  /** A late plan while the overload is still to be chosen. */
  readonly plan: Plan;
  /** `LATE` if `type` is a union of what several overloads give. */
  readonly flags: number;
  /** Whether a build made it. A choice is then waiting for the result, which must be kept. */
  readonly isLate: boolean;
}

/** A choice that needs values. `decide` makes it again during the build; `options` are the plans that it may choose. */
export interface LatePlan {
  readonly kind: "late";
  readonly options: readonly Plan[];
  readonly decide: (now: Context) => Plan;
  /** Present if the choice is only whether this input is in this range. */
  readonly range?: { readonly index: number; readonly type: NumberType };
}

interface StepBase {
  readonly origin: Term;
  readonly items: readonly Plan[];
  /** The indexes of the items in the order in which they run, where that is not their own. */
  readonly order: readonly number[] | undefined;
}

export interface ArrayStep extends StepBase {
  readonly kind: "array";
  /** `Set`, a typed array's class, or `Map`, whose items are its keys and values in turn. */
  readonly into: Class | undefined;
}

export interface ObjectStep extends StepBase {
  readonly kind: "object";
  readonly keys: readonly string[];
}

/** The receiver of a method is its first item. */
export interface CallStep extends StepBase {
  readonly kind: "call";
  readonly action: Action;
}

/** A fresh array of written numbers, strings or booleans, which need no plans of their own. */
export interface LiteralsStep {
  readonly kind: "literals";
  readonly into?: undefined;
  readonly origin: Term;
  readonly nodes: readonly { readonly value: unknown }[];
}

/** An arrow. Its items are what its body needs of the document's `let`s, which are thus built with the document. */
export interface FunctionStep extends StepBase {
  readonly kind: "function";
  readonly origin: FunctionTerm;
  readonly type: FunctionType;
  readonly parameters: readonly Cell[];
  readonly body: { readonly term: Term; readonly type: Type; readonly plan: Plan };
}

/** A plan that makes something new out of its items. */
export type Step = ArrayStep | ObjectStep | CallStep | LiteralsStep | FunctionStep;

/** What to do to get a value. */
export type Plan =
  | { readonly kind: "value"; readonly value: unknown }
  /** A variable of a compiled text, or an argument of a call by name. */
  | { readonly kind: "input"; readonly index: number }
  | Step
  | Cell
  | LatePlan
  /** Fills cells, and then runs `plan`. */
  | { readonly kind: "after"; readonly cells: readonly Cell[]; readonly plan: Plan };

export function fitted(score: number, plan: Plan, flags = 0): Fit {
  return { score, plan, flags };
}

export function isSound(found: Fit | undefined): found is Fit {
  return found !== undefined && !(found.flags & BROKEN);
}

export function valuePlan(value: unknown): Plan & { kind: "value" } {
  return { kind: "value", value };
}

export const UNDEFINED = valuePlan(undefined);

export function arrayStep(items: readonly Plan[], origin: Term, into?: Class): ArrayStep {
  return { kind: "array", origin, items, order: undefined, into };
}

export function objectStep(keys: readonly string[], items: readonly Plan[], origin: Term, order?: number[]): Plan {
  return { kind: "object", origin, items, order, keys };
}

/** A call that the text does not spell out, such as that of a conversion or a default. */
export function callStep(
  label: string,
  target: (...args: never[]) => unknown,
  items: readonly Plan[],
  origin: Term,
  builds = false,
): Plan {
  return {
    kind: "call",
    origin,
    items,
    order: undefined,
    action: { mode: "call", label, target, async: false, builds },
  };
}

/** The plans that a step runs first, in the order in which it runs them. */
export function itemsOf(step: Step): readonly Plan[] {
  if (step.kind === "literals") return [];
  return step.order?.map((index) => step.items[index]) ?? step.items;
}

/** The plans directly in a plan, in the order in which they run. The options of a late plan are not among them. */
export function plansIn(plan: Plan): readonly Plan[] {
  if (plan.kind === "cell") return [plan.plan];
  if (plan.kind === "after") return [...plan.cells, plan.plan];
  return "origin" in plan ? itemsOf(plan) : [];
}

export function afterCells(cells: readonly Cell[], plan: Plan = UNDEFINED): Plan {
  return { kind: "after", cells, plan };
}
