// A constructor's named argument may set a field, as a last resort. The call then gets an overload with a parameter for each such field.
import type { Catalog } from "../catalog/Catalog.js";
import type { ClassInfo } from "../catalog/classInfo.js";
import { looseFieldsOf, makeOverload, type Overload } from "../catalog/overload.js";
import type { Context } from "../terms/context.js";
import { keyText } from "../terms/known.js";
import { Cache, type Noted } from "../terms/notes.js";
import type { Arguments } from "../terms/term.js";
import { type Field, isCalled, type Param } from "../types/param.js";
import { isNullish, membersOf, shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { StructType, Type } from "../types/type.js";

const slots = new WeakMap<ClassInfo, readonly Field[]>();

/** The class of the object in a read-only field. */
function heldBy(catalog: Catalog, { type }: Field): ClassInfo | undefined {
  const [held, another] = membersOf(type);
  return held?.kind === "instance" && !another ? catalog.classOf(held) : undefined;
}

const isSettable = ({ settable, ignored }: Field): boolean => !!settable && !ignored;

/** The fields of a held object as a struct. A tuple fills those that the parameters of a constructor name. */
function structOf(catalog: Catalog, info: ClassInfo): StructType {
  const fields = settableSlots(catalog, info);
  const leading = info.constructors.map(({ params }) => {
    const named = params.map(({ name }) => fields.find((field) => field.name === name));
    return named.slice(0, named.includes(undefined) ? named.indexOf(undefined) : undefined) as Field[];
  });
  const [first = []] = leading.sort((a, b) => b.length - a.length);
  return {
    kind: "struct",
    fields: [...new Set([...first, ...fields])],
    positional: first.length,
    shownAs: `${info.name}'s fields`,
  } as StructType;
}

/** The settable fields of a class, as parameters that may be left out. */
function settableSlots(catalog: Catalog, info: ClassInfo): readonly Field[] {
  const slotOf = (field: Field): Field | [] => {
    const held = field.readonly ? heldBy(catalog, field) : undefined;
    if (field.readonly && !(held && [...held.fields.values()].some(isSettable))) return [];
    const type: Type = held ? t.lazy(() => structOf(catalog, held)) : field.type;
    const own = held && { schema: undefined, convert: undefined };
    return { ...field, ...own, type, optional: true, default: undefined, ownDefault: undefined, computed: !held };
  };
  if (!slots.has(info)) slots.set(info, [...info.fields.values()].filter(isSettable).flatMap(slotOf));
  return slots.get(info) as readonly Field[];
}

/** Whether a parameter may take any name as a loose one. */
function takesAnyName({ type, convert }: Param): boolean {
  const members = membersOf(type).filter((member) => !isNullish(member));
  const isOpen = (member: (typeof members)[number]): boolean =>
    member.kind === "struct" ? !!member.others || !!member.patterns : ["record", "map", "any"].includes(member.kind);
  return members.some(({ kind }) => kind === "struct") && (!!convert || members.some(isOpen));
}

/** The fields that named arguments of a constructor can set. */
export function fieldsOfConstructor(catalog: Catalog, overload: Overload): readonly Field[] {
  const { declaration, returns, borrowed, indexes, params } = overload;
  const type = declaration?.part === "constructors" && !borrowed ? shapeOf(returns) : undefined;
  const info = type?.kind === "instance" ? catalog.classOf(type) : undefined;
  const all = info ? settableSlots(catalog, info) : [];
  if (!all.length || params.some(takesAnyName)) return [];
  const loose = looseFieldsOf(overload);
  return all.filter(({ name }) => !indexes.has(name) && !loose.some((field) => isCalled(field, name)));
}

function overloadWithFields(base: Overload, fields: readonly Field[]): Overload {
  const { signature, label, mode, target, declaration, returns, async, params, rest } = base;
  const all = [...params, ...fields, ...(rest ? [rest] : [])];
  const made = makeOverload({ ...signature, params: all }, label, mode, target, declaration, returns);
  return { ...made, async, isStale: base.isStale, fields: { first: params.length, slots: fields } };
}

const EXTENDED = new Cache<readonly Overload[], readonly Overload[]>();

/** The constructors, each with the fields that the arguments name, in written order. */
export function withFields(
  cx: Context,
  overloads: readonly Overload[],
  { named, changes }: Arguments,
  caller: Noted,
): readonly Overload[] {
  if ((!named.length && !changes.length) || overloads[0]?.declaration?.part !== "constructors") return overloads;
  if (!overloads.some((one) => !one.fields && fieldsOfConstructor(cx.catalog, one).length)) return overloads;
  return EXTENDED.remember(cx, caller, overloads, () => {
    const inTurn = named.toSorted((a, b) => (a.position ?? 0) - (b.position ?? 0));
    const names = [...inTurn.map(({ key }) => keyText(cx, key)), ...changes.flat().map(({ step }) => step)];
    return overloads.map((overload) => {
      const all = fieldsOfConstructor(cx.catalog, overload);
      const fields = new Set(names.flatMap((name) => all.find((field) => isCalled(field, name)) ?? []));
      return fields.size ? overloadWithFields(overload, [...fields]) : overload;
    });
  });
}
