// Unions: enums, bare words, constants, discriminated unions and the rest.
import type { ts } from "ts-morph";
import { bracketed, key, literal, options, union } from "./code.js";
import { resolveAlias } from "./findExports.js";
import { TYPED_ARRAYS } from "./Module.js";
import { nameAt } from "./nameAt.js";
import { isPlainData, structCode } from "./objects.js";
import { Unsupported } from "./tags.js";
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
      spelling.literals.push(
        ...[checker.getTypeAtLocation(node)].filter((one) => one.isLiteral()).map((one) => ({ type: one })),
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
  of?: ts.Type,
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
      `t.enum(${literal(unique)}, ${mayLack ? `present(${list})` : list}${options(of ? types.docs(of) : {})})`,
  );
}

/** The members of TypeScript enums, each enum as one `t.enum`. */
function declaredEnums(types: Types, members: readonly ts.Type[], site: Site): string[] {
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
        if (value === undefined) types.refuse(whole, "has a member whose value is computed");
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
    const name = types.module.exports.find((one) => one.symbol === symbol)?.name ?? symbol.name;
    return enumCode(
      types,
      isWhole ? symbol : `${name} ${variants.join()}`,
      isWhole ? name : nameAt(site),
      variants,
      whole,
    );
  });
}

/** Strings and named constants as one enum, and the literals that are neither. */
function literalsCode(types: Types, type: ts.Type, members: readonly ts.Type[], site: Site): string[] {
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
    : (types.module.exports.find((one) => one.symbol === alias)?.name ?? alias.name) + (isOnlyLiterals ? "" : "Word");
  return [
    enumCode(
      types,
      `${alias?.name} ${JSON.stringify([...variants])}`,
      name,
      [...variants],
      isOnlyLiterals ? declared : undefined,
    ),
    ...numbers,
  ];
}

/** Plain objects that one string property tells apart, as an enum with data. */
function variantsCode(types: Types, type: ts.Type, members: readonly ts.Type[], site: Site): string | undefined {
  const { ts, checker } = types.module.project;
  const tagOf = (member: ts.Type, name: string): string | undefined => {
    const property = member.getProperty(name);
    const of = property && !(property.flags & ts.SymbolFlags.Optional) ? checker.getTypeOfSymbol(property) : undefined;
    return of?.isStringLiteral() ? of.value : undefined;
  };
  const tag =
    members.length > 1 &&
    members[0]
      .getProperties()
      .map(({ name }) => name)
      .find((name) => new Set(members.flatMap((member) => tagOf(member, name) ?? [])).size === members.length);
  if (!tag) return undefined;
  const named = members.length === (type as ts.UnionType).types.length ? type : checker.getNonNullableType(type);
  const identity = members.map((member) => (member as unknown as { id: number }).id).join();
  return types.hoist(identity, types.nameOf(named) ?? nameAt(site), (unique) => {
    const variants = members.map((member) => {
      const [variant, fields] = [
        tagOf(member, tag) as string,
        member.getProperties().filter(({ name }) => name !== tag),
      ];
      return `${key(variant)}: ${fields.length ? structCode(types, fields, `${unique}.${variant}`) : "t.void"}`;
    });
    return `t.variants(${literal(unique)}, ${bracketed("{", variants, "}")}${options({ tag: literal(tag), ...types.docs(named) })})`;
  });
}

export function unionCode(types: Types, type: ts.Type, site: Site, without: number): string {
  const { module } = types;
  const { ts } = module.project;
  let rest = (type.isUnion() ? type.types : [type]).filter((member) => !(member.flags & without));
  const take = (test: (member: ts.Type) => unknown): ts.Type[] => {
    const taken = rest.filter(test);
    rest = rest.filter((member) => !taken.includes(member));
    return taken;
  };
  const make = (): string => {
    const [nulls, voids] = [
      take((member) => member.flags & ts.TypeFlags.Null),
      take((member) => member.flags & ts.TypeFlags.VoidLike),
    ];
    const booleans = take((member) => member.flags & ts.TypeFlags.BooleanLiteral);
    const [enums, literals] = [
      take((member) => member.flags & ts.TypeFlags.EnumLike),
      take((member) => member.isStringLiteral() || member.isNumberLiteral()),
    ];
    const data = rest.filter((member) => isPlainData(types, member));
    const variants = variantsCode(types, type, data, site);
    if (variants) take((member) => data.includes(member));
    // Of typed arrays that a list fits equally well the first is built, so the one that rounds nothing goes first.
    const order = (member: ts.Type): number => TYPED_ARRAYS.indexOf(member.symbol?.name);
    const dropped: Unsupported[] = [];
    const others = rest
      .toSorted((a, b) => order(a) - order(b))
      .flatMap((member) => {
        try {
          return types.code(member, site);
        } catch (error) {
          if (!(error instanceof Unsupported) || !site.isInput) throw error;
          dropped.push(error);
          return [];
        }
      });
    const members = [
      ...declaredEnums(types, enums, site),
      ...(literals.length ? literalsCode(types, type, literals, site) : []),
      ...(booleans.length > 1 ? ["t.bool"] : booleans.map((member) => types.code(member, site))),
      ...(variants ? [variants] : []),
      ...others,
    ];
    if (dropped.length && !members.length && !nulls.length && !voids.length) throw dropped[0];
    for (const { reason } of dropped) module.skip(site.declaration, `one alternative of ${site.label}`, reason);
    const inner = members.length ? union(members) : undefined;
    const nullable = !nulls.length ? inner : inner ? `t.nullable(${inner})` : "t.literal(null)";
    return !nullable ? "t.void" : voids.length ? `t.optional(${nullable})` : nullable;
  };
  return type.aliasSymbol &&
    !without &&
    types.isRecursive(type) &&
    rest.some((member) => member.flags & ts.TypeFlags.Object && !isPlainData(types, member))
    ? types.hoist(type, types.nameOf(type) as string, (unique) => `t.named(${literal(unique)}, ${make()})`)
    : make();
}
