import { dataEnum, plainEnum } from "./enums.js";
import { isObject } from "./guards.js";
import { merged } from "./merged.js";
import { lazy } from "./narrow.js";
import { assertType, type Field, type FieldOptions, type Given, makeSlot } from "./param.js";
import { pairwise, sameType } from "./shapes.js";
import type { Class, Infer, InstanceOf, KeyPattern, LiteralType, TraitOptions, Type, TypeOptions } from "./type.js";

type InferEach<L extends readonly Type[]> = { -readonly [K in keyof L]: Infer<L[K]> };
type TupleOf<L extends unknown[], R, E extends unknown[]> = [R] extends [never] ? L : [...L, ...R[], ...E];
type OptionalKeys<F> = { [K in keyof F]: undefined extends Infer<F[K]> ? K : never }[keyof F];
type Merged<T> = { [K in keyof T]: T[K] } & {};
type StructOf<F> = Merged<
  { -readonly [K in Exclude<keyof F, OptionalKeys<F>>]: Infer<F[K]> } & {
    -readonly [K in OptionalKeys<F>]?: Infer<F[K]>;
  }
>;

const sized = (name: string, min: number, max: number): Type<number> => ({ kind: "int", name, min, max });
const [i8, i16, i32] = [8, 16, 32].map((bits) => sized(`i${bits}`, -(2 ** (bits - 1)), 2 ** (bits - 1) - 1));
const [u8, u16, u32] = [8, 16, 32].map((bits) => sized(`u${bits}`, 0, 2 ** bits - 1));
const i64: Type<bigint> = { kind: "bigint", name: "i64", min: -(2n ** 63n), max: 2n ** 63n - 1n };
const u64: Type<bigint> = { kind: "bigint", name: "u64", min: 0n, max: 2n ** 64n - 1n };
const f32: Type<number> = { kind: "float", name: "f32", min: -3.4028234663852886e38, max: 3.4028234663852886e38 };
const float: Type<number> = { kind: "float" };
const string: Type<string> = { kind: "string" };
const nothing: Type<void> = { kind: "void" };
const NULL: Type<null> = { kind: "literal", value: null };

const TYPED_ITEMS = new Map<Class, Type>([
  [Int8Array, i8],
  [Int16Array, i16],
  [Int32Array, i32],
  [Uint8Array, u8],
  [Uint8ClampedArray, u8],
  [Uint16Array, u16],
  [Uint32Array, u32],
  [BigInt64Array, i64],
  [BigUint64Array, u64],
  [Float32Array, f32],
  [Float64Array, float],
]);

function parts(types: readonly Type[], owner: string): Type[] {
  if (!Array.isArray(types))
    throw new TypeError(`t.${owner} takes its types in one array: t.${owner}([t.int, t.string])`);
  return types.map((type: Type) => part(type, owner));
}

function fieldsOf(fields: Record<string, Type | Field>): Field[] {
  if (!isObject(fields) || Array.isArray(fields))
    throw new TypeError("t.struct takes an object of fields: t.struct({ x: t.int })");
  return Object.keys(fields).map((name) => {
    const field = fields[name];
    const isField = (field as Field | undefined)?.rest !== undefined && !("kind" in field);
    return isField ? { ...(field as Field), name } : makeSlot(name, field as Type);
  });
}

function part<T>(type: Type<T>, owner: string): Type<T> {
  assertType(type, `t.${owner}`);
  return type;
}

function vetPattern(pattern: RegExp, owner: string): RegExp {
  if (!(pattern instanceof RegExp) || pattern.global || pattern.sticky)
    throw new TypeError(`t.${owner} needs a regular expression without the flags g and y`);
  return pattern;
}

function struct<F extends Record<string, Type | Field>>(
  fields: F,
  others?: Type | readonly KeyPattern[],
): Type<StructOf<F>> {
  const closed = { kind: "struct", fields: fieldsOf(fields) } as const;
  if (!Array.isArray(others)) return others ? { ...closed, others: part(others as Type, "struct") } : closed;
  const patterns = others.map(([key, type]): KeyPattern => [vetPattern(key, "struct"), part(type, "struct")]);
  return { ...closed, patterns, others: { kind: "union", members: patterns.map(([, type]) => type) } };
}

/** The type descriptors. Each carries the TypeScript type of its values. */
export const t = {
  /** A whole number from -(2^53 - 1) to 2^53 - 1. */
  int: { kind: "int" } as Type<number>,
  float,
  bigint: { kind: "bigint" } as Type<bigint>,
  bool: { kind: "bool" } as Type<boolean>,
  string,
  /** Anything, unchecked. */
  any: { kind: "any" } as Type<unknown>,
  /** As a method's result, the type of the object that it is called on: TypeScript's `this`. */
  self: { kind: "any", isSelf: true } as Type<unknown>,
  /** No result, or `undefined`. */
  void: nothing,
  /** A `Date`, written as a string of RFC 3339: a day, or a time with its zone. */
  date: { kind: "date" } as Type<Date>,
  /** A `URL`, written as a string. */
  url: { kind: "url" } as Type<URL>,
  /** A `RegExp`, written as a string that holds its pattern. */
  regexp: { kind: "regexp" } as Type<RegExp>,
  i8,
  i16,
  i32,
  i64,
  u8,
  u16,
  u32,
  u64,

  array: <T>(item: Type<T>): Type<T[]> => ({ kind: "array", item: part(item, "array") }),
  set: <T>(item: Type<T>): Type<Set<T>> => ({ kind: "set", item: part(item, "set") }),
  /** A list of these items, then of any number of `rest`, and then of those in `last`. */
  tuple: <const L extends readonly Type[], R = never, const E extends readonly Type[] = []>(
    items: L,
    rest?: Type<R>,
    last?: E,
  ): Type<TupleOf<InferEach<L>, NoInfer<R>, InferEach<NoInfer<E>>>> => ({
    kind: "tuple",
    items: parts(items, "tuple"),
    ...((rest ?? last) && { rest: part(rest as Type, "tuple") }),
    ...(last && { last: parts(last, "tuple") }),
  }),
  /** A string that matches a pattern. */
  matching: (pattern: RegExp): Type<string> => ({ kind: "string", pattern: vetPattern(pattern, "matching") }),
  /** A typed array such as `Float64Array`, written as a list. */
  typedArray<C extends Class>(of: C): Type<InstanceOf<C>> {
    const item = TYPED_ITEMS.get(of);
    if (!item) throw new TypeError("t.typedArray needs a class such as Float64Array");
    return { kind: "typedArray", class: of, item };
  },
  /** A `Map`. */
  map: <K, V>(key: Type<K>, value: Type<V>): Type<Map<K, V>> => ({
    kind: "map",
    key: part(key, "map"),
    value: part(value, "map"),
  }),
  /** A plain object with any keys. */
  record: <V>(value: Type<V>): Type<Record<string, V>> => ({
    kind: "record",
    key: string,
    value: part(value, "record"),
  }),
  /** A plain object with these fields. It has no other keys, unless `others` gives their type, or one for each pattern of key. */
  struct,
  /** As `t.struct`, but a live object may have more keys, unless one looks like a misspelt field. */
  interface: ((fields, others) => merged(struct(fields, others), { isInterface: true })) as typeof struct,
  /** A struct's field with options. */
  field: <T, From, Optional extends boolean = false>(
    type: Type<T>,
    options: FieldOptions<NoInfer<T>, From> & { readonly optional?: Optional },
  ): Field<Given<T, NoInfer<Optional>>> => makeSlot("", type, options as never) as never,

  /** May be left out, or given as `None` or `null`, and is then `undefined`. */
  optional: <T>(type: Type<T>): Type<T | undefined> => ({ kind: "union", members: [part(type, "optional"), nothing] }),
  nullable: <T>(type: Type<T>): Type<T | null> => ({ kind: "union", members: [part(type, "nullable"), NULL] }),
  /** The member that fits best; of equal fits, the first. */
  union: <const L extends readonly Type[]>(members: L): Type<Infer<L[number]>> => ({
    kind: "union",
    members: parts(members, "union"),
  }),
  literal: <const V extends LiteralType["value"]>(value: V): Type<V> => ({ kind: "literal", value }),

  /** An enum of strings, or of the values of an object such as a TypeScript enum. */
  enum: plainEnum,
  /** An enum whose variants carry data (`t.void`, a tuple or a struct), as a union discriminated by `tag`. */
  variants: dataEnum,
  /** An interface that classes declare with `implements`. */
  trait: <T = unknown>(name: string, options?: TraitOptions<T>): Type<T> => merged(options, { kind: "trait", name }),
  /** An instance of a class or of its subclasses. `typeArguments` picks one declared instantiation. */
  instance<C extends Class>(of: C, typeArguments?: readonly Type[]): Type<InstanceOf<C>> {
    if (typeof of !== "function") throw new TypeError("t.instance needs a class");
    return { kind: "instance", class: of, typeArguments };
  },
  /** A class itself, whose instances are `base`s. */
  classOf: <T>(base: Type<T>): Type<Class<T> & (new (...args: never) => T)> => ({
    kind: "classOf",
    base: part(base, "classOf"),
  }),
  /** A value that only code can make, recognised by `is`. */
  opaque: <T>(name: string, is: (value: unknown) => value is T, options?: TypeOptions<T>): Type<T> => ({
    ...options,
    kind: "opaque",
    name,
    is,
  }),
  /** The result of an asynchronous function, which `createAsync` awaits. */
  promise: <T>(result: Type<T>): Type<Promise<T>> => ({ kind: "promise", result: part(result, "promise") }),
  /** A callback: a declared function by its name, an arrow, or a function that a variable or a call gives. */
  fn: <const L extends readonly Type[], R>(params: L, returns: Type<R>): Type<(...args: InferEach<L>) => R> => ({
    kind: "fn",
    params: parts(params, "fn"),
    returns: part(returns, "fn"),
  }),
  /** A type that is defined later, or that contains itself. */
  lazy,

  /** Gives a type a name, docs and attributes. A named struct can be written as a call: `Point(x: 1, y: 2)`. */
  named: <T>(name: string, type: Type<T>, options?: TypeOptions<T>): Type<T> =>
    (type.kind === "lazy"
      ? lazy(() => t.named(name, type.resolve(), options as TypeOptions))
      : merged(part(type, "named"), merged(options, { name }))) as Type<T>,
  /** Makes a function from type arguments to a named type, such as `Box<int>`. */
  generic<F extends (...typeArguments: Type[]) => Type>(name: string, make: F, options?: TypeOptions): F {
    const made: [Type[], Type][] = [];
    return ((...typeArguments: Type[]): Type => {
      const known = made.find(([others]) =>
        pairwise(
          others,
          typeArguments,
          (a, b) => a === b || (a.kind !== "lazy" && b.kind !== "lazy" && sameType(a, b)),
        ),
      );
      if (known) return known[1];
      const type = { ...make(...typeArguments), ...options, name, typeArguments } as Type;
      made.push([typeArguments, type]);
      return type;
    }) as unknown as F;
  },
};
