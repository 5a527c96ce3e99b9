import type { ts } from "ts-morph";
import type { Project } from "../open/openProject.js";

/** Whether the language or the platform declares it. */
export function isBuiltIn(symbol: ts.Symbol): boolean {
  return (symbol.declarations ?? []).some((node) =>
    /\/lib\.[\w.]*d\.ts$|\/@types\/node\//.test(node.getSourceFile().fileName),
  );
}

/** Whether a member is a public method that one of Node's classes has for its objects, such as an emitter's `on`. */
export function isMethodOfNode({ ts }: Project, { name, flags, declarations = [] }: ts.Symbol): boolean {
  const isOfNode = (node: ts.Declaration): boolean =>
    node.getSourceFile().fileName.includes("/@types/node/") &&
    !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static);
  return (
    (flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Optional)) === ts.SymbolFlags.Method &&
    !name.startsWith("_") &&
    declarations.some(isOfNode)
  );
}
