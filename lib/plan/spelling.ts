// Which types read a variable's string, and how.
import type { Limits } from "../diagnostics/limits.js";
import { membersOf, partsOf } from "../types/shapes.js";
import type { Shape } from "../types/type.js";
import type { GuardState } from "./portable/guard.js";
import * as spellers from "./portable/spellers.js";

const LISTS = ["array", "set", "typedArray", "tuple"];
const MAPS = ["map", "record", "struct"];
const isTagged = (type: Shape): boolean => type.kind === "enum" && type.tag !== undefined;
const isScalar = (type: Shape): boolean => ![...LISTS, ...MAPS, "instance", "trait", "fn"].includes(type.kind);

export type SpellerName = Extract<keyof typeof spellers, `${string}Spelt`>;

function spellerOfLiteral(value: unknown): SpellerName | undefined {
  if (typeof value === "string") return undefined;
  if (value === null) return "nullSpelt";
  return typeof value === "boolean" ? "boolSpelt" : typeof value === "bigint" ? "bigintSpelt" : "plainNumberSpelt";
}

/** What reads a string where a type is expected that does not take it as it is. */
export function spellerOf(type: Shape): SpellerName | undefined {
  if (type.kind === "bool") return "boolSpelt";
  if (type.kind === "literal") return spellerOfLiteral(type.value);
  if (type.kind === "enum" && type.byValue) return "plainNumberSpelt";
  if (LISTS.includes(type.kind))
    return partsOf(type).every((part) => membersOf(part).some(isScalar)) ? "listSpelt" : "jsonSpelt";
  return MAPS.includes(type.kind) || isTagged(type) ? "jsonSpelt" : undefined;
}

const spelt = new WeakMap<object, Map<string, unknown>>();

/** The data that the variables of a check, or of a build, have spelt. */
export function speltIn(owner: object): GuardState["spelt"] {
  if (!spelt.has(owner)) spelt.set(owner, new Map());
  return spelt.get(owner);
}

/** The value that a variable's string spells for a type that is no union; undefined if it spells none. */
export function valueSpelt(text: string, type: Shape, limits: Limits, variable: string, owner: object): unknown {
  const name = spellerOf(type);
  return name && spellers[name](text, { limits, spelt: speltIn(owner) }, variable);
}
