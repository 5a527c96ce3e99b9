// Types that depend on a type parameter. Text has no type arguments, so each stands for all that it can be.
import type { ts } from "ts-morph";
import { isBuiltIn } from "../find/isBuiltIn.js";
import type { Project } from "../open/openProject.js";
import { union } from "../write/code.js";
import { isPlainData } from "./isPlainData.js";
import type { Site, Types } from "./Types.js";

/** Parts of a type that the compiler works out only when it has to, and has no function to ask for. */
interface Resolved {
  readonly templateType?: ts.Type;
  readonly constraintType?: ts.Type;
  readonly nameType?: ts.Type;
  readonly resolvedTrueType?: ts.Type;
  readonly resolvedFalseType?: ts.Type;
}

/** Writing a type out makes the compiler work out its parts. */
function resolved({ ts, checker }: Project, type: ts.Type): Resolved {
  checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias);
  return type as Resolved;
}

function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

const DEEPEST_BRANCH = 6;

/** What a conditional type can be; undefined if it goes on too long. */
function branchesOf(project: Project, type: ts.Type, depth = 0): ts.Type[] | undefined {
  const { ts } = project;
  if (!(type.flags & ts.TypeFlags.Conditional)) return type.flags & ts.TypeFlags.Never ? [] : [type];
  const { resolvedTrueType, resolvedFalseType } = depth < DEEPEST_BRANCH ? resolved(project, type) : ({} as Resolved);
  const [a, b] = [resolvedTrueType, resolvedFalseType].map((one) => one && branchesOf(project, one, depth + 1));
  // `string extends S ? string : …` spares what is not a literal, and a text has only those.
  const { checkType, extendsType } = type as ts.ConditionalType;
  const sparesVariables =
    checkType.flags & ts.TypeFlags.String && extendsType.isTypeParameter() && a?.[0] === checkType;
  return a && b && (sparesVariables && b.length ? b : [...a, ...b]);
}

/** The keys of a mapped type that a type parameter leaves open, each as all that it can be, and the type of their values. */
export function openKeysOf(project: Project, type: ts.Type): { keys: ts.Type[]; value: ts.Type } | undefined {
  const { ts, checker } = project;
  if (!((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped)) return undefined;
  const hasFields = type.getProperties().length > 0;
  const { constraintType, nameType } = type as Resolved;
  const open = (constraintType ? membersOf(constraintType) : []).filter(
    ({ flags }) => flags & (ts.TypeFlags.InstantiableNonPrimitive | ts.TypeFlags.Index | ts.TypeFlags.Intersection),
  );
  // The fields of `Partial<T>` are those of the bound of T. More could be inferred, but would nearly always be typos.
  if (!open.length || (hasFields && open.length === membersOf(constraintType as ts.Type).length)) return undefined;
  const value = resolved(project, type).templateType;
  const boundOf = (key: ts.Type): ts.Type =>
    (!nameType && key.flags & ts.TypeFlags.TypeParameter && checker.getBaseConstraintOfType(key)) ||
    checker.getStringType();
  return value && { keys: open.map(boundOf).flatMap(membersOf), value };
}

/** What a type parameter, or a type that depends on one, can be. TypeScript infers it from the argument, so a default only suggests. */
export function genericCode(types: Types, type: ts.Type, site: Site, without: number): string {
  const { project } = types.module;
  const { ts, checker } = project;
  const isConditional = type.flags & ts.TypeFlags.Conditional;
  // The compiler may never finish bounding a condition on a type that is itself computed.
  const isNested = isConditional && !(type as ts.ConditionalType).checkType.isTypeParameter();
  const bound = isNested ? undefined : checker.getBaseConstraintOfType(type);
  // The bound of a condition loses the patterns of its strings.
  const isWide = ({ flags }: ts.Type): boolean =>
    !!(flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | (site.isInput ? ts.TypeFlags.String : 0)));
  const isTelling = !(
    bound &&
    isConditional &&
    membersOf(bound).some(isWide) &&
    (site.isInput ? branchesOf(project, type) : true)
  );
  if (bound && bound !== type && !(bound.flags & ts.TypeFlags.Never) && (isTelling || site.isField))
    return types.code(bound, site, without);
  if (site.isField && !type.isTypeParameter()) types.refuse(type, "depends on a type parameter");
  if (isConditional) return conditionalCode(types, type, site, without);
  const fallback = type.isTypeParameter() ? type.getDefault() : undefined;
  const code = fallback && !(fallback.flags & ts.TypeFlags.Never) ? types.code(fallback, site, without) : "t.any";
  if (site.isField) return code;
  return site.isInput
    ? union([code, types.unchecked(type, site, "depends on a type parameter with no bound")])
    : "t.any";
}

function conditionalCode(types: Types, type: ts.Type, site: Site, without: number): string {
  const branches = types.module.isLate && !site.isInput ? undefined : branchesOf(types.module.project, type);
  if (!branches?.length) return types.unchecked(type, site, "is a condition on a type parameter");
  // Of a result, only the interfaces say more than its value will.
  const known = site.isInput ? branches : branches.filter((one) => isPlainData(types, one) && types.nameOf(one));
  return union([...known.map((one) => types.code(one, site, without)), ...(site.isInput ? [] : ["t.any"])]);
}

/** The generic type that an instantiation comes from; any other type as it is. */
export function genericOf({ checker }: Project, type: ts.Type): ts.Type {
  const { aliasSymbol, aliasTypeArguments } = type;
  return aliasSymbol && aliasTypeArguments
    ? checker.getDeclaredTypeOfSymbol(aliasSymbol)
    : ((type as ts.TypeReference).target ?? type);
}

/** For one instantiation too many: its generic type, which takes all that any instantiation does. */
export function erasedCode(types: Types, type: ts.Type, site: Site): string {
  const generic = genericOf(types.module.project, type);
  const symbol = generic.aliasSymbol ?? generic.symbol;
  if (!site.isInput || generic === type || !symbol || isBuiltIn(symbol) || !isPlainData(types, generic))
    return types.unchecked(type, site, "is one of too many instantiations");
  return types.code(generic, site);
}
