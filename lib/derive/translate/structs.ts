// Plain data: its fields, and the other keys that it takes.
import type { ts } from "ts-morph";
import { isOpen, typeArgumentsOf } from "../find/assignability.js";
import { tagsOf } from "../find/tags.js";
import { bracketed, key, literal, options, union } from "../write/code.js";
import { openKeysOf } from "./generics.js";
import { keyPatternCode } from "./matchingCode.js";
import { nameAt } from "./nameAt.js";
import { slotCode } from "./slots.js";
import type { Site, Types } from "./Types.js";

/** Inherited fields that take more text than this get a constant, which all that inherit them share. */
const SHORTEST_SHARED = 300;

function fieldCode(types: Types, property: ts.Symbol, label: string, defaults: Site["defaults"]): string | undefined {
  const { module } = types;
  const { ts, checker } = module.project;
  // `Pick` of a type that cannot be resolved makes every key required.
  const isUnresolved = (type: ts.Type): boolean => !!(type.flags & ts.TypeFlags.Any) && type !== checker.getAnyType();
  const isOptional =
    (property.flags & ts.SymbolFlags.Optional) !== 0 ||
    (!property.declarations?.length && isUnresolved(checker.getTypeOfSymbol(property)));
  if (String(property.escapedName).startsWith("__@")) return undefined;
  if (isOptional && tagsOf(module.project, property.declarations).isHidden) return undefined;
  const site = { label: `${label}.${property.name}`, declaration: property.declarations?.[0], isInput: true };
  const make = (): string => {
    const initializer = defaults?.get(property.name);
    const { type, settings } = slotCode(types, property, site, { isOptional, initializer });
    return `${key(property.name)}: ${options(settings) ? `t.field(${type}${options(settings)})` : type}`;
  };
  return isOptional ? module.attempt(site.declaration, site.label, make) : make();
}

/** The fields of plain data, as a `t.interface`. */
export function structCode(
  types: Types,
  properties: readonly ts.Symbol[],
  label: string,
  { others, defaults }: { others?: string; defaults?: Site["defaults"] } = {},
): string {
  const { module } = types;
  const runs: { owner: ts.Node | undefined; fields: string[] }[] = [];
  for (const property of properties) {
    const [owner, code] = [property.declarations?.[0]?.parent, fieldCode(types, property, label, defaults)];
    if (!runs.length || runs.at(-1)?.owner !== owner) runs.push({ owner, fields: [] });
    if (code) runs.at(-1)?.fields.push(code);
  }
  const fields = runs.flatMap(({ owner, fields: own }) => {
    const name = owner && module.project.ts.getNameOfDeclaration(owner as ts.Declaration)?.getText();
    const code = bracketed("{", own, "}");
    const isShared = name && !defaults && code.length > SHORTEST_SHARED && (name !== label || module.hasConstant(code));
    return isShared ? `...${module.constant(`${name}Fields`, code)}` : own;
  });
  return `t.interface(${bracketed("{", fields, "}")}${others ? `, ${others}` : ""})`;
}

interface OtherKeys {
  /** Undefined for any string. */
  readonly pattern: string | undefined;
  readonly isNumber: boolean;
  readonly value: ts.Type;
}

/** The keys that a type takes besides its fields. Those of any string come last. */
function otherKeysOf({ module: { project } }: Types, type: ts.Type): OtherKeys[] {
  const { ts, checker } = project;
  const mapped = (type.isIntersection() ? type.types : [type]).flatMap((part) => openKeysOf(project, part) ?? []);
  return [
    ...checker.getIndexInfosOfType(type).map(({ keyType, type: value }) => ({ keyType, value })),
    ...mapped.flatMap(({ keys, value }) => keys.map((keyType) => ({ keyType, value }))),
  ]
    .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbolLike))
    .map(({ keyType, value }) => ({
      pattern: keyPatternCode(project, keyType),
      isNumber: !!(keyType.flags & ts.TypeFlags.Number),
      value,
    }))
    .sort((a, b) => Number(!a.pattern) - Number(!b.pattern));
}

function othersOf(types: Types, others: readonly OtherKeys[], site: Site): string | undefined {
  const codes = others.map(({ value }) => types.code(value, { ...site, defaults: undefined }));
  const ofAny = others.flatMap(({ pattern }, at) => (pattern ? [] : codes[at]));
  if (!others.length || (ofAny.length && codes.every((code) => ofAny.includes(code))) || !site.isInput)
    return others.length ? union(codes) : undefined;
  const patterns = others.flatMap(({ pattern }, at) => (pattern ? `[${pattern}, ${codes[at]}]` : []));
  return bracketed("[", [...patterns, ...(ofAny.length ? [`[/^/, ${union(ofAny)}]`] : [])], "]");
}

/** The type of the keys that are no fields, or one for each pattern of key. */
export function othersCode(types: Types, type: ts.Type, site: Site): string | undefined {
  return othersOf(types, otherKeysOf(types, type), site);
}

function recordCode(types: Types, others: readonly OtherKeys[], site: Site): string {
  const code = othersOf(types, others, site) as string;
  return code.startsWith("[") ? `t.struct({}, ${code})` : `t.record(${code})`;
}

/** A generic type with none of its arguments known says the same wherever it stands, even in itself. */
function identityOf({ module: { project } }: Types, type: ts.Type): unknown {
  const isUnbounded = (one: ts.Type): boolean =>
    !!(one.flags & project.ts.TypeFlags.InstantiableNonPrimitive) && !project.checker.getBaseConstraintOfType(one);
  const given = typeArgumentsOf(type);
  return type.aliasSymbol && given.length && given.every(isUnbounded) ? type.aliasSymbol : type;
}

function namedCode(
  types: Types,
  type: ts.Type,
  site: Site,
  identity: unknown,
  make: (label: string) => string,
): string {
  const name = (identity === site.defaults ? undefined : types.nameOf(type)) ?? nameAt(site);
  const define = (unique: string): string =>
    `t.named(${literal(unique)}, ${make(unique)}${options(types.docs(type, unique, site))})`;
  return types.hoist(identity, name, define, type);
}

function tableCode(types: Types, type: ts.Type, others: readonly OtherKeys[], site: Site): string {
  const { project } = types.module;
  const isGeneric = !project.checker.getIndexInfosOfType(type).length;
  const isOfItself = others.some(({ value }) =>
    (value.isUnion() ? value.types : [value]).some(({ flags }) => flags & project.ts.TypeFlags.IndexedAccess),
  );
  // `Partial<T>` may be a list, or even a number.
  if (isGeneric && (isOfItself || !site.isInput))
    return types.unchecked(type, site, "depends on a type parameter with no bound");
  const make = (): string => recordCode(types, others, site);
  const isNamed = types.isRecursive(type) || (isGeneric && type.aliasSymbol && isOpen(project, type));
  const table = isNamed ? namedCode(types, type, site, isGeneric ? identityOf(types, type) : type, make) : make();
  const takesList = site.isInput && others.length === 1 && others[0].isNumber;
  return takesList ? union([`t.array(${types.code(others[0].value, site)})`, table]) : table;
}

export function dataCode(types: Types, type: ts.Type, site: Site): string {
  const { classes } = types;
  const name = types.nameOf(type);
  const properties = type.getProperties();
  const others = otherKeysOf(types, type);
  if (!properties.length && others.length) return tableCode(types, type, others, site);
  if (!properties.length && !name) return "t.any";
  if (others.length && site.isField) types.refuse(type, "has both fields and an index signature");
  const make = (label: string, defaults?: Site["defaults"]): string =>
    structCode(types, properties, label, {
      others: othersOf(types, others, { ...site, isInput: true, isField: false }),
      defaults,
    });
  if (!name && !types.isRecursive(type))
    return site.defaults ? make(site.label, site.defaults) : types.shared(type, site, () => make(site.label));
  const plain = namedCode(types, type, site, type, make);
  // An empty interface takes anything, as `{}` does.
  if (!properties.length) return site.isField ? plain : site.isInput ? union([plain, "t.any"]) : "t.any";
  const struct = site.defaults
    ? namedCode(types, type, site, site.defaults, (label) => make(label, site.defaults))
    : plain;
  if (struct !== plain && !plain.startsWith("t.lazy")) types.module.added.add(plain);
  if (!struct.startsWith("t.lazy")) types.relations.note(struct, { type, kind: "struct" }, site.isInput);
  // TypeScript lets an instance stand for data of the same shape: a Vector3 for `{ x, y, z }`.
  const implementers = classes.implementers(type);
  return implementers.length
    ? union([struct, types.trait(type, `${name}Instance`, () => implementers, properties, site)])
    : struct;
}
