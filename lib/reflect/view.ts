// The one place that says what parts a live value has. Every operation of the Reflector walks these views.
import type { PathStep } from "../../grammar/ast.js";
import type { Catalog } from "../catalog/Catalog.js";
import type { ClassInfo } from "../catalog/classInfo.js";
import { variantOf } from "../catalog/variants.js";
import { CtorError } from "../diagnostics/CtorError.js";
import { diagnose } from "../diagnostics/diagnose.js";
import { NOWHERE } from "../diagnostics/source.js";
import { describeThrown } from "../diagnostics/wording.js";
import { pathOf, type Place } from "../explain/place.js";
import { classOfObject } from "../match/fitLive.js";
import { chooseMember } from "../match/fitUnion.js";
import type { Context } from "../terms/context.js";
import { liveTerm } from "../terms/makeTerm.js";
import { getOwn, isObject, isPlainObject, isTypedArray } from "../types/guards.js";
import { hidesState } from "../types/hidesState.js";
import type { Field } from "../types/param.js";
import { itemTypeAt, membersOf, shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import { type Textual, textualOf } from "../types/textual.js";
import type { Behavior, Class, ListType, MapType, Shape, StructType, TupleType, Type, Variant } from "../types/type.js";
import { withKeys } from "../types/withKeys.js";

export interface FieldsView {
  readonly kind: "fields";
  readonly type: Shape;
  /** Includes the ignored ones. */
  readonly fields: ReadonlyMap<string, Field>;
  readonly info?: ClassInfo;
  readonly variant?: Variant;
}

export type View =
  | FieldsView
  | { readonly kind: "list"; readonly type: ListType | TupleType }
  | { readonly kind: "set"; readonly type: ListType }
  | { readonly kind: "map" | "record"; readonly type: MapType }
  | { readonly kind: "leaf"; readonly type: Shape };

/** One part of a value. */
export interface Part {
  readonly step: PathStep;
  readonly value: unknown;
  readonly type: Type;
  readonly field?: Field;
}

const ANY = t.any as Shape;
const LEAF: View = { kind: "leaf", type: ANY };
const NATURAL = [t.array(t.any), t.set(t.any), t.map(t.any, t.any), t.record(t.any), t.date] as Shape[];
const fieldMaps = new WeakMap<ClassInfo | StructType, Map<string, Field>>();
const classViews = new WeakMap<ClassInfo, FieldsView>();

/** A class's declared fields, and, as read-only ones, the constructor parameters that have a getter. */
function fieldsOfClass(info: ClassInfo): ReadonlyMap<string, Field> {
  let fields = fieldMaps.get(info);
  if (!fields) {
    fields = new Map(info.fields);
    fieldMaps.set(info, fields);
    for (const slot of info.constructors.flatMap(({ signature }) => signature.params)) {
      if (slot.get && !fields.has(slot.name))
        fields.set(slot.name, {
          ...slot,
          type: slot.rest ? t.array(slot.type) : slot.type,
          rest: false,
          readonly: true,
        });
    }
  }
  return fields;
}

function fieldsOfStruct(struct: StructType): ReadonlyMap<string, Field> {
  const fields = fieldMaps.get(struct) ?? new Map(struct.fields.map((field) => [field.name, field]));
  fieldMaps.set(struct, fields);
  return fields;
}

/** The fields of a class or a struct, without the ignored ones. */
export function fieldsOfType(catalog: Catalog, type: Shape): Field[] {
  const info = type.kind === "instance" ? catalog.classOf(type) : undefined;
  return [...(info ? fieldsOfClass(info).values() : type.kind === "struct" ? type.fields : [])].filter(
    (field) => !field.ignored,
  );
}

function hasShape(value: object, type: Shape): boolean {
  switch (type.kind) {
    case "array":
    case "tuple":
      return Array.isArray(value);
    case "typedArray":
      return value instanceof (type.class as Class);
    case "set":
      return value instanceof Set;
    case "map":
      return value instanceof Map;
    case "record":
    case "struct":
      return isPlainObject(value);
    case "enum":
      return variantOf(type, value) !== undefined;
    case "date":
    case "url":
    case "regexp":
      return textualOf(type, value) !== undefined;
    case "opaque":
      return type.is(value);
    default:
      return false;
  }
}

/** What `value` is, where a `declared` is expected. An object of a declared class is always seen as that class. */
export function viewOf(cx: Context, value: unknown, declared: Type): View {
  if (!isObject(value)) return declared.kind === "any" ? LEAF : { kind: "leaf", type: shapeOf(declared) };
  const shaped =
    declared.kind === "any" || declared.kind === "trait" || declared.kind === "instance"
      ? undefined
      : membersOf(declared).filter((member) => hasShape(value, member));
  let type =
    shaped && shaped.length > 1
      ? (chooseMember(cx, liveTerm(value, NOWHERE), { kind: "union", members: shaped })?.member ?? shaped[0])
      : shaped?.[0];
  if (!type) {
    const info =
      (declared.kind === "instance" &&
        declared.typeArguments &&
        Object.getPrototypeOf(value) === declared.class.prototype &&
        cx.catalog.classOf(declared)) ||
      classOfObject(cx, liveTerm(value, NOWHERE));
    if (info) {
      if (!classViews.has(info))
        classViews.set(info, { kind: "fields", type: info.type, fields: fieldsOfClass(info), info });
      return classViews.get(info) as View;
    }
    type = isTypedArray(value) ? typedArrayOf(value) : (NATURAL.find((natural) => hasShape(value, natural)) ?? ANY);
  }
  switch (type.kind) {
    case "array":
    case "tuple":
    case "typedArray":
      return { kind: "list", type };
    case "set":
      return { kind: "set", type };
    case "map":
    case "record":
      return { kind: type.kind, type };
    case "struct":
      return {
        kind: "fields",
        type,
        fields: fieldsOfStruct(withKeys(type, type.others || type.isInterface ? Object.keys(value).sort() : [])),
      };
    case "enum": {
      const variant = variantOf(type, value);
      if (variant?.struct) return { kind: "fields", type, fields: fieldsOfStruct(variant.struct), variant };
    }
  }
  return { kind: "leaf", type };
}

/** How a leaf is written, if it is a date, or a declared URL or regular expression. */
export function textualIn(view: View, value: unknown): Textual | undefined {
  return textualOf(value instanceof Date ? (t.date as Shape) : view.type, value);
}

/** A Node `Buffer` is a subclass of `Uint8Array`, so the built-in class is found through its tag. */
function typedArrayOf(value: object): Shape {
  const of = Reflect.get(globalThis, Reflect.get(value, Symbol.toStringTag) as string) as Class;
  return t.typedArray(of) as Shape;
}

/** Whether a class declares no field that reflection sees, so that its fields tell nothing of its objects. */
export function isBlind(view: View): boolean {
  if (view.kind !== "fields" || !view.info) return false;
  for (const field of view.fields.values()) if (!field.ignored) return false;
  return true;
}

/** The field of a class or a struct that is kept in this property. */
export function fieldAt(view: View, key: string | symbol): Field | undefined {
  if (view.kind !== "fields") return undefined;
  if (!view.info) return view.fields.get(key as string);
  for (const field of view.fields.values()) if ((field.property ?? field.name) === key) return field;
  return undefined;
}

const partial = new WeakMap<ClassInfo, boolean>();

/** Whether a class takes an argument that no field shows. */
function hidesArgument({ info, fields }: FieldsView): boolean {
  const isShown = ({ name, type }: Field): boolean =>
    fields.has(name) ||
    membersOf(type).some((one) => one.kind === "struct" && one.fields.every((option) => fields.has(option.name)));
  if (info && !partial.has(info))
    partial.set(
      info,
      info.constructors.length > 0 && info.constructors.every(({ signature }) => !signature.params.every(isShown)),
    );
  return !!info && partial.get(info) === true;
}

/** Whether an object may differ from another in a way that nothing shows. */
export function isOpaque(value: object, view: FieldsView): boolean {
  return (isBlind(view) || (hidesArgument(view) && !view.info?.definition.behavior)) && hidesState(value);
}

/**
 * What the fields of a class's object may not show: its contents as a list, map, set or date, and its other properties. Those count
 * where it has no fields, takes an argument that none shows, or says that it has more.
 */
export function undeclaredState(value: object, view: FieldsView): unknown[] {
  const hasMore = isBlind(view) || view.info?.definition.hasPrivateState || hidesArgument(view);
  const properties = hasMore ? Reflect.ownKeys(value).filter((key) => !fieldAt(view, key)) : [];
  const own = new Map(properties.map((key) => [key, Object.getOwnPropertyDescriptor(value, key)?.value as unknown]));
  if (value instanceof Date) return [own, value.getTime()];
  if (value instanceof Map) return [own, new Map(Map.prototype.entries.call(value))];
  if (value instanceof Set) return [own, new Set(Set.prototype.values.call(value))];
  if (Array.isArray(value) || isTypedArray(value)) return [own, Array.from(value)];
  return own.size ? [own] : [];
}

export function behaviorOf(view: View): Behavior | undefined {
  return view.kind === "fields" && view.info
    ? (view.info.definition.behavior ?? (view.info.type.typeArguments && view.info.parent?.definition.behavior))
    : view.type.behavior;
}

export function itemType(type: ListType | TupleType, index: number, length?: number): Type {
  return itemTypeAt(type, index, length) ?? t.any;
}

function threw(what: string, place: Place, cause: unknown): CtorError {
  const message = `${what} threw: ${describeThrown(cause)}`;
  return new CtorError([diagnose("threw", message, undefined, { path: pathOf(place) })], { cause });
}

/** Runs user code, such as a getter, and reports where it threw. */
export function attempt<T>(what: string, place: Place, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw threw(what, place, cause);
  }
}

export function readField(object: object, view: FieldsView, field: Field, parent: Place): unknown {
  if (!view.info) return getOwn(object, field.name);
  try {
    return field.get ? field.get(object as never) : (object as Record<string, unknown>)[field.property ?? field.name];
  } catch (cause) {
    throw threw(`reading ${view.info.name}'s ${field.name}`, { parent, step: field.name }, cause);
  }
}

/** A map's key as a step, where a path can spell it. */
export function stepOfKey(key: unknown, index: number): PathStep {
  return typeof key === "string" || typeof key === "number"
    ? key
    : isObject(key) || typeof key === "function"
      ? index
      : String(key);
}

/** The visible parts of a value, in order. */
export function partsOfValue(value: unknown, view: View, place: Place): Part[] {
  switch (view.kind) {
    case "fields":
      return [...view.fields.values()]
        .filter((field) => !field.ignored)
        .map((field) => ({
          step: view.variant?.shape === "tuple" ? Number(field.name) : field.name,
          value: readField(value as object, view, field, place),
          type: field.type,
          field,
        }));
    case "list":
    case "set":
      return Array.from(value as Iterable<unknown>, (item, step) => ({
        step,
        value: item,
        type: itemType(view.type, step, (value as unknown[]).length),
      }));
    case "record":
      return Object.entries(value as object).map(([step, item]) => ({ step, value: item, type: view.type.value }));
    case "map":
      return Array.from(value as Map<unknown, unknown>, ([key, item], index) => ({
        step: stepOfKey(key, index),
        value: item,
        type: view.type.value,
      }));
    case "leaf":
      return [];
  }
}
