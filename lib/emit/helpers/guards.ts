// The helpers that convert a live value to a type, as lib/plan/guards.ts does. Each guard gives the value, or NO.
import { DATE_PATTERN } from "../../types/dates.js";
import type { Helpers } from "./helper.js";

export const GUARD_HELPERS: Helpers = {
  NO: `/** What a guard gives for a value that does not fit. */
const NO = Symbol();`,
  Guard: `«type Guard = (value: any, build?: any) => any;»`,
  fit: `function fit(value«: any», place«: string», message«: string», code = "type-mismatch")«: any» {
  return value === NO ? fail(code, place, message) : value;
}`,
  codeOf: `/** The code of the first fault that the guard of a struct has met. */
function codeOf(build«: any», otherwise«: string»)«: string» {
  return build.misfits.splice(0)[0] ?? otherwise;
}`,
  intGuard: `function intGuard(min = -Infinity, max = Infinity)«: Guard» {
  return (given) => {
    const value = typeof given !== "string" ? given : String(+given) === given ? +given : plain(numberIn(given));
    return Number.isSafeInteger(value) && min <= value && value <= max ? value : NO;
  };
}`,
  floatGuard: `function floatGuard(min«?: number», max«?: number»)«: Guard» {
  return (given) => {
    const value = typeof given === "string" ? plain(numberIn(given)) : given;
    const number = typeof value === "bigint" || typeof value === "number" ? Number(value) : undefined;
    const isExact = typeof value !== "bigint" || (!Number.isSafeInteger(number) && Number.isFinite(number) && BigInt(number«!») === value);
    return number !== undefined && isExact && (min === undefined || value >= min) && (max === undefined || value <= max) ? number : NO;
  };
}`,
  bigintGuard: `function bigintGuard(min«: any» = -Infinity, max«: any» = Infinity)«: Guard» {
  return (given) => {
    const value = typeof given === "string" ? numberIn(given) : given;
    return (typeof value === "bigint" || Number.isSafeInteger(value)) && min <= value && value <= max ? BigInt(value) : NO;
  };
}`,
  stringGuard: `function stringGuard(pattern«?: RegExp»)«: Guard» {
  return (value) => (typeof value === "string" && pattern?.test(value) !== false ? value : NO);
}`,
  boolGuard: `function boolGuard(value«: any»)«: any» {
  return typeof value === "boolean" ? value : value === "true" || value === "false" ? value === "true" : NO;
}`,
  voidGuard: `function voidGuard(value«: any»)«: any» {
  return value == null ? undefined : NO;
}`,
  testGuard: `function testGuard(test«: (value: any) => boolean»)«: Guard» {
  return (value) => (test(value) ? value : NO);
}`,
  enumGuard: `/** Takes the value of a variant, or its name in any letter case. */
function enumGuard(variants«: [string, unknown][]»)«: Guard» {
  return (value) => {
    if (variants.some((variant) => Object.is(variant[1], value) || variant[1] === value)) return value;
    const alike = variants.filter(([name]) => typeof value === "string" && name.toLowerCase() === value.toLowerCase());
    const found = alike.length === 1 ? alike[0] : alike.find(([name]) => name === value);
    return found ? found[1] : NO;
  };
}`,
  dateGuard: String.raw`function dateGuard(value«: any»)«: any» {
  if (typeof value !== "string") return value instanceof Date ? value : NO;
  const text = value.replace(/^(.{16}):60/, "$1:59");
  if (!/${DATE_PATTERN}/.test(text)) return NO;
  const date = new Date(text.toUpperCase().replace(" ", "T").replace(/(?<=\.\d{3})\d+/, ""));
  return text === value || date.toJSON().includes("T23:59") ? date : NO;
}`,
  parsedGuard: `/** For a class whose constructor reads a string. */
function parsedGuard(Class«: new (text: string) => object»)«: Guard» {
  return (value) => {
    try {
      return typeof value === "string" ? new Class(value) : value instanceof Class ? value : NO;
    } catch {
      return NO;
    }
  };
}`,
  eitherGuard: `function eitherGuard(...guards«: Guard[]»)«: Guard» {
  return (value, build) => guards.reduce«<any>»((found, guard) => (found === NO ? guard(value, build) : found), NO);
}`,
  speltGuard: `/** Where a variable's string does not fit as it is, it may fit as what \`spell\` makes of it. */
function speltGuard(guard«: Guard», spell«: Guard»)«: Guard» {
  return (value, build) => {
    const found = guard(value, build);
    const spelt = found === NO && typeof value === "string" ? spell(value, build) : undefined;
    return spelt === undefined ? found : guard(spelt, build);
  };
}`,
  dataIn: String.raw`/** JSON, or with "takesCommas" also a, b. All uses of one variable get the same data. */
function dataIn(name«: string», takesCommas«: boolean»)«: Guard» {
  const spell = (text«: string») => {
    const items = text.trim() ? text.split(",").map((item) => item.trim()) : [];
    try {
      return /^\s*[[{]/.test(text) ? JSON.parse(text) : items.includes("") ? undefined : items;
    } catch {
      return undefined;
    }
  };
  return (text, build) => {
    const known = build.spelt;
    if (!takesCommas && !/^\s*[[{]/.test(text)) return undefined;
    if (!known.has(name + " " + text)) known.set(name + " " + text, spell(text));
    return known.get(name + " " + text);
  };
}`,
  copied: `/** The copy of a list or a map in which something was converted. Alike copies of one original are one. */
function copied(build«: any», original«: object», copy«: any»)«: any» {
  const parts = Object.entries(copy).flat();
  if (parts.includes(NO)) return NO;
  const earlier = build.copies.get(original) ?? [];
  const isAlike = (other«: any») =>
    Array.isArray(other) === Array.isArray(copy) &&
    Object.keys(other).length * 2 === parts.length &&
    Object.entries(other).flat().every((part, index) => Object.is(part, parts[index]));
  if (!earlier.some(isAlike)) build.copies.set(original, [...earlier, copy]);
  return earlier.find(isAlike) ?? copy;
}`,
  listGuard: `function listGuard(guard«: Guard»)«: Guard» {
  return (value, build) => {
    if (!Array.isArray(value) && !(value instanceof Set) && !(ArrayBuffer.isView(value) && !(value instanceof DataView))) return NO;
    const items = Array.from(value« as any», (item) => guard(item, build));
    return Array.isArray(value) && items.every((item, index) => Object.is(item, value[index])) ? value : copied(build, value, items);
  };
}`,
  recordGuard: `function recordGuard(guard«: Guard»)«: Guard» {
  return (value, build) => {
    const given«: any[] | undefined» = value instanceof Map ? [...value] : isPlain(value) ? Object.entries(value) : undefined;
    if (!given?.every(([key]) => typeof key === "string")) return NO;
    const entries = given.map(([key, part]) => [key, guard(part, build)]);
    const isSame = !(value instanceof Map) && entries.every(([, part], index) => Object.is(part, given[index][1]));
    return isSame ? value : copied(build, value, Object.fromEntries(entries));
  };
}`,
  structGuard: `/** Each field is its name, its guard, what it may be ("required", "void" or "optional"), and any default. */
function structGuard(fields«: [string, Guard, string, unknown?][]»)«: Guard» {
  return (value, build) => {
    const refuse = (code«: string») => (build.misfits.push(code), NO);
    if (!isPlain(value)) return NO;
    if (Object.keys(value).some((key) => !fields.some(([name]) => name === key))) return refuse("unknown-argument");
    const given = new Map(Object.entries(value));
    const entries = fields.flatMap(([name, guard, need, ...otherwise])«: [string, unknown][]» => {
      if (given.has(name) && (given.get(name) !== undefined || need !== "optional")) {
        const part = guard(given.get(name), build);
        return [[name, part === NO ? refuse("type-mismatch") : part]];
      }
      return need === "required" ? [[name, refuse("missing-argument")]] : otherwise.map((fallback) => [name, fallback]);
    });
    const isSame = entries.every(([name, part]) => given.has(name) && Object.is(part, given.get(name)));
    return isSame ? value : copied(build, value, Object.fromEntries(entries));
  };
}`,
};
