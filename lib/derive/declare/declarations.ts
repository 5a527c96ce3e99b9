// The statements that declare classes, functions and constants.
import type { ts } from "ts-morph";
import { isReserved } from "../../types/guards.js";
import { type Export, isCallable, isConstructable } from "../find/findExports.js";
import { isBuiltIn, isMethodOfNode } from "../find/isBuiltIn.js";
import { annotationsOf, isNonPublic, tagsOf } from "../find/tags.js";
import { overloadsCode, slotCode } from "../translate/slots.js";
import type { Types } from "../translate/Types.js";
import { chained, literal, optionalLiteral, options } from "../write/code.js";
import { type Builder, type Call, fitsCalls } from "./builders.js";

/** The builder calls for one class, by the property that they declare. */
export interface Members {
  readonly constructors: readonly string[];
  readonly own: ReadonlyMap<string, Call>;
  readonly statics: ReadonlyMap<string, Call>;
}

function memberCode(
  types: Types,
  owner: Pick<Export, "name">,
  property: ts.Symbol,
  isStatic: boolean,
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
    (isBuiltIn(property) && !isMethodOfNode(project, property)) ||
    (isMethod && !module.settings.methods)
  )
    return undefined;

  const isRenamable = isMethod || !isStatic;
  const [name, label] = [literal((isRenamable && tags.name) || property.name), `${owner.name}.${property.name}`];
  const renamed = tags.name && isRenamable ? property.name : undefined;
  const isOptional = has(ts.SymbolFlags.Optional);
  if (isMethod) {
    if (isOptional) return void module.skip(declarations[0], label, "an optional method may not be there to call");
    const overloads = overloadsCode(types, own.getCallSignatures(), {
      label,
      symbol: property,
      hasResult: true,
      isMethod: !isStatic,
      property: renamed,
    });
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
  const settable = module.settings.settable && !isStatic;
  return module.attempt(declarations[0], label, () => {
    const { type, settings } = slotCode(
      types,
      property,
      { label, declaration: declarations[0], isInput: settable && !readonly, isField: !isStatic },
      { isOptional: isOptional && !isStatic },
    );
    return isStatic
      ? `.constant(${name}, ${type})`
      : `.field(${name}, ${type}${options({ readonly, settable: settable && (!readonly || type.startsWith("t.instance(")), property: optionalLiteral(renamed), ...settings })})`;
  });
}

export function memberOf(
  types: Types,
  owner: Pick<Export, "name">,
  property: ts.Symbol,
  isStatic: boolean,
): Call | undefined {
  const code = memberCode(types, owner, property, isStatic);
  const parent = property.declarations?.[0]?.parent as ts.Declaration | undefined;
  const home = (parent && types.module.project.ts.getNameOfDeclaration(parent)?.getText()) ?? owner.name;
  return code === undefined ? undefined : { code, home };
}

export function membersOfClass(types: Types, of: Export): Members {
  const { ts } = types.module.project;
  const all = (type: ts.Type, isStatic: boolean): Map<string, Call> =>
    new Map(
      type.getProperties().flatMap((property) => {
        const member = memberOf(types, of, property, isStatic);
        return member ? [[property.name, member] as const] : [];
      }),
    );
  const isAbstract = of.symbol.declarations?.some(
    (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract,
  );
  const constructors = isAbstract
    ? []
    : overloadsCode(types, of.type.getConstructSignatures(), {
        label: of.name,
        symbol: of.symbol,
        hasResult: false,
      }).map(([head, tail]) => `.ctor(${head}${tail})`);
  return { constructors, own: all(of.instance as ts.Type, false), statics: all(of.type, true) };
}

/** The declared base classes, nearest first. */
function basesOf({ classes }: Types, of: Export, members: ReadonlyMap<Export, Members>): Export[] {
  return classes
    .basesOf(of.instance as ts.Type)
    .flatMap((type) => classes.of(type) ?? [])
    .filter((one) => members.has(one));
}

/** A member is left to be inherited where the nearest declared base class says the same of it. */
function ownMembers(types: Types, of: Export, members: ReadonlyMap<Export, Members>): Call[] {
  const base = members.get(basesOf(types, of, members)[0]);
  const { own } = members.get(of) as Members;
  return [...own].flatMap(([name, member]) => (base?.own.get(name)?.code === member.code ? [] : member));
}

export function classBuilder(types: Types, of: Export, members: ReadonlyMap<Export, Members>): Builder {
  const { module } = types;
  const { constructors, own, statics } = members.get(of) as Members;
  const bases = basesOf(types, of, members);
  const [parent] = bases;
  const identifier = module.classOf(of);
  const { isPromised } = of.entry;
  const opening = `${isPromised ? "declare" : "registry.class"}(${literal(of.name)}, ${identifier}`;
  const inherited = bases.map((one) => `t.instance(${module.classOf(one)})`);
  const fitted = types.relations
    .fittedBy(`t.instance(${identifier})`, of.instance as ts.Type, ["class"])
    .filter((code) => !inherited.includes(code));
  const calls = [
    ...constructors.map((code) => ({ code, home: of.name })),
    ...ownMembers(types, of, members),
    ...(isPromised ? [] : statics.values()),
    ...[...types.traits].flatMap(([trait, implementers]) =>
      implementers.has(of) ? { code: `.implements(${trait})`, home: trait } : [],
    ),
    ...fitsCalls(fitted),
  ];
  const isThere = (name: string, code: string): string =>
    code.startsWith(".static")
      ? `typeof exported(${identifier}, ${literal(name)}) === "function"`
      : `${literal(name)} in ${identifier}`;
  const guarded = isPromised
    ? [...statics].map(([name, { code }]) => `if (${isThere(name, code)}) ${chained([code])}`)
    : [];
  const settings = options({
    hasPrivateState: (of.instance as ts.Type)
      .getProperties()
      .some(
        ({ name, flags }) => flags & module.project.ts.SymbolFlags.Property && !name.startsWith("#") && !own.has(name),
      ),
    extends: isPromised && parent && module.classOf(parent),
    ...annotationsOf(module.project, of.symbol),
  });
  return { opening: `${opening}${settings})`, calls, guarded };
}

/** The statements for a function or a constant; none if it cannot be derived. */
export function valueStatements(types: Types, of: Export): string[] {
  const { module } = types;
  const [value, name] = [module.valueOf(of), literal(of.name)];
  const { isPromised } = of.entry;
  const cast = module.isTypeScript && !isPromised ? " as never" : "";
  if (of.kind !== "constant") {
    const owner = of.path.length > 1 ? module.valueOf({ ...of, path: of.path.slice(0, -1) }) : undefined;
    const isNew = of.kind === "constructor";
    const fn = isNew ? `construct(${value})` : owner ? `callable(${value}, ${owner})` : value + cast;
    return overloadsCode(types, isNew ? of.type.getConstructSignatures() : of.type.getCallSignatures(), {
      label: of.name,
      symbol: of.symbol,
      hasResult: true,
    }).map(
      ([head, tail]) => `${isPromised ? "declareFunction" : "registry.function"}(${name}, ${head}, ${fn}${tail});`,
    );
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
        `${isPromised ? "declareConstant" : "registry.constant"}(${name}, ${code}, ${value}${cast}${options(annotationsOf(module.project, of.symbol))});`,
      ];
    }) ?? []
  );
}
