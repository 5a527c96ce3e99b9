import { raise } from "../diagnostics/CtorError.js";
import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import type { Origin } from "../diagnostics/source.js";
import { isObject, setOwn } from "../types/guards.js";
import type { Value } from "./value.js";

/** What `JSON.parse` gives and `JSON.stringify` takes. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

// A number that JSON lacks is `{ "$type": "$bigint" | "$float", "$args": [text] }`. No word starts with `$`, and
// a map with the key `$type` is always a `$map`, so no other Value looks like that.
const FLOATS = new Map([
  ["NaN", NaN],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
  ["-0", -0],
]);

/** A Value of depth 512 has up to three levels of JSON for each of its own. */
const DEEPEST = 1600;

function mapParts(value: object, depth: number, convert: (part: never, depth: number) => unknown): unknown {
  if (depth > DEEPEST) raise("limit", `this data is nested more than ${DEEPEST} levels deep`);
  const parts = value as Record<string, never>;
  const copy = Array.isArray(value) ? [...value] : {};
  if (Array.isArray(copy))
    for (let index = 0; index < copy.length; index++) copy[index] = convert(parts[index], depth + 1);
  else for (const key of Object.keys(value)) setOwn(copy, key, convert(parts[key], depth + 1));
  return copy;
}

function encode(value: Value, depth: number): Json {
  if (typeof value === "bigint") return { $type: "$bigint", $args: [String(value)] };
  if (Object.is(value, -0)) return { $type: "$float", $args: ["-0"] };
  if (typeof value === "number" && !Number.isFinite(value)) return { $type: "$float", $args: [String(value)] };
  return (isObject(value) ? mapParts(value, depth, encode) : value) as Json;
}

function decode(json: Json, depth: number): Value {
  if (!isObject(json)) return json;
  const { $type, $args } = json as Record<string, unknown>;
  return $type === "$bigint" || $type === "$float"
    ? decodeNumber($type, $args)
    : (mapParts(json, depth, decode) as Value);
}

/** @internal */
export function decodeNumber($type: "$bigint" | "$float", $args: unknown, at?: Origin): number | bigint {
  const text: unknown = Array.isArray($args) && $args.length === 1 ? $args[0] : undefined;
  const isInteger = typeof text === "string" && text.length <= DEFAULT_LIMITS.digits && /^-?\d+$/.test(text);
  const number = $type === "$float" ? FLOATS.get(text as string) : isInteger ? BigInt(text) : undefined;
  const wanted =
    $type === "$float"
      ? '"NaN", "Infinity", "-Infinity" or "-0"'
      : `a string of at most ${DEFAULT_LIMITS.digits} digits`;
  return number ?? raise("type-mismatch", `the one item in the $args of a ${$type} must be ${wanted}`, at);
}

/** A Value as data that survives `JSON.stringify`, with its bigints, NaN, infinities and −0. */
export function encodeValue(value: Value): Json {
  return encode(value, 0);
}

/** The Value that `encodeValue` encoded. */
export function decodeValue(json: Json): Value {
  return decode(json, 0);
}
