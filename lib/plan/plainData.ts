// What text may read of a live value: the own data properties of a list or a plain object. No getter runs.
import { printPath } from "../../grammar/printPath.js";
import type { DiagnosticCode } from "../diagnostics/diagnostic.js";
import { limitMessage, type Limits } from "../diagnostics/limits.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip, count, listWords } from "../diagnostics/wording.js";
import { isOfOtherRealm, isPlainObject } from "../types/guards.js";
import { Refusal, refusal } from "./Halt.js";

type Key = string | number;

export function isPlainData(value: unknown): value is object {
  if (!Array.isArray(value)) return isPlainObject(value);
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Array.prototype || isOfOtherRealm(prototype, "Array");
}

export function codeOfRead(step: Key): DiagnosticCode {
  return typeof step === "number" ? "bad-path" : "unknown-name";
}

/** A list or a map lacks a part. What JavaScript would find on the prototype is not absent, so `??` does not hide it. */
export function noPart(step: Key, isList: boolean, keys: () => Iterable<string>): Refusal {
  const name = (): string => clip(printPath([step]));
  if (step in (isList ? Array.prototype : Object.prototype))
    return refusal(
      codeOfRead(step),
      ({ culprit }) => `${culprit} has no part ${name()}; JavaScript's own methods and properties cannot be used`,
    );
  return new Refusal(
    codeOfRead(step),
    ({ culprit }) => ({
      message: `${culprit} has no ${typeof step === "number" && isList ? "item" : "key"} ${name()}`,
      suggestions: suggest(String(step), keys()),
    }),
    true,
  );
}

export function notData(step: Key, isMethod: boolean): Refusal {
  const name = clip(printPath([step]));
  const reason = isMethod
    ? `it is a method; call it: .${name}(…)`
    : "text reads only lists, maps and the arguments of calls that it writes";
  return refusal(codeOfRead(step), ({ culprit }) => `${name} cannot be read from ${culprit}: ${reason}`);
}

function dataOf(own: PropertyDescriptor, key: Key): unknown {
  if ("value" in own) return own.value;
  return refusal("unknown-name", () => `${clip(printPath([key]))} is a getter, and text reads only plain data`);
}

/** `value.step`, or a refusal. */
export function readPart(value: unknown, step: Key): unknown {
  if (step === "length" && (typeof value === "string" || (Array.isArray(value) && isPlainData(value))))
    return value.length;
  if (!isPlainData(value)) return notData(step, false);
  const own = Object.getOwnPropertyDescriptor(value, step);
  return own?.enumerable ? dataOf(own, step) : noPart(step, Array.isArray(value), () => Object.keys(value));
}

export const NO_TABLE = refusal(
  "type-mismatch",
  ({ culprit }) => `only a list or a map takes an index that is worked out, but this is ${culprit}`,
);

/** The key that was worked out is never shown, since it may be a secret. `keys` are those of a written map, or a list's length. */
export function noKey(keys: readonly string[] | number | undefined): Refusal {
  const isList = typeof keys === "number";
  const known = (): string => {
    if (keys === undefined) return "";
    if (isList) return `; it has ${count(keys, "item")}, counted from 0`;
    return keys.length
      ? `; it has ${listWords(
          keys.map((key) => clip(printPath([key]))),
          "and",
        )}`
      : "; it is empty";
  };
  return new Refusal(
    isList ? "bad-path" : "unknown-name",
    () => ({ message: `the ${isList ? "list" : "map"} has no such ${isList ? "item" : "key"}${known()}` }),
    true,
  );
}

/** `value[key]`, or a refusal. */
export function lookUpPart(value: unknown, key: string): unknown {
  if (!isPlainData(value)) return NO_TABLE;
  const own = Object.getOwnPropertyDescriptor(value, key);
  if (own?.enumerable)
    return "value" in own
      ? own.value
      : refusal("unknown-name", () => "this is a getter, and text reads only plain data");
  return noKey(Array.isArray(value) ? value.length : undefined);
}

/** What a place takes from a spread. */
export type Wanted = "items" | "entries" | "either";

const SPREADS = {
  items: "only a list can be spread here",
  entries: "only a map or a struct can be spread here",
  either: "only a list, a map or a struct can be spread",
};

export function notSpread(wanted: Wanted): Refusal {
  return refusal("type-mismatch", ({ culprit }) => `${SPREADS[wanted]}, but this is ${culprit}`);
}

/** The items or the entries that a value spreads. A refusal stands in place of each getter. */
export function spreadParts(
  value: unknown,
  wanted: Wanted,
  limits: Limits,
): unknown[] | Map<string, unknown> | Refusal {
  // As in JavaScript, null and undefined have no entries.
  if (wanted === "entries" && (value ?? undefined) === undefined) return new Map();
  if (!isPlainData(value) || wanted === (Array.isArray(value) ? "entries" : "items")) return notSpread(wanted);
  const part = (key: Key): unknown => {
    const own = Object.getOwnPropertyDescriptor(value, key);
    return own?.enumerable ? dataOf(own, key) : undefined;
  };
  if (!Array.isArray(value)) return new Map(Object.keys(value).map((key) => [key, part(key)]));
  // A sparse array can claim any length.
  if (value.length > limits.expansion) return refusal("limit", () => limitMessage("expansion", limits));
  return Array.from({ length: value.length }, (_, index) => part(index));
}
