import { printString } from "../../grammar/strings.js";
import { shapeOf } from "./shapes.js";
import type { Class, NumberType, Type } from "./type.js";

/** Gives the declared name of a class. `Function.name` is never used, since minifiers change it. */
export type ClassNamer = (of: Class) => string | undefined;

const BUILT_IN_NAMES = new Map<unknown, string>([
  [Map, "Map"],
  [Set, "Set"],
]);

function boundsOf({ min, max }: NumberType): string {
  return min === undefined && max === undefined ? "" : `(${min ?? ""}..${max ?? ""})`;
}

/** Whether a type's name needs parentheses inside another's. */
function isLoose(type: Type): boolean {
  const { kind, name } = shapeOf(type);
  return !name && (kind === "union" || kind === "fn");
}

/** A type as signatures show it: `int[]`, `Map<string, Band>`, `Box<int>`. `isShown` is for messages, where names need not be unique. */
export function typeName(of: Type, className: ClassNamer, isShown = false, depth = 0): string {
  const type = shapeOf(of);
  const name = (part: Type): string => (depth > 4 ? "…" : typeName(part, className, isShown, depth + 1));
  const generic = (base: string, parts: readonly Type[] | undefined): string =>
    parts ? `${base}<${parts.map(name).join(", ")}>` : base;
  if (isShown && type.shownAs) return type.shownAs;
  if (type.name) return generic(type.name, type.typeArguments);
  switch (type.kind) {
    case "int":
    case "float":
    case "bigint":
      return type.kind + boundsOf(type);
    case "array":
      return isLoose(type.item) ? `(${name(type.item)})[]` : `${name(type.item)}[]`;
    case "set":
      return generic("Set", [type.item]);
    case "typedArray":
      return generic("TypedArray", [type.item]);
    case "map":
      return generic("Map", [type.key, type.value]);
    case "record":
      return generic("Record", [type.value]);
    case "tuple":
      return `(${[...type.items.map(name), ...(type.rest ? [`...${name(type.rest)}[]`] : []), ...(type.last ?? []).map(name)].join(", ")})`;
    case "struct":
      return `(${type.fields
        .filter((field) => !field.ignored)
        .map((field) => `${field.name}${field.optional ? "?" : ""}: ${name(field.type)}`)
        .concat(type.patterns?.map(([key, value]) => `${key}: ${name(value)}`) ?? [])
        .join(", ")})`;
    case "union":
      return [
        ...new Set(
          type.members.map((member) =>
            shapeOf(member).kind === "fn" && isLoose(member) ? `(${name(member)})` : name(member),
          ),
        ),
      ].join(" | ");
    case "literal":
      return typeof type.value === "string" ? printString(type.value) : String(type.value);
    case "instance":
      return generic(className(type.class) ?? BUILT_IN_NAMES.get(type.class) ?? "object", type.typeArguments);
    case "void":
      return depth ? "None" : "void";
    case "classOf":
      return generic("Class", [type.base]);
    case "promise":
      return generic("Promise", [type.result]);
    case "fn":
      return `(${type.params.map(name).join(", ")}) => ${shapeOf(type.returns).kind === "void" ? "void" : name(type.returns)}`;
    default:
      return type.kind;
  }
}
