import { CtorError, raise } from "../diagnostics/CtorError.js";
import { exceed, type Limits } from "../diagnostics/limits.js";
import type { Reflector } from "../reflect/Reflector.js";
import { isDate, toDate } from "../types/dates.js";
import { isObject, isPlainObject, isPromise, isTypedArray } from "../types/guards.js";
import { MARKERS, pairsOf, type Value } from "../values/value.js";
import { decodeValue, encodeValue, type Json } from "../values/valueJson.js";
import type { Handles } from "./Handles.js";

const RESERVED_KEYS = [...MARKERS, "$handle"];

/** Live values to and from JSON: plain data in the encoding of Values, and anything else as a handle. */
export class Wire {
  #hasMetRecord = false;
  #areRecordsStructs = false;

  constructor(
    readonly handles: Handles,
    readonly reflector: Reflector,
    readonly limits: Limits,
  ) {}

  /** Does a request whose `$record`s are lists. If a list does not fit, which shows before anything runs, they are structs. */
  withRecords(run: () => unknown): unknown {
    this.#hasMetRecord = false;
    const again = (error: unknown): unknown => {
      const isOfList =
        error instanceof CtorError &&
        /^(type-mismatch|no-overload)$/.test(error.diagnostics[0].code) &&
        /but is a list/.test(error.diagnostics[0].message);
      if (!this.#hasMetRecord || !isOfList) throw error;
      this.#areRecordsStructs = true;
      try {
        return run();
      } finally {
        this.#areRecordsStructs = false;
      }
    };
    try {
      const result = run();
      return this.#hasMetRecord && isPromise(result) ? result.catch(again) : result;
    } catch (error) {
      return again(error);
    }
  }

  /** Nothing that a client sends as data is ever read as an expression. */
  read(json: unknown, depth = 0): unknown {
    if (!isObject(json)) return json;
    if (depth > this.limits.depth) exceed("depth", this.limits);
    const inner = (part: unknown): unknown => this.read(part, depth + 1);
    if (Array.isArray(json)) return json.map(inner);
    const { $handle, $map, $type, $args } = json as Record<string, unknown>;
    if ($handle !== undefined) return this.handles.objectOf($handle);
    if ($type === "$bigint" || $type === "$float") return decodeValue(json as Json);
    if ($type === "$date" || $type === "$bytes") return readTagged($type, $args);
    const only: unknown = Array.isArray($args) && $args.length === 1 ? $args[0] : undefined;
    if ($type === "$class" && typeof only === "string") {
      const { descriptor } = this.reflector.type(only);
      return descriptor.kind === "instance" ? descriptor.class : raise("type-mismatch", `${only} is not a class`);
    }
    if ($type === "$record" && isPlainObject(only)) {
      this.#hasMetRecord = true;
      return inner(this.#areRecordsStructs ? only : Object.values(only));
    }
    const pairs = pairsOf($map ?? Object.entries(json));
    const map = new Map(pairs.map(([key, value]) => [inner(key), inner(value)]));
    if (map.size < pairs.length) raise("duplicate", "a $map has the same key twice");
    return [...map.keys()].every((key) => typeof key === "string") ? Object.fromEntries(map) : map;
  }

  write(root: unknown): Json {
    if (Object(root) !== root) return writeScalar(root);
    const [open, seen] = [new Set<object>(), new Set<object>()];
    let repeated = 0;
    const write = (value: unknown): Json => {
      if (Object(value) !== value) return writeScalar(value);
      const object = value as object;
      const type = this.reflector.typeOf(object);
      if (!type && object instanceof Date) return object.toJSON();
      const isList = Array.isArray(object) || object instanceof Set || isTypedArray(object);
      if (type || !(isList || object instanceof Map || isPlainObject(object)))
        return { $handle: this.handles.numberOf(object), type: type?.name ?? null };
      if (open.has(object)) raise("cycle", "the result contains itself, and cannot be sent as data");
      if (open.size >= this.limits.depth) exceed("depth", this.limits);
      const parts: unknown[] =
        isList || object instanceof Map ? [...(object as Iterable<unknown>)] : Object.entries(object);
      if (seen.has(object)) repeated += parts.length + 1;
      if (repeated > this.limits.expansion) exceed("expansion", this.limits);
      seen.add(object);
      open.add(object);
      const json = isList ? parts.map(write) : writeMap(parts as [unknown, unknown][], write);
      open.delete(object);
      return json;
    };
    return this.handles.allOrNone(() => write(root));
  }
}

function readTagged(tag: "$date" | "$bytes", args: unknown): Date | Uint8Array {
  const text: unknown = Array.isArray(args) && args.length === 1 ? args[0] : undefined;
  if (typeof text === "string" && tag === "$date" && isDate(text)) return toDate(text);
  const bytes = typeof text === "string" && tag === "$bytes" ? Buffer.from(text, "base64") : undefined;
  // Node's decoder skips what it does not know, so the text must survive a round trip.
  if (bytes && bytes.toString("base64") === text) return new Uint8Array(bytes);
  const wanted = tag === "$date" ? "a day, or a time with its zone" : "a string in base64";
  return raise("type-mismatch", `the one item in the $args of a ${tag} must be ${wanted}`);
}

function writeScalar(value: unknown): Json {
  return typeof value === "symbol"
    ? raise("unrepresentable", "a symbol cannot be sent")
    : encodeValue((value ?? null) as Value);
}

function writeMap(pairs: readonly [unknown, unknown][], write: (value: unknown) => Json): Json {
  const isPlain = pairs.every(([key]) => typeof key === "string" && !RESERVED_KEYS.includes(key));
  return isPlain
    ? Object.fromEntries(pairs.map(([key, value]) => [key, write(value)]))
    : { $map: pairs.map((pair) => pair.map(write)) };
}
