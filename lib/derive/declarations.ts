// The statements that declare classes, functions and constants.
import type { ts } from "ts-morph";
import { isReserved } from "../types/guards.js";
import { indent, literal, optionalLiteral, options } from "./code.js";
import type { Export } from "./findExports.js";
import { isBuiltIn } from "./isBuiltIn.js";
import { overloadsCode, slotCode } from "./slots.js";
import { docOf, isNonPublic, tagsOf } from "./tags.js";
import type { Types } from "./Types.js";

/** The builder calls for one class, by the property that they declare. */
export interface Members {
  readonly constructors: readonly string[];
  readonly own: ReadonlyMap<string, string>;
  readonly statics: ReadonlyMap<string, string>;
}

function memberCode(
  types: Types,
  owner: Export,
  property: ts.Symbol,
  isStatic: boolean,
  withMethods: boolean,
): string | undefined {
  const { module } = types;
  const { project } = module;
  const { ts, checker } = project;
  const declarations = property.declarations ?? [];
  const has = (flags: ts.SymbolFlags): boolean => (property.flags & flags) !== 0;
  const isMethod =
    has(ts.SymbolFlags.Method | ts.SymbolFlags.Function) ||
    declarations.some(
      (node) => ts.isPropertyDeclaration(node) && node.initializer && ts.isFunctionLike(node.initializer) && !node.type,
    );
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
    const overloads = overloadsCode(types, checker.getTypeOfSymbol(property).getCallSignatures(), label, true, renamed);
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
      { label, declaration: declarations[0], isInput: false },
      isOptional && !isStatic,
    );
    return isStatic
      ? `.constant(${name}, ${type})`
      : `.field(${name}, ${type}${options({ readonly, property: optionalLiteral(renamed), ...settings })})`;
  });
}

export function membersOf(types: Types, of: Export, withMethods: boolean): Members {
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
  const base = classes
    .basesOf(of.instance as ts.Type)
    .map((type) => members.get(classes.of(type) as Export))
    .find(Boolean);
  const identifier = module.classOf(of);
  const isPromised = of.entry.file.isDeclarationFile;
  const opening = `${isPromised ? "declare" : "registry.class"}(${literal(of.name)}, ${identifier}`;
  const calls = [
    ...constructors,
    ...[...own].filter(([name, code]) => base?.own.get(name) !== code).map(([, code]) => code),
    ...(isPromised ? [] : statics.values()),
    ...[...types.traits].filter(([, implementers]) => implementers.has(of)).map(([trait]) => `.implements(${trait})`),
  ];
  const chained = (head: string, links: readonly string[]): string => `${[head, ...links.map(indent)].join("\n")};`;
  const aliases = module.exports.filter(
    (other) => other !== of && other.instance === of.instance && other.name !== of.name,
  );
  return [
    chained(`${opening}${options({ doc: optionalLiteral(docOf(module.project, of.symbol)) })})`, calls),
    ...(isPromised
      ? [...statics].map(([name, code]) => chained(`if (${literal(name)} in ${identifier}) ${opening})`, [code]))
      : []),
    ...aliases.map(
      ({ name }) =>
        `${isPromised ? `if (!absent.has(${identifier})) ` : ""}registry.alias(${literal(name)}, ${literal(of.name)});`,
    ),
  ].join("\n");
}

/** The statements for a function or a constant; none if it cannot be derived. */
export function valueStatements(types: Types, of: Export): string[] {
  const { module } = types;
  const [value, name] = [module.valueOf(of), literal(of.name)];
  const guard = of.entry.file.isDeclarationFile ? `if (${value} !== undefined) ` : "";
  const cast = module.isTypeScript ? " as never" : "";
  if (of.kind === "function") {
    const owner = of.path.length > 1 ? module.valueOf({ ...of, path: of.path.slice(0, -1) }) : undefined;
    const fn = owner ? `callable(${value}, ${owner})` : value + cast;
    return overloadsCode(types, of.type.getCallSignatures(), of.name, true).map(
      ([head, tail]) => `${guard}registry.function(${name}, ${head}, ${fn}${tail});`,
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
        `${guard}registry.constant(${name}, ${code}, ${value}${cast}${options({ doc: optionalLiteral(docOf(module.project, of.symbol)) })});`,
      ];
    }) ?? []
  );
}
