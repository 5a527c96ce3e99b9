// Built-in classes are declared as functions, so reflection goes on seeing their objects as lists, maps and dates.

import { isDate } from "../types/dates.js";
import { param, type Param } from "../types/param.js";
import type { Definition, Signature } from "../types/provider.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import type { Registry } from "./Registry.js";

const CONSTANTS = ["E", "LN10", "LN2", "LOG10E", "LOG2E", "PI", "SQRT1_2", "SQRT2"] as const;
const OF_ONE = `abs acos acosh asin asinh atan atanh cbrt ceil clz32 cos cosh exp expm1 floor fround log log10 log1p log2
  round sign sin sinh sqrt tan tanh trunc`;

type Declaration = [name: string, params: Param[], returns: Type, fn: (...args: never[]) => unknown];

/** `Date` reads any string somehow, and rolls February 30 over into March. */
function dateOf(text: string): Date {
  const day = /^\d{4}-\d\d-\d\d/.exec(text)?.[0];
  if (Number.isNaN(Date.parse(text)) || (day && !isDate(day))) throw new RangeError("this string is not a date");
  return new Date(text);
}

function declarations(): Declaration[] {
  // A whole result counts as an int, so `Math.floor(x)` fits where one is expected.
  const number = t.union([t.int, t.float]);
  const floats = (...names: string[]): Param[] => names.map((name) => param(name, t.float));
  const math = (names: string, params: Param[]): Declaration[] =>
    names.split(/\s+/).map((name) => [`Math.${name}`, params, number, Reflect.get(Math, name) as () => number]);
  const day = [param("year", t.int), param("monthIndex", t.int), param("more", t.int, { rest: true })];
  const pairs = t.array(t.tuple([t.any, t.any]));
  return [
    ["URL", [param("url", t.url)], t.url, (url: URL) => new URL(url)],
    ["URL", [param("url", t.string), param("base", t.url)], t.url, (url: string, base: URL) => new URL(url, base)],
    ["RegExp", [param("pattern", t.regexp)], t.regexp, (pattern: RegExp) => new RegExp(pattern)],
    ["RegExp", [param("pattern", t.string), param("flags", t.string)], t.regexp, RegExp],
    ["Date", [], t.date, () => new Date()],
    ["Date", [param("text", t.string)], t.date, dateOf],
    ["Date", [param("time", t.union([t.float, t.date]))], t.date, (time: number) => new Date(time)],
    ["Date", day, t.date, (...parts: [number, number]) => new Date(...parts)],
    ["Date.UTC", [day[0], day[2]], t.int, Date.UTC],
    ["Map", [param("entries", pairs, { optional: true })], t.map(t.any, t.any), (entries?: []) => new Map(entries)],
    ["Set", [param("items", t.array(t.any), { optional: true })], t.set(t.any), (items?: []) => new Set(items)],
    ...math(OF_ONE, floats("x")),
    ...math("pow imul", floats("x", "y")),
    ...math("atan2", floats("y", "x")),
    ...math("hypot max min", [param("values", t.float, { rest: true })]),
  ];
}

/**
 * Declares `URL`, `RegExp`, `Date`, `Date.UTC`, `Map`, `Set`, and the constants and pure functions of `Math`. Names that
 * the registry has, or declares later, keep their own meaning. So does the ending of a qualified name, as `Set` is of
 * `Kinds.Set`, unless `overEndings` is given.
 */
export function declarePlatform<R extends Registry>(registry: R, options?: { readonly overEndings?: boolean }): R {
  if (typeof registry?.offer !== "function") throw new TypeError("declarePlatform needs a Registry");
  const signatures = new Map<string, Signature[]>();
  for (const [name, params, returns, fn] of declarations())
    signatures.set(name, [...(signatures.get(name) ?? []), { params, returns, fn }]);
  const definitions = [
    ...[...signatures].map(([name, all]): Definition => ({ kind: "function", name, signatures: all })),
    ...CONSTANTS.map((name): Definition => ({
      kind: "constant",
      name: `Math.${name}`,
      type: t.float,
      value: Math[name],
    })),
  ];
  registry.offer(definitions, options?.overEndings);
  return registry;
}
