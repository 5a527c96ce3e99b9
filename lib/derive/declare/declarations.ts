// The statements that declare classes, functions and constants.
import type { ts } from "ts-morph";
import { isReserved } from "../../types/guards.js";
import { bracketed, chained, later, literal, optionalLiteral, options } from "../write/code.js";
import { type Export, isCallable, isConstructable } from "../find/findExports.js";
import { isBuiltIn } from "../find/isBuiltIn.js";
import { overloadsCode, slotCode } from "../translate/slots.js";
import { docOf, isNonPublic, tagsOf } from "../find/tags.js";
import type { Types } from "../translate/Types.js";

/** The builder calls for one class, by the property that they declare. */
export interface Members {
  readonly constructors: readonly string[];
  readonly own: ReadonlyMap<string, string>;
  readonly statics: ReadonlyMap<string, string>;
}

export function memberCode(
  types: Types,
  owner: Pick<Export, "name">,
  property: ts.Symbol,
  isStatic: boolean,
  withMethods: boolean,
): string | undefined {
  const { module } = types;
  const { project } = module;
  const { ts, checker } = project;
  const declarations = property.declarations ?? [];
  const has = (flags: ts.SymbolFlags): boolean => (property.flags & flags) !== 0;
  const own = checker.getTypeOfSymbol(property);
  const isMethod = has(ts.SymbolFlags.Method | ts.SymbolFlags.Function) || (isCallable(own) && !isConstructable(own));
  const tags = tagsOf(project, declarations);
  const isHidden =
    declarations.some((node) => isNonPublic(project, node)) ||
    (tags.isHidden && (!isMethod || declarations.every((node) => tagsOf(project, [node]).isHidden)));
  if (
    isHidden ||
    isReserved(property.name) ||
    String(property.escapedName).startsWith("__@") ||
    isBuiltIn(property) ||
    (isMethod && !withMethods)
  )
    return undefined;

  const isRenamable = isMethod || !isStatic;
  const [name, label] = [literal((isRenamable && tags.name) || property.name), `${owner.name}.${property.name}`];
  const renamed = tags.name && isRenamable ? property.name : undefined;
  const isOptional = has(ts.SymbolFlags.Optional);
  if (isMethod) {
    if (isOptional) return void module.skip(declarations[0], label, "an optional method may not be there to call");
    const overloads = overloadsCode(types, own.getCallSignatures(), label, true, renamed);
    return (
      overloads.map(([head, tail]) => `.${isStatic ? "static" : "method"}(${name}, ${head}${tail})`).join("\n") ||
      undefined
    );
  }
  if (has(ts.SymbolFlags.SetAccessor) && !has(ts.SymbolFlags.GetAccessor))
    return void module.skip(declarations[0], label, "it has a setter but no getter");
  const readonly = has(ts.SymbolFlags.GetAccessor)
    ? !has(ts.SymbolFlags.SetAccessor)
    : declarations.some((node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly);
  return module.attempt(declarations[0], label, () => {
    const { type, settings } = slotCode(
      types,
      property,
      { label, declaration: declarations[0], isInput: false, isField: !isStatic },
      isOptional && !isStatic,
    );
    return isStatic
      ? `.constant(${name}, ${type})`
      : `.field(${name}, ${type}${options({ readonly, property: optionalLiteral(renamed), ...settings })})`;
  });
}

export function membersOfClass(types: Types, of: Export, withMethods: boolean): Members {
  const { ts } = types.module.project;
  const all = (type: ts.Type, isStatic: boolean): Map<string, string> =>
    new Map(
      type.getProperties().flatMap((property) => {
        const code = memberCode(types, of, property, isStatic, withMethods);
        return code ? [[property.name, code] as const] : [];
      }),
    );
  const isAbstract = of.symbol.declarations?.some(
    (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract,
  );
  const constructors = isAbstract
    ? []
    : overloadsCode(types, of.type.getConstructSignatures(), of.name, false).map(
        ([head, tail]) => `.ctor(${head}${tail})`,
      );
  return { constructors, own: all(of.instance as ts.Type, false), statics: all(of.type, true) };
}

/** A member is left to be inherited where the nearest declared base class says the same of it. */
export function classStatement(types: Types, of: Export, members: ReadonlyMap<Export, Members>): string {
  const { module, classes } = types;
  const { constructors, own, statics } = members.get(of) as Members;
  const bases = classes.basesOf(of.instance as ts.Type).flatMap((type) => classes.of(type) ?? []);
  const parent = bases.find((one) => members.has(one));
  const base = parent && members.get(parent);
  const identifier = module.classOf(of);
  const { isPromised } = of.entry;
  const opening = `${isPromised ? "declare" : "registry.class"}(${literal(of.name)}, ${identifier}`;
  const inherited = bases.filter((one) => members.has(one)).map((one) => `t.instance(${module.classOf(one)})`);
  const fitted = types.relations
    .fittedBy(`t.instance(${identifier})`, of.instance as ts.Type, ["class"])
    .filter((code) => !inherited.includes(code));
  const calls = [
    ...constructors,
    ...[...own].filter(([name, code]) => base?.own.get(name) !== code).map(([, code]) => code),
    ...(isPromised ? [] : statics.values()),
    ...[...types.traits].filter(([, implementers]) => implementers.has(of)).map(([trait]) => `.implements(${trait})`),
    ...(fitted.length ? [`.fits${bracketed("(", fitted, ")")}`] : []),
  ];
  const isThere = (name: string, code: string): string =>
    code.startsWith(".static")
      ? `typeof exported(${identifier}, ${literal(name)}) === "function"`
      : `${literal(name)} in ${identifier}`;
  const guarded = isPromised
    ? [...statics].map(([name, code]) => `if (${isThere(name, code)}) ${chained([code])}`)
    : [];
  const settings = options({
    extends: isPromised && parent && module.classOf(parent),
    doc: optionalLiteral(docOf(module.project, of.symbol)),
  });
  return later(`${opening}${settings})`, [...(calls.length ? [chained(calls)] : []), ...guarded]);
}

/** The statements for a function or a constant; none if it cannot be derived. */
export function valueStatements(types: Types, of: Export): string[] {
  const { module } = types;
  const [value, name] = [module.valueOf(of), literal(of.name)];
  const guard = of.entry.isPromised ? `if (${value} !== undefined) ` : "";
  const cast = module.isTypeScript ? " as never" : "";
  if (of.kind !== "constant") {
    const owner = of.path.length > 1 ? module.valueOf({ ...of, path: of.path.slice(0, -1) }) : undefined;
    const isNew = of.kind === "constructor";
    const fn = isNew ? `construct(${value})` : owner ? `callable(${value}, ${owner})` : value + cast;
    const test = of.entry.isPromised ? `if (typeof ${value} === "function") ` : "";
    return overloadsCode(
      types,
      isNew ? of.type.getConstructSignatures() : of.type.getCallSignatures(),
      of.name,
      true,
    ).map(([head, tail]) => `${test}registry.function(${name}, ${head}, ${fn}${tail});`);
  }
  const declaration = of.symbol.declarations?.[0];
  return (
    module.attempt(declaration, of.name, () => {
      const { type } = of;
      const code =
        type.isNumberLiteral() && !(type.flags & module.project.ts.TypeFlags.EnumLike)
          ? Number.isSafeInteger(type.value)
            ? "t.int"
            : "t.float"
          : types.code(type, { label: of.name, declaration, isInput: false, isInteger: of.tags.isInteger });
      return [
        `${guard}registry.constant(${name}, ${code}, ${value}${cast}${options({ doc: optionalLiteral(docOf(module.project, of.symbol)) })});`,
      ];
    }) ?? []
  );
}
