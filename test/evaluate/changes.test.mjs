import { expect } from "chai";
import { param, t } from "ctorlang";
import { faultOf, gives, refusal, refuses, same } from "../support/faults.js";
import { Band, Momentum, Pair, SEED, Sample, Server, fixture } from "../support/fixture.js";

const { create, echo, evaluator, registry } = fixture();
echo("made", t.instance(Band), { default: new Band(1, 2) });
echo("computed", t.array(t.int), { default: () => [1] });
echo("nested", t.any, { default: { list: [1, 2], band: new Band(1, 2) } });
echo("maybe", t.nullable(t.struct({ a: t.int })), { default: null });
registry
  .function("two", [param("a", t.int), param("b", t.any)], t.any, (a, b) => [a, b])
  .function("two", [param("b", t.any), param("a", t.string)], t.any, (b, a) => [a, b]);

describe("with", () => {
  gives(create, [
    ["let b = Band(1, 2); Pair(b, b with (high: 5))", new Pair(new Band(1, 2), new Band(1, 5))],
    [`${SEED} with (source.ma: EMA, source.windows[0] = 5, seconds: 1) with (seconds: 2)`, new Sample(new Momentum("EMA", [5, 50, 20], [0.2, 0.3, 0.5]), 2)],
    ["let partial = Band(low: 1); partial with (high: 2)", new Band(1, 2)],
    ["Pair(0, 0) with (a.low: 5, a: Band(1, 2))", new Pair(new Band(5, 2), 0)],
    ["Momentum.standard(1) with (window: 3)", Momentum.standard(3)],
    ["band((1, 2)) with (x.high: 3)", new Band(1, 3)],
    [
      "{a: [1], 2: 'b'} with (a[0]: 2, [2]: 'c', ['d e']: 3)",
      new Map([
        ["a", [2]],
        [2, "c"],
        ["d e", 3],
      ]),
    ],
    ["Server('a') with (port: 1)", new Server("a", { port: 1 })],
    ["Server('a', tags: ['x']) with (options.port: 1, tags[0]: 'y')", new Server("a", { port: 1, tags: ["y"] })],
    ["tags('a', 'b') with (names[1]: 'c')", ["a", "c"]],
    ["let other = ['z']; tags('a') with (names: other)", ["z"]],
    ["shape(Circle(1)) with (x::Circle.radius: 2)", { kind: "Circle", radius: 2 }],
    ["let l = Line(1, 2); shape(l with ([1]: 5))", { kind: "Line", 0: 1, 1: 5 }],
    ["Pair(Band(1, 2), 0) with (a::Band.low: 0)", new Pair(new Band(0, 2), 0)],
    ["nested() with (x.list[1]: 3)", { list: [1, 3], band: new Band(1, 2) }],
    ["maybe() with (x.a: 1)", { a: 1 }],
    ["two(1, [true]) with (b[0]: false)", [1, [false]]],
  ]);

  refuses(create, [
    ["Band(1, 2) with (hihg: 1)", "unknown-argument: Band has no parameter hihg", "hihg", { suggestions: ["high"] }],
    ["Band(1, 2) with (high: true)", "type-mismatch: Band's high must be a number, but is true", "true"],
    ["Band(1, 2) with (high: 1, high: 2)", "duplicate: high is changed twice; remove one of them"],
    ["Band(1, 2) with ([0]: 1)", "unknown-argument: Band has no parameter 0"],
    ["[1] with ([1]: 2)", "bad-path: [1] cannot be changed: the list has 1 item, counted from 0"],
    ["[1] with (a: 2)", "bad-path: a cannot be changed: a list's items are named by index, such as [0]"],
    ["(1, 2) with (a: 2)", "bad-path: the value has no part a to change"],
    ["{} with (a.b: 2)", "bad-path: the value has no part a to change"],
    ["Band(1, 2) with (low.a: 1)", "bad-path: a cannot be changed: 1 is not a call, a list or a map written in the text"],
    ["shape(Point) with (x::Circle.radius: 1)", "bad-path: ::Circle cannot be changed: the value here is Point"],
    ["shape(Circle(1)) with (x::Circle: 1)", "bad-path: ::Circle cannot be changed: a path must end at a field, not at a variant"],
    ["made() with (x.low: 0)", "bad-path: the default of x is made by code, so it has no parts to change; replace x as a whole"],
    ["computed() with (x[0]: 0)", "bad-path: the default of x is made by code, so it has no parts to change; replace x as a whole"],
    ["$nope with (a: 1)", "unknown-name: the variable $nope was given no value"],
  ]);

  it("builds the parts of a template afresh, except those that are lets", () => {
    const [base, copy] = create("let shared = Band(0, 0); let base = Pair([Band(1, 2), shared], 1); [base, base with (b: 2)]");
    same([base.a[0] === copy.a[0], base.a[1] === copy.a[1], base.b, copy.b], [false, true, 1, 2]);
  });
});

describe("overrides", () => {
  it("reach parameters given by position, by name or not at all, and see the document's lets", () => {
    const overrides = { "source.windows[1]": "n", "source.ma": "EMA", seconds: "5" };
    same(create("let n = 9; Sample(source: Momentum(SMA, [1, 2], []))", { overrides }), new Sample(new Momentum("EMA", [1, 9], []), 5));
    same([evaluator.compile("Band(1)", { overrides: { high: "$h" } })({ h: 2 }), create("1", { overrides: { "": "2" } })], [new Band(1, 2), 2]);
  });

  it("change one use of a let, not the let", () =>
    same(create("let b = Band(1, 2); Pair(b, b)", { overrides: { "a.low": "0" } }), new Pair(new Band(0, 2), new Band(1, 2))));

  it("are named as the place of their faults", () => {
    expect(faultOf(() => create(SEED, { overrides: { secnods: "5" } }))).to.deep.include({
      code: "unknown-argument",
      file: "override secnods",
      suggestions: ["seconds"],
    });
    expect(faultOf(() => create(SEED, { overrides: { seconds: "1.5" } }))).to.include({ file: "override seconds", path: "seconds", excerpt: "1.5\n^^^" });
    expect(refusal(() => create(SEED, { overrides: { "a..b": "1" } }))).to.equal('syntax: expected a name, but found "."');
  });
});
