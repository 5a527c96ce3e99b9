// Small schemas, written so that they also compile in ajv's strict mode.
import type { Json } from "../../values/valueJson.js";

export type Schema = { [keyword: string]: Json };

export const NEVER: Schema = { not: {} };

/** Strict mode allows `prefixItems` only for a list of one length. So many lengths are spelt out for an open one. */
const EXACT_REST = 8;

export function anyOf(options: Schema[]): Schema {
  return options.length === 1 ? options[0] : options.length ? { anyOf: options } : NEVER;
}

export function object(properties: [string, Schema][], required: string[]): Schema {
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    ...(required.length && { required }),
    additionalProperties: false,
  };
}

export function has(name: string): Schema {
  return { required: [name], properties: { [name]: true } };
}

export function oneOfStrings(strings: readonly string[]): Schema {
  return strings.length ? { enum: [...new Set(strings)] } : NEVER;
}

/** The Value of a bare word. */
export function word(names: readonly string[]): Schema {
  return object([["$name", oneOfStrings(names)]], ["$name"]);
}

function exactly(items: Schema[]): Schema {
  return { type: "array", ...(items.length && { prefixItems: items }), minItems: items.length, items: false };
}

/** A list of the first `least` of `items` or more, and after all of them any number of `rest`. */
export function tuple(items: Schema[], least = items.length, rest?: Schema): Schema {
  const isLikeRest = (item: Schema): boolean => JSON.stringify(item) === JSON.stringify(rest);
  if (rest && items.every(isLikeRest)) return { type: "array", minItems: least, items: rest };
  const all = rest ? [...items, ...new Array<Schema>(EXACT_REST).fill(rest)] : items;
  const lengths = Array.from({ length: all.length - least + 1 }, (_, more) => exactly(all.slice(0, least + more)));
  const longer = rest && { type: "array", minItems: all.length + 1, items: anyOf([...items, rest]) };
  return anyOf(longer ? [...lengths, longer] : lengths);
}
