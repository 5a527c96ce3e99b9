import { expect } from "chai";
import { decodeValue, encodeValue, parseValue, t } from "ctorlang";
import { faultOf, gives, refusal, refuses, same } from "../support/faults.js";
import { Band, Momentum, SEED, fixture, seed } from "../support/fixture.js";

const { evaluator, create } = fixture();

describe("parseValue", () => {
  gives(parseValue, [
    ["a::B(1, x: 2)", { $type: "a.B", $args: [1], x: 2 }],
    ["B()", { $type: "B" }],
    ["[SMA, None, Some(True), (1, 2), (a: inf)]", [{ $name: "SMA" }, null, true, [1, 2], { a: Infinity }]],
    ["{1: 2}", { $map: [[1, 2]] }],
    ["{$type: 1}", { $map: [["$type", 1]] }],
    ["{'$args': 1}", { $args: 1 }],
    ["f(__proto__: 1)", JSON.parse('{"$type": "f", "__proto__": 1}')],
    ["let a = [1]; [a, a]", [[1], [1]]],
    ["f(a: [1], b: 2) with (a[0]: 3, c: 4)", { $type: "f", a: [3], b: 2, c: 4 }],
    [
      "{(1, 2): 0, (2, 1): 0}",
      {
        $map: [
          [[1, 2], 0],
          [[2, 1], 0],
        ],
      },
    ],
    ["let unused = $a; 1", 1],
  ]);
  refuses(parseValue, [
    ["{a: 1, 'a': 2}", "duplicate: a is given twice; remove one of them", "'a'"],
    ["f(a: 1, a: 1)", "duplicate: a is given twice; remove one of them"],
    ["{1: 0, 1.0: 0}", "duplicate: 1.0 is given twice; remove one of them"],
    ["let k = 1; {[k, {a: b}, f(c: 1)]: 0, [1, {a: b}, f(c: 1)]: 0}", "duplicate: a list of 3 items is given twice; remove one of them"],
    ["let unused = {a: 1, a: 2}; 1", "duplicate: a is given twice; remove one of them"],
    ["f(1) with (a: 2)", "bad-path: without types, a can be changed only where the text names it"],
    ["f(1).g()", "unrepresentable: a method call has no Value: only types can say what it gives"],
    ["$a", "unknown-name: the variable $a was given no value"],
  ]);
});

describe("Evaluator.fromValue", () => {
  it("builds what the text would", () => {
    const texts = [
      SEED,
      "band((1, 2))",
      "band((low: 1, high: 2))",
      "Momentum.standard(3)",
      "shape(Circle(2))",
      "Server('a', tags: ['b'])",
      "any({1: [true, null, 5n, 0.5]})",
      "Momentum.FAST",
    ];
    for (const text of texts) same(evaluator.fromValue(parseValue(text)), create(text));
    same(evaluator.fromValue({ low: 1, high: 2, absent: undefined }, { as: t.instance(Band) }), new Band(1, 2));
    same(evaluator.fromValue({ $type: "Sample", source: { $type: "Momentum::standard", window: 5 } }).source, Momentum.FAST);
  });

  it("names the path of a fault", () => {
    const value = parseValue(SEED);
    value.$args[0].$args[1][1] = 0.5;
    expect(faultOf(() => evaluator.fromValue(value))).to.include({
      message: "Momentum's windows[1] must be an int, but is 0.5",
      path: "source.windows[1]",
      line: 1,
    });
  });

  it("refuses what is not a Value", () => {
    const loop = [];
    loop.push(loop);
    const nest = (count, wrap) => Array.from({ length: count }).reduce(wrap, [1, 2, 3]);
    same(
      [
        { $type: 1 },
        { $type: "Band", $args: 1 },
        { $name: "a", b: 1 },
        { $map: [1] },
        [seed()],
        [undefined],
        loop,
        nest(300, (inner) => [inner]),
        { $name: "a.".repeat(300) },
      ].map((value) => refusal(() => evaluator.fromValue(value))),
      [
        "type-mismatch: $type must be a name, as a string",
        "type-mismatch: $args must be an array",
        "type-mismatch: an object with $name can have no other keys",
        "type-mismatch: $map must be an array of [key, value] pairs",
        "type-mismatch: a Value holds only plain data, but this is an instance of a class",
        "type-mismatch: a Value holds only plain data, but this is undefined",
        "cycle: this Value contains itself",
        ...Array(2).fill("limit: this is nested or chained too deeply (limits.depth is 256)"),
      ],
    );
    expect(refusal(() => fixture({ limits: { expansion: 1000 } }).evaluator.fromValue(nest(60, (inner) => [inner, inner])))).to.match(/^limit: repeating/);
  });
});

describe("the JSON encoding of Values", () => {
  it("loses nothing", () => {
    const value = parseValue("[1, -0, nan, inf, -inf, 12n, -99999999999999999999, {__proto__: f(a: 1n)}, {$type: '$bigint', $args: ['1']}]");
    same(decodeValue(JSON.parse(JSON.stringify(encodeValue(value)))), value);
  });
  it("has a fixed form", () =>
    expect(JSON.stringify(encodeValue([5n, -0, NaN]))).to.equal(
      '[{"$type":"$bigint","$args":["5"]},{"$type":"$float","$args":["-0"]},{"$type":"$float","$args":["NaN"]}]',
    ));
  it("refuses a number that is not one, and endless nesting", () => {
    for (const json of [{ $type: "$bigint", $args: ["1.5"] }, { $type: "$float" }]) expect(faultOf(() => decodeValue(json)).code).to.equal("type-mismatch");
    expect(faultOf(() => decodeValue(JSON.parse("[".repeat(5000) + "]".repeat(5000)))).code).to.equal("limit");
  });
});
