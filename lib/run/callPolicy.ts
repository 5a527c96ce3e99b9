// How a call is made, when its result is awaited, and when that counts as built. Every way of running a plan uses these.
import type { Action, Overload } from "../catalog/overload.js";
import { CtorError } from "../diagnostics/CtorError.js";
import type { Origin } from "../diagnostics/source.js";
import { StaleCall } from "../diagnostics/StaleCall.js";
import { describeThrown } from "../diagnostics/wording.js";
import { Built, type Frame, givenTo } from "../plan/frame.js";
import { Halt, refusal } from "../plan/Halt.js";
import { type CallStep, LEFT_OUT } from "../plan/plan.js";
import { isPromise } from "../types/guards.js";
import { dispose } from "./dispose.js";
import { setField } from "./setFields.js";

type Invocable = ((...args: unknown[]) => unknown) & (new (...args: unknown[]) => unknown);

const given = (value: unknown): unknown => (value === LEFT_OUT.value ? undefined : value);

/** Arguments without those that are left out at the end. One that is left out before another is `undefined`. */
export function withoutLeftOut(values: readonly unknown[]): unknown[] {
  return values.slice(0, values.findLastIndex((value) => value !== LEFT_OUT.value) + 1).map(given);
}

/** Constructs an object, and sets its fields in order. If that throws, nobody else has the object, and `onLeft` is given it. */
function invokeWithFields(action: Action, values: readonly unknown[], onLeft: (object: unknown) => void): unknown {
  const { first, slots } = action.fields as NonNullable<Action["fields"]>;
  const set = (object: unknown): unknown => {
    try {
      slots.forEach((slot, index) => setField(object, slot, given(values[first + index])));
      return object;
    } catch (error) {
      onLeft(object);
      throw error;
    }
  };
  const made = invoke({ ...action, fields: undefined }, withoutLeftOut(values.toSpliced(first, slots.length)));
  return action.mode !== "new" && isPromise(made) ? made.then(set) : set(made);
}

/** Makes a call in a build. An object whose fields cannot be set still counts as built, and so is disposed of. */
function invokeIn(frame: Frame, step: CallStep, values: readonly unknown[]): unknown {
  return step.action.fields
    ? invokeWithFields(step.action, values, tracker(step, values, frame))
    : invoke(step.action, values);
}

function tracker(step: CallStep, values: readonly unknown[], frame: Frame): (object: unknown) => void {
  return (object) => track(step, object, values, frame);
}

const disposeOf = (object: unknown): unknown => dispose([object]);
const leave = (): void => {};

/** A spread costs more than a short constructor does. */
function construct(Class: Invocable, values: readonly unknown[]): unknown {
  switch (values.length) {
    case 1:
      return new Class(values[0]);
    case 2:
      return new Class(values[0], values[1]);
    case 3:
      return new Class(values[0], values[1], values[2]);
    default:
      return new Class(...values);
  }
}

/** Makes a call outside a build, where only what `new` has made is known to be ours. */
export function invoke(action: Action, values: readonly unknown[]): unknown {
  if (action.fields) return invokeWithFields(action, values, action.mode === "new" ? disposeOf : leave);
  const { mode, target } = action;
  if (mode === "new") return construct(target as Invocable, values);
  if (mode === "call") return (target as Invocable)(...values);
  const receiver = values[0] as Record<string, Invocable>;
  return mode === "read" ? receiver[target as string] : receiver[target as string](...values.slice(1));
}

const ownErrors = new WeakSet<object>();

/** Marks an error that is about the text, such as an arrow's, so that the calls that it passes through are not blamed. */
export function asOwnError(error: unknown): unknown {
  if (error instanceof CtorError) ownErrors.add(error);
  return error;
}

/** As `instanceof`. User code may throw anything, even a Proxy that refuses to say what it is. */
function isThrown<T>(Class: abstract new (...args: never[]) => T, thrown: unknown): thrown is T {
  try {
    return thrown instanceof Class;
  } catch {
    return false;
  }
}

/** What to throw when the code of a call has thrown. */
export function halted(
  step: { action: Action; origin: Origin },
  cause: unknown,
  values: readonly unknown[] = [],
): unknown {
  if (ownErrors.has(cause as object)) return cause;
  const halt = haltOf(step, cause, values);
  halt.step ??= step;
  return halt;
}

function haltOf(
  { action, origin }: { action: Action; origin: Origin },
  cause: unknown,
  values: readonly unknown[],
): Halt {
  if (isThrown(Halt, cause)) {
    cause.origin ??= origin;
    return cause;
  }
  if (isThrown(StaleCall, cause))
    return new Halt(
      refusal("stale-registry", () => cause.message),
      origin,
    );
  const reason = refusal("threw", ({ hide }) => `${action.label} threw: ${describeThrown(cause, hide)}`);
  const { params = [], rest } = action as Partial<Overload>;
  const slots = values
    .slice(action.mode === "method" ? 1 : 0)
    .map((value, index) => ({ value, slot: params[index] ?? rest }));
  return new Halt(reason, origin, { thrown: { cause }, given: slots });
}

export function mustAwait({ action, origin }: CallStep): Halt {
  const why = action.declaration?.part === "schema" ? ", because it is asynchronous or because it threw" : "";
  const message = (): string => `${action.label} returns a promise${why}; use createAsync or loadAsync, which await it`;
  return new Halt(refusal("async", message), origin);
}

/** A promise that was handed in and comes back out is a value like any other. */
function isPending({ action }: CallStep, result: unknown, values: readonly unknown[], frame: Frame): boolean {
  if (action.async) return true;
  return action.mode !== "new" && isPromise(result) && !values.includes(result) && !givenTo(frame).includes(result);
}

export function trackNew(frame: Frame, value: unknown): unknown {
  frame.built = new Built(value, "new", frame.built);
  return value;
}

/** Notes a result for disposal, unless the call only handed back one of its arguments. */
function track({ action }: CallStep, value: unknown, values: readonly unknown[], frame: Frame): unknown {
  if (action.mode === "new") return trackNew(frame, value);
  const mode = action.mode === "read" || action.borrowed ? "read" : "call";
  if (Object(value) === value && (action.builds || mode === "read") && !values.includes(value))
    frame.built = new Built(value, mode, frame.built);
  return value;
}

export function callNow(step: CallStep, values: readonly unknown[], frame: Frame): unknown {
  if (step.action.async) throw mustAwait(step);
  let result: unknown;
  try {
    result = invokeIn(frame, step, values);
  } catch (error) {
    throw halted(step, error, values);
  }
  if (!isPending(step, result, values, frame)) return track(step, result, values, frame);
  // Nobody will await it, and its rejection must not end the process.
  (result as Promise<unknown>).catch(() => {});
  throw mustAwait(step);
}

/** The result is boxed, because returning an object that happens to have a `then` method would await it. */
export async function callAndAwait(step: CallStep, values: readonly unknown[], frame: Frame): Promise<[unknown]> {
  try {
    const result = invokeIn(frame, step, values);
    if (!isPending(step, result, values, frame)) return [track(step, result, values, frame)];
    frame.runtime.onAwait?.(step.action.label, step.origin);
    return [track(step, await result, values, frame)];
  } catch (error) {
    throw halted(step, error, values);
  }
}
