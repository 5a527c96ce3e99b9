// Guesses JSON from the outline of a schema. It ignores most constraints, so that its guesses lie on both sides of each.

const NUMBERS = [0, 1, 1, 2, -1, 0.5, 255, 256, 32768, 2 ** 53, -1e300];
const DIGITS = ["0", "1", "-1", "18446744073709551615", "18446744073709551616", "-9223372036854775808", "-9223372036854775809", "9223372036854775808"];
const DATES = ["2024-02-29", "2023-02-29", "2024-13-45", "2024-03-01t09:30:00.123456z", "2024-03-01T09:30", "2024-03-01T25:00Z", "2024-03-01 09:30+24:00"];
const URLS = ["https://example.com/a", "mailto:a@b", "http:", "http://a:65536", "http://1.2.3.256", "http://a b/", "file:///a", "x://a:b"];
const STRINGS = ["a", "a", "b", "", "(", "SMA", "None", "true", "$type", "5"];

/** `next(n)` gives a whole number below n. */
export function guessJson(root, next) {
  const pick = (options) => options[next(options.length)];
  const some = (make, depth) => Array.from({ length: depth > 4 ? 0 : next(3) }, make);
  function guess(schema, depth) {
    if (depth > 9 || typeof schema !== "object" || schema.not) return null;
    if (schema.$ref) return guess(root.$defs[schema.$ref.split("/").at(-1)], depth);
    if (schema.anyOf) return guess(pick(schema.anyOf), depth);
    if (schema.enum) return pick(schema.enum);
    if ("const" in schema) return schema.const;
    const inner = (part) => guess(part, depth + 1);
    switch (schema.type) {
      case "integer":
      case "number":
        return pick(NUMBERS);
      case "boolean":
        return pick([true, false]);
      case "string":
        return pick(schema.maxLength ? DIGITS : schema.pattern?.includes("-02-29") ? DATES : schema.pattern?.includes("file:") ? URLS : STRINGS);
      case "array":
        return schema.prefixItems?.map(inner) ?? (schema.items ? some(() => inner(schema.items), depth) : []);
      case "object": {
        const own = Object.entries(schema.properties ?? {}).filter(([key]) => schema.required?.includes(key) || next(2));
        const others = schema.additionalProperties ? some(() => [pick(STRINGS), schema.additionalProperties], depth) : [];
        return Object.fromEntries([...own, ...others].map(([key, part]) => [key, inner(part)]));
      }
      default:
        return null;
    }
  }
  return guess(root, 0);
}
