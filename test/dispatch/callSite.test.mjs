import { expect } from "chai";
import { CtorError, Reflector, Registry, param, range, t } from "ctorlang";
import fc from "fast-check";
import { EFFORT } from "../support/build.js";
import { errorOf, faultOf, refusal, same } from "../support/faults.js";
import { Band, MAType, Momentum, Shape, Signal, fixture } from "../support/fixture.js";

describe("calls by name", () => {
  const { reflector } = fixture();
  const type = reflector.type("Momentum");
  const momentum = Momentum.standard(4);

  it("create, call, callStatic and method convert and rank as text does", () => {
    same(
      [type.create(["sma", ["4"], [1]]), type.create([], { ma: "SMA", windows: [4], weights: [1] }), type.callStatic("standard", [4])],
      Array(3).fill(momentum),
    );
    same(
      [type.call(momentum, "tick", ["8"]), type.method("tick")(momentum, 8), type.method("tick")(momentum, "8"), type.method("faster")(momentum).windows],
      [8, 8, 8, [2]],
    );
    same([reflector.type("Sample").create([momentum, undefined]).seconds, reflector.type(t.struct({ a: t.int })).create([1])], [60, { a: 1 }]);
  });

  it("reach only what is declared, on the right object", () => {
    same(
      [
        () => type.call(momentum, "secret"),
        () => type.method("constructor"),
        () => type.callStatic("call"),
        () => type.call(new Band(1, 2), "tick", [1]),
        () => type.method("tick")(null, 1),
        () => type.method("tick")(momentum),
        () => type.create(["SMA", [1.5], []]),
        () => reflector.type("Signal").create(),
      ].map(refusal),
      [
        "unknown-name: Momentum has no declared method secret",
        "unknown-name: Momentum has no declared method constructor",
        "unknown-name: Momentum has no declared static function call",
        "type-mismatch: Momentum.tick must be called on a Momentum, but is called on a Band",
        "type-mismatch: Momentum.tick must be called on a Momentum, but is called on null",
        "missing-argument: Momentum.tick's close is missing; it must be a number",
        "type-mismatch: Momentum's windows[0] must be an int, but is 1.5",
        "no-overload: Signal has no constructor that text may call",
      ],
    );
    expect(() => type.call(momentum, "tick", 1)).to.throw(TypeError, "must be given as an array");
  });

  it("honour overrides, and keep what a method throws as the cause, at every arity", () => {
    class Base {
      f(...args) {
        if (this.fails) throw new Error("no");
        return args;
      }
    }
    class Child extends Base {
      f() {
        return "child";
      }
    }
    for (const args of [[], [1], [1, 2], [1, 2, 3]]) {
      const registry = new Registry();
      registry.class("Base", Base).method(
        "f",
        args.map((n) => param(`p${n}`, t.int)),
        t.any,
      );
      const base = new Reflector(registry).type("Base");
      const handle = base.method("f");
      same(
        [new Base(), new Child(), Object.assign(new Base(), { f: () => "own" })].map((object) => handle(object, ...args)),
        [args, "child", "own"],
      );
      const failing = Object.assign(new Base(), { fails: true });
      for (const call of [() => handle(failing, ...args), () => base.call(failing, "f", args), () => base.call(failing, "f", args)])
        expect(errorOf(call).cause.message).to.equal("no");
      expect(faultOf(() => handle(new Base(), ...args, 0)).code).to.equal("unknown-argument");
    }
  });

  it("forget their answers when the provider changes", () => {
    const { registry, reflector: own } = fixture();
    const changing = own.type("Momentum");
    const handle = changing.method("tick");
    same([changing.call(momentum, "tick", [2]), handle(momentum, 2)], [2, 2]);
    registry.conversion(t.int, t.float, (x) => x * 10, { score: 199 });
    same([handle(momentum, 2), changing.call(momentum, "tick", [2]), changing.method("tick")(momentum, 2)], [20, 20, 20]);
  });

  it("stay right beyond the bounds of their cache", () => {
    class Host {
      f(...args) {
        return args.length;
      }
    }
    const registry = new Registry();
    registry.class("Host", Host).method("f", [param("all", t.any, { rest: true })], t.int);
    const handle = new Reflector(registry).type("Host").method("f");
    const objects = Array.from({ length: 400 }, () => new (class {})());
    for (let index = 0; index < 3000; index++)
      expect(handle(new Host(), objects[index % 400], objects[(index * 7) % 31], ...Array(index % 20))).to.equal(2 + (index % 20));
  });
});

describe("cached dispatch", () => {
  class Slow extends Momentum {}
  const token = {};
  const types = [
    t.int,
    t.float,
    t.u8,
    t.bigint,
    t.u64,
    t.string,
    t.bool,
    t.any,
    t.date,
    MAType,
    Shape,
    Signal,
    t.instance(Momentum),
    t.instance(Band),
    t.literal(2),
    t.literal("a"),
    t.literal(true),
    t.enum("Level", { Low: 0, High: 300, 5: "five" }),
    t.enum("Token", { One: token }),
    t.nullable(t.int),
    t.optional(t.string),
    t.array(t.int),
    t.array(t.float),
    t.array(t.u8),
    t.array(t.string),
    t.array(t.any),
    t.array(Signal),
    t.set(t.int),
    t.tuple([t.int, t.int]),
    t.record(t.int),
    t.classOf(Signal),
    t.opaque("Odd", (value) => value === 1),
  ];
  const values = [
    0,
    -0,
    1,
    2,
    2.5,
    -1,
    255,
    256,
    300,
    2 ** 53,
    NaN,
    Infinity,
    1n,
    -1n,
    "",
    "a",
    "1",
    "2.0",
    "2.5",
    "300",
    "-1",
    "5",
    "1n",
    "1x",
    "true",
    "false",
    "SMA",
    "sma",
    "Low",
    "five",
    "Point",
    "2024-01-01",
    "2024-02-31",
    true,
    false,
    null,
    undefined,
    [],
    [1],
    [1, 1],
    [1, 2],
    [300],
    [0.5],
    ["1"],
    ["a"],
    [[1]],
    [new Slow()],
    new Set([1]),
    { a: 1 },
    { a: "b" },
    token,
    {},
    { kind: "Point" },
    new Band(),
    new Momentum(),
    new Slow(),
    new Date(0),
    Momentum,
    Band,
  ];
  const options = [{}, {}, {}, { optional: true }, { default: 7 }, { convert: { from: t.bool, by: () => "converted" } }];
  const slot = fc.tuple(fc.constantFrom(...types), fc.constantFrom(...options));
  const overloads = fc.array(fc.record({ slots: fc.array(slot, { minLength: 1, maxLength: 2 }), rest: fc.boolean(), ranged: fc.boolean() }), {
    minLength: 1,
    maxLength: 5,
  });
  const calls = fc.array(fc.array(fc.constantFrom(...values), { minLength: 1, maxLength: 2 }), { minLength: 60, maxLength: 60 });

  function outcome(call) {
    try {
      return call();
    } catch (error) {
      if (!(error instanceof CtorError)) throw error;
      return error.message;
    }
  }

  it("always agrees with the plain ranking", () =>
    fc.assert(
      fc.property(overloads, calls, fc.boolean(), (signatures, lists, converts) => {
        const { registry, reflector } = fixture();
        class Host {}
        if (converts) registry.conversion(t.u8, t.instance(Band), (x) => new Band(x, x)).conversion(t.array(t.int), t.string, String);
        signatures.forEach(({ slots, rest, ranged }, index) => {
          Host.prototype[`f${index}`] = (...args) => [index, ...args];
          const params = slots.map(([type, settings], at) =>
            param(`p${at}`, type, {
              ...settings,
              rest: rest && at === 1,
              attributes: ranged && (type === t.int || type === t.float) ? [range({ min: 0, max: 2 })] : [],
            }),
          );
          registry.class("Host", Host).method("f", params, t.any, { property: `f${index}` });
        });
        const [type, host] = [reflector.type("Host"), new Host()];
        const handle = type.method("f");
        for (const args of [...values.map((value) => [value]), ...lists, ...lists]) {
          // A new reflector has cached nothing.
          const fresh = (...given) => outcome(() => new Reflector(registry).type("Host").call(host, "f", ...given));
          const plain = fresh(args);
          const [first, named] = [
            args.slice(0, args.length % 2),
            Object.fromEntries(
              args
                .map((value, at) => [`p${at}`, value])
                .slice(args.length % 2)
                .reverse(),
            ),
          ];
          same(
            outcome(() => type.call(host, "f", first, named)),
            fresh(first, named),
          );
          same(
            outcome(() => type.call(host, "f", args)),
            plain,
          );
          same(
            outcome(() => handle(host, ...args)),
            plain,
          );
        }
      }),
      { seed: 4, numRuns: 40 * EFFORT },
    ));
});
