import type { ts } from "ts-morph";

/** Whether the language or the platform declares it. */
export function isBuiltIn(symbol: ts.Symbol): boolean {
  return (symbol.declarations ?? []).some((node) =>
    /\/lib\.[\w.]*d\.ts$|\/@types\/node\//.test(node.getSourceFile().fileName),
  );
}
