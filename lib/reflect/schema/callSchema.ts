import { looseFieldsOf, type Overload } from "../../catalog/overload.js";
import { optionsAt } from "../../match/bind.js";
import { type Field, isOptional } from "../../types/param.js";
import { membersOf } from "../../types/shapes.js";
import { anyOf, has, object, oneOfStrings, type Schema, tuple } from "./keywords.js";

/** The fields of the parameter at `index` that can be given as loose names, if those are enough to fill it. */
function looseFieldsAt(overload: Overload, index: number): Field[] {
  const all = looseFieldsOf(overload);
  const struct = membersOf(overload.params[index].type).find((member) => member.kind === "struct");
  const fields = struct?.fields.filter((field) => all.includes(field)) ?? [];
  const isLoose = ({ name, ignored }: Field): boolean =>
    !ignored &&
    !overload.indexes.has(name) &&
    all.filter((other) => other.name === name).length === 1 &&
    optionsAt(overload, name) === index;
  return fields.every((field) => isLoose(field) || isOptional(field)) ? fields.filter(isLoose) : [];
}

/** A parameter is given in at most one way: by position, by name, or as loose names. A required one is given. */
function givenOnce(slot: Field, index: number, loose: readonly Field[]): Schema {
  const byPosition = { required: ["$args"], properties: { $args: { type: "array", minItems: index + 1 } } };
  if (isOptional(slot) && !loose.length) return { not: { allOf: [has(slot.name), byPosition] } };
  const ways = [has(slot.name), byPosition, ...(loose.length ? [anyOf(loose.map(({ name }) => has(name)))] : [])];
  const needed = loose.filter((field) => !isOptional(field)).map(({ name }) => name);
  return {
    oneOf: isOptional(slot) ? [...ways, { not: anyOf(ways) }] : ways,
    ...(needed.length && { dependentRequired: Object.fromEntries(loose.map(({ name }) => [name, needed])) }),
  };
}

/** The Value of a call of one overload, under any of `names`. `settable` has the fields that its arguments may set. */
export function callSchema(
  names: readonly string[],
  overload: Overload,
  settable: readonly Field[],
  ofSlot: (slot: Field) => Schema,
): Schema {
  const { rest, signature } = overload;
  const params: readonly Field[] = overload.params;
  const loose = params.map((_, index) => looseFieldsAt(overload, index));
  const named = [...settable, ...loose.flat(), ...params].filter(({ ignored }) => !ignored);
  const properties: [string, Schema][] = [
    ["$type", oneOfStrings(names)],
    ["$args", tuple(params.map(ofSlot), 0, rest && ofSlot(rest))],
    ...named.map((slot): [string, Schema] => [slot.name, ofSlot(slot)]),
  ];
  return {
    ...object(properties, ["$type"]),
    ...(params.length && { allOf: params.map((slot, index) => givenOnce(slot, index, loose[index])) }),
    ...(signature.doc && { description: signature.doc }),
  };
}
