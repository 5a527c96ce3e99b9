import { isPlainObject } from "./guards.js";

/** Private fields, also as compilers rewrite them, and the internal slots of built-in classes. Only the source shows them. */
const PRIVATE = /\.#[\p{ID_Start}_$]|__(class)?private|\[native code\]/iu;
const verdicts = new WeakMap<object, boolean>();

function hasPrivateFields(prototype: object | null): boolean {
  if (!prototype || prototype === Object.prototype) return false;
  if (!verdicts.has(prototype)) {
    const isOwn = Object.hasOwn(prototype, "constructor") && PRIVATE.test(String(prototype.constructor));
    verdicts.set(prototype, isOwn || hasPrivateFields(Object.getPrototypeOf(prototype)));
  }
  return verdicts.get(prototype) as boolean;
}

/** Whether an object keeps state that copying its properties would miss: `#private` fields, or closures. */
export function hidesState(value: object): boolean {
  if (
    Object.values(Object.getOwnPropertyDescriptors(value)).some(
      (own) => own.get || (typeof own.value === "function" && !own.value.prototype),
    )
  )
    return true;
  return hasPrivateFields(Object.getPrototypeOf(value));
}

/** A deep copy of a default. Frozen objects with nothing mutable in them are kept. */
export function copyDefault(value: unknown, seen = new Map<object, unknown>()): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (seen.has(value)) return seen.get(value);
  const copy = (item: unknown): unknown => copyDefault(item, seen);
  if (value instanceof Date || ArrayBuffer.isView(value)) return structuredClone(value);
  if (value instanceof Set) return new Set([...value].map(copy));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [copy(key), copy(item)]));
  if (!Array.isArray(value) && !isPlainObject(value)) {
    if (Object.isFrozen(value) && Object.values(value).every((item) => Object(item) !== item)) return value;
    if (hidesState(value))
      throw new TypeError("this default has private state and cannot be copied; give a function that makes it");
  }
  const result: object = Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value));
  seen.set(value, result);
  for (const [key, own] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
    Object.defineProperty(result, key, own.get ? own : { ...own, writable: true, value: copy(own.value) });
  }
  return result;
}
