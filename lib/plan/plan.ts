// What to do to get a value, as data. Only a late plan holds code.
import type { Action, Declaration } from "../catalog/overload.js";
import type { Origin } from "../diagnostics/source.js";
import type { Class, FunctionType, MapType, Type } from "../types/type.js";
import type { Operator } from "./calculate.js";
import type { Comparison, Role } from "./choices.js";
import type { Frame } from "./frame.js";
import type { Wanted } from "./plainData.js";

/** Who keeps a value that can be asked for again: the build of the document, or the one call of an arrow that is under way. */
export type Owner = "document" | "call";

/** Where a value is written. Plans with one spot give one object, if that spot has an owner and they make it alike. */
export interface Spot extends Origin {
  owner: Owner | undefined;
  /** The live container that is copied here. All alike copies of it are one. */
  readonly original?: object | undefined;
  /** Another spot that makes the same objects. For a list or a map that a build has joined of spreads, it is theirs. */
  joinedAt?: Spot;
  /** For a list whose calls may have no cells yet: gives them theirs, so that they can run apart from the list. */
  makeCells?(): void;
}

export interface Constant {
  readonly kind: "value";
  readonly value: unknown;
  /** Where a function that is passed by its bare name is declared. */
  readonly declaration?: Declaration | undefined;
}

/** An argument of a call by name, or what a `store` has put aside. */
export interface Input {
  readonly kind: "input";
  readonly index: number;
}

/** A variable that has no value while checking. The frame has it among its inputs. */
export interface Variable {
  readonly kind: "variable";
  readonly origin: Spot;
  readonly name: string;
  readonly index: number;
  /** Whether it is `undefined` where it has no value, as on the left of `??`. */
  readonly mayBeAbsent: boolean;
}

/** A parameter of an arrow. */
export interface Parameter {
  readonly kind: "parameter";
  readonly origin: Spot;
}

/** One call in the text. A build runs it at most once, and keeps its result if that can be asked for again. */
export interface Cell {
  readonly kind: "cell";
  readonly origin: Spot;
  plan: Plan;
}

/**
 * `nullish` takes the second arm for null and `undefined`, `undefined` only for that, and `true` for false. With a list of keys, each
 * has its arm, and the last arm is for any other.
 */
export type Test = "nullish" | "undefined" | "true" | readonly string[];

export interface Branch {
  readonly kind: "branch";
  readonly test: Test;
  readonly subject: Plan;
  readonly arms: readonly Plan[];
}

/** Runs `first`, keeping the result of each cell in it, and then `plan`. */
export interface After {
  readonly kind: "after";
  readonly first: readonly Plan[];
  readonly plan: Plan;
}

/** Why a choice is late. */
export type Lateness =
  /** A value chooses an overload. */
  | "overload"
  /** A value chooses a member of a union that no guard covers. */
  | "union"
  /** A value must fit a type that no guard covers, such as a set or a function. */
  | "unguarded"
  /** A value decides whether a conversion runs, and so what is shared. */
  | "conversion"
  /** A value says which arguments, items or keys there are. */
  | "spread"
  /** A method is called on a value of unknown type. */
  | "method"
  /** A list is too long to keep the plans of its items. */
  | "length"
  /** An arm does not fit, and is reported if it is taken. */
  | "fault";

/** A choice that only the checker can make, once the build has the values. `options` are the plans that it may choose. */
export interface Late {
  readonly kind: "late";
  readonly origin: Spot;
  readonly reason: Lateness;
  readonly options: readonly Plan[];
  /** Whether it only runs cells, and is late because their results say which further ones. */
  readonly isOfCells: boolean;
  readonly decide: (frame: Frame) => Plan;
}

interface StepOf<K> {
  readonly kind: K;
  readonly origin: Spot;
  readonly items: readonly Plan[];
  /** The indexes of the items in the order in which they run, where that is not their own. */
  readonly order: readonly number[] | undefined;
}

export interface ArrayStep extends StepOf<"array"> {
  /** `Set` or a typed array's class; or `Map` or `Object`, whose items are keys and values in turn. */
  readonly into: Class | undefined;
}

/** The items of a call or a struct, which fill parameters or fields. */
interface Slots {
  /** Whether an item may turn out to be `LEFT_OUT`. */
  readonly mayLeaveOut: boolean;
  /** The indexes of the items whose values no later message may show. */
  readonly secrets: readonly number[] | undefined;
}

export interface ObjectStep extends StepOf<"object">, Slots {
  readonly keys: readonly string[];
}

/** The receiver of a method is its first item. */
export interface CallStep extends StepOf<"call">, Slots {
  readonly action: Action;
}

/** A fresh array of written numbers, strings or booleans, which need no plans of their own. */
export interface LiteralsStep {
  readonly kind: "literals";
  readonly origin: Spot;
  readonly nodes: readonly { readonly value: unknown }[];
}

/** An arrow. Its items are what its body needs of the document's `let`s, which are thus built with the document. */
export interface FunctionStep extends StepOf<"function"> {
  readonly type: FunctionType;
  readonly parameters: readonly Spot[];
  readonly body: Plan;
  /** How many values the body stands for. */
  readonly size: number;
  readonly isAsync: boolean;
}

/** How a value counts, beyond what it is. */
export interface Manner {
  /** Whether a whole number is a float all the same, because it is declared to be one. */
  readonly isFloat: boolean;
  /** The variable that it comes from. Its string may then spell an operand, and no message shows it. */
  readonly variable: string | undefined;
}

/** Converts its item to `type`, or stops the build. */
export interface GuardStep extends StepOf<"guard">, Manner {
  readonly type: Type;
  /** Present on a read of an argument. What does not fit is left as it is, for the reader's own type to judge. */
  readonly keepsMisfit?: true;
}

/** Its item as a number for `operator`, or in another role. */
export interface OperandStep extends StepOf<"operand">, Manner {
  readonly operator: Operator | Comparison | Role;
}

/** A sign, a calculation or a comparison. A number is a `Numeric` here, which a guard makes a value of. */
export interface OperatorStep extends StepOf<"operator"> {
  readonly operator: Operator | Comparison;
}

export interface TemplateStep extends StepOf<"template"> {
  readonly texts: readonly string[];
  readonly holes: readonly Origin[];
}

/** A part of plain data. `at` is where the step is written. */
export interface ReadStep extends StepOf<"read">, Manner {
  readonly step: string | number;
  readonly at: Origin;
  /** Whether a key that is not there is `undefined`. */
  readonly mayBeAbsent: boolean;
}

/** As a read, with the key as its second item. */
export interface LookupStep extends StepOf<"lookup">, Manner {
  readonly at: Origin;
  readonly mayBeAbsent: boolean;
}

/** A copy of the plain list or map that is spread. */
export interface SpreadStep extends StepOf<"spread">, Manner {
  readonly wanted: Wanted;
  /** For a map, the record that the entries must fit, unless a later piece of its merge replaces them. */
  readonly record?: MapType;
}

/** One list of the items of several. */
export type ConcatStep = StepOf<"concat">;

/** One object of the entries of several; of two with one key, the later wins. */
export type MergeStep = StepOf<"merge">;

/** Puts the value of its item among the inputs. */
export interface StoreStep extends StepOf<"store"> {
  readonly index: number;
}

/** A step that runs no user code, and works out a value from those of its items. */
export type Operation = GuardStep | OperandStep | OperatorStep | TemplateStep | ReadStep | LookupStep | SpreadStep;

/** A plan that makes something out of its items. */
export type Step =
  ArrayStep | ObjectStep | CallStep | LiteralsStep | FunctionStep | ConcatStep | MergeStep | StoreStep | Operation;

export type Plan = Constant | Input | Variable | Parameter | Cell | Branch | After | Late | Step;

export function valuePlan(value: unknown): Constant {
  return { kind: "value", value };
}

export const UNDEFINED = valuePlan(undefined);

/** Stands for an argument or a field that turns out not to be given. */
export const LEFT_OUT = valuePlan(Symbol("left out"));

export function arrayStep(items: readonly Plan[], origin: Spot, into?: Class, order?: number[]): ArrayStep {
  return { kind: "array", origin, items, order, into };
}

/** The items of a set, or the keys of a map, which must not repeat. */
export function distinctItems({ into, items }: ArrayStep): readonly Plan[] {
  return into === Set ? items : into === Map || into === Object ? items.filter((_, index) => index % 2 === 0) : [];
}

export function objectStep(
  keys: readonly string[],
  items: readonly Plan[],
  origin: Spot,
  order?: number[],
  mayLeaveOut = false,
  secrets?: readonly number[],
): ObjectStep {
  return { kind: "object", origin, items, order, keys, mayLeaveOut, secrets };
}

export function callStep(
  action: Action,
  items: readonly Plan[],
  origin: Spot,
  order?: number[],
  mayLeaveOut = false,
  secrets?: readonly number[],
): CallStep {
  return { kind: "call", origin, items, order, action, mayLeaveOut, secrets };
}

export function guardStep(type: Type, item: Plan, origin: Spot, { isFloat, variable }: Manner): GuardStep {
  return { kind: "guard", origin, items: [item], order: undefined, type, isFloat, variable };
}

export function branchPlan(test: Test, subject: Plan, arms: readonly Plan[]): Branch {
  return { kind: "branch", test, subject, arms };
}

export function afterPlan(first: readonly Plan[], plan: Plan = UNDEFINED): After {
  return { kind: "after", first, plan };
}

/** The index of the arm that a branch takes for the value of its subject. */
export function armFor(test: Test, value: unknown): number {
  if (typeof test === "object") return test.includes(value as string) ? test.indexOf(value as string) : test.length;
  if (test === "true") return value ? 0 : 1;
  return value === undefined || (value === null && test === "nullish") ? 1 : 0;
}

/** The indexes of `items` by their written `positions`; undefined if that changes nothing. Defaults have none, and go last. */
export function orderOf(items: readonly Plan[], positions: readonly (number | undefined)[]): number[] | undefined {
  const positionOf = (index: number): number => positions[index] ?? Number.MAX_SAFE_INTEGER;
  let latest = -1;
  for (let index = 0; index < items.length; index++) {
    if (items[index].kind === "value") continue;
    if (positionOf(index) < latest) return [...items.keys()].sort((a, b) => positionOf(a) - positionOf(b));
    latest = positionOf(index);
  }
  return undefined;
}
