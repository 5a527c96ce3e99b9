// Types, values and signatures in words, for messages.
import { clip, count, listWords, quote, withArticle } from "../diagnostics/wording.js";
import { isObject, isPlainObject, isTypedArray } from "../types/guards.js";
import { type Field, knownDefault, type Param } from "../types/param.js";
import { leastLength, membersOf } from "../types/shapes.js";
import { type Textual, TEXTUAL } from "../types/textual.js";
import type { Class, NumberType, Shape, Type } from "../types/type.js";
import type { Catalog } from "./Catalog.js";
import type { Overload } from "./overload.js";

function describeNumber({ kind, min, max }: NumberType): string {
  const noun = kind === "float" ? "a number" : withArticle(kind);
  if (min === undefined) return max === undefined ? noun : `${noun} of at most ${max}`;
  return max === undefined ? `${noun} of at least ${min}` : `${noun} from ${min} to ${max}`;
}

function describeShape(catalog: Catalog, type: Shape): string {
  const name = clip(catalog.typeName(type, true), 80);
  switch (type.kind) {
    case "int":
    case "float":
    case "bigint":
      return describeNumber(type);
    case "bool":
      return "true or false";
    case "string":
      return !type.pattern ? "a string" : `a string that matches ${clip(type.shownAs ?? String(type.pattern), 80)}`;
    case "void":
      return "None";
    case "literal":
      return name;
    case "date":
    case "url":
    case "regexp":
      return (TEXTUAL[type.kind] as Textual).noun;
    case "fn":
      return type.name ? withArticle(name) : `a function ${name}`;
    case "array":
    case "set":
    case "typedArray":
      return `a list (${name})`;
    case "tuple":
      return `a tuple of ${type.rest ? "at least " : ""}${count(leastLength(type), "item")} ${type.name ? `(${name})` : name}`;
    case "map":
    case "record":
      return `a map (${name})`;
    case "struct":
      return (type.name ?? type.shownAs) ? withArticle(name) : `a struct ${name}`;
    case "enum":
      return `${withArticle(name)} (${listWords([...type.variants.keys()])})`;
    case "classOf":
      return `the class ${catalog.typeName(type.base, true)} or one of its kind`;
    case "any":
      return "a value";
    default:
      if (name === "any") return "a variable";
      return name === "object" ? "an instance of a class that is not declared" : withArticle(name);
  }
}

export function describeType(catalog: Catalog, type: Type): string {
  return listWords([...new Set(membersOf(type).map((member) => describeShape(catalog, member)))]);
}

export function describeValue(catalog: Catalog, value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (typeof value === "function") {
    const name = value.prototype && catalog.classOf({ class: value as Class })?.name;
    return name ? `the class ${name}` : "a function";
  }
  if (!isObject(value)) return clip(String(value));
  const name = catalog.classAt(Object.getPrototypeOf(value))?.name;
  if (name) return withArticle(name);
  if (Array.isArray(value) || isTypedArray(value)) return `a list of ${count(value.length, "item")}`;
  const builtIn = Object.entries({ Map, Set, Date, Promise, URL, RegExp }).find(([, of]) => value instanceof of);
  if (builtIn) return `a ${builtIn[0]}`;
  return isPlainObject(value) ? "a plain object" : "an instance of a class that is not declared";
}

export function describeParam(catalog: Catalog, slot: Param): string {
  const fallback = slot.secret ? undefined : knownDefault(slot)?.();
  const shown =
    fallback === undefined || isObject(fallback) || typeof fallback === "function"
      ? undefined
      : typeof fallback === "string"
        ? quote(fallback)
        : String(fallback);
  return `${slot.rest ? "..." : ""}${slot.name}${slot.optional && !shown ? "?" : ""}: ${catalog.typeName(slot.type, true)}${shown ? ` = ${shown}` : ""}`;
}

export function describeSignature(catalog: Catalog, overload: Overload): string {
  const params: readonly Field[] = overload.signature.params;
  return `${overload.label}(${params
    .filter((slot) => !slot.ignored && !slot.isOther)
    .map((slot) => describeParam(catalog, slot))
    .join(", ")})`;
}
