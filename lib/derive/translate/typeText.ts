import type { ts } from "ts-morph";
import { typeArgumentsOf } from "../find/assignability.js";
import { isCallable, isConstructable } from "../find/findExports.js";
import type { Module } from "../write/Module.js";

const MOST_ARGUMENTS = 3;
const DEEPEST = 3;
const texts = new WeakMap<ts.Type, string>();

/** A type in short. The compiler takes long to write a large one, so one with a name is only that name and its arguments. */
export function typeText(module: Module, type: ts.Type, depth = 0): string {
  const { ts, checker } = module.project;
  const symbol = type.aliasSymbol ?? type.symbol;
  const isNamed =
    symbol && !symbol.name.startsWith("__") && !checker.isArrayType(type) && !(type.flags & ts.TypeFlags.EnumLike);
  const isValue =
    !type.aliasSymbol && (isCallable(type) || isConstructable(type)) && !(symbol?.flags & ts.SymbolFlags.Interface);
  if (isNamed && !isValue) {
    const given = depth < DEEPEST ? typeArgumentsOf(type).slice(0, MOST_ARGUMENTS) : [];
    const list = given.map((one) => typeText(module, one, depth + 1)).join(", ");
    return list ? `${symbol.name}<${list}>` : symbol.name;
  }
  const isLarge =
    type.flags & (ts.TypeFlags.StructuredType | ts.TypeFlags.Instantiable) &&
    !(type.flags & ts.TypeFlags.TemplateLiteral);
  if (module.isLate && isLarge) return "…";
  const text = texts.get(type) ?? checker.typeToString(type).replace(/import\(".*?"\)\./g, "");
  texts.set(type, text);
  return text;
}
