import { expect } from "chai";
import { Evaluator, Registry, attribute, param, range, t } from "ctorlang";
import { gives, refusal, refuses, same } from "../support/faults.js";
import { Band, MAType, Momentum, Shape, Signal, fixture } from "../support/fixture.js";

const { create, echo, registry } = fixture();
const Tree = t.named("Tree", t.struct({ value: t.int, children: t.optional(t.array(t.lazy(() => Tree))) }));
const types = {
  float: t.float,
  big: t.bigint,
  byte: t.u8,
  u64: t.u64,
  flag: t.bool,
  date: t.date,
  two: t.literal(2),
  maybe: t.optional(t.int),
  nullable: t.nullable(t.string),
  both: t.optional(t.nullable(t.int)),
  pair: t.tuple([t.int, t.string]),
  set: t.set(t.int),
  f32: t.typedArray(Float32Array),
  bytes: t.typedArray(Uint8Array),
  byId: t.map(t.int, t.string),
  byMa: t.map(MAType, t.int),
  record: t.record(t.int),
  tree: Tree,
  either: t.union([t.int, t.string, t.array(t.int)]),
  level: t.enum("Level", { 0: "Low", 1: "High", Low: 0, High: 1 }),
  way: t.enum("Way", { Up: "up-going", Ab: 1, aB: 2 }),
  mode: t.nullable(t.enum("Mode", ["None", "All"])),
  kind: t.classOf(Signal),
  anyClass: t.classOf(t.any),
  handle: t.opaque("Handle", (value) => value === Math || value === 7),
  classes: t.union([t.instance(Band), t.instance(Momentum)]),
  sets: t.set(t.any),
};
for (const [name, type] of Object.entries(types)) echo(name, type);

describe("types", () => {
  gives(create, [
    ["float(2)", 2],
    ["float('-1e3')", -1000],
    ["float(1000000000000000000)", 1e18],
    ["big(1)", 1n],
    ["big('9007199254740993')", 9007199254740993n],
    ["int(2.0)", 2],
    ["int('0x10')", 16],
    ["byte(255)", 255],
    ["u64(18446744073709551615)", 2n ** 64n - 1n],
    ["flag(True)", true],
    ["flag('false')", false],
    ["two(2.0)", 2],
    ['date("2024-02-29")', new Date("2024-02-29")],
    ['date("2024-03-01T09:30+01:00")', new Date("2024-03-01T08:30Z")],
    ["maybe()", undefined],
    ["maybe(None)", undefined],
    ["maybe(Some(1))", 1],
    ["nullable(null)", null],
    ["both(null)", null],
    ["pair([1, 'a'])", [1, "a"]],
    ["set((1, 2))", new Set([1, 2])],
    ["f32([0.5])", new Float32Array([0.5])],
    [
      "byId({1: 'a', '2': 'b'})",
      new Map([
        [1, "a"],
        [2, "b"],
      ]),
    ],
    [
      "byMa({SMA: 1, 'ema': 2})",
      new Map([
        ["SMA", 1],
        ["EMA", 2],
      ]),
    ],
    ["record((a: 1))", { a: 1 }],
    ["tree({value: 1, children: [(value: 2), Tree(3)]})", { value: 1, children: [{ value: 2 }, { value: 3 }] }],
    ["either('1')", "1"],
    ["either([1])", [1]],
    ["level(High)", 1],
    ["level(low)", 0],
    ["level(Level.High)", 1],
    ["way('up-going')", "up-going"],
    ["way(aB)", 2],
    ["mode(None)", "None"],
    ["mode(null)", null],
    ["kind(Momentum)", Momentum],
    ["anyClass(Band)", Band],
    [
      "any({1: (2, 3), a: (b: 1)})",
      new Map([
        [1, [2, 3]],
        ["a", { b: 1 }],
      ]),
    ],
    ["any({__proto__: 1})", JSON.parse('{"__proto__": 1}')],
    ["band((1, 2))", new Band(1, 2)],
    ["band((high: 2, low: 1))", new Band(1, 2)],
    ["shape(Point)", { kind: "Point" }],
    ["shape('point')", { kind: "Point" }],
    ["shape(Circle(radius: 2))", { kind: "Circle", radius: 2 }],
    ["shape(circle(2))", { kind: "Circle", radius: 2 }],
    ["shape(Line(1, 2))", { kind: "Line", 0: 1, 1: 2 }],
    ["Shape::Circle(1)", { kind: "Circle", radius: 1 }],
    ["Shape.Point", { kind: "Point" }],
    ["shape({kind: Circle, radius: 1})", { kind: "Circle", radius: 1 }],
  ]);

  refuses(create, [
    ["int(9007199254740993)", "type-mismatch: int's x must be an int, but is 9007199254740993"],
    ["float(9007199254740993)", "type-mismatch: float's x must be a number, but is 9007199254740993"],
    ["int(12n)", "type-mismatch: int's x must be an int, but is 12n"],
    ["big(2.0)", "type-mismatch: big's x must be a bigint, but is 2.0"],
    ["byte(256)", "type-mismatch: byte's x must be an int from 0 to 255, but is 256"],
    ["int(' 1')", `type-mismatch: int's x must be an int, but is the string " 1"`],
    ["int('1.5')", `type-mismatch: int's x must be an int, but is the string "1.5"`],
    ["float('inf')", `type-mismatch: float's x must be a number, but is the string "inf"`],
    ["flag(1)", "type-mismatch: flag's x must be true or false, but is 1"],
    ["text(1.10)", "type-mismatch: text's x must be a string, but is 1.10"],
    ["two(3)", "type-mismatch: two's x must be 2, but is 3"],
    ["maybe('a')", `type-mismatch: maybe's x must be an int or None, but is the string "a"`],
    [
      "date('2023-02-29')",
      `type-mismatch: date's x must be a date such as "2024-03-01", or a time with its zone such as "2024-03-01T09:30Z", but is the string "2023-02-29"`,
    ],
    ["pair([1])", "type-mismatch: pair's x must be a tuple of 2 items (int, string), but is a list of 1 item"],
    ["pair((1, 2))", "type-mismatch: pair's x[1] must be a string, but is 2"],
    ["set([1, 1.0])", "duplicate: set's x has 1.0 twice", "1.0"],
    ["sets([any(1), any(1)])", "duplicate: sets's x has the same key or item twice"],
    ["bytes([256])", "type-mismatch: bytes's x[0] must be an int from 0 to 255, but is 256"],
    ["byId({1: 'a', '1': 'b'})", `duplicate: byId's x has the string "1" twice`],
    ["byId({a: 'a'})", `type-mismatch: a key of byId's x must be an int, but is the string "a"`],
    ["byId({1: 2})", "type-mismatch: byId's x[1] must be a string, but is 2"],
    ["record({1.5: 2})", "type-mismatch: a key of record's x must be a string, but is 1.5"],
    ["record([])", "type-mismatch: record's x must be a map (Record<int>), but is a list of 0 items"],
    ["set({})", "type-mismatch: set's x must be a list (Set<int>), but is a map"],
    ["tree((value: 1, children: [(vaule: 2)]))", "unknown-argument: Tree has no field vaule", "vaule", { path: "x.children[0].vaule", suggestions: ["value"] }],
    ["tree(1)", "type-mismatch: tree's x must be a Tree, but is 1"],
    ["either([true])", "type-mismatch: either's x[0] must be an int, but is true"],
    ["level(1)", "type-mismatch: level's x must be a Level (Low or High), but is 1"],
    ["level('Hihg')", `type-mismatch: level's x must be a Level (Low or High), but is the string "Hihg"`, undefined, { suggestions: ["High"] }],
    ["level(SMA)", "unknown-name: level's x must be a Level (Low or High), but SMA is a variant of another enum"],
    ["level(High(1))", "type-mismatch: High takes no arguments; write it without parentheses"],
    ["way(AB)", "unknown-name: way's x must be a Way (Up, Ab or aB), but AB is a variant of another enum"],
    ["kind(Band)", "type-mismatch: kind's x must be the class Signal or one of its kind, but is the class Band"],
    ["handle(7)", "type-mismatch: handle's x must be a Handle, but is 7"],
    ["band([1, 2])", "type-mismatch: band's x must be a Band, but is a list of 2 items"],
    ["band((1, true))", "type-mismatch: Band's high must be a number, but is true", "true", { path: "x.high" }],
    ["classes((1, 2))", "type-mismatch: classes's x must be a Band or a Momentum, but is a tuple of 2 items"],
    ["shape(Circle)", "missing-argument: Circle's radius is missing; it must be a number"],
    ["shape(Circle(r: 1))", "unknown-argument: Circle has no field r"],
    ["shape({kind: 'Oval'})", `type-mismatch: shape's x.kind must be Point, Circle or Line, but is the string "Oval"`],
  ]);

  it("passes live values unchanged, and copies only what must be converted", () => {
    const kept = {
      set: new Set([1]),
      f32: new Float32Array(1),
      byId: new Map([[1, "a"]]),
      record: { a: 1 },
      tree: { value: 1 },
      pair: [1, "a"],
      date: new Date(0),
      handle: Math,
      level: 1,
    };
    for (const [name, x] of Object.entries({ ...kept, shape: { kind: "Circle", radius: 1 } })) expect(create(`${name}($x)`, { vars: { x } }), name).to.equal(x);
    const [list, tree] = [["1", 2], { value: "1" }];
    same(create("[either($list), set($list), tree($tree), record($map)]", { vars: { list, tree, map: new Map([["a", 1]]) } }), [
      [1, 2],
      new Set([1, 2]),
      { value: 1 },
      { a: 1 },
    ]);
    same([list, tree], [["1", 2], { value: "1" }]);
  });

  it("names live values in its messages", () => {
    const says = (x) => refusal(() => create("band($x)", { vars: { x } })).replace(/.* but is /, "");
    same([{ low: 1, high: 2 }, [1, 2], new Map(), new Set(), new Date(), Promise.resolve(), /a/, () => 1, 1n, undefined, Momentum.FAST].map(says), [
      "a plain object",
      "a list of 2 items",
      "a Map",
      "a Set",
      "a Date",
      "a Promise",
      "a RegExp",
      "a function",
      "1n",
      "undefined",
      "a Momentum",
    ]);
  });

  it("refuses live data that loops or goes too deep", () => {
    const loop = { value: 1 };
    loop.children = [loop];
    const deep = Array.from({ length: 1000 }).reduce((child) => ({ value: 1, children: [child] }), { value: 1 });
    expect(refusal(() => create("tree($x)", { vars: { x: loop } }))).to.match(/^type-mismatch/);
    expect(refusal(() => create("tree($x)", { vars: { x: deep } }))).to.match(/^limit/);
  });

  it("refuses descriptors that are wrong", () => {
    const wrong = [
      () => t.array(Band),
      () => t.instance(undefined),
      () => t.typedArray(Array),
      () => t.enum(["a"]),
      () => t.variants("V", { A: t.int }),
      () => t.struct({ a: undefined }),
      () => t.variants("V", { A: t.struct({ kind: t.int }) }),
      () => param(t.int),
      () => param("a", t.string, { attributes: [range({ min: 1 })] }),
      () => create("1", { as: Band }),
    ];
    for (const make of wrong) expect(make).to.throw(TypeError);
  });
});

describe("defaults", () => {
  const twice = (fallback, type = t.any) => {
    const evaluator = new Evaluator(new Registry().function("f", [param("x", type, { default: fallback })], t.any, (x) => x));
    return evaluator.create("[f(), f()]");
  };

  it("never shares a mutable one", () => {
    const loop = [];
    loop.push(loop);
    for (const fallback of [
      [[1]],
      { a: new Set([[1]]) },
      new Map([[1, {}]]),
      new Date(5),
      new Uint8Array(1),
      new Band([1], 2),
      loop,
      Object.freeze({ a: [1] }),
    ]) {
      const [first, second] = twice(fallback);
      same(first, fallback);
      expect(new Set([first, second, fallback]).size).to.equal(3);
    }
  });

  it("calls a function, but not a class that is the value, and keeps what is frozen", () => {
    let made = 0;
    const frozen = Object.freeze(new Band(1, 2));
    same(
      [twice(() => ++made), twice(Band, t.classOf(t.any))],
      [
        [1, 2],
        [Band, Band],
      ],
    );
    expect(twice(frozen)[0]).to.equal(frozen);
  });

  it("refuses one that cannot be copied", () => {
    class Secret {
      #value = 1;
      read() {
        return this.#value;
      }
    }
    expect(() => twice(new Secret())).to.throw(TypeError, "give a function that makes it");
  });
});

describe("attributes", () => {
  it("are read back by key from parameters, types and variants", () => {
    const unit = attribute("unit");
    const type = t.enum("Span", ["Short", "Long"], { attributes: [unit("type")], variants: { Long: { attributes: [unit("h")] } } });
    same([param("a", t.int, { attributes: [unit("ms")] }), type, ...type.variants.values(), Shape, undefined].map(unit.of), [
      "ms",
      "type",
      undefined,
      "h",
      undefined,
      undefined,
    ]);
  });

  it("range bounds every number in a parameter, within its type's own bounds", () => {
    const inner = t.lazy(() => t.union([t.u8, t.record(t.tuple([t.float, t.string]))]));
    echo("ranged", t.array(inner), { attributes: [range({ min: -5, max: 10 })] });
    echo("capped", t.bigint, { attributes: [range({ max: 3n })] });
    same(create("ranged([10, {a: (-5, 'b')}])"), [10, { a: [-5, "b"] }]);
    same(
      ["ranged([-1])", "ranged([{a: (nan, '')}])", "capped(4)"].map((text) => new Evaluator(registry).check(text)[0].message),
      [
        "ranged's x[0] must be an int from 0 to 10 or a map (Record<(float(-5..10), string)>), but is -1",
        "ranged's x[0].a[0] must be a number from -5 to 10, but is nan",
        "capped's x must be a bigint of at most 3, but is 4",
      ],
    );
  });
});
