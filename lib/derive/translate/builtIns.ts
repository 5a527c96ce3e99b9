// The platform's types that text can write: lists, tuples, maps, sets, dates and the like.
import type { ts } from "ts-morph";
import { bracketed, union } from "../write/code.js";
import { TYPED_ARRAYS } from "../write/Module.js";
import type { Site, Types } from "./Types.js";

const PLAIN = new Map(
  Object.entries({
    Date: "t.date",
    URL: "t.url",
    RegExp: "t.regexp",
    String: "t.string",
    Number: "t.float",
    Boolean: "t.bool",
  }),
);
const CONTAINERS = ["Array", "ReadonlyArray", "Set", "ReadonlySet", "Map", "ReadonlyMap"];

export function isContainerName(name: string, { isInput }: Site): boolean {
  if (name === "ArrayLike" || name === "Iterable" || name === "Object") return isInput;
  return PLAIN.has(name) || CONTAINERS.includes(name) || TYPED_ARRAYS.includes(name);
}

function tupleCode(types: Types, type: ts.TupleTypeReference, site: Site): string {
  const { ts, checker } = types.module.project;
  const { elementFlags, minLength } = type.target;
  const items = checker
    .getTypeArguments(type)
    .slice(0, elementFlags.length)
    .map((item, index) => (elementFlags[index] & ts.ElementFlags.Variadic ? "t.any" : types.code(item, site)));
  const tuple = (length: number, rest = ""): string => `t.tuple(${bracketed("[", items.slice(0, length), "]")}${rest})`;
  const open = elementFlags.findIndex((flags) => flags & ts.ElementFlags.Variable);
  const fixed = open < 0 ? items.length : open;
  const least = Math.min(minLength, fixed);
  const closed = Array.from({ length: fixed - least }, (_, extra) => tuple(least + extra));
  const end = elementFlags.findLastIndex((flags) => flags & ts.ElementFlags.Variable) + 1;
  const last = end && end < items.length ? `, ${bracketed("[", items.slice(end), "]")}` : "";
  return union([...closed, tuple(fixed, open < 0 ? "" : `, ${union(items.slice(open, end))}${last}`)]);
}

export function builtInCode(types: Types, type: ts.Type, outer: Site): string {
  const { checker } = types.module.project;
  const site = { ...outer, hasOptions: false, defaults: undefined };
  if (checker.isTupleType(type)) return tupleCode(types, type as ts.TupleTypeReference, site);
  const parts = (type as ts.TypeReference).target ? checker.getTypeArguments(type as ts.TypeReference) : [];
  const part = (index: number): string => types.code(parts[index], site);
  const { name } = type.symbol;
  if (name === "Object") return "t.any";
  if (name.endsWith("Set")) return `t.set(${part(0)})`;
  if (name.endsWith("Map"))
    return outer.hasOptions
      ? "t.instance(globalThis.Map)"
      : `t.map(${types.code(parts[0], { ...site, isInteger: false })}, ${part(1)})`;
  if (!TYPED_ARRAYS.includes(name)) return PLAIN.get(name) ?? `t.array(${part(0)})`;
  types.module.typedArrays.add(name);
  return `t.typedArray(${name})`;
}
