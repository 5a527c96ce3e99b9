import type { Field, Param } from "../../types/param.js";
import type { ClassDefinition, Signature } from "../../types/provider.js";
import { t } from "../../types/t.js";
import type { InstanceType, Type } from "../../types/type.js";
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
  const members = (declared: ReadonlyMap<string, readonly Signature[]> = new Map()): [string, Overload[]][] =>
    [...declared].map(([member, signatures]) => [
      member,
      signatures.map((signature) =>
        makeOverload(signature, `${name}.${member}`, "method", signature.property ?? member),
      ),
    ]);
  const info: ClassInfo = {
    kind: "class",
    name,
    definition,
    parent,
    type,
    instantiations: [],
    constructors: (joined.constructors ?? []).map((signature) =>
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
