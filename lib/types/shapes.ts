import type { ListType, Shape, StructType, TupleType, Type } from "./type.js";

/** The type behind any `lazy`. */
export function shapeOf(type: Type): Shape {
  while (type.kind === "lazy") type = type.resolve();
  return type;
}

const flattened = new WeakMap<Shape, readonly Shape[]>();

/** The alternatives of a type: the members of a union and of the unions in it, or the type alone. */
export function membersOf(type: Type): readonly Shape[] {
  const shape = shapeOf(type);
  if (shape.kind !== "union") return [shape];
  let members = flattened.get(shape);
  if (!members) {
    const all = new Set<Shape>();
    const add = (member: Shape): void => {
      if (all.has(member)) return;
      all.add(member);
      if (member.kind === "union") member.members.map(shapeOf).forEach(add);
    };
    add(shape);
    members = [...all].filter((member) => member.kind !== "union");
    flattened.set(shape, members);
  }
  return members;
}

/** Whether a type has only `undefined` or null. */
export function isNullish(type: Shape): boolean {
  return type.kind === "void" || (type.kind === "literal" && type.value === null);
}

/** The types that a type is directly made of. */
export function partsOf(type: Shape): readonly Type[] {
  switch (type.kind) {
    case "array":
    case "set":
    case "typedArray":
      return [type.item];
    case "map":
    case "record":
      return [type.key, type.value];
    case "tuple":
      return type.rest ? [...type.items, type.rest, ...(type.last ?? [])] : type.items;
    case "union":
      return type.members;
    case "struct":
      return type.fields.map((field) => field.type).concat(type.others ?? []);
    case "enum":
      return type.tag === undefined ? [] : [...type.variants.values()].flatMap((variant) => variant.struct ?? []);
    case "classOf":
      return [type.base];
    case "promise":
      return [type.result];
    case "fn":
      return [...type.params, type.returns];
    case "instance":
      return type.typeArguments ?? [];
    default:
      return [];
  }
}

function labelsOf(type: Shape): unknown[] {
  const { kind, name, min, max, value, pattern, rest, class: of } = type as unknown as Record<string, unknown>;
  const labels = [kind, name, min, max, of, kind === "literal" && value, pattern && String(pattern), !rest];
  if (type.kind === "tuple") return [...labels, type.items.length];
  if (type.kind === "struct")
    return labels.concat(
      type.fields.flatMap((field) => [field.name, field.optional]),
      type.patterns?.map(([key]) => String(key)),
    );
  if (type.kind === "enum")
    return labels.concat([...type.variants.values()].flatMap((variant) => [variant.name, variant.value]));
  return kind === "trait" || kind === "opaque" ? [type] : labels;
}

/** Whether two descriptors say the same. Traits and opaque types are only themselves. */
export function sameType(first: Type, second: Type, assumed: [Shape, Shape][] = []): boolean {
  const [a, b] = [shapeOf(first), shapeOf(second)];
  if (a === b || assumed.some(([x, y]) => x === a && y === b)) return true;
  assumed.push([a, b]);
  return (
    pairwise(labelsOf(a), labelsOf(b), Object.is) && pairwise(partsOf(a), partsOf(b), (x, y) => sameType(x, y, assumed))
  );
}

/** Whether two types that are the same also validate, convert and fill in their fields alike. */
export function sameRules(first: Type, second: Type, assumed = new Set<Shape>()): boolean {
  const a = shapeOf(first);
  const b = shapeOf(second);
  if (a === b || assumed.has(a)) return true;
  assumed.add(a);
  const rulesOf = (type: Shape): unknown[] =>
    type.kind === "struct" ? type.fields.flatMap((field) => [field.schema, field.convert?.by, field.default]) : [];
  return (
    pairwise(rulesOf(a), rulesOf(b), Object.is) && pairwise(partsOf(a), partsOf(b), (x, y) => sameRules(x, y, assumed))
  );
}

/** Whether a class type or a declaration is the instantiation with these type arguments. */
export function hasTypeArguments(of: Pick<Shape, "typeArguments">, wanted: readonly Type[]): boolean {
  return pairwise(of.typeArguments ?? [], wanted, sameType);
}

export function pairwise<T>(a: readonly T[], b: readonly T[], same: (x: T, y: T) => boolean): boolean {
  return a.length === b.length && a.every((item, index) => same(item, b[index]));
}

/** The type of a list's item at an index; undefined past the end of a tuple. Without the `length`, it is any type that may be there. */
export function itemTypeAt(type: ListType | TupleType, index: number, length?: number): Type | undefined {
  if (type.kind !== "tuple") return type.item;
  const { items, rest, last } = type;
  if (!last || index < items.length) return items[index] ?? rest;
  if (length === undefined) return { kind: "union", members: [rest as Type, ...last] };
  return last[index - length + last.length] ?? rest;
}

export function leastLength({ items, last }: TupleType): number {
  return items.length + (last?.length ?? 0);
}

export function allowsLength(type: TupleType, length: number): boolean {
  return type.rest ? length >= leastLength(type) : length === type.items.length;
}

/** The type of a key that is none of a struct's fields; undefined if it takes no such key. */
export function typeOfOtherKey({ others, patterns }: StructType, key: string): Type | undefined {
  return patterns ? patterns.find(([pattern]) => pattern.test(key))?.[1] : others;
}
