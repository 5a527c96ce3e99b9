import type { ClassDefinition, Definition, Signature, TypeProvider } from "../types/provider.js";
import { partsOf, shapeOf } from "../types/shapes.js";
import type { Shape, Type } from "../types/type.js";
import { typesIn } from "./ClassBuilder.js";
import { withoutConstructors } from "./withoutConstructors.js";

/** A generic type can make new lazy parts without end. */
const MOST_TYPES = 200_000;

function typesOf(definition: Definition): Type[] {
  const ofAll = (groups: Iterable<readonly Signature[]> = []): Type[] => [...groups].flat().flatMap(typesIn);
  if (definition.kind === "function") return ofAll([definition.signatures]);
  if (definition.kind === "constant") return [definition.type];
  if (definition.kind === "type") return [definition.type, ...ofAll(definition.methods?.values())];
  const { constructors = [], methods, statics, constants, fields, traits = [], instantiations = [] } = definition;
  return [
    ...[[constructors], methods?.values(), statics?.values()].flatMap((groups) => ofAll(groups)),
    ...(constants?.values() ?? []),
    ...[...(fields?.values() ?? [])].map(({ type }) => type),
    ...traits,
    ...instantiations.flatMap(typesOf),
  ];
}

function shapesIn(types: readonly Type[]): Shape[] {
  const all = new Set(types.map(shapeOf));
  for (const shape of all) if (all.size < MOST_TYPES) for (const part of partsOf(shape)) all.add(shapeOf(part));
  return [...all];
}

/** Enough of a class to tell where its objects fit and which of their fields are secret, and nothing to call. */
function withoutCode(definition: ClassDefinition): ClassDefinition {
  const hidden = withoutConstructors(definition);
  return {
    ...hidden,
    fields: new Map([...(hidden.fields ?? [])].map(([name, field]) => [name, { ...field, settable: false }])),
    methods: undefined,
    statics: undefined,
    constants: undefined,
    instantiations: definition.instantiations?.map(withoutCode),
  };
}

/** What one version of a provider shows. */
class Showing {
  readonly version: number | undefined;
  readonly #stripped = new WeakMap<Definition, Definition>();
  #mentioned: ReadonlySet<Shape> | undefined;

  constructor(
    readonly provider: TypeProvider,
    readonly isAllowed: (name: string) => boolean,
  ) {
    this.version = provider.version;
  }

  find(name: string): Definition | undefined {
    // To ask a lazy provider is to load, which runs code.
    const found = this.provider.lazy && !this.isAllowed(name) ? undefined : this.provider.find(name);
    if (!found?.kind || this.isAllowed(found.name)) return found;
    const isMentioned = found.kind === "type" && !this.provider.lazy && this.#isMentioned(found.type);
    return isMentioned ? this.#once(found, () => ({ ...found, methods: undefined })) : undefined;
  }

  classOf(object: object): ClassDefinition | undefined {
    const found = this.provider.findByInstance(object);
    return !found || this.isAllowed(found.name) ? found : this.#once(found, () => withoutCode(found));
  }

  isListed(name: string): boolean {
    return this.provider.lazy ? this.isAllowed(name) : !!this.#orNothing(() => this.find(name));
  }

  /** Whether a value of this type could be, or hold, an object of a hidden class. */
  mayBeHidden(type: Type): boolean {
    return shapesIn([type]).some((shape) => {
      if (shape.kind !== "instance") return shape.kind === "trait" && !this.isAllowed(shape.name ?? "");
      const found = this.provider.findByInstance(Object.create(shape.class.prototype as object));
      return !found || found.class !== shape.class || !this.isAllowed(found.name);
    });
  }

  #isMentioned(type: Type): boolean {
    const allowed = (name: string): Definition | undefined => this.#orNothing(() => this.provider.find(name));
    this.#mentioned ??= new Set(
      shapesIn(
        [...this.provider.names()]
          .filter(this.isAllowed)
          .flatMap((name) => allowed(name) ?? [])
          .flatMap(typesOf),
      ),
    );
    return this.#mentioned.has(shapeOf(type));
  }

  /** What `find` throws for a name that no text has used is passed over. */
  #orNothing(find: () => Definition | undefined): Definition | undefined {
    try {
      return find();
    } catch {
      return undefined;
    }
  }

  #once<D extends Definition>(definition: D, strip: () => D): D {
    if (!this.#stripped.has(definition)) this.#stripped.set(definition, strip());
    return this.#stripped.get(definition) as D;
  }
}

/**
 * A provider through which text can construct and call only what has one of these full names, or passes this test. The
 * enums and structs that those mention still fit.
 */
export function restrict(provider: TypeProvider, names: Iterable<string> | ((name: string) => boolean)): TypeProvider {
  const isList = typeof names === "object" && typeof names?.[Symbol.iterator] === "function";
  if (typeof provider?.find !== "function" || (!isList && typeof names !== "function"))
    throw new TypeError("restrict takes a provider, and a list of full names or a function that tests one");
  const list = new Set(isList ? [...names].map((name) => String(name).replaceAll("::", ".")) : []);
  function isAllowed(name: string): boolean {
    const verdict: unknown = typeof names === "function" ? names(name) : list.has(name);
    if (typeof (verdict as PromiseLike<unknown> | undefined)?.then === "function")
      throw new TypeError("the test of restrict must answer at once, but gave a promise");
    return !!verdict;
  }
  let showing = new Showing(provider, isAllowed);
  function now(): Showing {
    if (showing.version !== provider.version) showing = new Showing(provider, isAllowed);
    return showing;
  }
  return {
    lazy: provider.lazy,
    find: (name) => now().find(name),
    findByInstance: (object) => now().classOf(object),
    names: () => [...provider.names()].filter((name) => now().isListed(name)),
    conversions: () => [...(provider.conversions?.() ?? [])].filter(({ to }) => !now().mayBeHidden(to)),
    whyLeftOut: (name) =>
      isAllowed(name) || isAllowed(name.replace(/\.[^.]*$/, "")) ? provider.whyLeftOut?.(name) : undefined,
    get version() {
      return provider.version;
    },
  };
}
