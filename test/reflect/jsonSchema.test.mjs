import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { expect } from "chai";
import { CtorError, Evaluator, Reflector, Registry, decodeValue, encodeValue, param, parseValue, range, t } from "ctorlang";
import fc from "fast-check";
import { Random } from "../routes/Random.js";
import { AMPLE_EFFORT } from "../support/build.js";
import { faultOf } from "../support/faults.js";
import { Band, Momentum, SEED, Shape, Signal } from "../support/fixture.js";
import { guessJson } from "./guessJson.js";
import { typesAndValues } from "./typesAndValues.js";
import { Cell, world } from "./world.js";

/** Own properties only, since a field may be called `constructor`. */
const ajv = addFormats(new Ajv({ strict: true, ownProperties: true, validateSchema: false, code: { optimize: false } }));
const compile = (schema) => ajv.compile(schema);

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
      const validate = compile(made.reflector.jsonSchema(type));
      const { descriptor: as } = made.reflector.type(type);
      for (const text of [...good, ...bad]) expect(validate(encodeValue(parseValue(text))), text).to.equal(good.includes(text));
      for (const text of good) made.evaluator.fromValue(parseValue(text), { as });
      for (const text of bad) faultOf(() => made.evaluator.fromValue(parseValue(text), { as }));
    });
  }
});

describe("the JSON Schema of a bigint", () => {
  it("takes just the digits that are in its range", () => {
    const bound = fc.option(fc.integer({ min: -1200, max: 1200 }), { nil: undefined });
    const holds = (min, max) => {
      fc.pre(!(min > max));
      const field = t.field(t.bigint, { attributes: min === undefined && max === undefined ? [] : [range({ min, max })] });
      const validate = compile(new Reflector(new Registry()).jsonSchema(t.struct({ n: field })));
      for (let n = -1300; n <= 1300; n++) if (validate({ n: encodeValue(BigInt(n)) }) !== !(n < min || n > max)) expect.fail(`${n} in ${min}..${max}`);
    };
    fc.assert(fc.property(bound, bound, holds), { seed: 1, numRuns: 30 * AMPLE_EFFORT });
  });
});

describe("the JSON Schema of generated types", () => {
  let registry;
  const typed = typesAndValues(() => registry);

  /** A class with a required and an optional parameter, and then options or a rest parameter. */
  function withCall([a, b], form) {
    class Made {}
    const options = t.struct({ x: a.type, y: t.field(b.type, { optional: true }) });
    const last = [param("options", options), param("options", options, { optional: true }), param("more", a.type, { rest: true })][form];
    const params = form === 0 ? [param("first", a.type), last] : [param("first", a.type), param("second", b.type, { optional: true }), last];
    registry.class("Made", Made).ctor(params);
    return t.instance(Made);
  }

  function* cases(count) {
    for (let seed = 0; seed < count; seed++) {
      registry = new Registry();
      const pair = fc.sample(typed, { seed, numRuns: 2 });
      const [{ type, values }] = pair;
      yield seed % 4 ? { seed, as: type, values: fc.sample(values, { seed, numRuns: 5 }) } : { seed, as: withCall(pair, seed % 3), values: [] };
    }
  }

  it("accepts every value's Value, and only what builds", () => {
    const seen = { accepted: 0, refused: 0, values: 0, $args: 0, $map: 0, $bigint: 0, $name: 0, '"x"': 0, "2024-": 0, "://": 0 };
    for (const { seed, as, values } of cases(80 * AMPLE_EFFORT)) {
      const reflector = new Reflector(registry);
      const schema = reflector.jsonSchema(as);
      const validate = compile(schema);
      const label = (json) => `${JSON.stringify(json)} as ${reflector.type(as).name}, seed ${seed}`;
      for (const value of values) {
        const json = encodeValue(reflector.toValue(value, { as, names: seed % 2 === 0 }));
        // Such a key makes ajv's own comparison throw.
        if (/"(toString|valueOf)":/.test(JSON.stringify(json))) continue;
        expect(validate(json), label(json)).to.equal(true);
        seen.values++;
      }
      const random = new Random(seed);
      for (let count = 0; count < 100; count++) {
        const json = guessJson(schema, (below) => random.below(below));
        const isAccepted = validate(json);
        seen[isAccepted ? "accepted" : "refused"]++;
        if (!isAccepted) continue;
        for (const mark of Object.keys(seen)) if (JSON.stringify(json).includes(mark)) seen[mark]++;
        try {
          new Evaluator(registry).fromValue(decodeValue(json), { as });
        } catch (error) {
          // No schema can say that two keys, or two spellings of an item, differ.
          if (!(error instanceof CtorError) || error.diagnostics[0].code !== "duplicate" || !/\$map|\$name|\$bigint|"-0"/.test(JSON.stringify(json)))
            expect.fail(`${label(json)}: ${error.message}`);
        }
      }
    }
    for (const [mark, count] of Object.entries(seen)) expect(count, mark).to.be.above(10);
  });
});
