// Object types: classes, class values, traits, records and structs.
import type { ts } from "ts-morph";
import { bracketed, key, literal, options, union } from "./code.js";
import { isCallable } from "./findExports.js";
import { nameAt } from "./nameAt.js";
import { slotCode } from "./slots.js";
import { isNonPublic, tagsOf } from "./tags.js";
import type { Site, Types } from "./Types.js";

/** Plain data needs no function. An optional one is merely left out. */
export function isPlainData({ module, classes }: Types, type: ts.Type): boolean {
  const { ts, checker } = module.project;
  const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
  if (!isObject || classes.of(type) || isCallable(type) || type.getConstructSignatures().length) return false;
  // A class that is not exported, and has only public fields, is used as an interface would be.
  const isPublic = (property: ts.Symbol): boolean =>
    !property.declarations?.some((node) => isNonPublic(module.project, node));
  return type
    .getProperties()
    .every(
      (property) =>
        isPublic(property) &&
        (property.flags & ts.SymbolFlags.Optional || !isCallable(checker.getTypeOfSymbol(property))),
    );
}

/** The fields of plain data, as a `t.struct`. */
export function structCode(types: Types, properties: readonly ts.Symbol[], label: string): string {
  const { module } = types;
  const { ts } = module.project;
  return `t.struct(${bracketed(
    "{",
    properties.flatMap((property) => {
      const isOptional = (property.flags & ts.SymbolFlags.Optional) !== 0;
      if (isOptional && tagsOf(module.project, property.declarations).isHidden) return [];
      const site = { label: `${label}.${property.name}`, declaration: property.declarations?.[0], isInput: true };
      const make = (): string => {
        const { type, settings } = slotCode(types, property, site, isOptional);
        return `${key(property.name)}: ${options(settings) ? `t.field(${type}${options(settings)})` : type}`;
      };
      return (isOptional ? module.attempt(site.declaration, site.label, make) : make()) ?? [];
    }),
    "}",
  )})`;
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
  return `t.classOf(${isPlainData(types, instance) && instance.getProperties().length ? types.refuse(type, "constructs plain data") : types.code(instance, site)})`;
}

export function objectCode(types: Types, type: ts.Type, site: Site): string {
  const { classes, module } = types;
  const { ts, checker } = module.project;
  if (type.getConstructSignatures().length) return classValueCode(types, type, site);
  const exported = classes.of(type);
  if (exported) return `t.instance(${module.classOf(exported)})`;
  if (isCallable(type)) types.refuse(type, "is a callback");
  const symbol = type.aliasSymbol ?? type.symbol;
  if (symbol && tagsOf(module.project, symbol.declarations).isHidden) types.refuse(type, "is internal or ignored");
  const name = types.nameOf(type);
  if (!isPlainData(types, type)) {
    const implementers = classes.implementers(type);
    const isClass = type.symbol?.flags & ts.SymbolFlags.Class;
    if (!implementers.length && site.isInput && (isClass || !name))
      types.refuse(type, isClass ? "is a class that the entries do not export" : "needs a callback");
    return types.trait(
      type,
      isClass ? type.symbol.name : (name ?? nameAt(site)),
      implementers,
      isClass ? type.symbol : type,
    );
  }

  const properties = type.getProperties();
  const [index] = checker.getIndexInfosOfType(type);
  if (!index && !properties.length && !name) return "t.any";
  if (index && properties.length && !site.isInput) types.refuse(type, "has both fields and an index signature");
  const make = (label: string): string =>
    index && !properties.length ? `t.record(${types.code(index.type, site)})` : structCode(types, properties, label);
  if (index && !properties.length ? !types.isRecursive(type) : !name && !types.isRecursive(type))
    return make(site.label);
  const struct = types.hoist(
    type,
    name ?? nameAt(site),
    (unique) => `t.named(${literal(unique)}, ${make(unique)}${options(types.docs(type))})`,
  );
  // TypeScript lets an instance stand for data of the same shape: a Vector3 for `{ x, y, z }`.
  const implementers = index ? [] : classes.implementers(type);
  return implementers.length ? union([struct, types.trait(type, `${name}Instance`, implementers, properties)]) : struct;
}
