import { expect } from "chai";
import { Evaluator, Reflector, Registry, param, t } from "ctorlang";
import { faultOf, same } from "../support/faults.js";

function toolsOf(declare) {
  const registry = new Registry();
  declare(registry);
  return { reflector: new Reflector(registry), evaluator: new Evaluator(registry) };
}

describe("print", () => {
  class Limit {
    constructor({ n }) {
      this.n = n;
    }
    static twice = (n) => new Limit({ n: 2 * n });
    static exactly = (n) => new Limit({ n });
  }
  const n = [param("n", t.float)];
  const limit = new Limit({ n: 2 });

  it("tries a static factory before it trusts it, and goes on to the next", () => {
    const declare = (registry) => registry.class("Limit", Limit).field("n", t.float).static("twice", n, t.instance(Limit));
    expect(faultOf(() => toolsOf(declare).reflector.print([limit]))).to.include({ code: "unrepresentable", path: "[0].n" });
    const { reflector } = toolsOf((registry) => declare(registry).static("of", n, t.instance(Limit), { property: "exactly" }));
    expect(reflector.print([limit])).to.equal("[Limit.of(2)]");
  });

  it("trusts a constructor's factory as it does a constructor, and does not run it", () => {
    const { reflector } = toolsOf((registry) => registry.class("Limit", Limit).field("n", t.float).factory(n, expect.fail));
    expect(reflector.print(limit)).to.equal("Limit(2)");
  });

  it("disposes of its trial copy, and of nothing that is in use", () => {
    const closed = [];
    class Log {
      constructor(name) {
        this.name = name;
      }
      [Symbol.dispose]() {
        closed.push(this.name);
      }
    }
    class Job {
      runs = 0;
      #spare;
      constructor(log, spare) {
        this.log = log;
        this.#spare = spare;
      }
      [Symbol.dispose]() {
        this.log[Symbol.dispose]();
        return this.#spare;
      }
    }
    const live = new Log("live");
    const hidden = new Log("hidden");
    const printWith = (spare) => {
      closed.length = 0;
      const slots = { log: () => live, spare };
      const { reflector, evaluator } = toolsOf((registry) => {
        const job = registry.class("Job", Job).ctor(Object.entries(slots).map(([name, make]) => param(name, t.any, { default: make })));
        job.field("runs", t.int).field("log", t.any, { saved: false }).field("spare", t.any, { saved: false });
      });
      return [reflector.print(evaluator.create("Job()")), [...new Set(closed)]];
    };
    same(
      [printWith(() => hidden), printWith(() => new Log("trial"))],
      [
        ["Job()", []],
        ["Job()", ["trial"]],
      ],
    );
  });

  it("refuses state that no field shows", () => {
    class Counter {
      n = 0;
    }
    class Bag extends Map {}
    const { reflector } = toolsOf((registry) => [registry.class("Counter", Counter).ctor([]), registry.class("Bag", Bag).ctor([])]);
    same([reflector.print(new Counter()), reflector.print(new Bag())], ["Counter()", "Bag()"]);
    for (const value of [Object.assign(new Counter(), { n: 5 }), new Bag([[1, 2]]), new (class extends Array {})(), new (class extends Map {})([[1, 2]])])
      expect(faultOf(() => reflector.print(value)).code).to.equal("unrepresentable");
  });

  it("writes no built-in word that a declared name hides", () => {
    const { reflector, evaluator } = toolsOf((registry) => registry.constant("limits.inf", t.float, 9).constant("Some", t.int, 1));
    const as = t.array(t.union([t.enum("Gap", ["NaN"]), t.float]));
    expect(reflector.print([Infinity, NaN], { as })).to.equal("[+inf, +nan]");
    same(evaluator.create("[+inf, +nan]", { as }), [Infinity, NaN]);
    expect(faultOf(() => reflector.print(new Map([[true, 1]]))).code).to.equal("unrepresentable");
  });

  it("keeps a class that is a key in a Value", () => {
    const { reflector, evaluator } = toolsOf((registry) => registry.class("Limit", Limit));
    same(evaluator.fromValue(reflector.toValue(new Map([[Limit, 1]]))), new Map([[Limit, 1]]));
  });
});

describe("state that no field shows", () => {
  const secrets = new WeakMap();
  class Bag extends Map {
    name = "bag";
  }
  class Day extends Date {}
  class Sealed {
    constructor(value) {
      secrets.set(this, value);
    }
  }
  class Tally {
    #count = 0;
    add() {
      this.#count++;
      return this;
    }
    total() {
      return this.#count;
    }
  }
  const { reflector } = toolsOf((registry) => {
    registry.class("Bag", Bag).field("name", t.string);
    for (const Class of [URL, Day, Sealed, Tally, Error]) registry.class(Class.name, Class).ctor([]);
  });

  it("is never taken to be equal", () => {
    const pairs = [
      [new URL("file:///a"), new URL("file:///b")],
      [new Bag([[1, 2]]), new Bag()],
      [new Day(1), new Day(2)],
      [new Sealed(1), new Sealed(2)],
      [new Tally().add(), new Tally()],
      [new Error("a"), new Error("b")],
      [new (class extends Set {})(), new Set()],
    ];
    for (const [a, b] of pairs) same([reflector.equals(a, b), reflector.diff(a, b).length, reflector.equals(a, a)], [false, 1, true]);
  });

  it("is cloned, or refused", () => {
    for (const value of [new Bag([[1, [2]]]), new Day(5), new (class extends Set {})([1]), class extends Array {}.of(1)]) {
      const copy = reflector.clone(value);
      same([copy, copy === value, reflector.equals(copy, value)], [value, false, true]);
    }
    for (const value of [new Tally().add(), new Sealed(1), new URL("file:///a")])
      expect(faultOf(() => reflector.clone(value)).code).to.equal("unrepresentable");
  });

  it("is not cloned through a factory that gives something else", () => {
    class Scaled {
      #n;
      constructor(n) {
        this.#n = n;
      }
      get n() {
        return this.#n;
      }
      static twice = (n) => new Scaled(2 * n);
    }
    const made = toolsOf((registry) =>
      registry
        .class("Scaled", Scaled)
        .static("twice", [param("n", t.int)], t.instance(Scaled))
        .field("n", t.int),
    );
    expect(faultOf(() => made.reflector.clone(new Scaled(1))).message).to.match(/Scaled.twice does not make an equal one/);
  });
});

describe("a field that is declared under another name", () =>
  it("is cloned by its own type and options", () => {
    const Level = { Low: { n: 1 } };
    class Cache {
      _level = Level.Low;
      _hits = 3;
    }
    const { reflector } = toolsOf((registry) =>
      registry
        .class("Cache", Cache)
        .field("level", t.enum("Level", Level), { property: "_level" })
        .field("hits", t.int, { property: "_hits", ignored: true, default: 0 }),
    );
    const copy = reflector.clone(new Cache());
    same([copy._level === Level.Low, copy._hits], [true, 0]);
  }));

describe("a failed patch", () =>
  it("undoes what its setters moved", () => {
    class Span {
      #low = 0;
      #high = 10;
      moves = 0;
      get low() {
        return this.#low;
      }
      set low(value) {
        if (value < 0) throw new RangeError("negative");
        this.#low = value;
        this.#high = Math.max(this.#high, value);
        this.moves++;
        this.isMoved = true;
      }
      get high() {
        return this.#high;
      }
      set high(value) {
        this.#high = value;
      }
    }
    const { reflector } = toolsOf((registry) => registry.class("Span", Span).field("low", t.int).field("high", t.int));
    const spans = { a: new Span(), b: new Span() };
    expect(faultOf(() => reflector.patch(spans, { a: { low: 50 }, b: { low: -1 } })).code).to.equal("threw");
    same([spans.a.low, spans.a.high, { ...spans.a }], [0, 10, { moves: 0 }]);
  }));

describe("a class or a bare list where a descriptor belongs", () =>
  it("is a TypeError that names the remedy", () => {
    const { reflector, evaluator } = toolsOf(() => {});
    for (const slip of [
      () => reflector.type(Date),
      () => reflector.print(1, { as: Date }),
      () => reflector.clone(1, { as: "int" }),
      () => evaluator.check("$n", { params: { n: Number } }),
    ])
      expect(slip).to.throw(TypeError, "t.instance(SomeClass)");
    for (const name of ["union", "tuple", "struct", "variants", "lazy"])
      expect(() => t[name](name === "struct" ? [t.int] : t.int, t.int)).to.throw(TypeError, `t.${name}(`);
  }));
