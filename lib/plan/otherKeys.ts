// The keys that a struct takes besides its fields. The check and the guards both go by these rules.
import { isSlip } from "../diagnostics/suggest.js";
import { isOptional } from "../types/param.js";
import { typeOfOtherKey } from "../types/shapes.js";
import type { StructType } from "../types/type.js";

/** Shorter names are often one letter apart without any slip. A key that has no type of its own is suspect sooner. */
const SHORTEST_TELLING = { typed: 6, untyped: 4 };

export type Spelling = "bare" | "quoted" | "live";

/** Those of `keys` that a struct takes. One that is a slip away from a field which is not given is taken for a typo. */
export function keysTaken(
  type: StructType,
  keys: readonly string[],
  spellingAt: (index: number) => Spelling,
): string[] {
  const unused = type.fields.map(({ name }) => name).filter((name) => !keys.includes(name));
  const isTypo = (key: string, shortest: number): boolean =>
    unused.some((name) => name.length >= shortest && isSlip(key, name));
  // As in TypeScript, an object must have something in common with an interface that requires nothing.
  const isUnrelated = unused.length > 0 && unused.length === type.fields.length && type.fields.every(isOptional);
  return keys.filter((key, index) =>
    typeOfOtherKey(type, key)
      ? spellingAt(index) !== "bare" || !isTypo(key, SHORTEST_TELLING.typed)
      : type.isInterface && spellingAt(index) === "live" && !isUnrelated && !isTypo(key, SHORTEST_TELLING.untyped),
  );
}
