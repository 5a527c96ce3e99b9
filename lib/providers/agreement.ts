// Compile-time checks that a declaration agrees with its class. Each is `unknown` if so, and otherwise a type
// that no argument has and that the compiler's message quotes. A class typed as plain `Class` is not checked.
import type { Param } from "../types/param.js";
import type { Class, Infer, InstanceOf } from "../types/type.js";

type Each<P> = { -readonly [K in keyof P]: Infer<P[K]> };

/** The arguments that a list of parameters passes. */
export type ArgumentsOf<P extends readonly Param[]> = P extends readonly [...infer Head, Param<infer T, true>]
  ? [...Each<Head>, ...T[]]
  : Each<P> extends infer A extends unknown[]
    ? A
    : never;

/** What can be read as a `T`: a declared list may stand for a read-only one. */
export type Readable<T> = T extends readonly unknown[]
  ? { readonly [K in keyof T]: Readable<T[K]> }
  : T extends Map<infer K, infer V>
    ? ReadonlyMap<K, Readable<V>>
    : T extends Set<infer V>
      ? ReadonlySet<Readable<V>>
      : T;

type Calls<F> = F extends {
  (...a: infer A): unknown;
  (...a: infer B): unknown;
  (...a: infer C): unknown;
  (...a: infer D): unknown;
  (...a: infer E): unknown;
  (...a: infer G): unknown;
  (...a: infer H): unknown;
  (...a: infer I): unknown;
}
  ? A | B | C | D | E | G | H | I
  : never;

type Constructs<F> = F extends {
  new (...a: infer A): unknown;
  new (...a: infer B): unknown;
  new (...a: infer C): unknown;
  new (...a: infer D): unknown;
  new (...a: infer E): unknown;
  new (...a: infer G): unknown;
  new (...a: infer H): unknown;
  new (...a: infer I): unknown;
}
  ? A | B | C | D | E | G | H | I
  : never;

/** A function is assignable where more arguments are passed than it takes, so the count is checked apart. */
type TakesAll<P extends readonly Param[], Taken extends unknown[]> = ArgumentsOf<P>["length"] extends Taken["length"]
  ? true
  : false;

type Disagrees<Why extends string> = { readonly [K in Why]: never };
type Unless<C extends Class, Agrees, Why extends string> =
  unknown extends InstanceOf<C> ? unknown : true extends Agrees ? unknown : Disagrees<Why>;

export type ConstructorAgrees<C extends Class, P extends readonly Param[]> = Unless<
  C,
  C extends new (...args: ArgumentsOf<P>) => unknown ? TakesAll<P, Constructs<C>> : false,
  "the class has no public constructor that takes these parameters"
>;

export type MemberAgrees<C extends Class, Owner, K, P extends readonly Param[], R> = Unless<
  C,
  K extends keyof Owner
    ? Owner[K] extends (...args: ArgumentsOf<P>) => Readable<R> | (R extends void ? unknown : never)
      ? TakesAll<P, Calls<Owner[K]>>
      : false
    : false,
  "the class has no such method with these parameters and this result"
>;

export type PropertyAgrees<C extends Class, Owner, K, T, ReadOnly> = Unless<
  C,
  K extends keyof Owner
    ? [Owner[K]] extends [Readable<T>]
      ? [ReadOnly] extends [true]
        ? true
        : [T] extends [Owner[K]]
          ? true
          : false
      : false
    : false,
  "the class has no such property of this type"
>;

export type TraitAgrees<C extends Class, T> = Unless<
  C,
  InstanceOf<C> extends T ? true : false,
  "the class does not implement this trait"
>;
