import { expect } from "chai";
import { t } from "ctorlang";
import { faultOf, refuses, same } from "../support/faults.js";
import { Band, Server } from "../support/fixture.js";
import { agreeOn, routesOf } from "../support/routes.js";
import { Holder, world } from "./world.js";

const { evaluator, create, log } = world();
const calls = async (build) => {
  log.length = 0;
  await build();
  return [...log];
};

describe("spreads", () => {
  agreeOn(evaluator, [
    ["[...$a, 3, ...logAny([4])]", [1, 2, 3, 4], { vars: { a: [1, 2] }, params: { a: t.array(t.int) } }],
    ["let o = (port: 1, tags: ['a']); Server('a', (...o, port: 2))", new Server("a", { port: 2, tags: ["a"] })],
    [
      "[Band(...$a), Band(1, ...$b), Band(high: 9, ...$b, low: 1), band((...$a)), band((...$b, low: 1))]",
      Array(5).fill(new Band(1, 2)),
      { vars: { a: [1, 2], b: { high: 2 } } },
    ],
    ["{ ...$none, ...{ 1: 'a' }, 1: 'b' }", new Map([[1, "b"]]), { vars: { none: null } }],
    ["[...$a, 3] with ([0]: 9)", [9, 3], { vars: { a: [1] } }],
    ["shape(Line(...[1, 2]))", { kind: "Line", 0: 1, 1: 2 }],
    ["let h = Holder(modes: [EMA]); [...h.modes, 1]", ["EMA", 1]],
  ]);
  agreeOn(evaluator, [["[logInt(1), ...logAny([2]), logInt(3)]", [1, [2], 3]]], calls);
  refuses(create, [
    ["[...'ab']", 'type-mismatch: only a list can be spread here, but this is the string "ab"', "'ab'"],
    ["{ ...Band(1, 2) }", "type-mismatch: only a map or a struct can be spread here, but this is a Band"],
    ["{ ...logAny(Band(1, 2)) }", "type-mismatch: only a map or a struct can be spread here, but this is a Band"],
    ["{ ...token() }", "type-mismatch: only a map or a struct can be spread here, but this is a Token"],
    ["{ a: { b: nope, ...{ b: 1 } }, ...{ a: 2 } }", "unknown-name: nope is not a known name", "nope"],
    ["{ a: 1, b: { c: 2, d: nope }.c }.a", "unknown-name: nope is not a known name", "nope"],
    ["Band(...{ low: 1 }, 2)", "type-mismatch: this needs a name, because a map is spread before it", "2"],
    ["Band(...{ 1: 1 })", "type-mismatch: the name of an argument must be a string, but this is 1"],
    ["(...[1], ...{ a: 1 })", "type-mismatch: lists and maps cannot be spread into one tuple"],
    ["{ a: nosuch, ...{ a: 1 } }", "unknown-name: nosuch is not a known name"],
  ]);
  it("are checked around a spread that has no value yet", () =>
    same(
      ["Momentum(SMA, [...$a, 'x'], [])", "{ ...$a, b: nosuch }", "nosuch(...$a)", "int(Band(...$a))"].map((text) => evaluator.check(text).length),
      [1, 1, 1, 1],
    ));
});

describe("a value that a spread replaces", () =>
  it("has its faults found, whether or not the variables are known", () => {
    const text = "{ a: { b: nope, ...$map }, ...$map }";
    for (const action of [() => evaluator.create(text, { vars: { map: { a: 1 } } }), () => evaluator.compile(text)])
      expect(faultOf(action).message).to.equal("nope is not a known name");
  }));

describe("reads of plain data", () => {
  agreeOn(evaluator, [
    ["[LIMITS.most[1], LIMITS.most.length, $c['a b'].length, logAny({ k: [5] }).k[0]]", [4, 2, 3, 5], { vars: { c: { "a b": "xyz" } } }],
    ["parse('80').port", 80],
    ["let m = { a: { b: 1 } } with (a.b: 2); [m.a with (c: 3), m.a]", [{ b: 2, c: 3 }, { b: 2 }]],
    ["{ Some($k): 1 }.a", 1, { vars: { k: "a" } }],
    ["let s = Circle(radius: 2); s.radius", 2],
  ]);
  refuses(create, [
    ["{ port: 1 }.prot", "unknown-name: a map has no key prot", "prot", { suggestions: ["port"] }],
    ["[1][1]", "bad-path: a list of 1 item has no item [1]"],
    ["{}.toString ?? 1", "unknown-name: a map has no part toString; JavaScript's own methods and properties cannot be used"],
    ["parse('1').prot", "unknown-name: a struct (port: int, host?: string) has no part prot", "prot", { suggestions: ["port"] }],
    ["Band.name", "unknown-name: Band has no declared constant name"],
    ["let c = Band; c.name", "unknown-name: name cannot be read from the class Band: text reads only lists, maps and the arguments of calls that it writes"],
    ["Momentum.FAST.ma", "unknown-name: ma cannot be read from a Momentum: text reads only lists, maps and the arguments of calls that it writes"],
    ["Momentum.standard(1).tick", "unknown-name: tick cannot be read from a Momentum: it is a method; call it: .tick(…)"],
    ["let c = { a: 1, b: 1 / 0 }; c.a", "arithmetic: this divides by zero"],
  ]);

  it("run no getter, and reach nothing inherited, hidden or of a class", async () => {
    const getter = { get: () => expect.fail("a getter ran"), enumerable: true };
    class List extends Array {}
    const rows = [
      ["$c.a", Object.defineProperty({}, "a", getter)],
      ["{ ...$c }", Object.defineProperty({}, "a", getter)],
      ["[...$c]", Object.defineProperty([], 0, getter)],
      ["$c.a", Object.defineProperty({}, "a", { value: 1 })],
      ["$c.a", Object.create({ a: 1 })],
      ["$c.__proto__", {}],
      ["$c.constructor", []],
      ["$c.low", new Band(1, 2)],
      ["$c[0]", List.of(1)],
      ["$c.size", new Map()],
      ["$c.length", () => {}],
      ["token().secret", 0],
    ];
    for (const [text, c] of rows)
      for (const build of routesOf(evaluator, text, { vars: { c } })) {
        const error = await (async () => build())().then(
          () => expect.fail(`${text} was read`),
          (thrown) => thrown,
        );
        expect(error.diagnostics[0].code, text).to.be.oneOf(["unknown-name", "bad-path"]);
      }
  });

  it("stop at a sparse array that claims any length", () => expect(faultOf(() => create("[...$a]", { vars: { a: Array(2 ** 31) } })).code).to.equal("limit"));
});

describe("reads of arguments", () => {
  agreeOn(evaluator, [
    ["let s = Server('a', port: $p); [s.host, s.port + 1, s.options.port, s.tags]", ["a", 91, 90, undefined], { vars: { p: "90" } }],
    ["[Server('a').port, Server('a', ()).options.port, tags('a', 'b').names]", [80, 80, ["a", "b"]]],
    ["let h = Holder((1, 2), size: 4); [h.band, h.band.high, h.modes[0], h.size]", [new Band(1, 2), 2, "SMA", 8]],
    ["Holder((1, 2)).band with (low: 0)", new Band(0, 2)],
    ["let template = Pair(Band(1)); template.a with (high: 2)", new Band(1, 2)],
    ["shape(Circle(2)).x.radius", 2],
    ["let c = checked(n: 1); [c.n, c.n]", [2, 2]],
    ["scale($x).x0", 2.5, { vars: { x: 2.5 } }],
    ["Pair($x, 2) with (a: 1).a", 1, { vars: { x: 0 } }],
  ]);
  agreeOn(
    evaluator,
    [
      ["let p = Pair(logInt(1), logInt(2)); p.b", [2]],
      ["let p = Pair(logInt(1), logInt(2)); [p.b, p, p.a]", [2, 1]],
      ["let p = Pair(logInt(1), 2); [p, (logAny(null) ?? p).a]", [1, null]],
    ],
    calls,
  );
  agreeOn(
    evaluator,
    [
      ["let h = Holder((1, 2)); [h, h.band, h.modes]", [true, true]],
      ["let h = Holder(Band($n, 2), [EMA]); [h, ($none ?? h).band, logAny(null) ?? h.modes]", [true, true], { vars: { n: 1 } }],
    ],
    async (build) => {
      const [holder, ...parts] = await build();
      expect(holder).to.be.instanceOf(Holder);
      return parts.map((part, index) => part === holder.args[index]);
    },
  );
  refuses(create, [
    [
      "Band(1, 2).lwo",
      "unknown-name: Band has no parameter lwo; text reads the arguments that it writes, and never an object's fields",
      "lwo",
      { suggestions: ["low"] },
    ],
    ["Band(1).high", "unknown-name: Band is given no high, and has no default for it"],
    ["Holder().id", "unknown-name: the default of id is made by code, so it cannot be read; write it in the text"],
    ["Band(1, 2, hihg: 3).low", "unknown-argument: Band has no parameter hihg"],
  ]);
});
