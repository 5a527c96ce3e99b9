import type { KeyPath } from "../../grammar/ast.js";
import { raise } from "../diagnostics/CtorError.js";
import type { Origin } from "../diagnostics/source.js";

/**
 * The plain-data form of an expression or an object, which needs no provider. A call is
 * `{ $type, $args?, …named }`, a bare word `{ $name }`, and a map whose keys are not all strings `{ $map }`.
 */
export type Value = null | boolean | number | bigint | string | Value[] | { [key: string]: Value };

/** Keys that mark an object as something other than a map. */
export const MARKERS: readonly string[] = ["$type", "$name", "$map"];

/** What a `$map` holds, once it is seen to be pairs. */
export function pairsOf(given: unknown, path?: KeyPath, at?: Origin): unknown[][] {
  const isPairs = Array.isArray(given) && Array.from(given).every((pair) => Array.isArray(pair) && pair.length === 2);
  return isPairs ? given : raise("type-mismatch", "$map must be an array of [key, value] pairs", at, { path });
}
