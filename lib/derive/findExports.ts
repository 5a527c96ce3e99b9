import type { ts } from "ts-morph";
import { isReserved } from "../types/guards.js";
import type { Entry, Project } from "./openProject.js";
import { type Tags, tagsOf } from "./tags.js";

/** Something that a module exports. */
export interface Export {
  readonly kind: "class" | "function" | "constant" | "type";
  /** Its name in text: qualified by its namespaces, or as a tag renames it. */
  readonly name: string;
  /** The properties that lead to it from the module. */
  readonly path: readonly string[];
  readonly entry: Entry;
  readonly symbol: ts.Symbol;
  /** The type of the value; for a `type`, the type itself. */
  readonly type: ts.Type;
  /** What a class constructs. */
  readonly instance?: ts.Type;
  readonly tags: Tags;
}

export function resolveAlias({ ts, checker }: Project, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function isCallable(type: ts.Type): boolean {
  return type.getCallSignatures().length > 0;
}

/** Whether an export is `export type`, at any step of the way, and so has no value. */
function isTypeOnly({ ts, checker }: Project, exported: ts.Symbol): boolean {
  for (
    let symbol: ts.Symbol | undefined = exported;
    symbol && symbol.flags & ts.SymbolFlags.Alias;
    symbol = checker.getImmediateAliasedSymbol(symbol)
  ) {
    if (symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
  }
  return false;
}

/** The exports of the entries, by name, with those of their namespaces. */
export function findExports(project: Project): Export[] {
  const { ts, checker } = project;
  const found: Export[] = [];

  function add(entry: Entry, exported: ts.Symbol, path: string[], outer: string, isOuterMarked: boolean): void {
    const symbol = resolveAlias(project, exported);
    const [declaration] = symbol.declarations ?? [];
    if (!declaration || isReserved(exported.name)) return;
    const own = tagsOf(project, symbol.declarations);
    const tags = { ...own, isMarked: own.isMarked || isOuterMarked };
    const isDefault = exported.name === "default" || exported.name === "export=";
    const name =
      outer +
      (tags.name ?? (isDefault ? (ts.getNameOfDeclaration(declaration)?.getText() ?? "default") : exported.name));
    const push = (kind: Export["kind"], type: ts.Type, instance?: ts.Type): unknown =>
      found.push({ kind, name, path, entry, symbol, type, instance, tags });
    const members = (symbols: readonly ts.Symbol[]): void => {
      if (path.length < 4 && !tags.isHidden)
        for (const member of symbols)
          add(entry, member, [...path, member.name], isDefault ? outer : `${name}.`, tags.isMarked);
    };

    const isValue =
      symbol.flags & ts.SymbolFlags.Value && !(symbol.flags & ts.SymbolFlags.Enum) && !isTypeOnly(project, exported);
    const type = isValue ? checker.getTypeOfSymbol(symbol) : undefined;
    const [construct] = type?.getConstructSignatures() ?? [];
    if (type && symbol.flags & ts.SymbolFlags.Class)
      return void push("class", type, checker.getDeclaredTypeOfSymbol(symbol));
    if (type && construct?.getReturnType().symbol) return void push("class", type, construct.getReturnType());
    if (symbol.flags & ts.SymbolFlags.Type && !(symbol.flags & ts.SymbolFlags.Class))
      push("type", checker.getDeclaredTypeOfSymbol(symbol));
    if (!type) return;

    const isBag = (of: ts.Type): boolean =>
      (of.symbol?.flags & (ts.SymbolFlags.TypeLiteral | ts.SymbolFlags.ObjectLiteral)) !== 0 &&
      of.getProperties().some((member) => isCallable(checker.getTypeOfSymbol(member)));
    if (isCallable(type)) push("function", type);
    else if (symbol.flags & ts.SymbolFlags.ValueModule) members(checker.getExportsOfModule(symbol));
    else if (isBag(type)) members(type.getProperties());
    else push("constant", type);
  }

  for (const entry of project.entries) {
    // A package's declarations may be a script with `declare module "name" { … }` in it.
    const module =
      checker.getSymbolAtLocation(entry.file) ??
      checker.getAmbientModules().find(({ name }) => name === `"${entry.specifier}"`);
    const assigned = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
    if (assigned) add(entry, assigned, ["default"], "", false);
    const isClass = assigned && found.at(-1)?.kind === "class";
    for (const symbol of module ? checker.getExportsOfModule(module) : []) {
      const isStatic = isClass && symbol.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Property);
      if (!isStatic) add(entry, symbol, [symbol.name], "", false);
    }
  }
  // Of several names for one thing, the one that it was declared with comes first, and so becomes its name.
  const key = (one: Export): string => `${Number(one.path.at(-1) !== one.symbol.name)}${one.name}`;
  return found.sort((a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b))));
}
