import { expect } from "chai";
import { Evaluator, Registry, param, t } from "ctorlang";
import { errorOf, faultOf, gives, refusal, refuses, same } from "../support/faults.js";
import { Band, MAType, Momentum, Server, Signal, fixture } from "../support/fixture.js";

describe("overload ranking", () => {
  class Slow extends Momentum {}
  class Slower extends Slow {}

  /** The label of the overload that is chosen, which must not depend on the order of registration. */
  function chosen(argumentText, overloads) {
    const results = [Object.entries(overloads), Object.entries(overloads).reverse()].map((entries) => {
      const { registry, overload, create } = fixture();
      registry.class("Slower", Slower).ctor([]);
      for (const [label, slots] of entries) overload("f", label, ...slots);
      return create(`f(${argumentText})`);
    });
    expect(results[1]).to.equal(results[0]);
    return results[0];
  }

  const rows = [
    ["2", { best: [t.int], float: [t.float], big: [t.bigint], any: [t.any] }],
    ["2.0", { best: [t.float], int: [t.int] }],
    ["2.0", { best: [t.int], any: [t.any] }],
    ["'2'", { best: [t.string], int: [t.int] }],
    ["'2'", { best: [t.int], any: [t.any] }],
    ["'SMA'", { best: [t.string], ma: [MAType] }],
    ["300", { best: [t.float], byte: [t.u8] }],
    ["[1]", { best: [t.array(t.int)], floats: [t.array(t.float)], set: [t.set(t.int)], tuple: [t.tuple([t.int])] }],
    ["[1, 0.5]", { best: [t.array(t.float)], ints: [t.array(t.int)] }],
    ["(1, 2)", { best: [t.tuple([t.int, t.int])], list: [t.array(t.int)], band: [t.instance(Band)] }],
    ["{a: 1}", { best: [t.record(t.int)], struct: [t.struct({ a: t.int })] }],
    ["Slower()", { best: [t.instance(Slow)], base: [t.instance(Momentum)], trait: [Signal] }],
    ["Slower()", { best: [t.instance(Momentum)], trait: [Signal] }],
    ["None", { best: [t.nullable(t.int)], any: [t.any] }],
    ["1", { best: [t.int], defaults: [t.int, [t.int, { default: 0 }]], rest: [[t.int, { rest: true }]] }],
    ["any(2.5)", { best: [t.float], int: [t.int], text: [t.string] }],
    ["[any('a')], Band(1, 2)", { best: [t.array(t.string), t.any], ints: [t.array(t.int), t.any] }],
    ["x1: {k: any(1)}, x0: SMA", { best: [MAType, t.record(t.int)], floats: [MAType, t.record(t.float)] }],
  ];
  for (const [text, overloads] of rows)
    it(`prefers the best fit for ${text} among ${Object.keys(overloads)}`, () => expect(chosen(text, overloads)).to.equal("best"));

  const { create, evaluator, registry } = fixture();

  it("reports a tie, unless a preference settles it", () => {
    expect(faultOf(() => create("mix(1, 2)"))).to.deep.include({
      code: "ambiguous-call",
      notes: ["overload: mix(x0: float, x1: int)", "overload: mix(x0: int, x1: float)"],
    });
    expect(faultOf(() => create("mix(any(1), 2)")).code).to.equal("ambiguous-call");
    registry.function("tied", [param("a", t.int)], t.int, () => 1).function("tied", [param("b", t.int)], t.int, () => 2, { preference: 1 });
    same(create("[tied(0), tied(a: 0)]"), [2, 1]);
  });

  it("puts the closest overload and its problem first, once", () => {
    const { diagnostics } = errorOf(() => create("mix(true, 2.5)"));
    same(
      diagnostics.map(({ code, message, notes }) => [code, message, notes]),
      [
        [
          "no-overload",
          "no overload of mix takes these arguments; in the closest, mix's x0 must be an int, but is true",
          ["closest: mix(x0: int, x1: float)", "overload: mix(x0: float, x1: int)"],
        ],
      ],
    );
    same(evaluator.check("mix(true, false)").length, 1);
  });

  it("checks nested overloads and unions in linear time", () => {
    const Nest = t.union([t.array(t.lazy(() => Nest)), t.tuple([t.lazy(() => Nest)]), t.set(t.lazy(() => Nest)), t.int]);
    expect(create(`${"scale(".repeat(200)}1${")".repeat(200)}`)).to.equal("any");
    expect(evaluator.check(`${"[".repeat(200)}true${"]".repeat(200)}`, { as: Nest })).to.have.length(1);
  });
});

describe("binding arguments", () => {
  const { create, registry } = fixture();
  registry.function("count", [param("a", t.int, { optional: true }), param("b", t.int, { optional: true })], t.any, (...args) => args);
  gives(create, [
    ["Band(high = 2, low: 1)", new Band(1, 2)],
    ["count()", []],
    ["count(b: 1)", [undefined, 1]],
    ["tags()", []],
    ["tags('a', 'b')", ["a", "b"]],
    ["Server('a')", new Server("a", { port: 80 })],
    ["Server(port: 1, host: 'a')", new Server("a", { port: 1 })],
    ["Server('a', ())", new Server("a", { port: 80 })],
  ]);
  refuses(create, [
    ["Band(1)", "missing-argument: Band's high is missing; it must be a number", "Band(1)", { path: "high" }],
    ["Band(1, 2, 3)", "unknown-argument: Band takes at most 2 arguments, but is given 3", "3"],
    ["Broken(1)", "unknown-argument: Broken takes no arguments, but is given 1"],
    ["Band(1, low: 2)", "duplicate: Band is given low twice: by position and by name", "low"],
    ["Band(low: 1, low: 2, high: 3)", "duplicate: low is given twice; remove one of them"],
    ["tags(['a'])", "type-mismatch: tags's names[0] must be a string, but is a list of 1 item"],
    ["tags(names: 'a')", "unknown-argument: tags's names takes separate arguments, without a name"],
    ["Server('a', prot: 1)", "unknown-argument: net.Server has no parameter prot", "prot", { suggestions: ["port"], path: "prot" }],
    ["Server('a', port: 0)", "type-mismatch: net.Server's port must be an int from 1 to 65535, but is 0"],
    ["Server('a', (x: 1))", "unknown-argument: net.Server's options has no field x", "x", { path: "options.x" }],
    ["Server('a', (), port: 1)", "unknown-argument: net.Server's port belongs in options, which is already given"],
    ["Server('a', 1)", "type-mismatch: net.Server's options must be a struct (port?: int(1..65535), tags: string[] | None), but is 1"],
  ]);
  it("fills the options of a class that also takes its own kind", () => {
    class Cache {
      constructor(from) {
        this.from = from;
      }
    }
    registry.class("Cache", Cache).ctor([param("from", t.union([t.instance(Cache), t.struct({ max: t.int })]))]);
    same(create("[Cache(max: 1), Cache((max: 1)), Cache() with (max: 1)]"), Array(3).fill(new Cache({ max: 1 })));
    same(
      ["Cache(min: 1)", "Cache() with (a.b: 1)"].map((text) => faultOf(() => create(text)).code),
      ["unknown-argument", "unknown-argument"],
    );
  });
  it("does not also call a misspelt parameter missing", () =>
    same(
      errorOf(() => create("Band(1, hihg: 2)")).diagnostics.map(({ suggestions }) => suggestions),
      [["high"]],
    ));
});

describe("conversions", () => {
  class Color {
    constructor(name) {
      this.name = name;
    }
  }
  const world = () => {
    const made = fixture();
    made.registry.class("Color", Color);
    made.registry.conversion(t.string, t.instance(Color), (name) => new Color(name)).conversion(t.instance(Color), t.instance(Band), () => new Band(0, 0));
    made.registry.conversion(t.float, t.instance(Momentum), Momentum.standard).conversion(t.array(t.int), t.string, (list) => list.join());
    made.echo("paint", t.nullable(t.instance(Color)));
    return made;
  };
  const { create, evaluator } = world();
  gives(create, [
    ["paint('red')", new Color("red")],
    ["Sample(5)", create("Sample(Momentum.standard(5))")],
    ["text([1, 2])", "1,2"],
    ["paint(scale(1))", new Color("int")],
    ["paint(any('a'))", new Color("a")],
  ]);
  refuses(create, [
    ["band('red')", `type-mismatch: band's x must be a Band, but is the string "red"`],
    ["Sample('5')", `type-mismatch: Sample's source must be a Signal, but is the string "5"`],
    ["text([Band(1)])", "type-mismatch: text's x must be a string, but is a list of 1 item"],
    ["Color('a')", "no-overload: Color has no constructor that text may call"],
  ]);

  it("run only when the object is built", () => same(evaluator.check("paint('red')"), []));

  it("rank by their score, and never tie silently", () => {
    const made = world();
    made.registry.conversion(t.int, t.float, (x) => x + 0.5, { score: 160 });
    same(made.create("Band(1, 2.0)"), new Band(1.5, 2));
    made.registry.conversion(t.string, t.instance(Color), () => null);
    expect(refusal(() => made.create("paint('a')"))).to.equal("ambiguous-call: paint's x could be converted in more than one way");
  });

  it("may belong to one parameter", () => {
    const { echo, create: build } = fixture();
    echo("percent", t.float, { convert: { from: t.tuple([t.int]), by: ([x]) => x / 100 } });
    same(build("[percent(0.5), percent((25))]"), [0.5, 0.25]);
    expect(refusal(() => build("percent((true))"))).to.equal("type-mismatch: percent's x[0] must be an int, but is true");
  });
});

describe("results whose type alone is known", () => {
  const point = t.struct({ x: t.int });
  const rows = [
    [t.int, t.float, 1, 1],
    [t.int, t.bigint, 1, 1n],
    [t.int, t.u8, 1, 1],
    [t.u8, t.int, 1, 1],
    [t.string, MAType, "ema", "EMA"],
    [t.literal(1), t.float, 1, 1],
    [t.nullable(t.int), t.int, 1, 1],
    [t.int, t.optional(t.float), 1, 1],
    [t.union([t.int, t.float]), t.float, 1, 1],
    [t.array(t.int), t.array(t.float), [1], [1]],
    [t.array(t.int), t.set(t.int), [1], new Set([1])],
    [t.tuple([t.int, t.int]), t.array(t.bigint), [1, 2], [1n, 2n]],
    [t.record(t.int), t.record(t.float), { a: 1 }, { a: 1 }],
    [point, t.struct({ x: t.float, y: t.field(t.int, { default: 2 }) }), { x: 1 }, { x: 1, y: 2 }],
    [t.record(t.int), point, { x: 1 }, { x: 1 }],
    [t.classOf(t.instance(Band)), t.classOf(t.any), Band, Band],
    [t.enum("E", ["A"]), t.enum("E", ["A"]), "A", "A"],
  ];
  const evaluator = new Evaluator(new Registry());
  it("fit where every value, or some value, would", () => {
    for (const [from, as, x, expected] of rows) same(evaluator.compile("$x", { params: { x: from }, as })({ x }), expected);
  });

  it("are refused by check where no value would fit", () => {
    const misfits = [
      [t.float, t.int],
      [t.string, t.int],
      [t.int, t.string],
      [t.array(t.string), t.array(t.int)],
      [t.tuple([t.int]), t.tuple([t.int, t.int])],
      [Signal, t.instance(Momentum)],
      [point, t.struct({ y: t.int })],
      [point, t.array(t.int)],
      [t.classOf(t.any), t.int],
      [t.literal("a"), t.int],
      [t.nullable(t.string), t.int],
    ];
    for (const [x, as] of misfits) expect(evaluator.check("$x", { params: { x }, as })[0]?.code).to.equal("type-mismatch");
  });

  it("choose a union's member, a tuple's constructor and a parameter's conversion by their values", () => {
    const { create, echo, registry } = fixture();
    echo("lists", t.union([t.array(t.int), t.array(t.string)]));
    echo("percent", t.float, { convert: { from: t.string, by: (text) => parseFloat(text) / 100 } });
    registry.class("Band", Band).factory([param("low", t.string), param("high", t.string)], () => new Band("text", "text"));
    same(create("[lists([any('1')]), lists([any(1)]), percent(any(0.5)), percent(any('25%'))]"), [["1"], [1], 0.5, 0.25]);
    same(create("[band((any(1), any(2))), band((any('1'), any('2')))]"), [new Band(1, 2), new Band("text", "text")]);
    expect(refusal(() => create("percent(any(true))"))).to.equal("type-mismatch: percent's x must be a number, but is true");
  });

  it("are checked when they exist, at their place", () => {
    const { create } = fixture();
    expect(faultOf(() => create("Sample(Momentum(SMA, any([1, 1.5]), []))"))).to.include({
      message: "Momentum's windows[1] must be an int, but is 1.5",
      path: "source.windows[1]",
      column: 22,
    });
    expect(refusal(() => evaluator.compile("$x", { params: { x: t.int }, as: t.u8 })({ x: 256 }))).to.equal(
      "type-mismatch: the value must be an int from 0 to 255, but is 256",
    );
  });
});
