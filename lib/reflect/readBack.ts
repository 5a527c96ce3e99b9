import type { ClassInfo } from "../catalog/classInfo.js";
import type { Overload } from "../catalog/overload.js";
import { type Place, ROOT } from "../explain/place.js";
import { type Field, isOptional, type Param } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import type { Class } from "../types/type.js";
import { storesAsItIs } from "./evidence.js";
import { attempt, type FieldsView, readField } from "./view.js";

/** A way to make an object of a class again: a constructor or a static factory whose parameters can all be read back. */
export interface Recipe {
  readonly overload: Overload;
  /** For each parameter, its field or its getter; undefined for one that is not saved, and is left out. */
  readonly readers: readonly (Field | undefined)[];
  /** Saved fields that no parameter carries. */
  readonly uncovered: readonly Field[];
  /** Whether each argument is sure to be what its reader gives. */
  readonly isEvident: boolean;
}

const recipes = new WeakMap<ClassInfo, Recipe[]>();

export function candidatesOf(info: ClassInfo): Overload[] {
  const factories = [...info.statics.values()]
    .flat()
    .filter(({ returns }) => returns.kind === "instance" && returns.class === info.type.class);
  const own =
    info.constructors.length || !info.type.typeArguments ? info.constructors : (info.parent as ClassInfo).constructors;
  return own.concat(factories);
}

/** An options object, read from the fields that have the names of its own. */
function optionsReader(slot: Param, view: FieldsView): Field | undefined {
  const struct = slot.rest ? undefined : membersOf(slot.type).find((member) => member.kind === "struct");
  const fieldOf = ({ name }: Field): Field | undefined => {
    const field = view.fields.get(name);
    return field && !isLeftOut(field) ? field : undefined;
  };
  const shown = struct?.fields.flatMap((option) => fieldOf(option) ?? []);
  if (!shown?.length || !struct?.fields.every((option) => isOptional(option) || fieldOf(option))) return undefined;
  const get = (object: object): object =>
    Object.fromEntries(
      shown
        .map((field) => [field.name, readField(object, view, field, ROOT)])
        .filter(([, value]) => value !== undefined),
    );
  return { ...slot, get };
}

function readerOf(slot: Param, view: FieldsView): Field | undefined {
  return slot.get ? slot : (view.fields.get(slot.name) ?? optionsReader(slot, view));
}

/** The first parameter of an overload that cannot be read back. */
export function unreadable(overload: Overload, view: FieldsView): Param | undefined {
  return overload.signature.params.find((slot) => {
    const field = readerOf(slot, view);
    return !field || (isLeftOut(field) && !isOptional(slot));
  });
}

/** A getter is its author's word, unless it reads private state. So are the fields of a factory that stands in for `new`. */
function isEvident({ mode, target, signature }: Overload, view: FieldsView): boolean {
  return signature.params.every((slot, index) => {
    const field = view.fields.get(slot.name);
    const isPrivate = view.info?.definition.hasPrivateState && !view.info.fields.has(slot.name);
    if ((slot.get && !isPrivate) || (field && (mode !== "new" || isLeftOut(field)))) return true;
    return field !== undefined && storesAsItIs(target as Class, index, field.property ?? field.name);
  });
}

function isLeftOut(field: Field): boolean {
  return !!field.ignored || field.saved === false;
}

/** A class's recipes: constructors before factories, and the most complete first. */
export function recipesOf(view: FieldsView): readonly Recipe[] {
  const info = view.info as ClassInfo;
  let found = recipes.get(info);
  if (!found) {
    const candidates = candidatesOf(info);
    // With no fields declared, nothing shows whether a call without arguments would lose what others take.
    const hasNoFields = !view.fields.size && candidates.some(({ signature }) => signature.params.length);
    found = candidates
      .filter((overload) => !hasNoFields && !unreadable(overload, view))
      .map((overload) => {
        const readers = overload.signature.params
          .map((slot) => readerOf(slot, view))
          .map((field) => (field && !isLeftOut(field) ? field : undefined));
        return {
          overload,
          readers,
          isEvident: isEvident(overload, view),
          uncovered: [...view.fields.values()].filter(
            (field) => !isLeftOut(field) && !readers.some((reader) => reader?.name === field.name),
          ),
        };
      })
      .sort(
        (a, b) =>
          a.uncovered.length - b.uncovered.length ||
          Number(a.overload.mode === "method") - Number(b.overload.mode === "method"),
      );
    recipes.set(info, found);
  }
  return found;
}

/** The arguments that would make `object` again, one for each parameter. A rest parameter's is a list. */
export function readArguments(
  object: object,
  view: FieldsView,
  { readers, overload }: Recipe,
  place: Place,
): unknown[] {
  return readers.map((reader, index) => {
    const value = reader && readField(object, view, reader, place);
    return overload.signature.params[index].rest
      ? attempt(`reading ${reader?.name}`, place, () => [...((value ?? []) as unknown[])])
      : value;
  });
}
