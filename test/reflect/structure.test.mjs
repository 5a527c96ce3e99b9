import { expect } from "chai";
import { Reflector, Registry, fromModule, param, t } from "ctorlang";
import { faultOf, refusal, same } from "../support/faults.js";
import { Band, Pair, Shape, seed } from "../support/fixture.js";
import { Node, Saved, Settings, Vault, chainOf, doubled, world } from "./world.js";

const { reflector } = world();

function ring(length) {
  const nodes = Array.from({ length }, () => new Node(1, null));
  nodes.forEach((node, index) => (node.next = nodes[(index + 1) % length]));
  return nodes[0];
}

describe("equals, hash and diff", () => {
  const pairs = [
    [seed(), seed()],
    [NaN, NaN],
    [
      { a: 1, b: 2 },
      { b: 2, a: 1 },
    ],
    [new Set([[1], [2], 3]), new Set([3, [2], [1]])],
    [new Date(1), new Date(1)],
    [ring(1), ring(3)],
    [
      new Map([
        [new Band(1, 2), 1],
        ["a", 2],
      ]),
      new Map([
        ["a", 2],
        [new Band(1, 2), 1],
      ]),
    ],
    [doubled(60), doubled(60)],
    [chainOf(50_000), chainOf(50_000)],
    [new Vault(1), new Vault(1)],
    [new Settings("a"), Object.assign(new Settings("a"), { cache: "other" })],
    [
      [Math.max, Math],
      [Math.max, Math],
    ],
  ];
  pairs.forEach(([a, b], index) =>
    it(`agree that pair ${index} is equal`, () => same([reflector.equals(a, b), reflector.diff(a, b), reflector.hash(a)], [true, [], reflector.hash(b)])),
  );

  const unequal = [
    [0, -0],
    [1, 1n],
    [new Band(1, 2), new Pair(1, 2)],
    [new Band(1, 2), new (class extends Band {})(1, 2)],
    [[1], new Set([1])],
    [[1], new Int8Array([1])],
    [new Date(1), new Date(2)],
    [/a/, /a/],
    [new Set([[1], [1]]), new Set([[1], [2]])],
    [new Set([1]), new Set()],
    [new Vault(1), new Vault(2)],
    [{ a: undefined }, {}],
  ];
  unequal.forEach(([a, b], index) => it(`agree that pair ${index} differs`, () => same([reflector.equals(a, b), reflector.diff(a, b).length], [false, 1])));

  it("spread the hashes of similar values", () => {
    const bands = Array.from({ length: 10_000 }, (_, index) => new Band(index % 100, Math.floor(index / 100)));
    expect(new Set(bands.map((band) => reflector.hash(band))).size).to.be.above(9990);
  });

  it("list each difference with its path", () => {
    const after = Object.assign(new Settings("b"), { limits: [1], tags: { c: 2 }, shape: { kind: "Circle", radius: 2 }, byMa: new Map([["EMA", 1]]) });
    same(reflector.diff(new Settings("a"), after), [
      { kind: "changed", path: "name", before: "a", after: "b" },
      { kind: "removed", path: "limits[1]", before: 2 },
      { kind: "changed", path: "shape::Circle.radius", before: 1, after: 2 },
      { kind: "removed", path: 'tags["a b"]', before: 1 },
      { kind: "added", path: "tags.c", after: 2 },
      { kind: "removed", path: "byMa.SMA", before: 1 },
      { kind: "added", path: "byMa.EMA", after: 1 },
    ]);
    same(
      reflector.diff({ kind: "Point" }, { kind: "Circle", radius: 1 }, { as: Shape }).map(({ path }) => path),
      [""],
    );
  });

  it("do not call all objects of a class without declared fields equal", () => {
    const loose = new Reflector(fromModule({ Band }));
    same([loose.equals(new Band(1, 2), new Band(1, 2)), loose.diff(new Band(1, 2), new Band(1, 3)).map(({ path }) => path)], [true, [""]]);
  });
});

describe("clone", () => {
  it("copies deeply, keeping sharing and cycles", () => {
    const band = new Band(1, 2);
    const original = new Pair([band, band, ring(2)], { set: new Set([band]), map: new Map([[band, new Date(1)]]), bytes: Buffer.from([1]), kept: /a/ });
    const copy = reflector.clone(original);
    same(copy, original);
    const [[first, second, node], { set, map, bytes, kept }] = [copy.a, copy.b];
    same([first !== band, first === second, set.has(first), map.has(first), node.next.next === node, kept === original.b.kept], Array(6).fill(true));
    bytes[0] = 2;
    expect(original.b.bytes[0]).to.equal(1);
    expect(reflector.equals(reflector.clone(chainOf(50_000)), chainOf(50_000))).to.equal(true);
  });

  it("does not look into ignored fields", () => {
    const settings = new Settings("a");
    same(
      [reflector.clone(settings).cache === settings.cache, reflector.clone({ a: 1, hits: 2, secret: 3 }, { as: Saved })],
      [true, { a: 1, hits: 2, secret: 7 }],
    );
  });

  it("constructs a class with private state, or says why it cannot", () => {
    const vault = new Vault([1], [2]);
    vault.note = vault;
    const copy = reflector.clone(vault);
    same([copy.reveal(), copy.reveal() !== vault.reveal(), copy.spares, copy.note === copy], [[1], true, [[2]], true]);
    vault.reveal().push(vault);
    expect(faultOf(() => reflector.clone(vault)).code).to.equal("cycle");
    expect(refusal(() => reflector.clone(new (class extends Vault {})(1)))).to.match(/subclass that is not declared/);
    expect(refusal(() => new Reflector(fromModule({ Vault })).clone(new Vault(1)))).to.equal(
      "unrepresentable: Vault has private state and no constructor whose arguments can be read back; give its type its own clone",
    );

    class Counter {
      #count = 0;
      static make() {
        return new Counter();
      }
      get count() {
        return this.#count;
      }
      add() {
        this.#count++;
        return this;
      }
    }
    const registry = new Registry();
    registry.class("Counter", Counter).static("make", [], t.instance(Counter)).field("count", t.int, { readonly: true });
    expect(new Reflector(registry).clone(new Counter()).count).to.equal(0);
    expect(refusal(() => new Reflector(registry).clone(new Counter().add()))).to.match(/its count cannot be set/);
  });
});

describe("a type's own behavior", () => {
  class Name {
    constructor(text) {
      this.text = text;
    }
  }
  const reflectorWith = (behavior) => {
    const registry = new Registry();
    registry
      .class("Name", Name, { behavior })
      .ctor([param("text", t.string)])
      .field("text", t.string);
    return new Reflector(registry);
  };
  const equals = (a, b) => a.text.toLowerCase() === b.text.toLowerCase();

  it("replaces the structural rules, at any depth", () => {
    const own = reflectorWith({ equals, hash: ({ text }) => text.length, clone: () => new Name("copy"), display: ({ text }) => `«${text}»` });
    const [a, b, c] = ["a", "A", "bc"].map((text) => [new Name(text)]);
    same(
      [own.equals(a, b), own.equals(a, c), own.hash(a) === own.hash(b), own.hash(a) === own.hash(c), own.clone(a), own.display(a)],
      [true, false, true, false, [new Name("copy")], "[«a»]"],
    );
  });
  it("keeps the hash in step with an equals that has none", () =>
    expect(reflectorWith({ equals }).hash(new Name("a"))).to.equal(reflectorWith({ equals }).hash(new Name("A"))));
});

describe("display", () => {
  it("shows any value on one line", () => {
    expect(reflector.display(seed())).to.equal("Sample(source: Momentum(ma: SMA, windows: [200, 50, 20], weights: [0.2, 0.3, 0.5]), seconds: 900)");
    expect(reflector.display([ring(1), { "a b": new Map([[1, {}]]) }, /a/, new Date(0), undefined])).to.equal(
      '[Node(value: 1, next: …), { "a b": { 1: {} } }, <a RegExp>, "1970-01-01T00:00:00.000Z", undefined]',
    );
    expect(reflector.display([{ kind: "Point" }, Math], { as: t.tuple([Shape, t.opaque("Lib", (value) => value === Math)]) })).to.equal("[Point, <Lib>]");
    expect(reflector.display([doubled(60), Array(1e5).fill(1)]).length).to.be.below(2000);
  });
});
