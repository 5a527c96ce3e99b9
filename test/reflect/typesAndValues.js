import { t } from "ctorlang";
import fc from "fast-check";
import { MAType, Pair, record } from "../support/fixture.js";

/** Generates a type, with a generator of its values. The classes that it makes up are declared in `registry()`. */
export function typesAndValues(registry) {
  let serial = 0;
  const name = fc.constantFrom("a", "b", "true", "2d", "a b", "$type", "constructor", "None", "é");
  const members = (inner) => fc.uniqueArray(fc.tuple(name, inner), { selector: ([key]) => key, maxLength: 3 });
  const objectOf = (entries) =>
    fc.tuple(...entries.map(([, { values }]) => values)).map((values) => Object.fromEntries(entries.map(([key], index) => [key, values[index]])));
  const typesOf = (entries) => Object.fromEntries(entries.map(([key, { type }]) => [key, type]));
  const scalar = fc.constantFrom(
    { type: t.int, values: fc.maxSafeInteger() },
    { type: t.float, values: fc.double() },
    { type: t.bigint, values: fc.bigInt() },
    { type: t.u8, values: fc.nat(255) },
    { type: t.u64, values: fc.bigInt(0n, 2n ** 64n - 1n) },
    { type: t.i64, values: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n) },
    { type: t.matching(/^a+$/), values: fc.constantFrom("a", "aaa") },
    { type: t.bool, values: fc.boolean() },
    { type: t.string, values: fc.oneof(name, fc.string({ unit: "binary" })) },
    { type: MAType, values: fc.constantFrom("SMA", "KAMA") },
    { type: t.enum("Odd", { None: 0, true: 1, "a b": 2, "x.y": 3 }), values: fc.nat(3) },
  );
  // Each yields a type, and the values of that type.
  const { typed } = fc.letrec((tie) => {
    const inner = tie("typed");
    return {
      typed: fc.oneof(
        { maxDepth: 3 },
        scalar,
        fc.constant({ type: t.date, values: fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }) }),
        fc.constant({ type: t.url, values: fc.webUrl().map((text) => new URL(text)) }),
        fc.constant({ type: t.regexp, values: fc.constantFrom(/^a+$/, /[(]/) }),
        fc
          .tuple(scalar, scalar)
          .map(([a, b]) => ({
            type: t.tuple([a.type], b.type),
            values: fc.tuple(a.values, fc.array(b.values, { maxLength: 12 })).map(([first, more]) => [first, ...more]),
          })),
        fc.constant({ type: t.typedArray(Int16Array), values: fc.int16Array() }),
        fc.constant({ type: t.any, values: fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value))) }),
        inner.map(({ type, values }) => ({ type: t.array(type), values: fc.array(values, { maxLength: 3 }) })),
        scalar.map(({ type, values }) => ({ type: t.set(type), values: fc.array(values).map((items) => new Set(items)) })),
        scalar.map(({ type, values }) => ({ type: t.nullable(type), values: fc.option(values) })),
        fc
          .tuple(inner, scalar)
          .map(([a, b]) => ({ type: t.tuple([a.type, t.optional(b.type)]), values: fc.tuple(a.values, fc.option(b.values, { nil: undefined })) })),
        fc
          .tuple(scalar, inner)
          .map(([key, value]) => ({
            type: t.map(key.type, value.type),
            values: fc.array(fc.tuple(key.values, value.values), { maxLength: 3 }).map((pairs) => new Map(pairs)),
          })),
        inner.map(({ type, values }) => ({ type: t.record(type), values: members(values).map(Object.fromEntries) })),
        members(inner).map((entries) => ({
          type: t.struct(typesOf(entries.filter(([key]) => key !== "$type"))),
          values: objectOf(entries.filter(([key]) => key !== "$type")),
        })),
        fc.tuple(inner, inner).map(([a, b]) => ({
          type: t.variants(`V${++serial}`, { None: t.void, One: t.tuple([a.type]), "a b": t.struct({ b: b.type }) }),
          values: fc.oneof(
            fc.constant({ kind: "None" }),
            a.values.map((x) => ({ kind: "One", 0: x })),
            b.values.map((x) => ({ kind: "a b", b: x })),
          ),
        })),
        fc.tuple(inner, inner).map(([a, b]) => {
          const Made = class extends Pair {};
          record(registry(), `deep.C${++serial}`, Made, { a: a.type, b: b.type });
          return { type: t.instance(Made), values: fc.tuple(a.values, b.values).map((args) => new Made(...args)) };
        }),
      ),
    };
  });
  return typed;
}
