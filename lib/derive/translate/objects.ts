// Object types: classes, class values, callbacks, traits, records and structs.
import type { ts } from "ts-morph";
import { ANY_CALLBACK, callbackCode } from "./callbacks.js";
import { bracketed, key, literal, options, union } from "../write/code.js";
import { type Export, isCallable, isConstructable, visibleProperties } from "../find/findExports.js";
import { isBuiltIn } from "../find/isBuiltIn.js";
import { nameAt } from "./nameAt.js";
import { slotCode } from "./slots.js";
import { isNonPublic, tagsOf } from "../find/tags.js";
import { traitCode } from "./traitCode.js";
import type { Site, Types } from "./Types.js";

const verdicts = new WeakMap<ts.Type, boolean>();

/** Plain data needs no function. It may have an optional one. */
export function isPlainData(types: Types, type: ts.Type): boolean {
  const verdict = verdicts.get(type) ?? hasOnlyData(types, type);
  verdicts.set(type, verdict);
  return verdict;
}

function hasOnlyData({ module, classes }: Types, type: ts.Type): boolean {
  const { ts, checker } = module.project;
  const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
  if (!isObject || classes.of(type) || isCallable(type) || type.getConstructSignatures().length) return false;
  // A class that is not exported, and has only public fields, is used as an interface would be.
  const isPublic = (property: ts.Symbol): boolean =>
    !property.declarations?.some((node) => isNonPublic(module.project, node));
  // A table of functions, such as a logger's serializers, is data too.
  const entry = checker.getIndexTypeOfType(type, ts.IndexKind.String);
  const isOwnInterface = type.symbol?.flags & ts.SymbolFlags.Interface && !isBuiltIn(type.symbol);
  if (entry && isOwnInterface && isCallable(entry)) return true;
  return type
    .getProperties()
    .every(
      (property) =>
        isPublic(property) &&
        (property.flags & ts.SymbolFlags.Optional || !isCallable(checker.getTypeOfSymbol(property))),
    );
}

/** The fields of plain data, as a `t.struct`. */
export function structCode(types: Types, properties: readonly ts.Symbol[], label: string, others?: string): string {
  const { module } = types;
  const { ts, checker } = module.project;
  // `Pick` of a type that cannot be resolved makes every key required.
  const isUnresolved = (type: ts.Type): boolean => !!(type.flags & ts.TypeFlags.Any) && type !== checker.getAnyType();
  return `t.struct(${bracketed(
    "{",
    properties.flatMap((property) => {
      const isOptional =
        (property.flags & ts.SymbolFlags.Optional) !== 0 ||
        (!property.declarations?.length && isUnresolved(checker.getTypeOfSymbol(property)));
      if (String(property.escapedName).startsWith("__@")) return [];
      if (isOptional && tagsOf(module.project, property.declarations).isHidden) return [];
      const site = { label: `${label}.${property.name}`, declaration: property.declarations?.[0], isInput: true };
      const make = (): string => {
        const { type, settings } = slotCode(types, property, site, isOptional);
        return `${key(property.name)}: ${options(settings) ? `t.field(${type}${options(settings)})` : type}`;
      };
      return (isOptional ? module.attempt(site.declaration, site.label, make) : make()) ?? [];
    }),
    "}",
  )}${others ? `, ${others}` : ""})`;
}

function classValueCode(types: Types, type: ts.Type, site: Site): string {
  const { classes, module } = types;
  const instance = type.getConstructSignatures()[0].getReturnType();
  const named = classes.all.find((one) => one.type === type);
  if (named) return `t.classOf(t.instance(${module.classOf(named)}))`;
  const { checker } = module.project;
  const related = classes.all.filter((one) => checker.isTypeAssignableTo(one.instance as ts.Type, instance));
  const fitting = related.filter((one) => checker.isTypeAssignableTo(one.type, type));
  if (site.isInput && fitting.length && fitting.length < related.length)
    return union(fitting.map((one) => `t.classOf(t.instance(${module.classOf(one)}))`));
  return `t.classOf(${isPlainData(types, instance) && instance.getProperties().length ? "t.any" : nominalCode(types, instance, site)})`;
}

/** The one class or trait that the objects of a class value are. */
function nominalCode(types: Types, instance: ts.Type, site: Site): string {
  const code = types.code(instance, { ...site, isInput: false });
  return code.startsWith("t.instance(") || types.traits.has(code) ? code : "t.any";
}

/** An object literal can stand for an interface with at most this many functions. Larger ones are for classes. */
const MOST_FUNCTIONS = 5;

function isWritable({ module }: Types, type: ts.Type): boolean {
  const { project } = module;
  const { ts, checker } = project;
  const properties = type.getProperties();
  const functions = properties.filter(
    (one) => !(one.flags & ts.SymbolFlags.Optional) && isCallable(checker.getTypeOfSymbol(one)),
  );
  const isClosed = properties.some((one) => one.declarations?.some((node) => isNonPublic(project, node)));
  return (
    !isClosed &&
    functions.length <= MOST_FUNCTIONS &&
    !isCallable(type) &&
    !(type.symbol && isBuiltIn(type.symbol) && !type.aliasSymbol)
  );
}

function othersCode(types: Types, type: ts.Type, site: Site): string | undefined {
  const codes = types.module.project.checker.getIndexInfosOfType(type).map((index) => types.code(index.type, site));
  return codes.length ? union(codes) : undefined;
}

/** The fields of an interface that needs functions, or of a class that the code may lack. */
function literalCode(types: Types, type: ts.Type, site: Site): string {
  const label = types.nameOf(type) ?? site.label;
  const struct = structCode(types, type.getProperties(), label, othersCode(types, type, site));
  const { shownAs = literal(label) } = types.docs(type, label, site);
  return `{ ...${struct}, shownAs: ${shownAs} }`;
}

function instanceCode(types: Types, type: ts.Type, of: Export, site: Site): string {
  const { module } = types;
  const { ts, checker } = module.project;
  const identifier = module.classOf(of);
  const code = `t.instance(${identifier})`;
  if (!site.isInput) return code;
  types.relations.note(code, { type: of.instance as ts.Type, kind: "class" }, true);
  const isData = (one: ts.Symbol): unknown =>
    one.flags & ts.SymbolFlags.Property && !isCallable(checker.getTypeOfSymbol(one));
  if (
    !of.entry.isPromised ||
    !type.getProperties().length ||
    !type.getProperties().every(isData) ||
    !isWritable(types, type)
  )
    return code;
  return types.postpone(
    of,
    "data",
    () => `absent.has(${identifier}) ? ${union([code, literalCode(types, type, site)])} : ${code}`,
  );
}

/** An interface with functions, a class that is not exported, or one of the platform's. */
function interfaceCode(types: Types, type: ts.Type, site: Site): string {
  const { ts, checker } = types.module.project;
  const isPlatform =
    type.symbol && isBuiltIn(type.symbol) && type.symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
  if (isPlatform && site.isField) types.refuse(type, "is a built-in type that text cannot make");
  const trait = traitCode(types, type, site);
  if (!site.isInput) return trait;
  const plain = Object.entries({ "t.string": checker.getStringType(), "t.float": checker.getNumberType() });
  return union([
    trait,
    ...(isCallable(type) ? [callbackCode(types, type, site)] : []),
    ...(isWritable(types, type) ? [types.postpone(type, "literal", () => literalCode(types, type, site))] : []),
    ...plain.flatMap(([code, one]) => (!isPlatform && checker.isTypeAssignableTo(one, type) ? code : [])),
  ]);
}

function dataCode(types: Types, type: ts.Type, site: Site): string {
  const { classes, module } = types;
  const name = types.nameOf(type);
  const properties = type.getProperties();
  const hasIndex = module.project.checker.getIndexInfosOfType(type).length > 0;
  if (!hasIndex && !properties.length && !name) return "t.any";
  const isRecord = hasIndex && !properties.length;
  if (hasIndex && !isRecord && site.isField) types.refuse(type, "has both fields and an index signature");
  const make = (label: string): string =>
    isRecord
      ? `t.record(${othersCode(types, type, site)})`
      : structCode(types, properties, label, othersCode(types, type, { ...site, isInput: true, isField: false }));
  if (!types.isRecursive(type) && (isRecord || !name))
    return isRecord ? make(site.label) : types.shared(type, () => make(site.label));
  const struct = types.hoist(
    type,
    name ?? nameAt(site),
    (unique) => `t.named(${literal(unique)}, ${make(unique)}${options(types.docs(type, unique, site))})`,
  );
  // An empty interface takes anything, as `{}` does.
  if (!hasIndex && !properties.length) return site.isField ? struct : site.isInput ? union([struct, "t.any"]) : "t.any";
  if (!isRecord && !struct.startsWith("t.lazy")) types.relations.note(struct, { type, kind: "struct" }, site.isInput);
  // TypeScript lets an instance stand for data of the same shape: a Vector3 for `{ x, y, z }`.
  const implementers = isRecord ? [] : classes.implementers(type);
  return implementers.length
    ? union([struct, types.trait(type, `${name}Instance`, () => implementers, properties, site)])
    : struct;
}

export function objectCode(types: Types, type: ts.Type, site: Site): string {
  const { classes, module } = types;
  const exported = classes.of(type);
  if (exported && exported.type !== type) return instanceCode(types, type, exported, site);
  if (isConstructable(type) && !isCallable(type)) return classValueCode(types, type, site);
  const isFunction = type.symbol && isBuiltIn(type.symbol) && /^(Callable)?Function$/.test(type.symbol.name);
  if ((isCallable(type) || isFunction) && site.isField) types.refuse(type, "is a callback");
  if (isFunction) return site.isInput ? union([ANY_CALLBACK, "t.classOf(t.any)"]) : "t.fn([], t.any)";
  if (isConstructable(type))
    return site.isInput ? union([classValueCode(types, type, site), callbackCode(types, type, site)]) : "t.any";
  if (isCallable(type) && !visibleProperties(module.project, type).length)
    return site.isInput && types.isWornOut(type) ? ANY_CALLBACK : callbackCode(types, type, site);
  const symbol = type.aliasSymbol ?? type.symbol;
  if (symbol && tagsOf(module.project, symbol.declarations).isHidden)
    return types.unknown(type, site, "is internal or ignored");
  if (types.isWornOut(type) && (site.isInput || isPlainData(types, type))) return "t.any";
  const isPlatformClass = symbol && isBuiltIn(symbol) && symbol.flags & module.project.ts.SymbolFlags.Value;
  return isPlainData(types, type) && !isPlatformClass ? dataCode(types, type, site) : interfaceCode(types, type, site);
}
