// Object types: classes, class values, callbacks, traits, records and structs.
import type { ts } from "ts-morph";
import { type Export, isCallable, isConstructable, visibleProperties } from "../find/findExports.js";
import { isBuiltIn } from "../find/isBuiltIn.js";
import { isNonPublic, tagsOf } from "../find/tags.js";
import { literal, options, union } from "../write/code.js";
import { ANY_CALLBACK, callbackCode } from "./callbacks.js";
import { erasedCode } from "./generics.js";
import { isPlainData } from "./isPlainData.js";
import { nameAt } from "./nameAt.js";
import { dataCode, othersCode, structCode } from "./structs.js";
import { traitCode } from "./traitCode.js";
import type { Site, Types } from "./Types.js";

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

/** The fields of an interface that needs functions, or of a class that the code may lack. */
function literalCode(types: Types, type: ts.Type, site: Site): string {
  const label = types.nameOf(type) ?? site.label;
  const struct = structCode(types, type.getProperties(), label, { others: othersCode(types, type, site) });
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
    "Data",
    site,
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
    ...(isWritable(types, type)
      ? [
          types.postpone(type, "Literal", { label: types.nameOf(type) ?? site.label }, () =>
            literalCode(types, type, site),
          ),
        ]
      : []),
    ...plain.flatMap(([code, one]) => (!isPlatform && checker.isTypeAssignableTo(one, type) ? code : [])),
  ]);
}

/** An interface that only adds optional members to a list, as a list. */
function listCode(types: Types, type: ts.Type, site: Site): string | undefined {
  const { ts, checker } = types.module.project;
  const item = site.isInput && checker.isArrayLikeType(type) && type.getNumberIndexType();
  const isOfLists = (one: ts.Symbol): unknown => one.flags & ts.SymbolFlags.Optional || isBuiltIn(one);
  if (!item || !type.getProperties().every(isOfLists) || (type.symbol && isBuiltIn(type.symbol))) return undefined;
  const make = (unique: string): string =>
    `t.named(${literal(unique)}, t.array(${types.code(item, site)})${options(types.docs(type, unique, site))})`;
  return types.hoist(type.getProperties(), types.nameOf(type) ?? nameAt(site), make, type);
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
  if (types.isWornOut(type) && (site.isInput || isPlainData(types, type))) return erasedCode(types, type, site);
  const list = listCode(types, type, site);
  if (list) return list;
  const isPlatformClass = symbol && isBuiltIn(symbol) && symbol.flags & module.project.ts.SymbolFlags.Value;
  return isPlainData(types, type) && !isPlatformClass ? dataCode(types, type, site) : interfaceCode(types, type, site);
}
