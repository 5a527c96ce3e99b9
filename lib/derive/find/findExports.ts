import type { ts } from "ts-morph";
import { isWord } from "../../../grammar/words.js";
import { isReserved } from "../../types/guards.js";
import type { Entry, Project } from "../open/openProject.js";
import { namesOfEntry } from "./entryNames.js";
import { isBuiltIn } from "./isBuiltIn.js";
import { isNonPublic, type Tags, tagsOf } from "./tags.js";

/** Something that a module exports. */
export interface Export {
  /** A `constructor` is called with `new`, but has no class of its own. */
  readonly kind: "class" | "constructor" | "function" | "constant" | "type";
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
  /** Whether it is the entry's default export. */
  readonly isDefault: boolean;
  /** Whether it is a property of a function, a class or a constant that is an export itself. */
  readonly isNested: boolean;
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

/** How an export is reached. */
interface Way {
  readonly entry: Entry;
  readonly path: readonly string[];
  /** What goes before its name. */
  readonly outer: string;
  readonly isMarked: boolean;
  readonly isNested: boolean;
  /** The types of the values that it lies in. */
  readonly within: readonly ts.Type[];
}

const DEEPEST = 4;

export function isConstructable(type: ts.Type): boolean {
  return type.getConstructSignatures().length > 0;
}

/** The properties that text may see: public, and neither symbols nor the platform's, unless `isTaken`. */
export function visibleProperties(project: Project, type: ts.Type, isTaken?: (one: ts.Symbol) => boolean): ts.Symbol[] {
  return type
    .getProperties()
    .filter(
      (property) =>
        !String(property.escapedName).startsWith("__@") &&
        (!isBuiltIn(property) || isTaken?.(property)) &&
        !isReserved(property.name),
    )
    .filter((property) => !property.declarations?.some((node) => isNonPublic(project, node)));
}

class Finder {
  readonly found: Export[] = [];

  constructor(readonly project: Project) {}

  addEntry(entry: Entry): void {
    const { ts, checker } = this.project;
    // A package's declarations may be a script with `declare module "name" { … }` in it.
    const module =
      checker.getSymbolAtLocation(entry.file) ??
      (entry.file as { symbol?: ts.Symbol }).symbol ??
      checker.getAmbientModules().find(({ name }) => name === `"${entry.specifier}"`);
    const top = (name: string): Way => ({
      entry,
      path: [name],
      outer: "",
      isMarked: false,
      isNested: false,
      within: [],
    });
    const assigned = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
    const first = this.found.length;
    if (assigned) this.#add(assigned, top("default"));
    const isClass = this.found[first]?.kind === "class" && this.found[first].isDefault;
    for (const symbol of module ? checker.getExportsOfModule(module) : []) {
      const isStatic = isClass && symbol.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Property);
      if (!isStatic) this.#add(symbol, top(symbol.name));
    }
  }

  #add(exported: ts.Symbol, way: Way): void {
    const { project } = this;
    const { ts, checker } = project;
    const { entry, path, outer, isNested } = way;
    const symbol = resolveAlias(project, exported);
    const [declaration] = symbol.declarations ?? [];
    const isDefault = exported.name === "default" || exported.name === "export=";
    if ((!declaration && !isNested) || isReserved(exported.name) || (isDefault && isNested)) return;
    const own = tagsOf(project, symbol.declarations);
    const tags = { ...own, isMarked: own.isMarked || way.isMarked };
    const declared = isDefault ? ts.getNameOfDeclaration(declaration)?.getText() : exported.name;
    const name =
      outer +
      (tags.name ?? (declared && declared !== "exports" && !declared.includes("module.") ? declared : "default"));
    const push = (kind: Export["kind"], type: ts.Type, instance?: ts.Type): void => {
      this.found.push({
        kind,
        name,
        path,
        entry,
        symbol,
        type,
        instance,
        tags,
        isNested,
        isDefault: isDefault && path.length === 1,
      });
    };
    const isValue =
      symbol.flags & ts.SymbolFlags.Value && !(symbol.flags & ts.SymbolFlags.Enum) && !isTypeOnly(project, exported);
    const type = isValue ? checker.getTypeOfSymbol(symbol) : undefined;
    const made = type?.getConstructSignatures()[0]?.getReturnType();
    const instance =
      type && symbol.flags & ts.SymbolFlags.Class ? checker.getDeclaredTypeOfSymbol(symbol) : made?.symbol && made;
    if (!instance && !isNested && symbol.flags & ts.SymbolFlags.Type && !(symbol.flags & ts.SymbolFlags.Class))
      push("type", checker.getDeclaredTypeOfSymbol(symbol));
    if (!type) return;
    const members = (symbols: readonly ts.Symbol[], areNested: boolean): void => {
      if (path.length >= DEEPEST || tags.isHidden || way.within.includes(type)) return;
      const inner = {
        entry,
        outer: isDefault ? outer : `${name}.`,
        isMarked: tags.isMarked,
        within: [...way.within, type],
      };
      for (const member of symbols)
        this.#add(member, { ...inner, path: [...path, member.name], isNested: isNested || areNested });
    };
    const properties = (): ts.Symbol[] =>
      visibleProperties(project, type).filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    if (instance) {
      push("class", type, instance);
      // Its other static members are the class's own.
      members(
        properties().filter((member) => isConstructable(checker.getTypeOfSymbol(member))),
        true,
      );
    } else if (made || isCallable(type)) {
      push(isCallable(type) ? "function" : "constructor", type);
      members(properties(), true);
    } else if (symbol.flags & ts.SymbolFlags.ValueModule) members(checker.getExportsOfModule(symbol), false);
    else if (this.#isBag(type)) {
      // Only a read reaches a key that is no word: `readers[".json"]`.
      if (!type.getProperties().every((one) => isWord(one.name))) push("constant", checker.getAnyType());
      members(
        type.getProperties().filter((one) => isWord(one.name)),
        false,
      );
    } else {
      push("constant", type);
      // Its methods are those of its type. A default export's are also names of their own.
      const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !checker.isArrayLikeType(type);
      if (isObject)
        members(
          properties().filter((member) => isDefault || this.#holdsCode(checker.getTypeOfSymbol(member))),
          true,
        );
    }
  }

  /** An object that is written out, and has functions in it. */
  #isBag(type: ts.Type): boolean {
    const { ts, checker } = this.project;
    const isLiteral = type.symbol?.flags & (ts.SymbolFlags.TypeLiteral | ts.SymbolFlags.ObjectLiteral);
    return !!isLiteral && type.getProperties().some((member) => isCallable(checker.getTypeOfSymbol(member)));
  }

  /** Whether a property is a class, or a group of functions or classes. */
  #holdsCode(type: ts.Type): boolean {
    const { ts, checker } = this.project;
    if (isConstructable(type)) return true;
    if (!(type.flags & ts.TypeFlags.Object) || type.symbol?.flags & ts.SymbolFlags.Class) return false;
    return visibleProperties(this.project, type).some((member) =>
      [isCallable, isConstructable].some((is) => is(checker.getTypeOfSymbol(member))),
    );
  }
}

/** Where values of different entries have one name, each gets its entry's name before it. The first keeps the plain one too. */
function qualified(found: readonly Export[]): Export[] {
  const byName = new Map<string, Export[]>();
  for (const one of found) if (one.kind !== "type") byName.set(one.name, [...(byName.get(one.name) ?? []), one]);
  return found.flatMap((one) => {
    const rivals = one.kind === "type" ? [] : (byName.get(one.name) as Export[]);
    const isSame = (other: Export): boolean => other.symbol === one.symbol || other.type === one.type;
    if (!rivals.some((other) => other.entry !== one.entry && !isSame(other))) return one;
    const longer = { ...one, name: `${namesOfEntry(one.entry)[0] ?? "entry"}.${one.name}` };
    return isSame(rivals[0]) ? [one, longer] : longer;
  });
}

/** The exports of the entries, by name, with those of their namespaces and their own properties. */
export function findExports(project: Project): Export[] {
  const finder = new Finder(project);
  for (const entry of project.entries) finder.addEntry(entry);
  // Of several names for one thing, the one that it was declared with comes first, and so becomes its name.
  const key = (one: Export): string =>
    `${Number(one.isNested)}${Number(one.path.at(-1) !== one.symbol.name)}${one.name}`;
  const sorted = qualified(finder.found.sort((a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b)))));
  const constructors = new Map<ts.Symbol, ts.Type>();
  return sorted.map((one) => {
    if (!one.instance) return one;
    if (!constructors.has(one.instance.symbol) && !one.tags.isHidden) constructors.set(one.instance.symbol, one.type);
    const isOther = (constructors.get(one.instance.symbol) ?? one.type) !== one.type || isBuiltIn(one.instance.symbol);
    return isOther ? { ...one, kind: "constructor", instance: undefined } : one;
  });
}
