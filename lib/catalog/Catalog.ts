import { withoutConstructors } from "../providers/withoutConstructors.js";
import { isInstance } from "../types/guards.js";
import type {
  ClassDefinition,
  ConstantDefinition,
  Conversion,
  Definition,
  TypeDefinition,
  TypeProvider,
} from "../types/provider.js";
import { hasTypeArguments, shapeOf } from "../types/shapes.js";
import type { Class, EnumType, InstanceType, Shape, Type, Variant } from "../types/type.js";
import { typeName } from "../types/typeName.js";
import { ClassInfo, makeTypeInfo, type TypeInfo } from "./classInfo.js";
import { makeOverload, type Overload, unlessStale } from "./overload.js";
import { vetDefinition } from "./vetDefinition.js";

export interface FunctionInfo {
  readonly kind: "function";
  readonly name: string;
  readonly overloads: readonly Overload[];
  readonly formerly: readonly string[] | undefined;
  readonly deprecated?: undefined;
}

export type Entity = ClassInfo | FunctionInfo | ConstantDefinition | TypeDefinition;
export type Found = Entity | { readonly kind: "ambiguous"; readonly names: readonly string[] };

/** No declared name is longer, and hashing a hostile one again for each of its prefixes would be slow. */
const LONGEST_NAME = 1000;

const catalogs = new WeakMap<TypeProvider, Catalog>();

/** What one version of a provider says, cached. Only names that exist are remembered, so text cannot grow it. */
export class Catalog {
  readonly provider: TypeProvider;
  readonly version: number | undefined;
  readonly conversions: readonly Conversion[];
  /** What `conversionsTo` has worked out. */
  readonly conversionsByTarget = new WeakMap<Shape, readonly Conversion[]>();
  readonly #found = new Map<string, Found>();
  readonly #entities = new Map<Definition, Entity>();
  readonly #byPrototype = new WeakMap<object, ClassInfo | null>();
  readonly #types = new WeakMap<Shape, TypeInfo | null>();
  /** All that `find` has given. */
  readonly #given = new Set<Definition>();
  #endings: Map<string, string[]> | undefined;
  #variants: Map<string, { type: EnumType; variant: Variant }[]> | undefined;

  private constructor(provider: TypeProvider) {
    this.provider = provider;
    this.version = provider.version;
    this.conversions = [...(provider.conversions?.() ?? [])];
  }

  static of(provider: TypeProvider): Catalog {
    if (typeof provider?.find !== "function")
      throw new TypeError("a type provider is needed, such as a Registry or fromModule(exports)");
    const known = catalogs.get(provider);
    if (known && known.version === provider.version) return known;
    const catalog = new Catalog(provider);
    catalogs.set(provider, catalog);
    return catalog;
  }

  /** This catalog, or its successor if the provider has changed. */
  current(): Catalog {
    return this.version === this.provider.version ? this : Catalog.of(this.provider);
  }

  /** What a full name, an alias or the ending of a qualified name stands for. */
  lookup(name: string): Found | undefined {
    if (name.length > LONGEST_NAME) return undefined;
    const known = this.#found.get(name);
    if (known) return known;
    const exact = this.#find(name);
    const longer = exact ? undefined : this.#endingsIndex().get(name);
    if (!exact && !longer) return undefined;
    const definitions = exact
      ? [exact]
      : (longer ?? []).flatMap((full) => this.#find(full) ?? []).filter((one) => !one.needsFullName);
    const names = [...new Set(definitions.map((definition) => definition.name))].sort();
    if (!names.length) return undefined;
    const found: Found = names.length > 1 ? { kind: "ambiguous", names } : this.#entity(definitions[0]);
    this.#found.set(name, found);
    return found;
  }

  /** Everything declared, once each, for a listing. A lazy provider loads it all. */
  entities(): Entity[] {
    return this.#all().map((definition) => this.#entity(definition));
  }

  /** All that a check may look through. Of a lazy provider, that is what has been loaded. */
  definitions(): Definition[] {
    return this.provider.lazy ? [...this.#given] : this.#all();
  }

  /** The definition of a name that the text does not use, so that a provider's fault there is passed over. */
  peek(name: string): Definition | undefined {
    try {
      return this.#find(name);
    } catch {
      return undefined;
    }
  }

  /** The classes among `definitions` that have a trait. */
  classesWith(trait: Type): ClassInfo[] {
    return this.definitions()
      .flatMap((definition) => (definition.kind === "class" ? this.#class(definition) : []))
      .filter(({ traits }) => traits.has(trait));
  }

  /** The nearest declared class of the objects with this prototype. */
  classAt(prototype: object | null): ClassInfo | undefined {
    if (!prototype) return undefined;
    let info = this.#byPrototype.get(prototype);
    if (info === undefined) {
      const definition = this.provider.findByInstance(Object.create(prototype));
      if (definition && !this.#given.has(definition)) vetDefinition(definition, "an object");
      info = definition ? this.#class(definition) : null;
      this.#byPrototype.set(prototype, info);
    }
    return info ?? undefined;
  }

  /** The declaration of exactly this class or instantiation. */
  classOf(type: Pick<InstanceType, "class" | "typeArguments">): ClassInfo | undefined {
    const info = this.classAt(type.class.prototype as object);
    if (info?.definition.class.prototype !== type.class.prototype) return undefined;
    const wanted = type.typeArguments;
    return wanted ? info?.instantiations.find((one) => hasTypeArguments(one.type, wanted)) : info;
  }

  /** What is declared of a trait or a named struct, beyond its descriptor. */
  typeInfo(type: Shape): TypeInfo | undefined {
    let info = this.#types.get(type);
    if (info === undefined) {
      const definition = type.name === undefined ? undefined : this.peek(type.name);
      const isOwn =
        definition?.kind === "type" && shapeOf(definition.type) === type && (definition.methods ?? definition.fits);
      this.#types.set(type, null);
      info = isOwn ? makeTypeInfo(definition, definition.extends && this.typeInfo(shapeOf(definition.extends))) : null;
      this.#types.set(type, info);
    }
    return info ?? undefined;
  }

  /** With `isShown`, as messages say it. */
  typeName(type: Type, isShown = false): string {
    return typeName(type, (of: Class) => this.classOf({ class: of })?.name, isShown);
  }

  /** The qualified names of the enum variants that `word` could be, in any letter case. */
  variantsCalled(word: string): readonly string[] {
    const variants = (!this.provider.lazy && this.#variantsIndex().get(word.toLowerCase())) || [];
    return variants.map(({ type, variant }) => `${type.name}.${variant.name}`);
  }

  /** Whether a word could be a variant, where no type says of which enum. A word that is called is only one with data. */
  mayBeVariant({ name, args }: { readonly name: string; readonly args: unknown }): boolean {
    // The enums of a lazy provider are not all known, and a text must mean the same whatever has been loaded.
    if (this.provider.lazy) return !this.lookup(name);
    const variants = this.#variantsIndex().get(name.toLowerCase());
    return !!variants && (!args || variants.some(({ variant }) => variant.struct));
  }

  #find(name: string): Definition | undefined {
    const definition = this.provider.find(name) ?? undefined;
    if (definition && !this.#given.has(definition)) {
      vetDefinition(definition, name);
      this.#given.add(definition);
    }
    return definition;
  }

  #all(): Definition[] {
    return [...new Set([...this.provider.names()].flatMap((name) => this.peek(name) ?? []))];
  }

  /** Whether `find` gives a class, by any name. One that only `findByInstance` knows is never constructed. */
  #isGiven(definition: ClassDefinition): boolean {
    const isIt = (other: Definition | undefined): boolean =>
      other?.kind === "class" && other.class === definition.class;
    return this.#given.has(definition) || isIt(this.peek(definition.name)) || this.definitions().some(isIt);
  }

  #variantsIndex(): Map<string, { type: EnumType; variant: Variant }[]> {
    this.#variants ??= groupBy(
      this.definitions()
        .flatMap((definition) => (definition.kind === "type" ? shapeOf(definition.type) : []))
        .filter((type) => type.kind === "enum")
        .flatMap((type) =>
          [...type.variants.values()].map((variant) => [variant.name.toLowerCase(), { type, variant }] as const),
        ),
    );
    return this.#variants;
  }

  #endingsIndex(): Map<string, string[]> {
    this.#endings ??= groupBy(
      [...this.provider.names()].flatMap((name) =>
        [...name.matchAll(/\./g)].map((dot) => [name.slice(dot.index + 1), name] as const),
      ),
    );
    return this.#endings;
  }

  #entity(definition: Definition): Entity {
    if (definition.kind === "class") return this.#class(definition);
    if (definition.kind !== "function") return definition;
    const { name, signatures } = definition;
    return this.#once(definition, () => ({
      kind: "function",
      name,
      formerly: signatures.some(({ formerly }) => formerly)
        ? signatures.flatMap(({ formerly = [] }) => formerly)
        : undefined,
      overloads: signatures.map((signature, index) =>
        unlessStale(
          makeOverload(signature, name, "call", signature.fn, { part: "signatures", name, index }),
          () => signature.fn,
        ),
      ),
    }));
  }

  #class(definition: ClassDefinition): ClassInfo {
    const { class: of, extends: base } = definition;
    const isUnlinked = base && !isInstance(base.prototype as object, of.prototype) && base.prototype !== of.prototype;
    const parent = isUnlinked ? (base.prototype as object) : (Object.getPrototypeOf(of.prototype) as object | null);
    return this.#once(definition, () => {
      const isCallable = definition.constructors?.length || definition.instantiations?.length;
      const shown = !isCallable || this.#isGiven(definition) ? definition : withoutConstructors(definition);
      return new ClassInfo(shown, this.classAt(parent));
    });
  }

  #once<E extends Entity>(definition: Definition, make: () => E): E {
    if (!this.#entities.has(definition)) this.#entities.set(definition, make());
    return this.#entities.get(definition) as E;
  }
}

function groupBy<T>(pairs: readonly (readonly [string, T])[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const [key, value] of pairs) {
    const group = groups.get(key) ?? [];
    group.push(value);
    groups.set(key, group);
  }
  return groups;
}
