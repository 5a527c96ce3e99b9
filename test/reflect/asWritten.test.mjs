// Classes as people write them: reflection is right about them, or refuses.
import { expect } from "chai";
import { Evaluator, Reflector, Registry, param, t } from "ctorlang";
import { errorOf, faultOf, same } from "../support/faults.js";

class Timeout {
  constructor(delay) {
    this.delay = delay * 1000;
  }
}
class Db {
  constructor({ host, password }) {
    this.host = host;
    this.password = password;
  }
}
class Sma {}
class Ema {}
class Rsi {
  constructor(interval, Smoothing) {
    this.interval = interval;
    this.gain = new Smoothing();
  }
}
class Dial {
  turns = 0;
  constructor() {
    this.knob = { turn: () => this.turns++ };
  }
  clone() {
    return Object.assign(new Dial(), { turns: this.turns });
  }
}
class Link {
  constructor(value, next) {
    this.value = value;
    this.next = next;
  }
}

const registry = new Registry();
registry
  .class("Timeout", Timeout)
  .ctor([param("delay", t.int)])
  .field("delay", t.int);
registry
  .class("Db", Db)
  .ctor([param("options", t.struct({ host: t.string, password: t.field(t.string, { secret: true }) }))])
  .field("host", t.string)
  .field("password", t.string);
registry.class("Sma", Sma).ctor([]);
registry.class("Ema", Ema).ctor([]);
registry
  .class("Rsi", Rsi)
  .ctor([param("interval", t.int), param("smoothing", t.any)])
  .field("interval", t.int);
registry.class("Dial", Dial).ctor([]).field("turns", t.int).method("clone", [], t.instance(Dial));
registry
  .class("Link", Link)
  .field("value", t.int)
  .field("next", t.optional(t.instance(Link)));
const [evaluator, reflector] = [new Evaluator(registry), new Reflector(registry)];

describe("reflection on classes as people write them", () => {
  it("does not take a field for the argument of its name", () => {
    const error = errorOf(() => reflector.print(new Timeout(5)));
    expect(error.diagnostics[0].code).to.equal("unrepresentable");
    expect(error.message).to.include("normalize");
  });

  it("reads an options object from fields, and keeps its secret", () => {
    const db = evaluator.create("Db(host: 'a', password: 'hunter2')");
    same(evaluator.create(reflector.print(db, { reveal: true })), db);
    expect(reflector.print(db) + reflector.display(db)).not.to.include("hunter2");
  });

  it("tells apart objects of arguments that no field shows", () => {
    const [simple, exponential] = [new Rsi(14, Sma), new Rsi(14, Ema)];
    same([reflector.equals(simple, new Rsi(14, Sma)), reflector.equals(simple, exponential)], [true, false]);
    expect(reflector.diff(simple, exponential)).to.have.length(1);
  });

  it("clones an object that holds a function of its own making", () => {
    const dial = new Dial();
    const copy = reflector.clone(dial);
    copy.knob.turn();
    same([dial.turns, copy.turns], [0, 1]);
  });

  it("lists every difference of long lists", () => {
    const list = (offset) => Array.from({ length: 3000 }).reduce((next, _, index) => new Link(index + offset, next), undefined);
    const differences = reflector.diff(list(0), list(1));
    same([differences.length, differences.filter(({ path }) => path === "next.next.value").length], [3000, 1]);
  });

  it("refuses a path with a # or with a step of the wrong kind", () => {
    const timeout = new Timeout(1);
    same([faultOf(() => reflector.set(timeout, "delay#0.nonsense", 9)).code, timeout.delay], ["syntax", 1000]);
    expect(() => reflector.get(new Map([[{}, 5]]), [timeout])).to.throw(/step/);
  });
});
