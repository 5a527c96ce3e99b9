import { type Attribute, attribute } from "../types/attribute.js";
import type { ReflectedType } from "./ReflectedType.js";

/** A capability that types can have. Call it to get the attribute that attaches it to one. */
export interface TypeData<Data, Input = void> {
  (input: Input): Attribute;
  /** This capability of a type, made on first use; undefined if the type does not have it. */
  of(type: ReflectedType): Data | undefined;
}

/** Defines a capability that is made from the type it is attached to, and from an input if it needs one. */
export function typeData<Data, Input = void>(
  label: string,
  make: (type: ReflectedType, input: Input) => Data,
): TypeData<Data, Input> {
  const key = attribute<{ input: Input }>(label);
  const made = new WeakMap<ReflectedType, { from: object; data: Data }>();
  return Object.assign((input: Input) => key({ input }), {
    of(type: ReflectedType): Data | undefined {
      const from = key.of(type);
      if (!from) return undefined;
      if (made.get(type)?.from !== from) made.set(type, { from, data: make(type, from.input) });
      return made.get(type)?.data;
    },
  });
}
