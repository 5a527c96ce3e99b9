import type { Origin } from "../diagnostics/source.js";

/** Code that a plan runs: a constructor, a function, or a method of its first item. */
export interface Action {
  readonly mode: "new" | "call" | "method" | "struct";
  /** What a diagnostic calls it. */
  readonly label: string;
  /** The class, the function, or the name of the method. */
  readonly target: unknown;
  /** Whether it is declared to return a promise. */
  readonly async: boolean;
  /** Whether its result is new, and so is disposed if the build fails. */
  readonly builds: boolean;
}

export interface CallPlan {
  readonly op: "call";
  readonly items: readonly Plan[];
  readonly action: Action;
  readonly origin: Origin;
}

/** What to do to get a value, with every name, overload and conversion resolved. `items` run first, in order. */
export type Plan =
  | { readonly op: "value"; readonly value: unknown }
  /** A variable of a compiled expression, or an argument of a call by name. */
  | { readonly op: "input"; readonly index: number }
  /** A fresh array of numbers, straight from the AST. */
  | { readonly op: "numbers"; readonly nodes: readonly { readonly value: unknown }[] }
  | { readonly op: "array"; readonly items: readonly Plan[] }
  | { readonly op: "object"; readonly items: readonly Plan[]; readonly keys: readonly string[] }
  | CallPlan
  /** Checking that had to wait for the values of `items`. */
  | { readonly op: "late"; readonly items: readonly Plan[]; readonly resume: (values: unknown[]) => Plan }
  /** Runs at most once per build. */
  | { readonly op: "shared"; readonly plan: Plan };

export function valuePlan(value: unknown): Plan {
  return { op: "value", value };
}

export const UNDEFINED = valuePlan(undefined);

export function callPlan(
  label: string,
  target: (...args: never[]) => unknown,
  items: readonly Plan[],
  origin: Origin,
  builds = false,
): Plan {
  return { op: "call", items, action: { mode: "call", label, target, async: false, builds }, origin };
}

/** One of our own conversions to an immutable value, done at once if the input is known. */
export function mapPlan(plan: Plan, convert: (value: never) => unknown, origin: Origin): Plan {
  return plan.op === "value"
    ? valuePlan(convert(plan.value as never))
    : callPlan("a conversion", convert, [plan], origin);
}

/** Whether two plans build the same thing in the same way. */
export function samePlan(a: Plan, b: Plan): boolean {
  if (a === b) return true;
  if (a.op === "value") return b.op === "value" && Object.is(a.value, b.value);
  if (a.op === "numbers") return samePlan(b, { op: "array", items: a.nodes.map(({ value }) => valuePlan(value)) });
  if (b.op === "numbers") return samePlan(b, a);
  if (a.op !== b.op || !("items" in a && "items" in b) || a.op === "late" || a.items.length !== b.items.length)
    return false;
  if (a.op === "call" && b.op === "call" && (a.action.target !== b.action.target || a.action.mode !== b.action.mode))
    return false;
  if (a.op === "object" && b.op === "object" && a.keys.some((key, index) => key !== b.keys[index])) return false;
  return a.items.every((item, index) => samePlan(item, b.items[index]));
}
