// `ctorlang build` copies from this file into its modules, so it imports nothing.

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || isOfOtherRealm(prototype as object, "Object");
}

/** Whether a prototype is the built-in one of another realm. Under Jest, Node's own functions give such objects. */
export function isOfOtherRealm(prototype: object | null, name: "Object" | "Array"): boolean {
  const isRoot = name === "Array" ? Array.isArray(prototype) : Object.getPrototypeOf(prototype) === null;
  const maker: unknown = isRoot && Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  return (
    typeof maker === "function" &&
    maker.prototype === prototype &&
    Function.prototype.toString.call(maker) === Function.prototype.toString.call(globalThis[name])
  );
}

export function isTypedArray(value: unknown): value is ArrayLike<number | bigint> & Iterable<number | bigint> {
  return ArrayBuffer.isView(value) && !(value instanceof DataView);
}

/** Sets an own property, even one called `__proto__`. */
export function setOwn(object: object, key: string, value: unknown): void {
  if (key in Object.prototype)
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  else (object as Record<string, unknown>)[key] = value;
}

export function objectOf(keys: readonly string[], values: readonly unknown[]): object {
  const object = {};
  for (let index = 0; index < values.length; index++) setOwn(object, keys[index], values[index]);
  return object;
}

/** Reads an own property, never an inherited one. */
export function getOwn(object: object, key: string): unknown {
  return Object.hasOwn(object, key) ? (object as Record<string, unknown>)[key] : undefined;
}

/** The properties that lead from an object to its class and to the prototypes that everything shares. */
export function isReserved(name: string): boolean {
  return name === "constructor" || name === "prototype" || name === "__proto__";
}

const isPrototypeOf = Object.prototype.isPrototypeOf;

/** As `instanceof`, without its look-ups on the class, which are slow in code that sees many classes. */
export function isInstance(prototype: object, value: unknown): boolean {
  return isPrototypeOf.call(prototype, value as object);
}

/** Whether a value is a promise, also one from another realm. An object that merely has a `then` is not. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return value instanceof Promise || (isObject(value) && Reflect.get(value, Symbol.toStringTag) === "Promise");
}
