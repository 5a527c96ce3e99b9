// Enums: declared ones, unions of strings, and unions of constants.
import type { ts } from "ts-morph";
import { append } from "../../types/longLists.js";
import { resolveAlias } from "../find/findExports.js";
import { bracketed, key, literal, options } from "../write/code.js";
import { nameAt } from "./nameAt.js";
import type { Site, Types } from "./Types.js";

interface Spelling {
  /** The alias that holds the literals, if there is just one. */
  readonly aliases: ts.Symbol[];
  /** Each literal in the order written, with the name and the code of its constant if it has one. */
  readonly literals: { readonly type: ts.Type; readonly name?: string; readonly code?: string }[];
}

/** The compiler reduces `typeof A | typeof B` to `0 | 1`, so the names are read from the syntax. */
function spellingOf(types: Types, type: ts.Type, site: Site): Spelling {
  const { module } = types;
  const { ts, checker } = module.project;
  const spelling: Spelling = { aliases: [], literals: [] };
  const entered = new Set<ts.Symbol>();
  const symbolAt = (node: ts.Node): ts.Symbol | undefined => {
    const symbol = checker.getSymbolAtLocation(node);
    return symbol && resolveAlias(module.project, symbol);
  };
  const enter = (alias: ts.Symbol | undefined): void => {
    if (!alias || entered.has(alias)) return;
    entered.add(alias);
    const before = spelling.literals.length;
    const inner = spelling.aliases.length;
    walk(alias.declarations?.find(ts.isTypeAliasDeclaration)?.type);
    if (spelling.literals.length > before) spelling.aliases.splice(inner, Infinity, alias);
  };
  function walk(node: ts.Node | undefined): void {
    if (!node) return;
    if (ts.isTypeReferenceNode(node) && !node.typeArguments) enter(symbolAt(node.typeName));
    else if (ts.isLiteralTypeNode(node))
      append(
        spelling.literals,
        [checker.getTypeAtLocation(node)].filter((one) => one.isLiteral()).map((one) => ({ type: one })),
      );
    else if (ts.isTypeQueryNode(node)) {
      const symbol = symbolAt(node.exprName);
      const constant = module.exports.find((one) => one.symbol === symbol && one.kind === "constant");
      const of = checker.getTypeAtLocation(node);
      if (of.isLiteral())
        spelling.literals.push({ type: of, name: symbol?.name, code: constant && module.valueOf(constant) });
      // `(typeof Levels)[keyof typeof Levels]`
      else
        for (const property of of.getProperties())
          if (checker.getTypeOfSymbol(property).isNumberLiteral())
            spelling.literals.push({ type: checker.getTypeOfSymbol(property), name: property.name });
    } else if (ts.isIndexedAccessTypeNode(node)) walk(node.objectType);
    else if (!ts.isTypeLiteralNode(node) && !ts.isFunctionTypeNode(node)) ts.forEachChild(node, walk);
  }
  enter(type.aliasSymbol);
  if (!spelling.literals.length) walk((site.declaration as { type?: ts.Node } | undefined)?.type);
  return spelling;
}

function valueCode(type: ts.Type): string {
  const { value } = type as ts.LiteralType;
  return typeof value === "string" ? literal(value) : String(value);
}

function enumCode(
  types: Types,
  identity: unknown,
  name: string,
  variants: readonly (readonly [string, string])[],
  of: ts.Type | undefined,
  carried: ts.Type | string | undefined,
): string {
  const areWords = variants.every(([variant, code]) => code === literal(variant));
  const list = areWords
    ? bracketed(
        "[",
        variants.map(([, code]) => code),
        "]",
      )
    : bracketed(
        "{",
        variants.map(([variant, code]) => `${key(variant)}: ${code}`),
        "}",
      );
  const mayLack = variants.some(([, code]) => code.startsWith("exported("));
  return types.hoist(
    identity,
    name,
    (unique) =>
      `t.enum(${literal(unique)}, ${mayLack ? `present(${list})` : list}${options({ byValue: true, ...(of ? types.docs(of, unique) : { shownAs: unique !== name && literal(name) }) })})`,
    carried,
  );
}

/** The members of TypeScript enums, each enum as one `t.enum`. */
export function declaredEnums(types: Types, members: readonly ts.Type[], site: Site): string[] {
  const { ts, checker } = types.module.project;
  const enumOf = (member: ts.Type): ts.Type => checker.getBaseTypeOfLiteralType(member);
  return [...new Set(members.map(enumOf))].map((whole) => {
    const declaration = whole.symbol.declarations?.[0] as ts.Declaration;
    const { symbol } = ts.isEnumMember(declaration) ? (declaration.parent as unknown as { symbol: ts.Symbol }) : whole;
    const isWhole = !whole.isUnion() || whole.types.every((member) => members.includes(member));
    const variants = (symbol.declarations ?? [])
      .filter(ts.isEnumDeclaration)
      .flatMap((node) => node.members)
      .flatMap((node) => {
        const value = checker.getConstantValue(node);
        if (value === undefined) return [];
        const isTaken = isWhole || members.some((member) => (member as ts.LiteralType).value === value);
        return isTaken
          ? [
              [
                checker.getSymbolAtLocation(node.name)?.name as string,
                typeof value === "string" ? literal(value) : String(value),
              ] as const,
            ]
          : [];
      });
    const name = types.module.typeExportOf(symbol)?.name ?? symbol.name;
    return enumCode(
      types,
      isWhole ? symbol : `${name} ${variants.join()}`,
      isWhole ? name : nameAt(site),
      variants,
      whole,
      whole,
    );
  });
}

/** Strings and named constants as one enum, and the literals that are neither. */
export function literalsCode(types: Types, type: ts.Type, members: readonly ts.Type[], site: Site): string[] {
  const { aliases, literals } = spellingOf(types, type, site);
  const same = (a: ts.Type, b: ts.Type): boolean => (a as ts.LiteralType).value === (b as ts.LiteralType).value;
  const written = literals.filter((one) => members.some((member) => same(member, one.type)));
  const all = [
    ...written,
    ...members
      .filter((member) => !written.some((one) => same(member, one.type)))
      .map((member) => ({ type: member, name: undefined, code: undefined })),
  ];
  const variants = new Map(
    all.flatMap(({ type: of, name, code }) =>
      name || of.isStringLiteral()
        ? [[name ?? (of as ts.StringLiteralType).value, code ?? valueCode(of)] as const]
        : [],
    ),
  );
  const numbers = all
    .filter((one) => !one.name && !one.type.isStringLiteral())
    .map((one) => `t.literal(${valueCode(one.type)})`);
  if (!variants.size) return numbers;
  const isWhole = written.length === literals.length || !literals.length;
  const alias =
    (isWhole && aliases.length === 1 ? aliases[0] : undefined) ?? (literals.length ? undefined : type.aliasSymbol);
  const declared = alias && types.module.project.checker.getDeclaredTypeOfSymbol(alias);
  const isOnlyLiterals =
    declared && (declared.isUnion() ? declared.types : [declared]).every((member) => member.isLiteral());
  const name = !alias
    ? nameAt(site)
    : (types.module.typeExportOf(alias)?.name ?? alias.name) + (isOnlyLiterals ? "" : "Word");
  return [
    enumCode(
      types,
      `${alias?.name} ${JSON.stringify([...variants])}`,
      name,
      [...variants],
      isOnlyLiterals ? declared : undefined,
      isOnlyLiterals && !numbers.length && isWhole
        ? declared
        : [
            ...new Set(all.filter((one) => one.name || one.type.isStringLiteral()).map((one) => valueCode(one.type))),
          ].join(" | "),
    ),
    ...numbers,
  ];
}
