import type { ts } from "ts-morph";
import { clip } from "../diagnostics/wording.js";
import type { Classes } from "./Classes.js";
import { bracketed, literal, optionalLiteral, options, union } from "./code.js";
import { isBuiltIn } from "./isBuiltIn.js";
import { type Module, TYPED_ARRAYS } from "./Module.js";
import { capitalized } from "./nameAt.js";
import { isPlainData, objectCode } from "./objects.js";
import { docOf, Unsupported } from "./tags.js";
import { unionCode } from "./unions.js";

/** Where a type is used. */
export interface Site {
  /** Such as `Mesh.add`, for notes and for naming a type that has no name. */
  readonly label: string;
  readonly declaration: ts.Declaration | undefined;
  /** A parameter may take less than TypeScript allows. A result or a field must be described in full. */
  readonly isInput: boolean;
  readonly isInteger?: boolean;
}

interface Hoisted {
  readonly identifier: string;
  state: "open" | "reentered" | "done" | Unsupported;
}

const DEEPEST = 60;

/** Writes the compiler's types as calls of `t`. What it cannot say exactly, it refuses with `Unsupported`. */
export class Types {
  /** Each trait's constant, with the classes that implement it. */
  readonly traits = new Map<string, ReadonlySet<unknown>>();
  readonly #hoisted = new Map<unknown, Hoisted>();
  readonly #path: ts.Type[] = [];

  constructor(
    readonly module: Module,
    readonly classes: Classes,
  ) {}

  refuse(type: ts.Type, why: string): never {
    throw new Unsupported(`${clip(this.#text(type))} ${why}`);
  }

  /** `without` masks the members of a union that the caller has accounted for, such as an optional's `undefined`. */
  code(type: ts.Type, site: Site, without = 0): string {
    if (this.#path.length > DEEPEST) this.refuse(type, "expands without end");
    this.#path.push(type);
    try {
      return this.#code(type, site, without);
    } finally {
      this.#path.pop();
    }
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
      argument.isTypeParameter() ? [] : (this.#text(argument).match(/\w+/g) ?? []),
    );
    const name = this.module.exports.find((one) => one.symbol === symbol && one.kind === "type")?.name ?? symbol.name;
    return name + words.slice(0, 3).map(capitalized).join("");
  }

  /** The options of a named type. */
  docs(type: ts.Type): { doc: string | undefined } {
    const symbol = type.aliasSymbol ?? type.symbol;
    return { doc: symbol && !isBuiltIn(symbol) ? optionalLiteral(docOf(this.module.project, symbol)) : undefined };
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

  /** A type as the compiler writes it, without the paths of the files that it comes from. */
  #text(type: ts.Type): string {
    return this.module.project.checker.typeToString(type).replace(/import\(".*?"\)\./g, "");
  }

  #code(type: ts.Type, site: Site, without: number): string {
    const { ts, checker } = this.module.project;
    const has = (flags: ts.TypeFlags): boolean => (type.flags & flags) !== 0;
    const F = ts.TypeFlags;
    if (has(F.Any) && type !== checker.getAnyType())
      throw new Unsupported("its type cannot be resolved; is an import or a package missing?");
    if (has(F.Any | F.Unknown)) return "t.any";
    if (type.isUnion() || has(F.EnumLike)) return unionCode(this, type, site, without);
    if (has(F.Number)) return site.isInteger ? "t.int" : "t.float";
    if (has(F.String)) return "t.string";
    if (has(F.BigInt)) return "t.bigint";
    if (has(F.Void | F.Undefined)) return "t.void";
    if (type.isStringLiteral()) return `t.literal(${literal(type.value)})`;
    if (has(F.NumberLiteral | F.BigIntLiteral | F.BooleanLiteral | F.Null))
      return `t.literal(${checker.typeToString(type)})`;
    if (has(F.NonPrimitive) && site.isInput) return "t.record(t.any)";
    if (has(F.Instantiable) && !has(F.TemplateLiteral | F.StringMapping)) {
      const bound =
        checker.getBaseConstraintOfType(type) ??
        (type.isTypeParameter() ? (type.getDefault() ?? checker.getUnknownType()) : undefined);
      return bound && bound !== type
        ? this.code(bound, site, without)
        : this.refuse(type, "depends on a type parameter");
    }
    if (type.isIntersection()) {
      const parts = type.types.filter(
        (part) => !(part.flags & F.Object) || part.getProperties().length || part.getCallSignatures().length,
      );
      const primitive = parts.find((part) => !(part.flags & (F.Object | F.Instantiable)));
      if (parts.length === 1 || (primitive && !site.isInput)) return this.code(primitive ?? parts[0], site, without);
      if (primitive || parts.some((part) => part.flags & F.Instantiable || part.symbol?.flags & ts.SymbolFlags.Class))
        this.refuse(type, "is an intersection that only code can satisfy");
    } else if (!has(F.Object)) this.refuse(type, "has no form in text");
    return this.#container(type, site) ?? objectCode(this, type, site);
  }

  #container(type: ts.Type, site: Site): string | undefined {
    const { ts, checker } = this.module.project;
    const isTuple = checker.isTupleType(type);
    if (!isTuple && !(type.symbol && isBuiltIn(type.symbol) && type.symbol.flags & ts.SymbolFlags.Interface))
      return undefined;
    // The platform's plain data, such as the options of Intl, is a struct like any other.
    if (
      !isTuple &&
      !(type.symbol.flags & ts.SymbolFlags.Value) &&
      !type.getNumberIndexType() &&
      isPlainData(this, type)
    )
      return undefined;
    if (type.aliasSymbol && this.isRecursive(type) && !this.#hoisted.has(type))
      return this.hoist(type, this.nameOf(type) as string, () => this.#builtIn(type, site, isTuple));
    return this.#hoisted.has(type) ? this.hoist(type, "", String) : this.#builtIn(type, site, isTuple);
  }

  #builtIn(type: ts.Type, site: Site, isTuple: boolean): string {
    const { ts, checker } = this.module.project;
    const parts = (type as ts.TypeReference).target ? checker.getTypeArguments(type as ts.TypeReference) : [];
    const part = (index: number): string => this.code(parts[index], site);
    if (isTuple) {
      const { elementFlags, minLength } = (type as ts.TupleTypeReference).target;
      if (elementFlags.some((flags) => flags & ts.ElementFlags.Variable))
        this.refuse(type, "is a tuple of no fixed length");
      const items = elementFlags.map((_, index) => part(index));
      return union(
        Array.from(
          { length: items.length - minLength + 1 },
          (_, extra) => `t.tuple(${bracketed("[", items.slice(0, minLength + extra), "]")})`,
        ),
      );
    }
    const { name } = type.symbol;
    if (name === "Array" || name === "ReadonlyArray" || (site.isInput && (name === "ArrayLike" || name === "Iterable")))
      return `t.array(${part(0)})`;
    if (name === "Set" || name === "ReadonlySet") return `t.set(${part(0)})`;
    if (name === "Map" || name === "ReadonlyMap")
      return `t.map(${this.code(parts[0], { ...site, isInteger: false })}, ${part(1)})`;
    if (name === "Date") return "t.date";
    if (!TYPED_ARRAYS.includes(name))
      this.refuse(type, name === "Function" ? "is a callback" : "is a built-in type that text cannot make");
    this.module.typedArrays.add(name);
    return `t.typedArray(${name})`;
  }

  trait(type: ts.Type, name: string, implementers: readonly unknown[], identity: unknown = type): string {
    const identifier = this.hoist(
      identity,
      name,
      (unique) => `t.trait(${literal(unique)}${options(this.docs(type))})`,
      this.annotationOf(type),
    );
    this.traits.set(identifier, new Set(implementers));
    return identifier;
  }
}
