import { type Test, accepts, nothing } from "../dispatch/accepts.js";
import type { CallSite } from "../dispatch/CallSite.js";
import type { Class } from "../types/type.js";

/** A method that has been looked up once, to be called many times. */
export type MethodHandle = (object: object, ...args: unknown[]) => unknown;

type Methods = Record<string, (...args: unknown[]) => unknown>;

/**
 * A method with one signature, called with arguments that need no conversion, skips the ranking. Anything else,
 * and every call once the provider has changed, goes to `general`.
 */
export function methodHandle(site: CallSite, of: Class, general: (object: object, args: unknown[]) => unknown): MethodHandle {
  const { catalog, overloads: [only, another] } = site;
  const { provider, version } = catalog;
  const tests: Test[] = only.params.map((slot) => (slot.convert || slot.schema || slot.optional && slot.type.kind === "any" ? nothing : accepts(catalog, slot.type)));
  const name = only.target as string;
  const [first, second, third] = tests;
  const isReady = (object: object): boolean => provider.version === version && object instanceof of;
  switch (another || only.rest ? -1 : tests.length) {
    case 0: return (object, ...args) => {
      if (args.length !== 0 || !isReady(object)) return general(object, args);
      try { return (object as Methods)[name](); } catch (error) { throw site.threw(error); }
    };
    case 1: return (object, ...args) => {
      if (args.length !== 1 || !isReady(object) || !first(args[0])) return general(object, args);
      try { return (object as Methods)[name](args[0]); } catch (error) { throw site.threw(error); }
    };
    case 2: return (object, ...args) => {
      if (args.length !== 2 || !isReady(object) || !first(args[0]) || !second(args[1])) return general(object, args);
      try { return (object as Methods)[name](args[0], args[1]); } catch (error) { throw site.threw(error); }
    };
    case 3: return (object, ...args) => {
      if (args.length !== 3 || !isReady(object) || !first(args[0]) || !second(args[1]) || !third(args[2])) return general(object, args);
      try { return (object as Methods)[name](args[0], args[1], args[2]); } catch (error) { throw site.threw(error); }
    };
    default: return (object, ...args) => general(object, args);
  }
}
