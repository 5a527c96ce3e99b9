// A guard converts a live value to a type without the checker. Guards cover scalars, unions of them, and lists, records and
// structs of what they cover, which may be optional.
import type { Catalog } from "../catalog/Catalog.js";
import { conversionsTo } from "../catalog/conversionsTo.js";
import { conversionScore, CONVERTED } from "../catalog/scores.js";
import { prototypeScore } from "../catalog/subtype.js";
import { isObject, isPlainObject, isTypedArray, setOwn } from "../types/guards.js";
import { type Field, isOptional } from "../types/param.js";
import { isNullish, membersOf, shapeOf } from "../types/shapes.js";
import type { Shape, StructType, Type } from "../types/type.js";
import { WholeFloat } from "./calculate.js";
import { keysTaken } from "./otherKeys.js";
import { type Rules, type Scalar, scalarScore, scalarValue } from "./scalars.js";
import { type Speller, spellingOf, valueSpelt } from "./spelling.js";

/** What a guard gives for a value that does not fit. */
export const REFUSED = Symbol("refused");

export interface GuardRules extends Rules {
  /** Makes the copy of a live container, some of whose parts had to be converted. A list has no `keys`. */
  readonly copy?: (original: object, keys: readonly string[] | undefined, values: unknown[]) => unknown;
  /** Makes the default of a field that a live object lacks. */
  readonly defaultOf?: (original: object, field: Field) => unknown;
  /** Present where a string is a variable's, and may spell what it does not fit as it is. */
  readonly speller?: Speller;
}

/** Gives the value itself if nothing in it must be converted. `live` is false for the result of a calculation. */
export type Guard = (rules: GuardRules, value: unknown, live?: boolean) => unknown;

/** A recursive type has no guard. */
const DEEPEST = 8;

export function objectOf(keys: readonly string[], values: readonly unknown[]): object {
  const object = {};
  for (let index = 0; index < values.length; index++) setOwn(object, keys[index], values[index]);
  return object;
}

function copyOf(rules: GuardRules, original: object, keys: string[] | undefined, values: unknown[]): unknown {
  if (values.includes(REFUSED)) return REFUSED;
  return rules.copy ? rules.copy(original, keys, values) : keys ? objectOf(keys, values) : values;
}

function scalarOf(value: unknown, live: boolean): Scalar {
  if (value instanceof WholeFloat) return { value: value.value, float: true, live };
  return { value, float: !Number.isSafeInteger(value), live: live || typeof value === "bigint" };
}

/** The best of some types without parts; of equal fits, the first. */
function scalarGuard(members: readonly Shape[]): Guard {
  const general: Guard = (rules, value, live = true) => {
    const scalar = scalarOf(value, live);
    let best: Shape | undefined;
    let highest = 0;
    for (const member of members) {
      const score = scalarScore(rules, scalar, member);
      if (score <= highest) continue;
      best = member;
      highest = score;
    }
    return best ? scalarValue(rules, scalar, best) : REFUSED;
  };
  const [type, another] = members.filter((member) => !isNullish(member));
  if (another || (type?.kind !== "int" && type?.kind !== "float" && type?.kind !== "bigint")) return general;
  // The commonest values pass at once.
  const { kind, min = -Infinity, max = Infinity } = type;
  const isInt = (value: unknown): value is number =>
    Number.isSafeInteger(value) && min <= (value as number) && (value as number) <= max;
  if (kind === "int") return (rules, value, live) => (isInt(value) ? value : general(rules, value, live));
  if (kind === "bigint") return (rules, value, live) => (isInt(value) ? BigInt(value) : general(rules, value, live));
  return (rules, value, live) =>
    typeof value === "number" && min <= value && value <= max ? value : general(rules, value, live);
}

function listGuard(item: Guard): Guard {
  return (rules, value) => {
    if (!Array.isArray(value) && !(value instanceof Set) && !isTypedArray(value)) return REFUSED;
    const items = Array.isArray(value) ? value : [...value];
    let same = 0;
    while (same < items.length && Object.is(item(rules, items[same]), items[same])) same++;
    if (same === items.length && items === value) return value;
    const converted = Array.from(items, (part, index) => (index < same ? part : item(rules, part)));
    return copyOf(rules, value, undefined, converted);
  };
}

function recordGuard(part: Guard): Guard {
  return (rules, value) => {
    const entries = value instanceof Map ? [...value] : isPlainObject(value) ? Object.entries(value) : undefined;
    if (!entries?.every(([key]) => typeof key === "string")) return REFUSED;
    const values = entries.map(([, given]) => part(rules, given));
    if (!(value instanceof Map) && values.every((one, index) => Object.is(one, entries[index][1]))) return value;
    const keys = entries.map(([key]) => key as string);
    return copyOf(rules, value as object, keys, values);
  };
}

function structGuard(type: StructType, guards: readonly Guard[]): Guard {
  const names = new Set(type.fields.map(({ name }) => name));
  return (rules, value) => {
    if (!isPlainObject(value))
      return isObject(value) && prototypeScore(rules.catalog, Object.getPrototypeOf(value), type) ? value : REFUSED;
    const given = new Map(Object.entries(value));
    const extra = [...given.keys()].filter((key) => !names.has(key));
    const taken = extra.length ? keysTaken(type, [...given.keys()], () => "live") : extra;
    if (extra.some((key) => !taken.includes(key))) return REFUSED;
    const keys: string[] = [];
    const values: unknown[] = [];
    for (const [index, field] of type.fields.entries()) {
      const part = given.get(field.name);
      const isGiven = given.has(field.name) && (part !== undefined || !field.optional);
      if (!isGiven && !isOptional(field)) return REFUSED;
      if (!isGiven && !field.default) continue;
      keys.push(field.name);
      values.push(
        isGiven ? guards[index](rules, part) : rules.defaultOf ? rules.defaultOf(value, field) : field.default?.(),
      );
    }
    for (const key of extra.filter((one) => given.get(one) !== undefined)) {
      keys.push(key);
      values.push(given.get(key));
    }
    const isSame = keys.every((key, index) => given.has(key) && Object.is(values[index], given.get(key)));
    return isSame ? value : copyOf(rules, value, keys, values);
  };
}

/** Whether a field takes its value without any code of the user's. */
function isPlainField({ schema, convert, computed, ignored, secret, formerly }: Field): boolean {
  return !formerly && !schema && !convert && !computed && !ignored && !secret;
}

function hasNoParts(type: Shape): boolean {
  if (type.kind === "enum") return type.tag === undefined;
  if (type.kind === "instance") return !type.typeArguments;
  return !("item" in type || "items" in type || "key" in type || "fields" in type);
}

function makeGuard(catalog: Catalog, type: Shape, depth: number): Guard | undefined {
  if (depth > DEEPEST) return undefined;
  const isConverted = (part: Type): boolean => membersOf(part).some((one) => conversionsTo(catalog, one).length > 0);
  const inner = (part: Type): Guard | undefined =>
    isConverted(part) ? undefined : cachedGuard(catalog, shapeOf(part), depth + 1);
  const members = membersOf(type);
  if (type.kind === "union" && isConverted(type)) return undefined;
  if (members.every(hasNoParts)) return scalarGuard(members);
  if (type.kind === "union") {
    const [container, another] = members.filter((member) => !isNullish(member));
    const [ofObjects, ofOthers] = [another ? undefined : inner(container), scalarGuard(members.filter(isNullish))];
    return ofObjects && ((rules, value) => (isObject(value) ? ofObjects : ofOthers)(rules, value));
  }
  if (type.kind === "array" || type.kind === "record") {
    const part = inner("item" in type ? type.item : type.value);
    return part && (type.kind === "array" ? listGuard(part) : recordGuard(part));
  }
  if (type.kind !== "struct" || type.others || type.tag || !type.fields.every(isPlainField)) return undefined;
  const guards: Guard[] = [];
  for (const field of type.fields) {
    const guard = inner(field.type);
    if (!guard) return undefined;
    guards.push(guard);
  }
  return structGuard(type, guards);
}

function withSpelling(guard: Guard, type: Shape): Guard {
  const members = membersOf(type).filter(spellingOf);
  if (!members.length) return guard;
  return (rules, value, live) => {
    let result = guard(rules, value, live);
    if (result !== REFUSED || !rules.speller || typeof value !== "string") return result;
    for (const member of members) {
      const spelt = result === REFUSED ? valueSpelt(value, member, rules.limits, rules.speller) : undefined;
      if (spelt !== undefined) result = guard(rules, spelt);
    }
    return result;
  };
}

const caches = new WeakMap<Catalog, WeakMap<Shape, Guard | undefined>>();

function cachedGuard(catalog: Catalog, type: Shape, depth: number): Guard | undefined {
  const cache = caches.get(catalog) ?? new WeakMap<Shape, Guard | undefined>();
  if (cache.has(type)) return cache.get(type);
  const plain = makeGuard(catalog, type, depth);
  const guard = plain && withSpelling(plain, type);
  if (guard || !depth) caches.set(catalog, cache.set(type, guard));
  return guard;
}

/** The guard of a type, if it has one. It does not try the provider's conversions to that very type. */
export function guardOf(catalog: Catalog, type: Type): Guard | undefined {
  return cachedGuard(catalog, shapeOf(type), 0);
}

/** Makes a quick test for live values that fit a type with no conversion. Where it says no, the checker must decide. */
export function testOf(rules: Rules, type: Type): (value: unknown) => boolean {
  const { catalog } = rules;
  const isOutranked = conversionsTo(catalog, shapeOf(type)).some(
    (conversion) => conversionScore(conversion) > CONVERTED,
  );
  const guard = isOutranked ? undefined : guardOf(catalog, type);
  return guard ? (value) => guard(rules, value) === value : () => false;
}
