import type { Attribute } from "./attribute.js";
import type { Field } from "./param.js";

/** A class, whether or not its constructor is public. */
export interface Class<T = unknown> {
  readonly prototype: T;
  [Symbol.hasInstance](value: unknown): boolean;
}

/** What a class constructs. */
export type InstanceOf<C extends Class> = C extends abstract new (...args: never) => infer I ? I : C["prototype"];

/** Documentation and metadata, which any declaration may carry. */
export interface Annotations {
  readonly doc?: string;
  readonly attributes?: readonly Attribute[];
  /** A text that uses it gets the warning `deprecated`, with this advice. */
  readonly deprecated?: string | true;
  /** The earlier names of a class, a function, a parameter or a field. A text that uses one builds, with a warning. */
  readonly formerly?: readonly string[];
}

/** What a type does for itself, in place of the Reflector's structural rules. */
export interface Behavior<T = unknown> {
  equals?(a: T, b: T): boolean;
  /** Must agree with `equals`. A type with its own `equals` and no `hash` hashes to a constant. */
  hash?(value: T): number;
  clone?(value: T): T;
  display?(value: T): string;
}

/** Options of a named type. */
export interface TypeOptions<T = unknown> extends Annotations {
  readonly behavior?: Behavior<T>;
  /** What messages call it, where its name had to be made unique. */
  readonly shownAs?: string;
}

/** Options of `t.trait`. */
export interface TraitOptions<T = unknown> extends TypeOptions<T> {
  /** Lets any live object that has all these properties count as one, as in TypeScript. */
  readonly has?: readonly string[];
}

export interface Of<K> extends TypeOptions {
  readonly kind: K;
  readonly name?: string;
  /** Present on an instantiated generic type, such as `Box<int>`. */
  readonly typeArguments?: readonly Type[];
}

export interface NumberType extends Of<"int" | "float" | "bigint"> {
  readonly min?: number | bigint;
  readonly max?: number | bigint;
}
export interface ListType extends Of<"array" | "set" | "typedArray"> {
  readonly item: Type;
  readonly class?: Class;
}
export interface TupleType extends Of<"tuple"> {
  readonly items: readonly Type[];
  /** The type of any further items. */
  readonly rest?: Type;
  /** The items that follow those. */
  readonly last?: readonly Type[];
}

export interface StringType extends Of<"string"> {
  readonly pattern?: RegExp;
}
export interface MapType extends Of<"map" | "record"> {
  readonly key: Type;
  readonly value: Type;
}

/** The type of the keys of a struct that match a pattern. */
export type KeyPattern = readonly [pattern: RegExp, type: Type];

export interface StructType extends Of<"struct"> {
  /** @internal How many of its fields a tuple may fill. */
  readonly positional?: number;
  readonly fields: readonly Field[];
  /** The type of any other keys. */
  readonly others?: Type;
  /** Present if another key must match a pattern. The first that it matches gives its type. */
  readonly patterns?: readonly KeyPattern[];
  /** Whether a live object may have more keys, as with a TypeScript interface. */
  readonly isInterface?: boolean;
  /** The property that marks this struct as a variant, and its value. */
  readonly tag?: readonly [property: string, variant: string];
}
export interface UnionType extends Of<"union"> {
  readonly members: readonly Type[];
}
export interface LiteralType extends Of<"literal"> {
  readonly value: string | number | bigint | boolean | null;
}
export interface EnumType extends Of<"enum"> {
  readonly name: string;
  readonly variants: ReadonlyMap<string, Variant>;
  /** The discriminating property, if the variants carry data. */
  readonly tag?: string;
  readonly byValue?: boolean;
}
export interface TraitType extends Of<"trait"> {
  readonly name: string;
  readonly has?: readonly string[];
}
export interface InstanceType extends Of<"instance"> {
  readonly class: Class;
}
export interface ClassOfType extends Of<"classOf"> {
  readonly base: Type;
}
export interface OpaqueType extends Of<"opaque"> {
  readonly name: string;
  readonly is: (value: unknown) => boolean;
}
export interface PromiseType extends Of<"promise"> {
  readonly result: Type;
}
export interface FunctionType extends Of<"fn"> {
  readonly params: readonly Type[];
  readonly returns: Type;
}

export interface LazyType extends Of<"lazy"> {
  readonly resolve: () => Type;
}

/** One variant of an enum. It has a `value`, or, if the enum carries data, a `struct`. */
export interface Variant extends Annotations {
  readonly name: string;
  readonly shape: "unit" | "tuple" | "struct";
  readonly value?: unknown;
  readonly struct?: StructType;
}

/** A type that is not `lazy`. */
export type Shape =
  | NumberType
  | ListType
  | TupleType
  | MapType
  | StructType
  | UnionType
  | LiteralType
  | EnumType
  | TraitType
  | InstanceType
  | ClassOfType
  | OpaqueType
  | PromiseType
  | FunctionType
  | Of<"bool">
  | StringType
  | (Of<"any"> & { readonly isSelf?: boolean })
  | Of<"void">
  | Of<"date">
  | Of<"url">
  | Of<"regexp">;

/** Carries a TypeScript type for the compiler. Nothing is stored. */
export interface Carries<T> {
  readonly "~type"?: { readonly value: T };
}

/** A type descriptor, made with `t`, whose values have the TypeScript type `T`. It is a union tagged by `kind`. */
export type Type<T = unknown> = (Shape | LazyType) & Carries<T>;

/** The TypeScript type that a descriptor, a parameter or a field carries. */
export type Infer<D> = D extends Carries<infer T> ? T : never;
