import { printString } from "../../grammar/strings.js";
import { shapeOf } from "./shapes.js";
import type { Class, NumberType, Type } from "./type.js";

/** Gives the declared name of a class. `Function.name` is never used, since minifiers change it. */
export type ClassNamer = (of: Class) => string | undefined;

function boundsOf({ min, max }: NumberType): string {
  return min === undefined && max === undefined ? "" : `(${min ?? ""}..${max ?? ""})`;
}

/** A type as signatures show it: `int[]`, `Map<string, Band>`, `Box<int>`. */
export function typeName(of: Type, className: ClassNamer, depth = 0): string {
  const type = shapeOf(of);
  const name = (part: Type): string => (depth > 4 ? "…" : typeName(part, className, depth + 1));
  const generic = (base: string, parts: readonly Type[] | undefined): string =>
    parts ? `${base}<${parts.map(name).join(", ")}>` : base;
  if (type.name) return generic(type.name, type.typeArguments);
  switch (type.kind) {
    case "int":
    case "float":
    case "bigint":
      return type.kind + boundsOf(type);
    case "array":
      return shapeOf(type.item).kind === "union" && !shapeOf(type.item).name
        ? `(${name(type.item)})[]`
        : `${name(type.item)}[]`;
    case "set":
      return generic("Set", [type.item]);
    case "typedArray":
      return generic("TypedArray", [type.item]);
    case "map":
      return generic("Map", [type.key, type.value]);
    case "record":
      return generic("Record", [type.value]);
    case "tuple":
      return `(${type.items.map(name).join(", ")})`;
    case "struct":
      return `(${type.fields
        .filter((field) => !field.ignored)
        .map((field) => `${field.name}${field.optional ? "?" : ""}: ${name(field.type)}`)
        .join(", ")})`;
    case "union":
      return type.members.map(name).join(" | ");
    case "literal":
      return typeof type.value === "string" ? printString(type.value) : String(type.value);
    case "instance":
      return generic(className(type.class) ?? "object", type.typeArguments);
    case "void":
      return depth ? "None" : "void";
    case "classOf":
      return generic("Class", [type.base]);
    case "promise":
      return generic("Promise", [type.result]);
    default:
      return type.kind;
  }
}
