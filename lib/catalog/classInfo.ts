import { isInstance } from "../types/guards.js";
import { append } from "../types/longLists.js";
import { type Field, type Param, withOptions } from "../types/param.js";
import type { ClassDefinition, TypeDefinition } from "../types/provider.js";
import { shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { InstanceType, Shape, Type } from "../types/type.js";
import { getterOverloads, makeOverload, type Overload, unlessStale } from "./overload.js";

export type Members = ReadonlyMap<string, readonly Overload[]>;

/** A trait or a named struct, with what is declared of it. */
export interface TypeInfo {
  readonly name: string;
  readonly methods: Members;
  readonly fits: ReadonlySet<unknown>;
  /** The callbacks that its values may stand for. */
  readonly callbacks: readonly Shape[];
}

/** What identifies a type among those that another stands for. */
export function keyOf(type: Type): unknown {
  const shape = shapeOf(type);
  return shape.kind === "instance" ? shape.class.prototype : shape;
}

function overloadsOfMembers(
  owner: string,
  declared: ClassDefinition["methods"],
  where: { readonly part: "methods" | "statics"; readonly name: string; readonly instantiation?: number },
  holder: unknown = {},
): [string, Overload[]][] {
  return [...(declared ?? [])].map(([member, signatures]) => [
    member,
    signatures.map((signature, index) => {
      const property = signature.property ?? member;
      const overload = makeOverload(signature, `${owner}.${member}`, "method", property, { ...where, member, index });
      return unlessStale(overload, () => Object.getOwnPropertyDescriptor(holder, property)?.value);
    }),
  ]);
}

/** The methods of a class or a trait, with `t.self` as its own type. */
function methodsOf(type: Type, all: readonly (readonly [string, readonly Overload[]])[]): Members {
  const own = (overload: Overload): Overload =>
    overload.givesSelf ? { ...overload, returns: type, signature: { ...overload.signature, returns: type } } : overload;
  return new Map(all.map(([name, overloads]) => [name, overloads.map(own)]));
}

export function makeTypeInfo({ name, type, methods, fits = [] }: TypeDefinition, base: TypeInfo | undefined): TypeInfo {
  const shown = shapeOf(type).shownAs ?? name;
  return {
    name: shown,
    methods: methodsOf(type, [
      ...(base?.methods ?? []),
      ...overloadsOfMembers(shown, methods, { part: "methods", name }),
    ]),
    fits: new Set(fits.map(keyOf)),
    callbacks: fits.map(shapeOf).filter(({ kind }) => kind === "fn"),
  };
}

function fitsOf(definition: ClassDefinition, parent: ClassInfo | undefined): Set<unknown> {
  const fits = new Set([...(parent?.fits ?? []), ...(definition.fits ?? []).map(keyOf)]);
  if (
    !parent ||
    isInstance(parent.type.class.prototype as object, definition.class.prototype) ||
    definition.typeArguments
  )
    return fits;
  for (const trait of parent.traits.keys()) fits.add(trait);
  for (let base: ClassInfo | undefined = parent; base; base = base.parent) fits.add(keyOf(base.type));
  return fits;
}

/** A field and a constructor's parameter or option with one name hold one value, so if either is secret, both are. */
function withSecretsJoined(definition: ClassDefinition, parent: ClassInfo | undefined): ClassDefinition {
  const { constructors = [], fields = new Map<string, Field>() } = definition;
  const slots = [
    ...constructors.flatMap(({ params }) => params.flatMap(withOptions)),
    ...fields.values(),
    ...(parent?.fields.values() ?? []),
  ];
  const names = new Set(slots.filter(({ secret }) => secret).map(({ name }) => name));
  if (!names.size) return definition;
  const mark = <S extends Param>(slot: S): S => (names.has(slot.name) ? { ...slot, secret: true } : slot);
  const inherited = [...(parent?.fields ?? [])].filter(([name]) => names.has(name));
  return {
    ...definition,
    constructors: constructors.map((signature) => ({ ...signature, params: signature.params.map(mark) })),
    fields: new Map([...inherited, ...fields].map(([name, field]) => [name, mark(field)])),
  };
}

/** A class with what it inherits, and its signatures as overloads. */
export class ClassInfo {
  readonly kind = "class";
  readonly name: string;
  readonly type: InstanceType;
  /** A generic class is called with the constructors of all its instantiations. */
  readonly constructors: Overload[];
  readonly statics: Members;
  readonly constants: Members;
  readonly fields: ReadonlyMap<string, Field>;
  /** Each trait, with the prototype of the nearest class that declares it. */
  readonly traits: ReadonlyMap<Type, unknown>;
  readonly instantiations: readonly ClassInfo[];
  /** The keys of the types that it stands for by declaration alone, whatever the prototypes say. */
  readonly fits: ReadonlySet<unknown>;
  readonly #where: { readonly name: string; readonly instantiation?: number };
  #methods: Members | undefined;

  /** `instantiation` is its index among those of `parent`, if it is one. */
  constructor(
    readonly definition: ClassDefinition,
    readonly parent: ClassInfo | undefined,
    instantiation?: number,
  ) {
    const joined = withSecretsJoined(definition, parent);
    const { name, class: of, typeArguments } = definition;
    const where = instantiation === undefined || !parent ? { name } : { name: parent.name, instantiation };
    this.#where = where;
    this.name = name;
    this.type = t.instance(of, typeArguments) as InstanceType;
    this.fits = fitsOf(definition, parent);
    this.constructors = ((!definition.standIn && joined.constructors) || []).map((signature, index) => {
      const [mode, code] = signature.fn ? (["call", signature.fn] as const) : (["new", of] as const);
      const declaration = { part: "constructors", ...where, index } as const;
      return unlessStale(makeOverload(signature, name, mode, code, declaration, this.type), () => code);
    });
    this.statics = new Map(overloadsOfMembers(name, definition.statics, { part: "statics", ...where }, of));
    this.constants = new Map(
      [...(definition.constants ?? [])].map(([member, type]) => [
        member,
        getterOverloads(`${name}.${member}`, "read", member, { part: "constants", ...where, member, index: 0 }, type),
      ]),
    );
    this.fields = new Map([...(parent?.fields ?? []), ...(joined.fields ?? [])]);
    const traits = new Map(parent?.traits);
    for (const trait of definition.traits ?? []) traits.set(trait, of.prototype);
    this.traits = traits;
    this.instantiations = (definition.instantiations ?? []).map((one, index) => new ClassInfo(one, this, index));
    for (const { constructors } of this.instantiations) append(this.constructors, constructors);
  }

  /** These are made when first needed, since most texts call none, and a class may inherit hundreds. */
  get methods(): Members {
    const { name, methods, class: of } = this.definition;
    this.#methods ??= methodsOf(this.type, [
      ...(this.parent?.methods ?? []),
      ...overloadsOfMembers(name, methods, { part: "methods", ...this.#where }, of.prototype),
    ]);
    return this.#methods;
  }
}
