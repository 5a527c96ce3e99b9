import { membersOf } from "../types/shapes.js";
import type { EnumType, Shape, Type, Variant } from "../types/type.js";
import { type Overload, structOverloads } from "./overload.js";

interface Index {
  /** Null where two variants differ only in letter case. */
  readonly byLowerCase: Map<string, Variant | null>;
  readonly byValue: Map<unknown, Variant>;
}

const indexes = new WeakMap<EnumType, Index>();

function indexOf(type: EnumType): Index {
  let index = indexes.get(type);
  if (!index) {
    index = { byLowerCase: new Map(), byValue: new Map() };
    indexes.set(type, index);
    for (const variant of type.variants.values()) {
      const lower = variant.name.toLowerCase();
      index.byLowerCase.set(lower, index.byLowerCase.has(lower) ? null : variant);
      if (!variant.struct && !index.byValue.has(variant.value)) index.byValue.set(variant.value, variant);
    }
  }
  return index;
}

/** The one variant that `name` names, in this letter case or another. */
export function variantNamed(type: EnumType, name: string): Variant | undefined {
  return type.variants.get(name) ?? indexOf(type).byLowerCase.get(name.toLowerCase()) ?? undefined;
}

/** The variant that a live value is. */
export function variantOf(type: EnumType, value: unknown): Variant | undefined {
  if (type.tag === undefined) return indexOf(type).byValue.get(value);
  return type.variants.get((value as Record<string, string> | undefined)?.[type.tag] as string);
}

/** The variant that a live value is, of the first enum without data among a type's alternatives that has it. */
export function plainVariantOf(type: Type, value: unknown): Variant | undefined {
  for (const member of membersOf(type)) {
    const variant = member.kind === "enum" && member.tag === undefined ? variantOf(member, value) : undefined;
    if (variant) return variant;
  }
  return undefined;
}

/** What a word calls because of the type expected: a variant with data, or a struct by its own name. */
export function contextualOverloads(
  word: { readonly name: string; readonly args: unknown },
  type: Shape,
): readonly Overload[] | undefined {
  if (type.kind === "struct") return word.args && word.name === type.name ? structOverloads(type) : undefined;
  const struct = type.kind === "enum" ? variantNamed(type, word.name)?.struct : undefined;
  return struct && structOverloads(struct, type);
}
