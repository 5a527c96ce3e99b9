import type { Annotations } from "./type.js";

/** A piece of metadata, made by calling its key. */
export interface Attribute {
  readonly key: { readonly label: string };
  readonly value: unknown;
}

/** Makes attributes of one kind, and reads them back with their type. */
export interface AttributeKey<T> {
  (value: T): Attribute;
  readonly label: string;
  /** This attribute's value on a type, field, parameter or variant. */
  of(holder: Annotations | undefined): T | undefined;
}

/** Marks the attributes of the package itself, so that each installed copy knows those of the others. */
const BUILT_IN = Symbol.for("ctorlang.attribute");

/** Defines a kind of metadata. `label` names it in `describe()`. */
export function attribute<T>(label: string): AttributeKey<T> {
  const isOurs = (other: Attribute["key"]): boolean =>
    other === key || (BUILT_IN in key && BUILT_IN in other && other.label === label);
  const key: AttributeKey<T> = Object.assign((value: T): Attribute => ({ key, value }), {
    label,
    of: (holder: Annotations | undefined) =>
      holder?.attributes?.findLast((found) => isOurs(found.key))?.value as T | undefined,
  });
  return key;
}

/** Inclusive bounds for the numbers in a parameter or field. The checker and `set` enforce them. */
export const range: AttributeKey<{ readonly min?: number | bigint; readonly max?: number | bigint }> = Object.assign(
  attribute<object>("range"),
  { [BUILT_IN]: true },
);
