import type { ts } from "ts-morph";
import { clip } from "../../diagnostics/wording.js";
import { requiredOf, typeArgumentsOf } from "../find/assignability.js";
import type { Classes } from "../find/Classes.js";
import { isCallable } from "../find/findExports.js";
import { isBuiltIn } from "../find/isBuiltIn.js";
import type { Relations } from "../find/Relations.js";
import { docOf, Unsupported } from "../find/tags.js";
import { isOwn } from "../open/openProject.js";
import { bracketed, literal, optionalLiteral, options, union } from "../write/code.js";
import type { Module } from "../write/Module.js";
import { builtInCode, isContainerName } from "./builtIns.js";
import { erasedCode, genericCode, genericOf, openKeysOf } from "./generics.js";
import { isPlainData } from "./isPlainData.js";
import { matchingCode } from "./matchingCode.js";
import { capitalized, declaredName, nameAt } from "./nameAt.js";
import { objectCode } from "./objects.js";
import { Sketcher } from "./sketch.js";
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
  /** The defaults that a parameter's pattern gives to fields. */
  readonly defaults?: ReadonlyMap<string, ts.Expression> | undefined;
}

interface Hoisted {
  readonly identifier: string;
  state: "open" | "reentered" | "done" | Unsupported;
}

const DEEPEST = 60;
/** Types that refer to each other are followed this far, and the rest is put off, so that the stack holds. */
const LONGEST_CHAIN = 50;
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
  /** The traits that have been given their methods, or are waiting for them. */
  readonly withMethods = new Set<string>();
  readonly #hoisted = new Map<unknown, Hoisted>();
  readonly #path: ts.Type[] = [];
  readonly #postponed = new Map<unknown, Map<string, string>>();
  readonly #instantiations = new Map<ts.Symbol, Set<ts.Type>>();
  readonly #shapes = new Map<ts.Type, string>();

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

  /** For a type that takes any value, though it says more. */
  unchecked(type: ts.Type, { isInput, declaration, label }: Site, why: string): string {
    if (isInput) this.module.leaveUnchecked(declaration, label, `${clip(typeText(this.module, type), 60)} ${why}`);
    return "t.any";
  }

  /** A type that is written after the first pass. `role` tells apart those of one identity. */
  postpone(identity: unknown, role: string, site: Pick<Site, "label">, make: () => string): string {
    const { module } = this;
    const known = this.#postponed.get(identity) ?? new Map<string, string>();
    this.#postponed.set(identity, known);
    if (!known.has(role)) {
      const name = module.privateName(nameAt(site).replace(new RegExp(`(${role})?$`), role));
      known.set(role, name);
      module.later(() => {
        const code = module.attempt(undefined, `a ${role.toLowerCase()}`, make) ?? "t.union([])";
        module.constants.push({ name, code, isExported: false, isType: true });
      });
    }
    // No string in the code holds this character as it is. `assemble` fills the place.
    return `t.lazy(() => \0${known.get(role)}\0)`;
  }

  /** The code of a type that has no name. A long one gets a constant, which all its uses share. */
  shared(type: ts.Type, site: Site, make: () => string): string {
    const code = this.#shapes.get(type) ?? make();
    if (code.length <= LONGEST_INLINE) return code;
    this.#shapes.set(type, this.module.constant(nameAt(site), code, true));
    return this.#shapes.get(type) as string;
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
    const symbol = type.aliasSymbol ?? type.symbol;
    if (symbol) this.module.usedTypes.add(symbol);
    if (
      this.#path.length > LONGEST_CHAIN &&
      this.nameOf(type) &&
      !typeArgumentsOf(type).length &&
      !this.#hoisted.has(type)
    )
      return this.postpone(type, site.isInput ? "Input" : "Output", site, () => this.code(type, site, without));
    if (this.#path.length > DEEPEST) return this.unknown(type, site, "expands without end");
    if (this.#isExpanding(type) && !site.isField) return erasedCode(this, type, site);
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
    if (genericOf(this.module.project, type) === type && isPlainData(this, type)) return false;
    return new Set(this.#path.filter((outer) => (outer.aliasSymbol ?? outer.symbol) === symbol)).size >= MOST_NESTED;
  }

  /** Defines a type once, as a constant, so that it can be shared and can contain itself. `carried` is the type of its values. */
  hoist(identity: unknown, name: string, make: (name: string) => string, carried?: ts.Type | string): string {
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
      module.constants.push({
        name: hoisted.identifier,
        code,
        isExported: true,
        isType: true,
        of: this.#carried(carried),
      });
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
    const found = this.module.typeExportOf(symbol);
    const name = found?.kind === "type" ? found.name : declaredName(this.module.project, symbol);
    return name + words.slice(0, 3).map(capitalized).join("");
  }

  /** The options of a named type, whose name in the registry is `unique`. */
  docs(type: ts.Type, unique: string, site?: Site): { doc: string | undefined; shownAs: string | undefined } {
    const symbol = type.aliasSymbol ?? type.symbol;
    const shown = this.nameOf(type) === undefined ? site && nameAt(site) : declaredName(this.module.project, symbol);
    const isBuilt = symbol && isBuiltIn(symbol);
    const written = isBuilt && type.aliasSymbol ? clip(typeText(this.module, type), 60) : shown;
    return {
      doc: symbol && !isBuilt ? optionalLiteral(docOf(this.module.project, symbol)) : undefined,
      shownAs: written === unique || unique.endsWith(`.${written}`) ? undefined : optionalLiteral(written),
    };
  }

  /** The TypeScript for a descriptor's values, so that `as` gives a typed result. A package's types are only named. */
  #carried(type: ts.Type | string | undefined): string | undefined {
    if (!this.module.isTypeScript || typeof type !== "object") return type as string | undefined;
    const sketch = new Sketcher(this.module, "unknown").of(type);
    const isLong = sketch.includes(" ") && !(type.aliasSymbol ?? type.symbol)?.declarations?.some(isOwn);
    return sketch === "unknown" || isLong ? undefined : sketch;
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
    if (has(F.TemplateLiteral | F.StringMapping))
      return matchingCode(this.module.project, [type], checker.typeToString(type));
    if (has(F.Instantiable)) return genericCode(this, type, site, without);
    if (type.isIntersection()) {
      const parts = type.types.filter(
        (part) =>
          !(part.flags & F.Object) ||
          part.getProperties().length ||
          isCallable(part) ||
          checker.getIndexInfosOfType(part).length ||
          openKeysOf(this.module.project, part),
      );
      // A brand exists only for the compiler.
      const plain = parts.find(
        (part) =>
          !(part.flags & (F.Object | F.InstantiableNonPrimitive | F.Index | F.NonPrimitive)) ||
          checker.isArrayType(part) ||
          checker.isTupleType(part),
      );
      if (plain || parts.length === 1) return this.code(plain ?? parts[0], site, without);
      if (parts.some((part) => part.flags & F.Instantiable)) return genericCode(this, type, site, without);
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

  #container(type: ts.Type, site: Site): string | undefined {
    const { checker } = this.module.project;
    const isTuple = checker.isTupleType(type);
    if (!isTuple && !(type.symbol && isBuiltIn(type.symbol) && isContainerName(type.symbol.name, site)))
      return undefined;
    if (type.aliasSymbol && this.isRecursive(type) && !this.#hoisted.has(type))
      return this.hoist(type, this.nameOf(type) as string, () => builtInCode(this, type, site), type);
    return this.#hoisted.has(type) ? this.hoist(type, "", String) : builtInCode(this, type, site);
  }

  /** A trait, with the exported classes that implement it. */
  trait(type: ts.Type, name: string, implementers: () => readonly unknown[], identity: unknown, site: Site): string {
    const has = bracketed("[", requiredOf(this.module.project, type).slice(0, 6).map(literal), "]");
    const isStructural = identity !== type.getProperties() && (has !== "[]" || !isCallable(type));
    const make = (unique: string): string =>
      `t.trait(${literal(unique)}${options({ has: isStructural && has, ...this.docs(type, unique, site) })})`;
    const identifier = this.hoist(identity, name, make, type);
    if (!this.traits.has(identifier)) this.traits.set(identifier, new Set(implementers()));
    return identifier;
  }
}
