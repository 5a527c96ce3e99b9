import { makeSlot } from "./param.js";
import { typeOfOtherKey } from "./shapes.js";
import { t } from "./t.js";
import type { StructType } from "./type.js";

/** Text chooses the keys, so only this many sets of them are kept for one struct. */
const MOST_KEPT = 256;

const kept = new WeakMap<StructType, Map<string, StructType>>();

/** A struct with a field for each of some further keys. One that the struct has no type for takes anything. */
export function withKeys(struct: StructType, keys: readonly string[]): StructType {
  if (!keys.length) return struct;
  const { fields } = struct;
  const declared = new Set(fields.flatMap(({ name, formerly = [] }) => [name, ...formerly]));
  const extra = [...new Set(keys)].filter((key) => !declared.has(key));
  if (!extra.length) return struct;
  const known = kept.get(struct) ?? new Map<string, StructType>();
  kept.set(struct, known);
  const identity = JSON.stringify(extra);
  if (known.size >= MOST_KEPT && !known.has(identity)) known.clear();
  const wider = known.get(identity) ?? {
    ...struct,
    fields: [
      ...fields,
      ...extra.map((key) => ({
        ...makeSlot(key, typeOfOtherKey(struct, key) ?? t.any, { optional: true }),
        isOther: true,
      })),
    ],
  };
  known.set(identity, wider);
  return wider;
}
