import { keyOf } from "../catalog/classInfo.js";
import { CONVERTED, EXACT, LEAST_WIDENED, UNCHECKED, WIDENED } from "../catalog/scores.js";
import { instanceScore } from "../catalog/subtype.js";
import { NOWHERE } from "../diagnostics/source.js";
import { inRange } from "../plan/scalars.js";
import type { Context } from "../terms/context.js";
import { liveTerm } from "../terms/makeTerm.js";
import { type Field, isOptional } from "../types/param.js";
import { membersOf, partsOf, sameRules, sameType, shapeOf, typeOfOtherKey } from "../types/shapes.js";
import { t } from "../types/t.js";
import { TEXTUAL } from "../types/textual.js";
import type { EnumType, FunctionType, InstanceType, NumberType, Shape, StructType, Type } from "../types/type.js";
import { fitScalar } from "./fitScalar.js";

/** How the values of one type fit another. */
export interface Assignment {
  readonly score: number;
  /** `always`: as they are. `checked`: with this score, if they pass a test or a conversion. `late`: as each value does. */
  readonly fits: "always" | "checked" | "late";
}

const LISTS = ["array", "set", "typedArray", "tuple"];
const MAPS = ["map", "record", "struct"];
const KINDS_OF_LITERALS: Record<string, readonly string[]> = {
  number: ["int", "float"],
  bigint: ["bigint"],
  string: ["string"],
  boolean: ["bool"],
};

/** Recursive types are compared this deep; the values settle the rest. */
const DEEPEST = 6;

const BY_VALUE: Assignment = { score: UNCHECKED, fits: "late" };

function always(score: number): Assignment | undefined {
  return score ? { score, fits: "always" } : undefined;
}

function checked(score: number): Assignment {
  return { score, fits: "checked" };
}

/** The counterpart of `fit` for a value of which only the type is known. A property test holds the two together. */
export function assign(cx: Context, source: Type, target: Type, depth = 0): Assignment | undefined {
  const from = shapeOf(source);
  const to = shapeOf(target);
  const inner = (a: Type, b: Type): Assignment | undefined => assign(cx, a, b, depth + 1);
  if (to.kind === "any") return always(UNCHECKED);
  if (from === to) return always(EXACT);
  if (from.kind === "any" || depth > DEEPEST) return BY_VALUE;
  if (from.kind === "union") {
    const each = membersOf(from).map((member) => inner(member, to));
    const every = all(each);
    const some = best(each);
    return every?.fits === "always" ? every : some && { score: some.score, fits: "late" };
  }
  if (to.kind === "union") {
    const first = best(membersOf(to).map((member) => inner(from, member)));
    return first?.fits === "checked" ? { score: first.score, fits: "late" } : first;
  }
  if (from.kind === "literal") {
    const found = fitScalar(cx, liveTerm(from.value, NOWHERE), to);
    const isSame = found?.plan.kind === "value" && Object.is(found.plan.value, from.value);
    return found && (isSame ? always(found.score) : checked(found.score));
  }
  if (from.kind === "enum" && from.byValue && !sameType(from, to)) return assignValues(cx, from, to);
  if (to.kind === "literal")
    return KINDS_OF_LITERALS[typeof to.value]?.includes(from.kind) ? checked(EXACT) : undefined;
  if (isDeclaredToFit(cx, from, to)) return always(LEAST_WIDENED);
  if (to.kind === "fn" && from.kind === "trait")
    return best(cx.catalog.typeInfo(from)?.callbacks.map((one) => inner(one, to)) ?? []);
  if (from.kind === "instance") return always(instanceScore(cx.catalog, from, to) || textualScore(from, to));
  if (to.kind === "instance") return always(classOf(from) === to.class && !to.typeArguments ? WIDENED : 0);
  if (from.kind === "fn") return to.kind === "fn" ? assignFunction(from, to, inner) : undefined;
  if ((from.kind === "int" || from.kind === "float" || from.kind === "bigint") && to.kind !== "enum")
    return assignNumber(from, to);
  if (from.kind === "classOf") return to.kind === "classOf" ? inner(from.base, to.base) : undefined;
  if (from.kind === "string" && (to.kind === "enum" || TEXTUAL[to.kind])) return checked(CONVERTED);
  if (from.kind === "string" && to.kind === "string")
    return to.pattern && !sameType(from, to) ? checked(EXACT) : always(EXACT);
  if (to.kind === "enum" && to.byValue && (from.kind === "int" || from.kind === "float")) return checked(CONVERTED);
  if (sameType(from, to)) return sameRules(from, to) ? always(EXACT) : checked(EXACT);
  if (LISTS.includes(from.kind) && LISTS.includes(to.kind)) return assignList(from, to, inner);
  if (from.kind === "enum" && from.tag !== undefined && to.kind === "struct" && to.isInterface) {
    const some = partsOf(from).some((variant) => hasFields(variant as StructType, to, inner));
    return some ? { score: WIDENED, fits: "late" } : undefined;
  }
  if (!MAPS.includes(from.kind) || !MAPS.includes(to.kind)) return undefined;
  if (from.kind === "struct" && to.kind === "struct") return hasFields(from, to, inner) ? checked(WIDENED) : undefined;
  if (from.kind !== to.kind) return checked(WIDENED);
  return all(partsOf(from).map((part, index) => inner(part, partsOf(to)[index])));
}

type Inner = (from: Type, to: Type) => Assignment | undefined;

const OBJECTS = ["instance", "trait", "struct", "fn", "date", "url", "regexp", "map", "set", "typedArray"];

function isDeclaredToFit({ catalog }: Context, from: Shape, to: Shape): boolean {
  if (to.kind === "trait" && to.has?.length === 0 && OBJECTS.includes(from.kind)) return true;
  return (from.kind === "trait" || from.kind === "struct") && !!catalog.typeInfo(from)?.fits.has(keyOf(to));
}

/** A variant goes where its value does, but only as it is: "a" is not the variant A of another enum. */
function assignValues(cx: Context, { variants }: EnumType, to: Shape): Assignment | undefined {
  const fitting = [...variants.values()].filter(({ value }) => {
    const plan = fitScalar(cx, liveTerm(value, NOWHERE), to)?.plan;
    return plan?.kind === "value" && Object.is(plan.value, value);
  });
  return fitting.length === variants.size ? always(CONVERTED) : fitting.length ? checked(CONVERTED) : undefined;
}

/** The built-in class of a type's values, where a declaration may name that class instead. */
function classOf({ kind }: Shape): unknown {
  return kind === "map" ? Map : kind === "set" ? Set : TEXTUAL[kind]?.class;
}

function textualScore(from: InstanceType, to: Shape): number {
  return (to.kind === "url" || to.kind === "regexp") && classOf(to) === from.class ? WIDENED : 0;
}

/** Nothing converts the arguments or the result of a function value, so they must fit as they are. */
export function passesAsItIs(assignment: Assignment | undefined, from: Type): boolean {
  return assignment?.fits === "always" || shapeOf(from).kind === "any";
}

function assignFunction(from: FunctionType, to: FunctionType, inner: Inner): Assignment | undefined {
  const takes = from.params.every((param, index) => {
    const given = to.params[index] ?? t.void;
    return passesAsItIs(inner(given, param), given);
  });
  const gives = shapeOf(to.returns).kind === "void" || passesAsItIs(inner(from.returns, to.returns), from.returns);
  return always(takes && gives ? EXACT : 0);
}

function assignList(from: Shape, to: Shape, inner: Inner): Assignment | undefined {
  if ("rest" in from || "rest" in to) return BY_VALUE;
  const items = partsOf(from);
  const places = partsOf(to);
  if (from.kind === "tuple" && to.kind === "tuple" && items.length !== places.length) return undefined;
  const pairs = from.kind === "tuple" ? items : places;
  const each = all(pairs.map((_, index) => inner(items[index] ?? items[0], places[index] ?? places[0])));
  if (!each || (from.kind === to.kind && to.kind !== "typedArray")) return each;
  return { score: Math.min(each.score, WIDENED), fits: each.fits === "late" ? "late" : "checked" };
}

/** Whether `to` has a place for each field that every `from` has. An interface needs none, but must get what it requires. */
function hasFields(from: StructType, to: StructType, inner: Inner): boolean {
  const fits = from.fields.every(({ name, type, optional }) => {
    const field = to.fields.find((other) => other.name === name);
    const expected = field?.type ?? typeOfOtherKey(to, name);
    return optional || field?.convert || (expected ? inner(type, expected) : to.isInterface);
  });
  if (!fits || !to.isInterface || from.others) return fits;
  const has = ({ name }: Field): boolean => from.tag?.[0] === name || from.fields.some((one) => one.name === name);
  const required = to.fields.filter((field) => !isOptional(field));
  return required.length ? required.every(has) : !!to.others || !from.fields.length || to.fields.some(has);
}

function assignNumber(from: NumberType, to: Shape): Assignment | undefined {
  if (to.kind !== "int" && to.kind !== "float" && to.kind !== "bigint") return undefined;
  if (from.kind !== to.kind && from.kind !== "int") return undefined;
  const score = from.kind === to.kind ? EXACT : WIDENED;
  const isWithin = inRange(from.min ?? -Infinity, to) && inRange(from.max ?? Infinity, to);
  return isWithin && (to.kind !== "bigint" || from.kind === "bigint") ? always(score) : checked(score);
}

function best(options: readonly (Assignment | undefined)[]): Assignment | undefined {
  return options.filter((option) => option !== undefined).sort((a, b) => b.score - a.score)[0];
}

function all(parts: readonly (Assignment | undefined)[]): Assignment | undefined {
  let result: Assignment = { score: EXACT, fits: "always" };
  for (const part of parts) {
    if (!part) return undefined;
    result = {
      score: Math.min(result.score, part.score),
      fits: part.fits === "always" || result.fits === "late" ? result.fits : part.fits,
    };
  }
  return result;
}
