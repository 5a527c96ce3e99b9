// Which results of a build are its own, and disposing of them.
import type { Catalog } from "../catalog/Catalog.js";
import { type Built, type Frame, framesAround, givenTo } from "../plan/frame.js";
import { append } from "../types/longLists.js";
import { heldBy, reachableFrom } from "../types/reachable.js";

const DISPOSE: symbol = Symbol.dispose ?? Symbol.for("Symbol.dispose");
const ASYNC_DISPOSE: symbol = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");

type Disposers = Record<symbol, (() => unknown) | undefined>;

export function isDisposable(value: unknown): boolean {
  return Object(value) === value && (DISPOSE in (value as object) || ASYNC_DISPOSE in (value as object));
}

/** Whether a stack ends without waiting for what its callbacks return. */
export function isSynchronous(stack: object): boolean {
  return DISPOSE in stack && !(ASYNC_DISPOSE in stack);
}

/** What the provider hands out as it is: its constants, the values of its enums, and the static properties of its classes. */
function heldByProvider(catalog: Catalog): { deep: unknown[]; shallow: unknown[] } {
  const deep: unknown[] = [];
  const shallow: unknown[] = [];
  for (const definition of catalog.definitions()) {
    if (definition.kind === "constant") deep.push(definition.value);
    else if (definition.kind === "class") append(shallow, heldBy(definition.class));
    else if (definition.kind === "type" && definition.type.kind === "enum")
      for (const { value } of definition.type.variants.values()) deep.push(value);
  }
  return { deep, shallow };
}

export function resultsIn(frame: Frame): Built[] {
  const results: Built[] = [];
  for (let built = frame.built; built; built = built.earlier) results.push(built);
  return results;
}

/**
 * The disposable objects that a build or a call of an arrow made, newest first and once each. `new` makes what it returns.
 * A function or method may only hand out what exists, so its result is left alone if a variable, an argument, a constant,
 * a borrowed result or what an outer frame has built holds it.
 */
export function madeIn(frame: Frame): unknown[] {
  const results = resultsIn(frame);
  const candidates = results.filter(({ value, mode }) => mode !== "read" && isDisposable(value));
  if (!candidates.length) return [];
  const given = givenTo(frame);
  let held = new Set(given);
  if (candidates.some(({ mode }) => mode === "call")) {
    const { deep, shallow } = heldByProvider(frame.runtime.catalog);
    const others = [
      ...results.filter(({ mode }) => mode === "read"),
      ...framesAround(frame).slice(1).flatMap(resultsIn),
    ];
    held = new Set([...reachableFrom([...given, ...deep, ...others.map(({ value }) => value)]), ...shallow]);
  }
  const own = candidates.filter(({ value, mode }) => (mode === "new" ? !given.includes(value) : !held.has(value)));
  return [...new Set(own.map(({ value }) => value).reverse())].reverse();
}

/** Disposes of each object, and returns what that threw. An asynchronous disposal is started, and nobody waits for it. */
export function dispose(objects: readonly unknown[]): unknown[] {
  const thrown: unknown[] = [];
  for (const object of objects as Disposers[]) {
    try {
      if (object[DISPOSE]) object[DISPOSE]();
      else Promise.resolve(object[ASYNC_DISPOSE]?.()).catch(() => {});
    } catch (error) {
      thrown.push(error);
    }
  }
  return thrown;
}

/**
 * As `dispose`, waiting for each asynchronous disposal before the next. `prefersAsync` chooses for an object that has
 * both kinds. The result is a promise only if there was something to wait for.
 */
export function disposeInTurn(objects: readonly unknown[], prefersAsync: boolean): unknown[] | Promise<unknown[]> {
  const thrown: unknown[] = [];
  const from = (start: number): unknown[] | Promise<unknown[]> => {
    for (let index = start; index < objects.length; index++) {
      const object = objects[index] as Disposers;
      if (object[ASYNC_DISPOSE] && (prefersAsync || !object[DISPOSE]))
        return (async () => object[ASYNC_DISPOSE]?.())()
          .catch((error) => thrown.push(error))
          .then(() => from(index + 1));
      append(thrown, dispose([object]));
    }
    return thrown;
  };
  return from(0);
}

/** Disposes of every object, and then throws what any of them threw. */
export function release(objects: readonly unknown[], prefersAsync: boolean): void | Promise<void> {
  const rethrow = (thrown: unknown[]): void => {
    if (thrown.length)
      throw thrown.length === 1
        ? thrown[0]
        : new AggregateError(thrown, "several objects threw while they were disposed of");
  };
  const thrown = disposeInTurn(objects, prefersAsync);
  return Array.isArray(thrown) ? rethrow(thrown) : thrown.then(rethrow);
}
