import type { StandardSchemaV1 } from "@standard-schema/spec";
import { range } from "./attribute.js";
import { copierOf, isEnumValue } from "./copyDefault.js";
import { isObject } from "./guards.js";
import { narrow } from "./narrow.js";
import { membersOf } from "./shapes.js";
import type { Annotations, Carries, Type } from "./type.js";

/** Options that parameters and fields share. */
export interface SlotOptions<T, From = unknown> extends Annotations {
  /** Stands in for a missing value. An object is copied for each use; a function is called for each use, unless the type is a `t.fn`. */
  readonly default?: T | (() => T);
  /** The default that the code itself applies. Reads and changes see it, and a value that is left out stays `undefined`. */
  readonly ownDefault?: unknown;
  /** The code applies a default that only it knows. Text cannot read that, or change a part of it. */
  readonly computesDefault?: boolean;
  /** The value may be left out, and is then `undefined`. */
  readonly optional?: boolean;
  /** Masks the value in messages, excerpts, `display`, `diff`, `print` and `toValue`. */
  readonly secret?: boolean;
  /** A Standard Schema validator (zod, valibot, …), run on the value when it is built. Its output is passed on. */
  readonly schema?: StandardSchemaV1<unknown, T>;
  /** Also takes values of the type `from`, and turns them into the declared type. */
  readonly convert?: { readonly from: Type<From>; readonly by: (value: From) => T };
}

/** Options of `param`. */
export interface ParamOptions<T, From = unknown> extends SlotOptions<T, From> {
  /** Takes all remaining arguments, each of the parameter's type. */
  readonly rest?: boolean;
  /** Reads the argument back from the object built, for `print`, where no field has its name. */
  readonly get?: (object: never) => T;
}

/** Options of a class's or a struct's field. */
export interface FieldOptions<T, From = unknown> extends SlotOptions<T, From> {
  /** `set` and `patch` refuse to change it. */
  readonly readonly?: boolean;
  /** For a class's field: text may set it by a named argument of the constructor. If it is `readonly` too, text sets the fields of its object. */
  readonly settable?: boolean;
  /** Reflection does not see it. */
  readonly ignored?: boolean;
  /** `false` leaves it out of Values and printed text, so that it comes back as its default. */
  readonly saved?: boolean;
  /** For a class's field: its property, if that is not its declared name. */
  readonly property?: string;
}

/** A parameter, made by `param`. */
export interface Param<T = unknown, Rest extends boolean = boolean> extends Annotations, Carries<T> {
  readonly name: string;
  readonly type: Type;
  /** Whether it may be left out because of its options. */
  readonly optional: boolean;
  readonly rest: Rest;
  /** Makes a fresh default. */
  readonly default?: () => unknown;
  /** Makes a copy of the default that the code itself applies. */
  readonly ownDefault?: () => unknown;
  /** Whether only the user's code knows the default: `default` is their function, or the code applies one. */
  readonly computed?: boolean;
  readonly secret?: boolean;
  readonly schema?: StandardSchemaV1;
  readonly convert?: { readonly from: Type; readonly by: (value: never) => unknown };
  readonly get?: (object: never) => unknown;
}

/** A field of a class or a struct. */
export interface Field<T = unknown> extends Param<T> {
  readonly readonly?: boolean;
  readonly settable?: boolean;
  readonly ignored?: boolean;
  readonly saved?: boolean;
  readonly property?: string;
  /** @internal It stands for a key that one value has besides the declared fields. */
  readonly isOther?: boolean;
}

/** `T`, with `undefined` if the options let the value be left out without a default. */
export type Given<T, Optional> = true extends Optional ? T | undefined : T;

const ANY: Type = { kind: "any" };

export function assertType(type: unknown, owner: string): asserts type is Type {
  if (!isObject(type) || !("kind" in type))
    throw new TypeError(`${owner} needs a type such as t.int or t.instance(SomeClass)`);
}

export function formerNames(names: readonly string[] | undefined, owner: string): readonly string[] | undefined {
  if (names === undefined || (Array.isArray(names) && names.every((name) => typeof name === "string"))) return names;
  throw new TypeError(`the option formerly of ${owner} must be an array of names`);
}

/** Whether a slot has this name, or had it. */
export function isCalled({ name, formerly }: Param, given: unknown): boolean {
  return name === given || !!formerly?.includes(given as string);
}

/** Whether a function can be a value of a type. */
function mayBe(type: Type, fn: unknown): boolean {
  return membersOf(type).some((member) => member.kind === "classOf" || member.kind === "fn" || isEnumValue(member, fn));
}

export function makeSlot(
  name: string,
  declared: Type,
  options: ParamOptions<unknown, never> & FieldOptions<unknown, never> = {},
): Field {
  assertType(declared, name || "a field");
  const bounds = options.attributes && range.of(options);
  const type = bounds ? narrow(declared, bounds) : declared;
  if (bounds && type === declared) throw new TypeError(`${name || "a field"} has a range, but holds no numbers`);
  const given = options.default;
  const computed = typeof given === "function" && !mayBe(type, given);
  const { ownDefault, computesDefault = false, deprecated, formerly } = options;
  if (given !== undefined && (ownDefault !== undefined || computesDefault))
    throw new TypeError(`${name || "a field"} has a default, so the code's own would never apply`);
  const { doc, attributes, secret, schema, convert, get, readonly, settable, ignored, saved, property } = options;
  return {
    name,
    type,
    optional: given !== undefined || ownDefault !== undefined || computesDefault || !!options.optional,
    rest: !!options.rest,
    default: given === undefined || computed ? (given as Field["default"]) : copierOf(given, type),
    ownDefault: ownDefault === undefined ? undefined : copierOf(ownDefault, ANY),
    computed: computed || computesDefault,
    doc,
    deprecated,
    formerly: formerNames(formerly, name || "a field"),
    attributes,
    secret,
    schema,
    convert,
    get,
    readonly,
    settable,
    ignored,
    saved,
    property,
  };
}

/** Declares a parameter of a constructor, method or function. */
export function param<T, From, Optional extends boolean = false, Rest extends boolean = false>(
  name: string,
  type: Type<T>,
  options?: ParamOptions<NoInfer<T>, From> & { readonly optional?: Optional; readonly rest?: Rest },
): Param<Given<T, NoInfer<Optional>>, NoInfer<Rest>> {
  if (typeof name !== "string") throw new TypeError("param takes a name and then a type");
  return makeSlot(name, type, options as never) as never;
}

/** Whether a parameter or field may be left out. */
export function isOptional(slot: Param): boolean {
  return slot.optional || slot.rest || membersOf(slot.type).some((member) => member.kind === "void");
}

/** What makes a copy of a slot's default, whoever applies it; undefined if it has none that is plain data. */
export function knownDefault(slot: Param): (() => unknown) | undefined {
  return slot.computed ? undefined : (slot.default ?? slot.ownDefault);
}

/** A constructor's parameter, and the fields of the options that it takes. A class's field of one of these names holds that value. */
export function withOptions(slot: Param): readonly Param[] {
  return [slot, ...membersOf(slot.type).flatMap((member) => (member.kind === "struct" ? member.fields : []))];
}
