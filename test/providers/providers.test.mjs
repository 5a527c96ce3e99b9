import { expect } from "chai";
import { Evaluator, Reflector, Registry, chain, fromModule, param, t } from "ctorlang";
import { gives, refusal, refuses, same } from "../support/faults.js";
import { Band, Momentum, Pair, Signal, fixture, record } from "../support/fixture.js";

describe("later", () => {
  it("declares a class's members once, when they are first needed", () => {
    class Late {}
    let runs = 0;
    const registry = new Registry().constant("ONE", t.int, 1);
    registry.class("Late", Late).later((it) => {
      runs++;
      it.ctor([param("x", t.int)]);
    });
    const evaluator = new Evaluator(registry);
    evaluator.create("ONE", { onWarning() {} });
    same(runs, 0);
    same([evaluator.create("Late(ONE)"), evaluator.check("Late(true)").length, runs], [new Late(), 1, 1]);
  });
});

describe("Registry", () => {
  it("resolves full names, aliases and unambiguous endings", () => {
    const registry = new Registry();
    record(registry, "a::geo::Span", Band, { low: t.int, high: t.int });
    record(registry, "b.Span", Pair, { a: t.int, b: t.int });
    registry.alias("Range", "a.geo.Span").alias("Range", "a.geo.Span").class("Interval", Band);
    const evaluator = new Evaluator(registry);
    same(evaluator.create("[a.geo.Span(1, 2), geo::Span(1, 2), Range(1, 2), Interval(1, 2)]"), Array(4).fill(new Band(1, 2)));
    expect(refusal(() => evaluator.create("Span(1, 2)"))).to.equal("ambiguous-name: Span could be a.geo.Span or b.Span; write more of the name");
    expect(refusal(() => new Reflector(registry).type("Span"))).to.match(/^ambiguous-name/);
  });

  it("adds to a class that is declared again, and replaces only when asked", () => {
    const { registry, create } = fixture();
    create("Band(1, 2)");
    registry.class("Band", Band).factory([param("both", t.float)], (both) => new Band(both, both));
    same(create("[Band(1), Band(1, 2)]"), [new Band(1, 1), new Band(1, 2)]);
    expect(() => registry.class("Band", class {})).to.throw(TypeError, "the name Band is taken");
    registry.class("Band", Date, { replace: true }).ctor([param("time", t.int)]);
    registry.function("scale", [], t.int, () => 0, { replace: true });
    same([create("Band(5)"), registry.findByInstance(new Band()), registry.find("scale").signatures.length], [new Date(5), undefined, 1]);
  });

  it("lets subclasses inherit, without touching the parent or the class", () => {
    const { registry, create, reflector } = fixture();
    class Slow extends Momentum {
      rest() {
        return "z";
      }
    }
    registry
      .class("Slow", Slow)
      .ctor([param("ma", t.any), param("windows", t.any), param("weights", t.any)])
      .method("sleep", [], t.string, { property: "rest" });
    same(create("[Slow(1, [], [2]).tick(2), Slow(1, 2, 3).sleep(), Sample(Slow(1, 2, 3))]").slice(0, 2), [4, "z"]);
    same(
      [[...reflector.type("Slow").fields.keys()], [...reflector.type("Momentum").methods.keys()]],
      [
        ["ma", "windows", "weights"],
        ["tick", "faster"],
      ],
    );
    expect(refusal(() => create("Slow.standard(1)"))).to.equal("unknown-name: Slow has no declared static function standard");
    same(Reflect.ownKeys(Slow), ["length", "name", "prototype"]);
  });

  it("brings along the named types that signatures mention, even lazy ones", () => {
    const registry = new Registry()
      .function("f", [param("x", t.array(t.lazy(() => Later)))], t.u8, () => 1)
      .add(t.enum("Twice", ["A"]))
      .add(t.enum("Twice", ["A"]));
    const Later = t.named(
      "Later",
      t.lazy(() => t.enum("Inner", ["A"])),
    );
    same([...registry.names()].sort(), ["Later", "Twice", "f"]);
    expect(() => registry.add(t.enum("Twice", ["B"]))).to.throw(TypeError, "two different things are called Twice");
  });

  it("refuses declarations that are wrong, for callers with no compiler", () => {
    const band = new Registry().class("Band", Band);
    const [a, rest] = [param("a", t.int), param("b", t.int, { rest: true })];
    const wrong = [
      () => new Registry().class(Band),
      () => new Registry().class("A", undefined),
      () => new Registry().add(t.int),
      () => new Registry().alias("A", "B"),
      () => new Registry().function("f", [], t.int),
      () => new Registry().conversion(t.int, t.string, String, { score: 200 }),
      () => new Evaluator({}),
      () => band.ctor([t.int]),
      () => band.ctor([a, a]),
      () => band.ctor([rest, a]),
      () => band.method("m", []),
      () => band.method("constructor", [], t.any),
      () => band.field("a", t.any, { property: "__proto__" }),
      () => band.static("missing", [], t.int),
      () => band.constant("MISSING", t.int),
      () => band.implements(t.int),
    ];
    for (const declare of wrong) expect(declare).to.throw(TypeError);
  });
});

describe("fromModule", () => {
  function Old(value) {
    this.value = value;
  }
  const module = Object.assign(Object.create({ inherited: 1 }), {
    Band,
    Alias: Band,
    Old,
    twice: (x) => 2 * x,
    own() {
      return this.LIMIT;
    },
    LIMIT: 3,
    constructor: Object,
  });
  const create = (text) => new Evaluator(fromModule(module)).create(text);
  gives(create, [["Band(twice(LIMIT), [Old(own()), Alias])", new Band(6, [new Old(3), Band])]]);
  refuses(create, [
    ["inherited", "unknown-name: inherited is not a known name"],
    ["constructor()", "unknown-name: constructor is not a known name"],
    ["Band(1).toString()", "unknown-name: Band has no declared method toString"],
    ["twice(1).toFixed()", "unknown-name: 2 has no declared method toFixed"],
    ["Band(low: 1)", "unknown-argument: Band has no parameter low"],
    ["twice", "type-mismatch: twice is a function; call it: twice(…)"],
  ]);
});

describe("chain", () => {
  it("asks the first provider that knows a name, and sees later changes", () => {
    const { registry } = fixture();
    class Slow extends Momentum {}
    const both = chain(registry, fromModule({ Band: Pair, Slow, twice: (x) => 2 * x }));
    const evaluator = new Evaluator(both);
    same(evaluator.create("Band(1, twice(4))"), new Band(1, 8));
    expect(evaluator.create("Slow(1, 2, 3)", { as: Signal })).to.be.instanceOf(Slow);
    registry.function("twice", [param("x", t.string)], t.string, (x) => x + x).conversion(t.bool, t.int, Number);
    same(evaluator.create("[twice('a'), int(true)]"), ["aa", 1]);
    expect(refusal(() => evaluator.create("thrice(1)"))).to.equal("unknown-name: thrice is not a known name");
  });
});

describe("a provider written from scratch", () => {
  it("serves the Evaluator and the Reflector", () => {
    class Counter {
      constructor(count) {
        this.count = count;
      }
      add(step) {
        return (this.count += step);
      }
    }
    const counter = {
      kind: "class",
      name: "Counter",
      class: Counter,
      constructors: [{ params: [param("count", t.int)] }],
      methods: new Map([["add", [{ params: [param("step", t.int)], returns: t.int }]]]),
      fields: new Map([["count", param("count", t.int)]]),
    };
    const provider = {
      find: (name) => (name === "Counter" ? counter : undefined),
      findByInstance: (object) => (object instanceof Counter ? counter : undefined),
      names: () => ["Counter"],
    };
    const [evaluator, reflector] = [new Evaluator(provider), new Reflector(provider)];
    const made = evaluator.create("Counter(Counter(1).add(2))");
    same(
      [reflector.type("Counter").call(made, "add", [4]), reflector.print(made), evaluator.check("Countr(1)")[0].suggestions],
      [7, "Counter(7)", ["Counter"]],
    );
  });
});
