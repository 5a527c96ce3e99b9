// Settable fields (docs/choices.md).
import { membersOf } from "./types.js";

const structsOf = ({ type }) => membersOf(type).filter(({ kind }) => kind === "struct");

/** A read-only field takes the fields of its object, which a tuple gives in the order of that class's constructor. */
function slotOf(field, provider) {
  if (!field.readonly) return { ...field, optional: true, computed: true, isField: true };
  const held = provider.findByInstance(Object.create(field.type.class.prototype));
  const fields = held.constructors[0].params.map(({ name }) => ({ ...held.fields.get(name), optional: true }));
  return { ...field, optional: true, isField: true, type: { kind: "struct", fields, positional: fields.length } };
}

const slots = new WeakMap();

/** The fields that the named arguments of a constructor may set: those that none of its parameters or options could mean. */
export function fieldsBeside({ params }, optionsFor, { fields = new Map() }, provider) {
  const takesAnyName = (slot) => structsOf(slot).length && membersOf(slot.type).some(({ kind }) => ["record", "map", "any"].includes(kind));
  const isOption = (name) =>
    [true, false].some((isGiven) => structsOf(optionsFor({ params }, name, () => isGiven) ?? { type: {} })[0]?.fields.some((one) => one.name === name));
  const free = [...fields.values()].filter(({ name, settable }) => settable && !params.some((slot) => slot.name === name && !slot.rest) && !isOption(name));
  return params.some(takesAnyName) ? [] : free.map((field) => slots.get(field) ?? slots.set(field, slotOf(field, provider)).get(field));
}

/** Assigns `[slot, value]` pairs in turn. `undefined` leaves a field as it is. */
export function assigned(object, pairs) {
  for (const [{ name, readonly }, value] of pairs) {
    if (readonly) Object.assign(object[name], value);
    else if (value !== undefined) object[name] = value;
  }
  return object;
}
