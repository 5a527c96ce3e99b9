import Ajv from "ajv/dist/2020.js";
import { expect } from "chai";
import { Reflector, chain, encodeValue, fromModule, param, parseValue, range, t } from "ctorlang";
import fc from "fast-check";
import { EFFORT } from "../support/build.js";
import { faultOf, refusal, same } from "../support/faults.js";
import { Band, MAType, Momentum, Pair, SEED, Sample, Server, Shape, Signal, fixture, record, seed } from "../support/fixture.js";
import { Cell, Node, Saved, Settings, Vault, chainOf, doubled, world } from "./world.js";

const { reflector, create, registry } = world();

describe("print", () => {
  const band = new Band(1, 2);
  const rows = [
    [seed(), {}, SEED],
    [new Sample(Momentum.FAST, 60), { names: true, defaults: false }, "Sample(source: Momentum(ma: SMA, windows: [5], weights: [1]))"],
    [[-0, NaN, -Infinity, 1e21, 2 ** 53, 5n, "\u202E\n", null, Band], {}, String.raw`[-0, nan, -inf, 1e+21, 9007199254740992.0, 5n, "\u{202E}\n", null, Band]`],
    [new Pair(band, [band]), {}, "let band1 = Band(1, 2);\nPair(band1, [band1])"],
    [new Server("a", { port: 80 }), {}, 'net.Server("a", (port: 80))'],
    [
      new Map([
        [true, 1],
        [band, 2],
      ]),
      {},
      "{ Some(true): 1, Band(1, 2): 2 }",
    ],
    [[{ kind: "Point" }, { kind: "Line", 0: 1, 1: 2 }, { kind: "Circle", radius: 1 }], { as: t.array(Shape) }, "[Point, Line(1, 2), Circle(radius: 1)]"],
    [{ a: 1, hits: 5, secret: 3 }, { as: Saved }, "(a: 1)"],
    [Object.assign(new Settings("a"), { hits: 3, cache: null }), {}, 'app.Settings("a", 5)'],
    [new Vault(1, 2, 3), { names: true }, "Vault(1, 2, 3)"],
  ];
  for (const [value, options, text] of rows) it(`writes ${JSON.stringify(text)}`, () => expect(reflector.print(value, options)).to.equal(text));

  it("keeps sharing", () => {
    const list = [band];
    const { a, b } = create(reflector.print(new Pair(list, new Pair(list, band))));
    same([a === b.a, a[0] === b.b], [true, true]);
    expect(reflector.toValue(new Pair(band, band))).to.deep.equal(parseValue("Pair(Band(1, 2), Band(1, 2))"));
  });

  it("names the arguments where position would choose another overload, and tries the next overload where one does not fit", () => {
    class Size {
      constructor(width) {
        this.width = width;
      }
    }
    const made = fixture();
    made.registry
      .class("Size", Size)
      .ctor([param("width", t.u8)])
      .ctor([param("width", t.float)])
      .factory([param("area", t.int)], (area) => new Size(area / 2))
      .field("width", t.float);
    same(
      [5, 300, 0.5].map((width) => made.reflector.print(new Size(width))),
      ["Size(width: 5)", "Size(width: 300)", "Size(0.5)"],
    );
  });

  it("refuses, with its path, whatever would not come back the same", () => {
    const loop = new Pair(1, []);
    loop.b.push(loop);
    const cases = [
      [loop],
      [new Pair(1, new Set())],
      [new Pair(new Map([["a", 1]]), 1)],
      [[undefined]],
      [[() => 1]],
      [[/a/]],
      [new Band("1", 2)],
      [new (class extends Band {})(1, 2)],
      [Object.assign(new Settings("a"), { tags: {} })],
      [{ a: 1, b: 2 }, Saved],
      [new Set([1]), t.union([t.array(t.int), t.set(t.int)])],
      [{ x: 2 }, t.struct({ x: t.field(t.int, { convert: { from: t.int, by: (x) => x * 2 } }) })],
    ];
    same(
      cases.map(([value, as]) => faultOf(() => reflector.print(value, { as }))).map(({ code, path }) => `${code} ${path}`),
      ["cycle b[0]", ...["b", "a", "[0]", "[0]", "[0]", "low", "", 'tags["a b"]', "b", "", "x"].map((path) => `unrepresentable ${path}`)],
    );
    expect(refusal(() => new Reflector(fromModule({ Band })).print(band))).to.equal(
      "unrepresentable: the value cannot be written: Band's parameter args cannot be read back; declare a saved field of that name, or give the parameter a getter",
    );
    expect(refusal(() => new Reflector(chain(fromModule({ Node: Pair }), registry)).print(new Node(1, null)))).to.match(/text cannot name its class, Node$/);
    const made = fixture();
    made.registry.class("Regex", RegExp);
    expect(refusal(() => made.reflector.print(/a/))).to.match(/Regex has no declared constructor$/);
  });

  it("stays within the limits that create would enforce", () => {
    for (const value of [chainOf(300), doubled(60)])
      for (const method of ["print", "toValue"]) expect(faultOf(() => reflector[method](value)).code).to.equal("limit");
  });

  it("inverts parse on every short string of awkward characters", () => {
    const characters = ['"', "'", "\\", "\n", "\r", "\0", "1", "u", "\u2028", "\uD83D", "\uDE00", "#", "\uFEFF"];
    for (const a of characters) for (const b of characters) for (const c of characters) expect(parseValue(reflector.print(a + b + c))).to.equal(a + b + c);
  });
});

describe("generated types and values", () => {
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
          record(made.registry, `deep.C${++serial}`, Made, { a: a.type, b: b.type });
          return { type: t.instance(Made), values: fc.tuple(a.values, b.values).map((args) => new Made(...args)) };
        }),
      ),
    };
  });
  const made = fixture();

  it("come back equal from text and from Values, which fit their JSON Schema", () => {
    const cases = typed.chain(({ type, values }) => fc.tuple(fc.constant(type), values, fc.boolean()));
    let count = 0;
    fc.assert(
      fc.property(cases, ([as, value, names]) => {
        const asValue = made.reflector.toValue(value, { as, names });
        for (const copy of [
          made.create(made.reflector.print(value, { as, names }), { as }),
          made.evaluator.fromValue(asValue, { as }),
          made.reflector.clone(value, { as }),
        ]) {
          same(copy, value);
          same([made.reflector.equals(copy, value, { as }), made.reflector.hash(copy, { as })], [true, made.reflector.hash(value, { as })]);
        }
        if (count++ % 4 === 0) expect(new Ajv({ logger: false }).validate(made.reflector.jsonSchema(as), encodeValue(asValue))).to.equal(true);
      }),
      { seed: 5, numRuns: 200 * EFFORT },
    );
  });
});

describe("jsonSchema", () => {
  const made = world();
  made.registry
    .conversion(t.bool, t.instance(Band), () => new Band(0, 0))
    .constant("FLAT", Signal, Momentum.FAST)
    .function("signal", [param("all", t.int, { rest: true })], Signal, () => Momentum.FAST);
  const rows = [
    [
      Signal,
      [SEED, "Sample(source: Momentum.standard(1))", "Momentum.FAST", "FLAT", "signal(1, 2)", "Momentum('EMA', [], weights: [inf])"],
      ["Band(1, 2)", "Sample()", "Momentum(WMA, [], [])", "Momentum(SMA, [0.5], [])", "Sample(FLAT, 1, 2)", "Sample(FLAT, source: FLAT)", "Sample(FLAT, x: 1)"],
    ],
    ["Server", ["Server('a', port: 1)", "net.Server('a', {tags: null})"], ["Server('a', port: 0)", "Server(1)"]],
    ["Band", ["true"], ["1"]],
    ["Settings", ["Settings('a')"], ["Settings()"]],
    [Shape, ["Point", "Circle(1)", "Shape.Line(1, 2)"], ["Circle()", "Line(1, 2, 3)"]],
    [Cell(t.int), ["(value: 1, next: (value: 2))"], ["(value: 1, next: ())"]],
    [t.classOf(Signal), ["Sample"], ["Band"]],
    [t.opaque("O", () => true), [], ["1"]],
    [t.literal(1n), ["1n"], ["2n"]],
    [
      t.struct({ a: t.field(t.float, { attributes: [range({ min: 1 })], convert: { from: t.bool, by: Number } }) }),
      ["(a: inf)", "(a: true)"],
      ["(a: nan)", "(a: 0)"],
    ],
  ];
  for (const [type, good, bad] of rows) {
    it(`agrees with fromValue on ${made.reflector.type(type).name}`, () => {
      const validate = new Ajv({ logger: false }).compile(made.reflector.jsonSchema(type));
      const { descriptor: as } = made.reflector.type(type);
      for (const text of [...good, ...bad]) expect(validate(encodeValue(parseValue(text))), text).to.equal(good.includes(text));
      for (const text of good) made.evaluator.fromValue(parseValue(text), { as });
      for (const text of bad) faultOf(() => made.evaluator.fromValue(parseValue(text), { as }));
    });
  }
});
