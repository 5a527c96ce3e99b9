import { expect } from "chai";
import { Evaluator, Reflector, Registry, chain, param, range, restrict, t } from "ctorlang";
import { errorOf, faultOf, same } from "../support/faults.js";

const Plugin = t.trait("Plugin");
const Shape = t.variants("Shape", { Dot: t.void, Ring: t.struct({ inner: t.any }) });

function plugins(lazy) {
  const loaded = new Map();
  const names = ["Alpha", "Broken", ...Array.from({ length: 20 }, (_, index) => `Plugin${index}`)];
  function find(name) {
    if (name === "Broken") throw new Error("cannot find module");
    const params = [param("size", t.int), param("shape", Shape, { optional: true }), param("token", t.string, { optional: true, secret: true })];
    class Loaded {
      constructor(...args) {
        this.args = args;
      }
      [Symbol.dispose]() {}
    }
    if (names.includes(name) && !loaded.has(name)) loaded.set(name, { kind: "class", name, class: Loaded, traits: [Plugin], constructors: [{ params }] });
    return loaded.get(name);
  }
  const provider = { lazy, find, names: () => names, findByInstance: (object) => [...loaded.values()].find((one) => object instanceof one.class) };
  return { loaded, provider, evaluator: new Evaluator(provider) };
}

describe("a lazy provider", () => {
  for (const [text, codes, names] of [
    ["Alpha(1, Dot)", [], ["Alpha"]],
    ["Alpha('x')", ["type-mismatch"], ["Alpha"]],
    ["Alpah(1)", ["unknown-name"], []],
    ["Alpha(1, Dto)", ["unknown-name"], ["Alpha"]],
    ["Alpha(1) with (nope: Plugin3(1))", ["unknown-argument"], ["Alpha", "Plugin3"]],
    ["5", ["type-mismatch"], []],
    ["Alpha(1", ["syntax"], ["Alpha"]],
  ])
    it(`loads only what ${text} names`, () => {
      const { loaded, provider } = plugins(true);
      const faults = new Evaluator(chain(new Registry(), provider)).check(text, { as: Plugin, onWarning() {} });
      same([faults.map(({ code }) => code), [...loaded.keys()]], [codes, names]);
    });

  it("shares what a variant holds, and masks secrets", () => {
    const { evaluator } = plugins(true);
    const [a, b] = evaluator.create("let ring = Ring(inner: Plugin1(1)); [Alpha(1, ring), Alpha(2, ring)]");
    expect(a.args[1].inner).to.equal(b.args[1].inner);
    for (const text of ["Plugin2(true, token: 'hunter2')", "Plugin4(1, token: 'hunter2' 5)"])
      expect(errorOf(() => evaluator.create(text)).message).not.to.include("hunter2");
  });

  it("loads nothing that restrict hides, and all for a catalogue", () => {
    const { loaded, provider } = plugins(true);
    same([new Evaluator(restrict(provider, ["Alpha"])).check("[Plugin1(1), Alpha(1)]").length, [...loaded.keys()]], [1, ["Alpha"]]);
    expect(new Reflector(provider).types()).to.have.length(21);
  });
});

describe("a provider of one's own", () => {
  it("may throw for a name that the text does not use", () => {
    const { evaluator } = plugins(false);
    same(evaluator.check("5", { as: Plugin })[0].expected, "Plugin");
    expect(() => evaluator.check("Broken()")).to.throw("cannot find module");
  });

  it("hides a class by leaving it out of find", () => {
    class Premium {}
    const registry = new Registry().function("use", [param("one", t.instance(Premium))], t.int, () => 1);
    registry.class("Premium", Premium).ctor([param("n", t.int)]);
    const provider = {
      find: (name) => (name === "use" ? registry.find(name) : undefined),
      names: () => ["use"],
      findByInstance: (object) => registry.findByInstance(object),
    };
    same([new Evaluator(registry).create("use((1))"), faultOf(() => new Evaluator(provider).create("use((1))")).code], [1, "type-mismatch"]);
  });

  const A = class {};
  for (const [definition, message] of [
    [{ then() {} }, /is a promise/],
    [A, /its kind must be/],
    [{ kind: "constant", type: t.int }, /needs a name/],
    [{ kind: "constant", name: "A" }, /needs a type/],
    [{ kind: "class", name: "A" }, /needs a class/],
    [{ kind: "class", name: "A", class: A, methods: {} }, /methods must be a Map/],
    [{ kind: "class", name: "A", class: A, constructors: [{ params: [t.int] }] }, /needs params/],
    [{ kind: "class", name: "A", class: A, methods: new Map([["m", [{ params: [], returns: "int" }]]]) }, /overloads of m is no type/],
    [{ kind: "function", name: "A" }, /array of signatures/],
    [{ kind: "function", name: "A", signatures: [{ params: [] }] }, /needs an fn/],
  ])
    it(`is told of a definition that cannot work: ${message}`, () =>
      expect(() => new Evaluator({ find: () => definition, names: () => [], findByInstance() {} }).create("A()")).to.throw(TypeError, message));
});

describe("replace", () => {
  it("drops what was declared of the same class, or of one instantiation", () => {
    class Box {}
    const registry = new Registry();
    const evaluator = new Evaluator(registry);
    registry.class("Box", Box).ctor([param("n", t.float)]);
    same(evaluator.check("Box(-3)"), []);
    registry.class("Box", Box, { replace: true }).ctor([param("n", t.int, { attributes: [range({ min: 2 })] })]);
    registry.class("Box", Box, { typeArguments: [t.string] }).ctor([param("text", t.string)]);
    registry.class("Box", Box, { typeArguments: [t.string], replace: true }).ctor([param("label", t.string)]);
    same(
      ["Box(-3)", "Box(2)", "Box(text: 'a')", "Box(label: 'a')"].map((text) => evaluator.check(text).length),
      [1, 0, 1, 0],
    );
  });
});
