import { expect } from "chai";
import { parsePath, t } from "ctorlang";
import { errorOf, faultOf, gives, refusal, refuses, same } from "../support/faults.js";
import { Band, Options, Pair, Server, Shape, seed } from "../support/fixture.js";
import { Node, Saved, Settings, Vault, chainOf, world } from "./world.js";

const { reflector } = world();

describe("get", () => {
  const root = new Pair(new Settings("a"), { sample: seed(), vault: new Vault(3), bytes: Buffer.from([9]), byId: new Map([[1, "one"]]) });
  const get = (path) => reflector.get(root, path);
  gives(get, [
    ["", root],
    ["b.sample.source.windows[1]", 50],
    ['a.tags["a b"]', 1],
    ["a.shape::Circle.radius", 1],
    ["a.shape.radius", 1],
    ["a.byMa.sma", 1],
    ["a.range.high", 2],
    ["b.sample.source::Momentum.ma", "SMA"],
    ["b.vault.code", 3],
    ["b.bytes[0]", 9],
    ["b.byId[1]", "one"],
  ]);
  refuses(get, [
    ["a.volme", "unknown-name: cannot follow a.volme: app.Settings has no declared field volme", undefined, { path: "a.volme", suggestions: ["volume"] }],
    ["a.cache", "unknown-name: cannot follow a.cache: app.Settings has no declared field cache"],
    ["constructor.prototype", "unknown-name: cannot follow constructor: Pair has no declared field constructor"],
    ["b.__proto__", 'bad-path: cannot follow b.__proto__: the map has no key "__proto__"'],
    ["b.byId[2]", "bad-path: cannot follow b.byId[2]: the map has no key 2"],
    ["a.limits[2]", "bad-path: cannot follow a.limits[2]: the list has 2 items, counted from 0"],
    ["a.limits.length", "bad-path: cannot follow a.limits.length: a list's items are named by index, such as [0]"],
    ["a.name[0]", 'bad-path: cannot follow a.name[0]: the string "a" has no parts'],
    ["a.seen[0]", "bad-path: cannot follow a.seen[0]: a set's items have no paths"],
    ["a.byMa.WMA", "bad-path: cannot follow a.byMa.WMA: the map's keys are of type MAType"],
    ["a.shape::Line[0]", "bad-path: cannot follow a.shape::Line: the value is the variant Circle"],
    ["a::Band", "bad-path: cannot follow a::Band: the value is an app.Settings"],
  ]);

  it("takes a parsed path, a path built in code, and a root with `as`", () => {
    same([reflector.get(seed(), parsePath("source.ma")), reflector.get({ kind: "Line", 0: 1, 1: 2 }, [{ variant: "Line" }, 1], { as: Shape })], ["SMA", 2]);
  });
  it("places a getter that throws", () =>
    expect(faultOf(() => reflector.get([new Settings("boom")], "[0].risky"))).to.include({ code: "threw", path: "[0].risky" }));
});

describe("parsePath", () => {
  gives(parsePath, [
    ["b[-0]", ["b", 0]],
    ["seconds[-0x0]", ["seconds", 0]],
  ]);
});

describe("typeAt", () => {
  gives(
    (path) => reflector.typeAt("Pair", path).name,
    [
      ["a.b[0]", "any"],
      ["a::Settings.shape::Line[1]", "float"],
      ["a::Sample.source::Momentum.windows[0]", "int"],
      ["a::Settings.byMa.SMA", "int"],
      ["a::Node.next.next", "Node | null"],
    ],
  );
  refuses(
    (path) => reflector.typeAt("Settings", path),
    [
      ["nmae", "unknown-name: cannot follow nmae: app.Settings has no declared field nmae", undefined, { suggestions: ["name"] }],
      ["shape.radius", "bad-path: cannot follow shape.radius: Shape depends on its variant or class; name one first, as in ::Name"],
      ["shape::Oval", "unknown-name: cannot follow shape::Oval: Shape has no variant or class Oval"],
      ["name[0]", "bad-path: cannot follow name[0]: string has no item 0"],
      ["range::Pair", "unknown-name: cannot follow range::Pair: Band has no variant or class Pair"],
    ],
  );
  it("joins the members of a union", () => expect(reflector.typeAt(t.union([t.tuple([t.bool]), t.array(t.int)]), [0]).name).to.equal("bool | int"));
});

describe("fields", () => {
  it("lists the visible parts of objects and containers", () => {
    const list = (value, as) => reflector.fields(value, { as }).map(({ path, value: part, type, field }) => [path, part, type.name, field?.saved]);
    same(list({ a: 1, hits: 2, secret: 3 }, Saved), [
      ["a", 1, "int", undefined],
      ["hits", 2, "int", false],
    ]);
    same(
      list(
        new Map([
          ["a b", 1],
          [true, 2],
          [{}, 3],
        ]),
      ).map(([path]) => path),
      ['["a b"]', "true", "[2]"],
    );
    same([reflector.fields(new Band(1, 2)).map(({ name }) => name), reflector.fields(1)], [["low", "high"], []]);
  });
});

describe("set", () => {
  it("checks, converts and stores", () => {
    const settings = new Settings("a");
    const changes = { volume: true, "shape::Circle.radius": "2", "tags.__proto__": 2, "byMa.EMA": 3, "range.low": 0, seen: [4] };
    for (const [path, value] of Object.entries(changes)) reflector.set(settings, path, value);
    expect(settings).to.deep.include({
      volume: 10,
      shape: { kind: "Circle", radius: 2 },
      byMa: new Map([
        ["SMA", 1],
        ["EMA", 3],
      ]),
      band: new Band(0, 2),
      seen: new Set([4]),
    });
    same(Object.entries(settings.tags), [
      ["a b", 1],
      ["__proto__", 2],
    ]);
    const options = { port: 1 };
    reflector.set(options, "port", undefined, { as: Options });
    same(options, { port: 80 });
  });

  const set = (path) => reflector.set(new Settings("a"), path, 11);
  refuses(set, [
    ["volume", "type-mismatch: volume must be an int from 0 to 10, but is 11", undefined, { path: "volume" }],
    ["id", "read-only: id cannot be changed: id is read-only"],
    ["limits[0]", "read-only: limits[0] cannot be changed: limits is read-only"],
    ["", "bad-path: the path must end at a field, an item or a key"],
    ["risky", "threw: its setter threw: cannot write"],
  ]);
  it("says when an object is frozen", () =>
    expect(refusal(() => reflector.set(Object.freeze(new Band(1, 2)), "low", 0))).to.match(/^read-only: low cannot be changed: the object is frozen/));
});

describe("patch", () => {
  it("merges into fields and maps, and replaces lists and other variants", () => {
    const [sample, settings, server] = [seed(), new Settings("a"), new Server("a", { port: 1 })];
    const { source } = sample;
    reflector.patch(sample, { source: { windows: [10] } });
    same([sample.source === source, source.windows, source.ma], [true, [10], "SMA"]);
    reflector.patch(settings, { tags: { c: 2 }, byMa: { KAMA: 2 }, shape: { kind: "Circle", radius: 3 } });
    same([settings.tags, settings.byMa.size, settings.shape.radius], [{ "a b": 1, c: 2 }, 2, 3]);
    reflector.patch(settings, { shape: { kind: "Point" } });
    reflector.patch(server, { options: { tags: ["x"] } });
    same([settings.shape, server.options], [{ kind: "Point" }, { port: 1, tags: ["x"] }]);
  });

  it("reports every fault and changes nothing", () => {
    const settings = new Settings("a");
    const { diagnostics } = errorOf(() => reflector.patch(settings, JSON.parse('{"name": "b", "volume": 11, "id": 2, "tags": {"x": "y"}, "__proto__": {}}')));
    same(
      [diagnostics.map(({ code, path }) => `${code} ${path}`), settings],
      [["type-mismatch volume", "read-only id", "type-mismatch tags.x", "unknown-name __proto__"], new Settings("a")],
    );
    expect(errorOf(() => reflector.patch(new Settings("boom"), { risky: 0 })).cause.message).to.equal("cannot read");
    expect(faultOf(() => reflector.patch(settings, [])).code).to.equal("type-mismatch");
  });

  it("undoes its writes when a setter throws", () => {
    const settings = new Settings("a");
    errorOf(() => reflector.patch(settings, { name: "b", tags: { new: 1, "a b": 2 }, byMa: { SMA: 2, EMA: 2 }, risky: 1 }));
    same(settings, new Settings("a"));
  });

  it("ends on cycles, and within the depth limit", () => {
    const [node, partial] = [new Node(1, null), { value: 2 }];
    [node.next, partial.next] = [node, partial];
    reflector.patch(node, partial);
    expect(node.value).to.equal(2);
    expect(faultOf(() => reflector.patch(chainOf(5000), partial)).code).to.equal("limit");
  });
});
