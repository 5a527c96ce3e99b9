import { isInstance } from "../types/guards.js";
import type { Field, Param } from "../types/param.js";
import type { ClassDefinition, TypeDefinition } from "../types/provider.js";
import { shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { InstanceType, Shape, Type } from "../types/type.js";
import { getterOverloads, makeOverload, type Overload } from "./overload.js";

/** A class with what it inherits, and its signatures as overloads. */
export interface ClassInfo {
  readonly kind: "class";
  readonly name: string;
  readonly definition: ClassDefinition;
  readonly parent: ClassInfo | undefined;
  readonly type: InstanceType;
  /** A generic class is called with the constructors of all its instantiations. */
  readonly constructors: Overload[];
  readonly methods: ReadonlyMap<string, readonly Overload[]>;
  readonly statics: ReadonlyMap<string, readonly Overload[]>;
  readonly constants: ReadonlyMap<string, readonly Overload[]>;
  readonly fields: ReadonlyMap<string, Field>;
  /** Each trait, with the prototype of the nearest class that declares it. */
  readonly traits: ReadonlyMap<Type, unknown>;
  readonly instantiations: ClassInfo[];
  /** The keys of the types that it stands for by declaration alone, whatever the prototypes say. */
  readonly fits: ReadonlySet<unknown>;
}

/** A trait or a named struct, with what is declared of it. */
export interface TypeInfo {
  readonly name: string;
  readonly methods: ReadonlyMap<string, readonly Overload[]>;
  readonly fits: ReadonlySet<unknown>;
  /** The callbacks that its values may stand for. */
  readonly callbacks: readonly Shape[];
}

/** What identifies a type among those that another stands for. */
export function keyOf(type: Type): unknown {
  const shape = shapeOf(type);
  return shape.kind === "instance" ? shape.class.prototype : shape;
}

function overloadsOfMembers(owner: string, declared: ClassDefinition["methods"]): [string, Overload[]][] {
  return [...(declared ?? [])].map(([member, signatures]) => [
    member,
    signatures.map((signature) =>
      makeOverload(signature, `${owner}.${member}`, "method", signature.property ?? member),
    ),
  ]);
}

export function makeTypeInfo({ name, type, methods, fits = [] }: TypeDefinition, base: TypeInfo | undefined): TypeInfo {
  const shown = shapeOf(type).shownAs ?? name;
  return {
    name: shown,
    methods: new Map([...(base?.methods ?? []), ...overloadsOfMembers(shown, methods)]),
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

/** A field and a constructor's parameter with one name hold one value, so if either is secret, both are. */
function withSecretsJoined(definition: ClassDefinition, parent: ClassInfo | undefined): ClassDefinition {
  const { constructors = [], fields = new Map<string, Field>() } = definition;
  const slots = [
    ...constructors.flatMap(({ params }) => params),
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

export function makeClassInfo(definition: ClassDefinition, parent: ClassInfo | undefined): ClassInfo {
  const joined = withSecretsJoined(definition, parent);
  const { name, class: of, typeArguments } = definition;
  const type = t.instance(of, typeArguments) as InstanceType;
  const members = (declared: ClassDefinition["methods"]): [string, Overload[]][] => overloadsOfMembers(name, declared);
  const info: ClassInfo = {
    kind: "class",
    name,
    definition,
    parent,
    type,
    instantiations: [],
    fits: fitsOf(definition, parent),
    constructors: ((!definition.standIn && joined.constructors) || []).map((signature) =>
      makeOverload(signature, name, signature.fn ? "call" : "new", signature.fn ?? of, type),
    ),
    methods: new Map([...(parent?.methods ?? []), ...members(definition.methods)]),
    statics: new Map(members(definition.statics)),
    constants: new Map(
      [...(definition.constants ?? [])].map(([member, of]) => [
        member,
        getterOverloads(`${name}.${member}`, "read", member, of),
      ]),
    ),
    fields: new Map([...(parent?.fields ?? []), ...(joined.fields ?? [])]),
    traits: new Map([
      ...(parent?.traits ?? []),
      ...(definition.traits ?? []).map((trait) => [trait, of.prototype] as const),
    ]),
  };
  for (const instantiation of definition.instantiations ?? [])
    info.instantiations.push(makeClassInfo(instantiation, info));
  info.constructors.push(...info.instantiations.flatMap((instantiation) => instantiation.constructors));
  return info;
}
