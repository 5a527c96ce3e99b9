// Unions, with those that one property tells apart as enums with data.
import type { ts } from "ts-morph";
import { takesOptions } from "../find/assignability.js";
import { Unsupported } from "../find/tags.js";
import { bracketed, key, literal, options, union } from "../write/code.js";
import { TYPED_ARRAYS } from "../write/Module.js";
import { declaredEnums, literalsCode } from "./enums.js";
import { isPlainData } from "./isPlainData.js";
import { matchingCode } from "./matchingCode.js";
import { nameAt } from "./nameAt.js";
import { othersCode, structCode } from "./structs.js";
import type { Site, Types } from "./Types.js";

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
  return types.hoist(
    identity,
    types.nameOf(named) ?? nameAt(site),
    (unique) => {
      const variants = members.map((member) => {
        const [variant, fields] = [
          tagOf(member, tag) as string,
          member.getProperties().filter(({ name }) => name !== tag),
        ];
        const label = `${unique}.${variant}`;
        const others = othersCode(types, member, { label, declaration: site.declaration, isInput: true });
        return `${key(variant)}: ${fields.length || others ? structCode(types, fields, label, { others }) : "t.void"}`;
      });
      return `t.variants(${literal(unique)}, ${bracketed("{", variants, "}")}${options({ tag: literal(tag), ...types.docs(named, unique, site) })})`;
    },
    named,
  );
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
    const templates = take((member) => member.flags & (ts.TypeFlags.TemplateLiteral | ts.TypeFlags.StringMapping));
    const hasOptions = site.isInput && (site.hasOptions || takesOptions(module.project, type));
    const dropped: Unsupported[] = [];
    const others = rest
      .toSorted((a, b) => order(a) - order(b))
      .flatMap((member) => {
        try {
          return types.code(member, { ...site, hasOptions });
        } catch (error) {
          if (!(error instanceof Unsupported) || !site.isInput) throw error;
          dropped.push(error);
          return [];
        }
      });
    const members = [
      ...declaredEnums(types, enums, site),
      // A member whose value is computed has no value that could be written here.
      ...(enums.some((member) => !member.isLiteral()) ? ["t.float"] : []),
      ...(literals.length ? literalsCode(types, type, literals, site) : []),
      ...(booleans.length > 1 ? ["t.bool"] : booleans.map((member) => types.code(member, site))),
      ...(templates.length
        ? [
            matchingCode(
              module.project,
              templates,
              templates.map((one) => module.project.checker.typeToString(one)).join(" | "),
            ),
          ]
        : []),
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
    ? types.hoist(type, types.nameOf(type) as string, (unique) => `t.named(${literal(unique)}, ${make()})`, type)
    : make();
}
