// The steps of copying an object without its constructor.
import { openClassOf } from "./hidesState.js";

/** An object of the same class with no properties and no items. No constructor of the user's runs. */
export function emptyLike(value: object): object {
  const open = openClassOf(value);
  const empty: object = open === Date ? new Date(value as Date) : open ? Reflect.construct(open, []) : {};
  return Object.setPrototypeOf(empty, Object.getPrototypeOf(value));
}

/** Gives `target`, made by `emptyLike`, a copy of each entry that a map or a set has. */
export function copyEntries(value: object, target: object, copy: (part: unknown, isKey: boolean) => unknown): void {
  // A subclass's own `set` or `add` may need the properties that are still to come.
  if (value instanceof Map)
    Map.prototype.forEach.call(value, (item, key) =>
      Map.prototype.set.call(target, copy(key, true), copy(item, false)),
    );
  if (value instanceof Set)
    Set.prototype.forEach.call(value, (item) => Set.prototype.add.call(target, copy(item, false)));
}

/** A copy of a typed array of the same class, such as a `Buffer`. */
export function copyTypedArray(value: object): unknown {
  return Reflect.apply(Uint8Array.prototype.slice, value, []);
}
