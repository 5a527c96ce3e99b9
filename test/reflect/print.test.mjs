import { expect } from "chai";
import { Reflector, chain, fromModule, param, parseValue, t } from "ctorlang";
import fc from "fast-check";
import { EFFORT } from "../support/build.js";
import { faultOf, refusal, same } from "../support/faults.js";
import { Band, Momentum, Pair, SEED, Sample, Server, Shape, fixture, seed } from "../support/fixture.js";
import { typesAndValues } from "./typesAndValues.js";
import { Node, Saved, Settings, Vault, chainOf, doubled, world } from "./world.js";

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
  const made = fixture();
  const typed = typesAndValues(() => made.registry);

  it("come back equal from text and from Values", () => {
    const cases = typed.chain(({ type, values }) => fc.tuple(fc.constant(type), values, fc.boolean()));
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
      }),
      { seed: 5, numRuns: 200 * EFFORT },
    );
  });
});
