import type { ts } from "ts-morph";
import type { Project } from "../open/openProject.js";

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** A name for a type that has none, from where it is used: `Material.side` gives `MaterialSide`. */
export function nameAt({ label }: { readonly label: string }): string {
  return (label.match(/[\p{ID_Continue}]+/gu) ?? []).map(capitalized).join("");
}

/** The name that a symbol is declared with, also where it is its file's default export. */
export function declaredName({ ts }: Project, { name, declarations = [] }: ts.Symbol): string {
  return (name === "default" && ts.getNameOfDeclaration(declarations[0])?.getText()) || name;
}
