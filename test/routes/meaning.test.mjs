import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { Evaluator, Registry, param, range, t } from "ctorlang";
import { errorOf, faultOf, refusal, same } from "../support/faults.js";
import { Band, Options, Server, Shape, fixture } from "../support/fixture.js";
import { agreeOn, routesOf } from "../support/routes.js";

const { registry, evaluator, create, echo, overload } = fixture();
const log = [];
const Conn = t.named("Conn", t.struct({ id: t.any }));
const Level = { Low: { n: 1 }, High: { n: 2 } };
const Ease = { linear: (x) => x, square: (x) => x * x };
class Circle {
  constructor(radius) {
    this.radius = radius;
  }
}

/** Declares `name` for a last argument of either type, which makes the choice a late one if that is a variable. */
function late(name, ...params) {
  for (const type of [t.int, t.string]) registry.function(name, [...params, param("k", type)], t.any, (...args) => args.slice(0, -1));
}
registry.function("n", [param("id", t.int)], t.int, (id) => log.push(id) && id);
registry.function("loose", [param("a", t.int), param("options", t.struct({ p: t.int, q: t.int }))], t.any, (...args) => args);
registry.function("half", [param("x", t.int)], t.float, (x) => x / 2).function("half", [param("x", t.string)], t.string, String);
registry.function("all", [param("args", t.any, { rest: true })], t.any, (...args) => args).constant("INTS", t.array(t.int), [1, 2]);
registry.class("Circle", Circle).ctor([param("radius", t.float)]);
late("two", param("a", t.int), param("b", t.int));
echo("conn", Conn);
echo("ints", t.array(t.int));
echo("bigs", t.array(t.bigint));
echo("sixty", t.optional(t.int), { default: 60 });
echo("server", t.instance(Server));
overload("pack", "byte", t.u8);
overload("pack", "float", t.float);
overload("pick", "set", t.set(t.int));
overload("pick", "any", t.any);
overload("side", "left", t.literal("left"));
overload("side", "any", t.any);
const k = { vars: { k: 1 }, params: { k: t.int } };

describe("the calls of a text", () =>
  agreeOn(
    evaluator,
    [
      ["two(b: n(1), a: n(2), k: $k)", [1, 2], k],
      ["two(b: n(1), a: n(2), k: any(n(3)))", [1, 2, 3]],
      ["conn((id: [n(1), Server(tags: [], port: n(2), host: scale(n(3)))]))", [1, 2, 3]],
      ["loose(q: n(1), a: n(2), p: n(3))", [1, 2, 3]],
      ["two(n(1), n(2), any(3)) with (a: n(4))", [4, 2]],
      ["let c = Conn(id: n(1)); [conn(c), any(c), c]", [1]],
      ["let c = Circle(n(1)); [c, shape(c), c]", [1]],
      ["let x = n(1); [two(x, x, $k), two(x, n(2), any(x))]", [1, 2], k],
      ["let t = two(n(1), 0, $k); [t, t with (b: 1), t]", [1, 1], k],
    ],
    async (build) => {
      log.length = 0;
      await build();
      return [...log];
    },
  ));

describe("what is shared", () =>
  agreeOn(
    evaluator,
    [
      ["let b = (1, $k); [band(any(band(b))), band(b)]", true, k],
      ["let c = Conn(id: 1); [conn(c), any(c)]", true],
      ["let l = [$k]; [ints(l), l]", true, k],
      ["[bigs($l), bigs($l)]", true, { vars: { l: [1] }, params: { l: t.array(t.int) } }],
      ["let l = [$k]; [ints(l), bigs(l)]", false, k],
      ["let l = [$k]; [l, l with ()]", false, k],
    ],
    async (build) => {
      const [first, second] = await build();
      return first === second;
    },
  ));

describe("a choice that needs a value", () => {
  agreeOn(evaluator, [
    ["[pack(n(300)), pack(n(3)), pack($n)]", ["float", "byte", "float"], { vars: { n: 300 }, params: { n: t.int } }],
    ["[side($a), side($b)]", ["left", "any"], { vars: { a: "left", b: "up" }, params: { a: t.string, b: t.string } }],
    ["[pick([$k, 1]), pick([$k, 2])]", ["any", "set"], k],
    ["[scale(half($k)), scale(half(any(4)))]", ["float", "float"], { vars: { k: 4 } }],
    ["[sixty($u), sixty(any($u)), sixty(None)]", [60, 60, undefined], { vars: { u: undefined }, params: { u: t.optional(t.int) } }],
    ["[{ Some($key): 1 } with (a: 2), shape({ kind: $kind })]", [{ a: 2 }, { kind: "Point" }], { vars: { key: "a", kind: "Point" } }],
    [
      "[all(0) with (args: $l), all() with (args: INTS), all() with (args: any([3])), all() with (args: $k)]",
      [[1], [1, 2], [3], [1]],
      { vars: { l: [1], k: 1 } },
    ],
  ]);

  it("goes by a variable's declared type, as by a result's", () => same(evaluator.compile("scale($x)", { params: { x: t.float } })({ x: 2 }), "float"));

  it("is refused by check if no outcome fits, or an argument has a fault of its own", () => {
    const texts = ["band(half($k))", "$x.feed([nosuch])", "$x.feed({ a: Band(1) })", "$x.feed(Circle(nosuch))", "{ Some($k): nosuch }"];
    same(
      texts.map((text) => evaluator.check(text).map(({ code }) => code)),
      [["type-mismatch"], ["unknown-name"], ["missing-argument"], ["unknown-name"], ["unknown-name"]],
    );
  });

  it("fails in the same words on every route", async () => {
    for (const text of ["two(1, 2, $k)", "{ Some($a): 1, a: 2 }", "$k.tick(1)"]) {
      const routes = routesOf(evaluator, text, { vars: { k: true, a: "a" } });
      const errors = await Promise.all(routes.map((build) => (async () => build())().catch((error) => error)));
      same(new Set(errors.map(({ diagnostics: [{ code }] }) => code)).size, 1);
    }
  });

  it("applies the validators and defaults of another struct type", () => {
    const schema = {
      "~standard": { version: 1, vendor: "test", validate: runInNewContext("(value) => (value ? { value } : { issues: [{ message: 'zero' }] })") },
    };
    echo("strict", t.array(t.struct({ port: t.field(t.int, { schema }) })));
    echo("options", Options);
    registry.function("lax", [], t.array(t.struct({ port: t.int })), () => [{ port: 0 }]).function("empty", [], t.struct({}), () => ({}));
    same([refusal(() => create("strict(lax())")), create("options(empty())")], ["type-mismatch: strict's x is not valid: zero", { port: 80 }]);
  });
});

describe("changes in several layers", () => {
  const server = (port) => new Server("a", { port });
  echo("drawn", Shape, { default: { kind: "Circle", radius: 1 } });
  echo("levels", t.array(t.enum("Level", Level)), { default: [Level.Low, Level.Low] });
  agreeOn(evaluator, [
    ["Server('a') with (port: 1) with (options.port: 2)", server(2)],
    ["Server('a') with (options.port: 1) with (port: 2)", server(2)],
    ["Server('a') with (port: 1)", server(2), { overrides: { options: "(port: 2)" } }],
    ["Server('a') with (port: 2, options: (port: 1))", server(2)],
    ["server((host: 'a', port: 1) with (options: (port: 2)))", server(2)],
    ["band((1, 2) with (low: 5) with ([0]: 9) with (::Band.high: 3))", new Band(9, 3)],
    ["drawn() with (x::Circle.radius: 2) with (x.radius: 3)", { kind: "Circle", radius: 3 }],
    ["levels() with (x[1]: High)", [Level.Low, Level.High]],
    ["Some(Band(1, 2)) with (low: 0)", new Band(0, 2)],
  ]);

  it("are refused where one `with` reaches a part by two paths, or by none", () =>
    same(
      ["Server('a') with (port: 1, options.port: 2)", "band((1, 2) with (low: 5, [0]: 9))", "band((1, 2) with ([2]: 9))", "drawn() with (x::Line[0]: 1)"].map(
        (text) => faultOf(() => create(text)).code,
      ),
      ["duplicate", "duplicate", "bad-path", "bad-path"],
    ));
});

describe("a default", () => {
  class Tags extends Set {}
  const token = {};
  const rows = [
    [t.enum("Ease", Ease), Ease.square, true],
    [t.lazy(() => t.enum("Level", Level)), Level.Low, true],
    [t.opaque("Token", (value) => value === token), token, true],
    [t.instance(Buffer), Buffer.from("abc"), false],
    [t.instance(Tags), new Tags(["a"]), false],
    [t.date, new Date(5), false],
  ];
  it("arrives as it was declared", () => {
    for (const [type, given, isItself] of rows) {
      const made = new Evaluator(new Registry().function("f", [param("x", type, { default: given })], t.any, (x) => x)).create("f()");
      same([made, made === given], [given, isItself]);
    }
  });
});

describe("a range on a recursive type", () =>
  it("holds at every depth", () => {
    const Nested = t.lazy(() => t.union([t.int, t.array(Nested)]));
    echo("nested", Nested, { attributes: [range({ min: 0 })] });
    same([evaluator.check("nested([1, [[2]]])").length, evaluator.check("nested([1, [[-2]]])").length], [0, 1]);
  }));

describe("promises", () => {
  registry.function("later", [], t.promise(t.int), async () => 1);

  it("are refused by create and compile before anything is built", () => {
    log.length = 0;
    for (const build of [() => create("[n(1), two(1, later(), any(1))]"), evaluator.compile("[n(1), later()]")]) expect(faultOf(build).code).to.equal("async");
    same(log, []);
  });

  const promise = Promise.resolve(1);
  agreeOn(evaluator, [["[any($promise)]", true, { vars: { promise } }]], async (build) => (await build())[0] === promise);
});

describe("a failed build", () =>
  it("disposes of nothing that a variable, a constant or a class holds", () => {
    const closed = [];
    class Db {
      static main = new Db("static");
      static find() {
        return Db.main;
      }
      constructor(name) {
        this.name = name;
      }
      [Symbol.dispose]() {
        closed.push(this.name);
      }
    }
    const made = fixture();
    const constant = new Db("constant");
    made.registry
      .class("Db", Db)
      .ctor([param("name", t.string)])
      .static("find", [], t.instance(Db));
    made.registry.constant("DB", t.instance(Db), constant).function("current", [], t.any, () => constant);
    made.registry.function("first", [param("map", t.any)], t.any, (map) => map.get("a").db);
    made.registry.function("listen", [], t.any, () => Object.assign(() => {}, { [Symbol.dispose]: () => closed.push("function") }));
    const vars = { all: new Map([["a", { db: new Db("variable") }]]) };
    errorOf(() => made.create("[Db('own'), Db.find(), current(), first($all), listen(), Broken()]", { vars }));
    same(closed, ["function", "own"]);
  }));

describe("two parameters with one function for their defaults", () => {
  const fresh = () => ({});
  const slots = ["a", "b"].map((name) => param(name, t.any, { default: fresh }));
  agreeOn(new Evaluator(new Registry().function("isOne", slots, t.bool, (a, b) => a === b)), [["let x = isOne(); [x, isOne()]", [false, false]]]);
});

describe("a result that only may fit a union", () => {
  const registry = new Registry().function("four", [], t.optional(t.float), () => 4);
  agreeOn(new Evaluator(registry), [["four()", 4, { as: t.optional(t.int) }]]);
});
