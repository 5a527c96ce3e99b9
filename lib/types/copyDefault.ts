import { copyEntries, copyTypedArray, emptyLike } from "./emptyLike.js";
import { isObject, isPlainObject, isTypedArray } from "./guards.js";
import { hidesState, openClassOf } from "./hidesState.js";
import { partsOf } from "./shapes.js";
import { TEXTUAL } from "./textual.js";
import type { OpaqueType, Shape, Type } from "./type.js";

const MOST_TYPES = 10_000;

/** The enums and opaque types in a type, whose values may count by their identity; undefined if a lazy part hides some. */
function typesOfIdentities(root: Type, resolves: boolean): Shape[] | undefined {
  const all = new Set([root]);
  for (const type of all) {
    if (type.kind === "lazy" && !resolves) return undefined;
    // A generic type can make new lazy parts without end.
    if (all.size > MOST_TYPES) break;
    for (const part of type.kind === "lazy" ? [type.resolve()] : partsOf(type)) all.add(part);
  }
  return [...all].filter((type) => type.kind === "enum" || type.kind === "opaque");
}

/** A deep copy. Frozen objects with nothing mutable in them are kept, and so is what only fits `types` as itself. */
function copyDefault(value: unknown, types: readonly Shape[], seen = new Map<object, unknown>()): unknown {
  if (!isObject(value) || types.some((type) => isEnumValue(type, value))) return value;
  if (seen.has(value)) return seen.get(value);
  if (isTypedArray(value)) return copyTypedArray(value);
  const textual = Object.values(TEXTUAL).find((one) => Object.getPrototypeOf(value) === one.class.prototype);
  if (textual && !(value instanceof Date) && !types.some(({ kind }) => kind === "opaque"))
    return textual.copy(value as never);
  if (value instanceof DataView) return structuredClone(value);
  const opaque = types.find((type): type is OpaqueType => type.kind === "opaque" && type.is(value));
  if (!Array.isArray(value) && !isPlainObject(value)) {
    const isConstant = Object.isFrozen(value) && Object.values(value).every((item) => Object(item) !== item);
    if (isConstant && !openClassOf(value)) return value;
    if (hidesState(value)) {
      if (opaque) return value;
      throw new TypeError("this default has private state and cannot be copied; give a function that makes it");
    }
  }
  const copy = (item: unknown): unknown => copyDefault(item, types, seen);
  const result = emptyLike(value);
  seen.set(value, result);
  for (const key of Reflect.ownKeys(value)) {
    const own = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
    Object.defineProperty(result, key, own.get ? own : { ...own, writable: true, value: copy(own.value) });
  }
  copyEntries(value, result, copy);
  return opaque && !opaque.is(result) ? value : result;
}

export function isEnumValue(type: Shape, value: unknown): boolean {
  return type.kind === "enum" && [...type.variants.values()].some((variant) => variant.value === value);
}

/** Gives a fresh copy of `given`, as it is now, on each call. Where the type is not complete yet, the first call counts as now. */
export function copierOf(given: unknown, type: Type): () => unknown {
  if (!isObject(given)) return () => given;
  let types = typesOfIdentities(type, false);
  let kept = types && copyDefault(given, types);
  return () => {
    types ??= typesOfIdentities(type, true) as Shape[];
    kept ??= copyDefault(given, types);
    return copyDefault(kept, types);
  };
}
