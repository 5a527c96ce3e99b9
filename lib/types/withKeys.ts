import { makeSlot } from "./param.js";
import type { StructType } from "./type.js";

/** Text chooses the keys, so only this many sets of them are kept for one struct. */
const MOST_KEPT = 256;

const kept = new WeakMap<StructType, Map<string, StructType>>();

/** A struct that takes other keys, as one that has a field for each of these. Any other struct stays as it is. */
export function withKeys(struct: StructType, keys: () => readonly string[]): StructType {
  const { others, fields } = struct;
  if (!others) return struct;
  const declared = new Set(fields.map(({ name }) => name));
  const extra = [...new Set(keys())].filter((key) => !declared.has(key));
  if (!extra.length) return struct;
  const known = kept.get(struct) ?? new Map<string, StructType>();
  kept.set(struct, known);
  const identity = JSON.stringify(extra);
  if (known.size >= MOST_KEPT && !known.has(identity)) known.clear();
  const wider = known.get(identity) ?? {
    ...struct,
    fields: [...fields, ...extra.map((key) => makeSlot(key, others, { optional: true }))],
  };
  known.set(identity, wider);
  return wider;
}
