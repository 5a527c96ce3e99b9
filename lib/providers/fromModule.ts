import { unicodePattern } from "../../grammar/unicodePattern.js";
import { isReserved } from "../types/guards.js";
import { param } from "../types/param.js";
import type { ClassDefinition, Definition, Signature, TypeProvider } from "../types/provider.js";
import { t } from "../types/t.js";
import { nearestClass } from "./nearestClass.js";

type Callable = NonNullable<Signature["fn"]>;

const capitalised = unicodePattern(String.raw`^\p{Lu}`);

/** Older classes are plain functions; they have members on their prototype, a parent, or a capital letter. */
function isClass(name: string, { prototype }: Callable, source: string): boolean {
  if (!prototype || !Object.hasOwn(prototype, "constructor")) return false;
  return (
    /^class\b/.test(source) ||
    capitalised().test(name) ||
    Reflect.ownKeys(prototype).length > 1 ||
    Object.getPrototypeOf(prototype) !== Object.prototype
  );
}

/** Offers a module's own classes, functions and constants, with positional arguments that are not checked. */
export function fromModule(exports: object): TypeProvider {
  const params = [param("args", t.any, { rest: true })];
  const definitions = new Map<string, Definition>();
  const classes = new Map<unknown, ClassDefinition>();
  for (const [name, value] of Object.entries(exports) as [string, unknown][]) {
    // Newer versions of Node give a CommonJS module this name too, for the whole of its exports.
    if (isReserved(name) || name === "module.exports") continue;
    if (typeof value !== "function") definitions.set(name, { kind: "constant", name, type: t.any, value });
    else if (!isClass(name, value as Callable, Function.prototype.toString.call(value))) {
      definitions.set(name, { kind: "function", name, signatures: [{ params, fn: value.bind(exports) }] });
    } else {
      if (!classes.has(value.prototype))
        classes.set(value.prototype, { kind: "class", name, class: value, constructors: [{ params }] });
      definitions.set(name, classes.get(value.prototype) as ClassDefinition);
    }
  }
  return {
    find: (name) => definitions.get(name),
    findByInstance: (object) => nearestClass(classes, object),
    names: () => definitions.keys(),
  };
}
