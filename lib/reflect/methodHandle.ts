import type { CallSite } from "../dispatch/CallSite.js";
import { testOf } from "../plan/guards.js";
import { isInstance } from "../types/guards.js";

/** A method that has been looked up once, to be called many times. */
export type MethodHandle = (object: object, ...args: unknown[]) => unknown;

type Method = (...args: unknown[]) => unknown;

const { hasOwnProperty } = Object.prototype;

function methodOf(prototype: object | null, name: string): unknown {
  return prototype === null
    ? undefined
    : (Object.getOwnPropertyDescriptor(prototype, name) ?? { value: methodOf(Object.getPrototypeOf(prototype), name) })
        .value;
}

/**
 * A method with one signature, called with arguments that need no conversion, skips the ranking. Anything else,
 * and every call once the provider has changed, goes to `general`.
 */
export function methodHandle(
  site: CallSite,
  prototype: object,
  general: (object: object, args: unknown[]) => unknown,
): MethodHandle {
  const {
    catalog,
    overloads: [only, another],
  } = site;
  const { provider, version } = catalog;
  const name = only.target as string;
  const tests = only.params.map((slot) =>
    slot.convert || slot.schema || (slot.optional && slot.type.kind === "any")
      ? (): boolean => false
      : testOf(site, slot.type),
  );
  const [first, second] = tests;
  // Calling a known function lets the engine inline it. A subclass's or an object's own method is looked up instead.
  const usual = methodOf(prototype, name) as Method;
  const isUsual = (object: object): boolean =>
    usual !== undefined &&
    typeof object === "object" &&
    object !== null &&
    Object.getPrototypeOf(object) === prototype &&
    !hasOwnProperty.call(object, name);
  const direct = (object: object, args: unknown[]): unknown => {
    if (!isInstance(prototype, object)) return general(object, args);
    try {
      return (object as Record<string, Method>)[name](...args);
    } catch (error) {
      throw site.threw(error);
    }
  };
  switch (another || only.rest || only.mode !== "method" ? -1 : tests.length) {
    case -1:
      return (object, ...args) => general(object, args);
    case 1:
      return (object, ...args) => {
        if (args.length !== 1 || provider.version !== version || !first(args[0])) return general(object, args);
        if (!isUsual(object)) return direct(object, args);
        try {
          return usual.call(object, args[0]);
        } catch (error) {
          throw site.threw(error);
        }
      };
    case 2:
      return (object, ...args) => {
        if (args.length !== 2 || provider.version !== version || !first(args[0]) || !second(args[1]))
          return general(object, args);
        if (!isUsual(object)) return direct(object, args);
        try {
          return usual.call(object, args[0], args[1]);
        } catch (error) {
          throw site.threw(error);
        }
      };
    default:
      return (object, ...args) => {
        const fits =
          args.length === tests.length &&
          provider.version === version &&
          tests.every((test, index) => test(args[index]));
        return fits ? direct(object, args) : general(object, args);
      };
  }
}
