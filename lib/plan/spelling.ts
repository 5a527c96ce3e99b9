// What a variable's string spells, as a last resort. That is how the environment says a bool, a list or a map.
import { readNumber } from "../../grammar/read.js";
import type { Limits } from "../diagnostics/limits.js";
import { membersOf, partsOf } from "../types/shapes.js";
import type { Shape } from "../types/type.js";

export function boolSpelt(text: string): boolean | undefined {
  return /^(1|true|yes|on)$/i.test(text) ? true : /^(0|false|no|off)$/i.test(text) ? false : undefined;
}

function literalSpelt(text: string, like: unknown, limits: Limits): unknown {
  if (typeof like === "boolean") return boolSpelt(text);
  if (like === null) return text === "null" ? null : undefined;
  const number = readNumber(text, limits);
  return typeof like === "bigint" && number?.kind === "int" ? BigInt(number.value) : number?.value;
}

function jsonSpelt(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** `a, b`. An empty item is more likely a slip than a value. */
function listSpelt(text: string): string[] | undefined {
  const items = text.trim() ? text.split(",").map((item) => item.trim()) : [];
  return items.includes("") ? undefined : items;
}

const LISTS = ["array", "set", "typedArray", "tuple"];
const MAPS = ["map", "record", "struct"];
const isTagged = (type: Shape): boolean => type.kind === "enum" && type.tag !== undefined;
const isScalar = (type: Shape): boolean => ![...LISTS, ...MAPS, "instance", "trait", "fn"].includes(type.kind);

/** How a string is read where a type is expected that does not take it as it is. */
export function spellingOf(type: Shape): "bool" | "literal" | "list" | "json" | undefined {
  if (type.kind === "bool") return "bool";
  if (type.kind === "literal") return typeof type.value === "string" ? undefined : "literal";
  if (type.kind === "enum" && type.byValue) return "literal";
  if (LISTS.includes(type.kind)) return partsOf(type).every((part) => membersOf(part).some(isScalar)) ? "list" : "json";
  return MAPS.includes(type.kind) || isTagged(type) ? "json" : undefined;
}

/** For each build, the data that its variables have spelt. As with a variable's own list, all uses get the same. */
const spelt = new WeakMap<object, Map<string, unknown>>();

/** Who asks: the variable, and an object that stands for the build. */
export interface Speller {
  readonly variable: string;
  readonly build: object;
}

/** The value that `text` spells for a type that is no union; undefined if it spells none. It has yet to fit. */
export function valueSpelt(text: string, type: Shape, limits: Limits, { variable, build }: Speller): unknown {
  const spelling = spellingOf(type);
  if (!spelling || text.length > limits.textLength) return undefined;
  if (spelling === "bool") return boolSpelt(text);
  if (spelling === "literal") return literalSpelt(text, type.kind === "literal" ? type.value : 0, limits);
  const isJson = /^\s*[[{]/.test(text);
  if (!isJson && spelling === "json") return undefined;
  const known = spelt.get(build) ?? new Map<string, unknown>();
  const key = `${variable} ${text}`;
  if (!known.has(key)) spelt.set(build, known.set(key, isJson ? jsonSpelt(text) : listSpelt(text)));
  return known.get(key);
}
