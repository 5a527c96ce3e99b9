import type { ts } from "ts-morph";
import { clip } from "../../diagnostics/wording.js";
import { requiredOf, typeArgumentsOf } from "../find/assignability.js";
import { builtInCode, isContainerName } from "./builtIns.js";
import type { Classes } from "../find/Classes.js";
import { bracketed, literal, optionalLiteral, options, union } from "../write/code.js";
import { isCallable } from "../find/findExports.js";
import { isBuiltIn } from "../find/isBuiltIn.js";
import { matchingCode } from "./matchingCode.js";
import type { Module } from "../write/Module.js";
import { capitalized, nameAt } from "./nameAt.js";
import { objectCode } from "./objects.js";
import type { Relations } from "../find/Relations.js";
import { docOf, Unsupported } from "../find/tags.js";
import { typeText } from "./typeText.js";
import { unionCode } from "./unions.js";

/** Where a type is used. */
export interface Site {
  /** Such as `Mesh.add`, for notes and for naming a type that has no name. */
  readonly label: string;
  readonly declaration: ts.Declaration | undefined;
  /** A parameter may take less than TypeScript allows. A result or a field must be described in full. */
  readonly isInput: boolean;
  readonly isInteger?: boolean;
  /** A class's field is compared, copied and printed. One whose type has no text is left out, rather than spoil that. */
  readonly isField?: boolean;
  /** Whether an options object may stand here too, which a `Map` must then not take for its own. */
  readonly hasOptions?: boolean;
}

interface Hoisted {
  readonly identifier: string;
  state: "open" | "reentered" | "done" | Unsupported;
}

const DEEPEST = 60;
/** Generic types can make new instantiations without end. Past this many of one, the rest are not checked. */
const MOST_INSTANTIATIONS = 16;
/** What an export names within this many steps is always read in full. */
const SHALLOW = 8;
const MOST_NESTED = 3;
const LONGEST_INLINE = 300;

/** Writes the compiler's types as calls of `t`. What it cannot say takes only a variable. */
export class Types {
  /** Each trait's constant, with the classes that implement it. */
  readonly traits = new Map<string, ReadonlySet<unknown>>();
  /** The traits of results that still need their methods: those of a type, or of another trait. */
  readonly results = new Map<string, { readonly type: ts.Type } | { readonly base: string }>();
  readonly #hoisted = new Map<unknown, Hoisted>();
  readonly #path: ts.Type[] = [];
  readonly #postponed = new Map<unknown, Map<string, string>>();
  readonly #instantiations = new Map<ts.Symbol, Set<ts.Type>>();
  readonly #shapes = new Map<ts.Type, string>();
  #serial = 0;

  constructor(
    readonly module: Module,
    readonly classes: Classes,
    readonly relations: Relations,
  ) {}

  refuse(type: ts.Type, why: string): never {
    throw new Unsupported(`${clip(typeText(this.module, type))} ${why}`);
  }

  /** For a type that is not understood: anything as a result, and only a variable as an argument. */
  unknown(type: ts.Type, site: Site, why: string): string {
    if (site.isField) this.refuse(type, why);
    if (!site.isInput) return "t.any";
    const shown = clip(typeText(this.module, type), 40);
    return this.hoist(`unread ${shown}`, "Unread", (unique) => `unread(${literal(unique)}, ${literal(shown)})`);
  }

  /** A constant that is written after the first pass. `role` tells apart the constants of one type. */
  postpone(type: unknown, role: string, make: () => string): string {
    const { module } = this;
    const known = this.#postponed.get(type) ?? new Map<string, string>();
    this.#postponed.set(type, known);
    if (!known.has(role)) {
      this.#serial++;
      const identifier = `${role}$${this.#serial}`;
      known.set(role, identifier);
      module.later(() => {
        const code = module.attempt(undefined, `a ${role}`, make) ?? "t.union([])";
        module.types.push(`const ${identifier}${module.isTypeScript ? ": Type" : ""} = ${code};`);
      });
    }
    return `t.lazy(() => ${known.get(role)})`;
  }

  /** The code of a type that has no name. A long one gets a constant, which all its uses share. */
  shared(type: ts.Type, make: () => string): string {
    const { module } = this;
    let code = this.#shapes.get(type) ?? make();
    if (code.length > LONGEST_INLINE) {
      this.#serial++;
      module.types.push(`const shape$${this.#serial}${module.isTypeScript ? ": Type" : ""} = ${code};`);
      code = `shape$${this.#serial}`;
      this.#shapes.set(type, code);
    }
    return code;
  }

  /** Whether a generic type has had its share of instantiations. */
  isWornOut(type: ts.Type): boolean {
    const { ts } = this.module.project;
    const symbol = type.aliasSymbol ?? type.symbol;
    const isInstantiation =
      (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Instantiated ||
      ((type as ts.TypeReference).target ?? type) !== type ||
      type.isIntersection();
    if (!isInstantiation || (!this.module.isLate && this.#path.length < SHALLOW)) return false;
    // `Partial<T>` and the like serve many types, and an intersection may have no name at all.
    const most = !symbol || isBuiltIn(symbol) ? 16 * MOST_INSTANTIATIONS : MOST_INSTANTIATIONS;
    const seen = this.#instantiations.get(symbol) ?? new Set();
    this.#instantiations.set(symbol, seen);
    if (seen.size < most) seen.add(type);
    return !seen.has(type);
  }

  /** `without` masks the members of a union that the caller has accounted for, such as an optional's `undefined`. */
  code(type: ts.Type, site: Site, without = 0): string {
    if (this.#path.length > DEEPEST) return this.unknown(type, site, "expands without end");
    if (this.#isExpanding(type) && !site.isField) return "t.any";
    this.#path.push(type);
    try {
      return this.#code(type, site, without);
    } finally {
      this.#path.pop();
    }
  }

  /** Whether a generic type keeps occurring in itself with new arguments, as `Filter<T>` holds a `Filter<WithId<T>>`. */
  #isExpanding(type: ts.Type): boolean {
    const symbol = type.aliasSymbol ?? type.symbol;
    if (!typeArgumentsOf(type).length || !symbol || isBuiltIn(symbol) || this.#path.includes(type)) return false;
    return new Set(this.#path.filter((outer) => (outer.aliasSymbol ?? outer.symbol) === symbol)).size >= MOST_NESTED;
  }

  /** Defines a type once, as a constant, so that it can be shared and can contain itself. */
  hoist(identity: unknown, name: string, make: (name: string) => string, annotation = "Type"): string {
    const { module } = this;
    const known = this.#hoisted.get(identity);
    if (known) {
      if (known.state instanceof Unsupported) throw known.state;
      if (known.state === "done") return known.identifier;
      known.state = "reentered";
      return `t.lazy(() => ${known.identifier})`;
    }
    const unique = module.typeName(name);
    const hoisted: Hoisted = { identifier: module.identifier(unique), state: "open" };
    this.#hoisted.set(identity, hoisted);
    const define = (code: string): unknown =>
      module.types.push(`export const ${hoisted.identifier}${module.isTypeScript ? `: ${annotation}` : ""} = ${code};`);
    try {
      define(make(unique));
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      // Something finished meanwhile refers to it, so it must exist; as the empty union, it takes no value.
      if (hoisted.state === "reentered") define(`t.named(${literal(unique)}, t.union([]))`);
      hoisted.state = error;
      throw error;
    }
    hoisted.state = "done";
    return hoisted.identifier;
  }

  /** The name of an alias, an interface or an enum, with its type arguments run together; undefined if it has none. */
  nameOf(type: ts.Type): string | undefined {
    const { ts } = this.module.project;
    const symbol =
      type.aliasSymbol ??
      (type.symbol?.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class | ts.SymbolFlags.Enum)
        ? type.symbol
        : undefined);
    if (!symbol) return undefined;
    const given = type.aliasTypeArguments ?? (type as ts.TypeReference).typeArguments ?? [];
    const words = given.flatMap((argument) =>
      argument.isTypeParameter() ? [] : (typeText(this.module, argument).match(/\w+/g) ?? []),
    );
    const name = this.module.exports.find((one) => one.symbol === symbol && one.kind === "type")?.name ?? symbol.name;
    return name + words.slice(0, 3).map(capitalized).join("");
  }

  /** The options of a named type, whose name in the registry is `unique`. */
  docs(type: ts.Type, unique: string, site?: Site): { doc: string | undefined; shownAs: string | undefined } {
    const symbol = type.aliasSymbol ?? type.symbol;
    const shown = this.nameOf(type) === undefined ? site && nameAt(site) : symbol.name;
    const isBuilt = symbol && isBuiltIn(symbol);
    const written = isBuilt && type.aliasSymbol ? clip(typeText(this.module, type), 60) : shown;
    return {
      doc: symbol && !isBuilt ? optionalLiteral(docOf(this.module.project, symbol)) : undefined,
      shownAs: written === unique || unique.endsWith(`.${written}`) ? undefined : optionalLiteral(written),
    };
  }

  /** `Type<source.Signal>` where the source exports the type, so that `as` gives a typed result. */
  annotationOf(type: ts.Type): string {
    const found =
      this.module.isTypeScript &&
      this.module.exports.find((one) => one.kind === "type" && one.type === type && one.path[0] !== "default");
    const isGeneric = type.aliasTypeArguments ?? (type as ts.InterfaceType).typeParameters;
    return found && !isGeneric ? `Type<${this.module.importOf(found.entry)}.${found.path.join(".")}>` : "Type";
  }

  /** Whether a type is being written already, further out. */
  isRecursive(type: ts.Type): boolean {
    return this.#path.indexOf(type) < this.#path.length - 1 || this.#hoisted.has(type);
  }

  #code(type: ts.Type, site: Site, without: number): string {
    const { ts, checker } = this.module.project;
    const has = (flags: ts.TypeFlags): boolean => (type.flags & flags) !== 0;
    const F = ts.TypeFlags;
    if (has(F.Any) && type !== checker.getAnyType()) {
      const reason = "it cannot be resolved; is an import or a package missing?";
      if (site.isField) throw new Unsupported(`its type ${reason.slice("it ".length)}`);
      this.module.skip(site.declaration, `the type of ${site.label}`, reason);
      return this.unknown(type, site, reason);
    }
    if (has(F.Any | F.Unknown)) return "t.any";
    if (type.isUnion() || has(F.EnumLike)) return unionCode(this, type, site, without);
    if (has(F.Number)) return site.isInteger ? "t.int" : "t.float";
    if (has(F.String)) return "t.string";
    if (has(F.BigInt)) return "t.bigint";
    if (has(F.Void | F.Undefined | F.Never)) return "t.void";
    if (type.isStringLiteral()) return `t.literal(${literal(type.value)})`;
    if (has(F.NumberLiteral | F.BigIntLiteral | F.BooleanLiteral | F.Null))
      return `t.literal(${checker.typeToString(type)})`;
    if (has(F.NonPrimitive) && site.isInput) return union(["t.record(t.any)", "t.array(t.any)", this.#anyObject()]);
    if (has(F.TemplateLiteral)) return matchingCode(this.module.project, [type], typeText(this.module, type));
    if (has(F.StringMapping)) return "t.string";
    if (has(F.Instantiable)) return this.#generic(type, site, without);
    if (type.isIntersection()) {
      const parts = type.types.filter(
        (part) =>
          !(part.flags & F.Object) ||
          part.getProperties().length ||
          isCallable(part) ||
          checker.getIndexInfosOfType(part).length,
      );
      // A brand exists only for the compiler.
      const plain = parts.find(
        (part) =>
          !(part.flags & (F.Object | F.Instantiable | F.NonPrimitive)) ||
          checker.isArrayType(part) ||
          checker.isTupleType(part),
      );
      if (plain || parts.length === 1) return this.code(plain ?? parts[0], site, without);
      if (parts.some((part) => part.flags & F.Instantiable)) return this.#generic(type, site, without);
    } else if (!has(F.Object)) return this.unknown(type, site, "has no form in text");
    return this.#container(type, site) ?? objectCode(this, type, site);
  }

  #anyObject(): string {
    return this.hoist(
      "any object",
      "AnyObject",
      (unique) => `t.trait(${literal(unique)}, { has: [], shownAs: "object" })`,
    );
  }

  /** What a type parameter, or a type that depends on one, can be. TypeScript infers it from the argument, so a default only suggests. */
  #generic(type: ts.Type, site: Site, without: number): string {
    const { ts, checker } = this.module.project;
    // The compiler may never finish bounding a condition on a type that is itself computed.
    const isNested = type.flags & ts.TypeFlags.Conditional && !(type as ts.ConditionalType).checkType.isTypeParameter();
    const bound = isNested ? undefined : checker.getBaseConstraintOfType(type);
    if (bound && bound !== type && !(bound.flags & ts.TypeFlags.Never)) return this.code(bound, site, without);
    const fallback = type.isTypeParameter() ? type.getDefault() : undefined;
    if (site.isField && !type.isTypeParameter()) this.refuse(type, "depends on a type parameter");
    const code = fallback && !(fallback.flags & ts.TypeFlags.Never) ? this.code(fallback, site, without) : "t.any";
    return site.isField ? code : site.isInput ? union([code, "t.any"]) : "t.any";
  }

  #container(type: ts.Type, site: Site): string | undefined {
    const { checker } = this.module.project;
    const isTuple = checker.isTupleType(type);
    if (!isTuple && !(type.symbol && isBuiltIn(type.symbol) && isContainerName(type.symbol.name, site)))
      return undefined;
    if (type.aliasSymbol && this.isRecursive(type) && !this.#hoisted.has(type))
      return this.hoist(type, this.nameOf(type) as string, () => builtInCode(this, type, site));
    return this.#hoisted.has(type) ? this.hoist(type, "", String) : builtInCode(this, type, site);
  }

  /** A trait, with the exported classes that implement it. */
  trait(type: ts.Type, name: string, implementers: () => readonly unknown[], identity: unknown, site: Site): string {
    const has = bracketed("[", requiredOf(this.module.project, type).slice(0, 6).map(literal), "]");
    const isStructural = identity !== type.getProperties() && (has !== "[]" || !isCallable(type));
    const make = (unique: string): string =>
      `t.trait(${literal(unique)}${options({ has: isStructural && has, ...this.docs(type, unique, site) })})`;
    const identifier = this.hoist(identity, name, make, this.annotationOf(type));
    if (!this.traits.has(identifier)) this.traits.set(identifier, new Set(implementers()));
    return identifier;
  }
}
