import { unicodePattern } from "../../grammar/unicodePattern.js";

/**
 * Private fields, also as compilers rewrite them, WeakMaps keyed by the object, and the internal slots of built-in
 * classes. Only the source shows them.
 */
const privateState = unicodePattern(
  String.raw`\.#[\p{ID_Start}_$]|__(class)?private|\.[gs]et\(this[,)]|\[native code\]`,
  "i",
);
/** The built-in classes whose state can be read and copied in full. */
const OPEN_CLASSES = [Array, Map, Set, Date];
const verdicts = new WeakMap<object, boolean>();

function hasPrivateFields(prototype: object | null): boolean {
  if (!prototype || prototype === Object.prototype || OPEN_CLASSES.some((open) => open.prototype === prototype))
    return false;
  if (!verdicts.has(prototype)) {
    const isOwn = Object.hasOwn(prototype, "constructor") && privateState().test(String(prototype.constructor));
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

/** The built-in class that holds an object's contents, if it is a list, a map, a set or a date. */
export function openClassOf(value: object): (typeof OPEN_CLASSES)[number] | undefined {
  return OPEN_CLASSES.find((open) => value instanceof open);
}
