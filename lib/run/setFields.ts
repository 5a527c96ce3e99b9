// Sets the fields that a constructor's arguments name.
import type { Field } from "../types/param.js";
import { shapeOf } from "../types/shapes.js";
import type { StructType } from "../types/type.js";

/** A read-only field keeps its object, whose own fields are set. `undefined` leaves a field as it is. */
export function setField(object: unknown, { name, property = name, readonly, type }: Field, value: unknown): void {
  const holder = object as Record<string, unknown>;
  if (value === undefined) return;
  if (!readonly) holder[property] = value;
  else
    for (const field of (shapeOf(type) as StructType).fields)
      setField(holder[property], field, (value as typeof holder)[field.name]);
}
