/** The entry for the nearest prototype of `object` that has one. */
export function nearestClass<T>(byPrototype: ReadonlyMap<unknown, T>, object: object): T | undefined {
  for (
    let prototype: unknown = Object.getPrototypeOf(object);
    prototype;
    prototype = Object.getPrototypeOf(prototype)
  ) {
    const found = byPrototype.get(prototype);
    if (found) return found;
  }
  return undefined;
}
