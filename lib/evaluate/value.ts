/**
 * The plain-data form of an expression or an object, which needs no provider. A call is
 * `{ $type, $args?, …named }`, a bare word `{ $name }`, and a map whose keys are not all strings `{ $map }`.
 */
export type Value = null | boolean | number | bigint | string | Value[] | { [key: string]: Value };

/** Keys that mark an object as something other than a map. */
export const MARKERS: readonly string[] = ["$type", "$name", "$map"];
