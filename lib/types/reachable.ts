/** What an object holds directly: the values of its own data properties, and its entries. No getter runs. */
export function heldBy(object: object): unknown[] {
  if (ArrayBuffer.isView(object)) return [];
  const own = Reflect.ownKeys(object).map((key): unknown => Object.getOwnPropertyDescriptor(object, key)?.value);
  if (object instanceof Map) return [...own, ...object.keys(), ...object.values()];
  return object instanceof Set ? [...own, ...object] : own;
}

/** The objects among `roots`, and all that they hold at any depth. Private fields and closures cannot be seen. */
export function reachableFrom(roots: readonly unknown[]): Set<unknown> {
  const isReference = (value: unknown): boolean => Object(value) === value;
  const found = new Set(roots.filter(isReference));
  for (const object of found) {
    if (typeof object === "function") continue;
    for (const part of heldBy(object as object)) if (isReference(part)) found.add(part);
  }
  return found;
}
