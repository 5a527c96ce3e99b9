import { expect } from "chai";
import { Registry, Reflector, param, range, t, typeData } from "ctorlang";
import { faultOf, refusal, same } from "../support/faults.js";
import { Band, MAType, Momentum, Options, Shape, Signal, record, seed } from "../support/fixture.js";
import { Box, Cell, Node, Saved, Settings, unit, world } from "./world.js";

const { reflector, create } = world();
const names = (types) => types.map(({ name }) => name);

describe("type information", () => {
  it("gives a class's names, docs, members and attributes", () => {
    const [settings, momentum] = [reflector.type("Prefs"), reflector.typeOf(Momentum.FAST)];
    expect(settings)
      .to.include({ name: "app.Settings", shortName: "Settings", kind: "class", doc: "What the user chose." })
      .and.to.equal(reflector.type(t.instance(Settings)));
    same(
      [unit.of(settings), unit.of(settings.fields.get("volume")), range.of(settings.fields.get("volume")), settings.fields.has("cache")],
      ["none", "dB", { min: 0, max: 10 }, false],
    );
    same(
      [momentum.methods, momentum.statics, momentum.constants, momentum.variants].map((members) => [...members.keys()]),
      [["tick", "faster"], ["standard"], ["FAST"], []],
    );
    same(
      [momentum.traits, momentum.constructors[0].params.map(({ name }) => name), reflector.typeOf({}), reflector.typeOf(1)],
      [[Signal], ["ma", "windows", "weights"], undefined, undefined],
    );
  });

  it("names every kind of type", () => {
    const Json = t.union([t.int, t.array(t.lazy(() => Json))]);
    same(
      names(
        [t.set(t.u8), t.map(t.string, t.classOf(Signal)), t.promise(t.void), t.typedArray(Int8Array), t.literal("a.b"), t.instance(Date), Json, "bool"].map(
          (type) => reflector.type(type),
        ),
      ),
      ["Set<u8>", "Map<string, Class<Signal>>", "Promise<None>", "TypedArray<i8>", '"a.b"', "object", "int | (int | (int | (…)[])[])[]", "bool"],
    );
    expect(reflector.type(t.tuple([t.literal("a.b"), t.instance(Settings)])).shortName).to.equal('("a.b", Settings)');
  });

  it("lists implementers and subclasses", () => {
    same(
      [names(reflector.types({ implementing: "Signal" })), names(reflector.types({ implementing: "Box" }))],
      [
        ["Momentum", "Sample", "Broken"],
        ["Box<int>", "Box<Signal>"],
      ],
    );
  });

  it("says why a name is no type", () => {
    expect(faultOf(() => reflector.type("Setings"))).to.deep.include({ code: "unknown-name", suggestions: ["app.Settings"] });
    expect(refusal(() => reflector.type("scale"))).to.equal("unknown-name: scale is a function, not a known type");
  });

  it("tells the instantiations of a generic type apart", () => {
    same(
      [
        Cell(t.array(t.int)) === Cell(t.array(t.int)),
        reflector.type("Cell<int>").descriptor === Cell(t.int),
        reflector.typeAt("Cell<int>", "next.next.value").name,
      ],
      [true, true, "int"],
    );
    same(create("Cell(1, Cell(2))", { as: Cell(t.int) }), { value: 1, next: { value: 2 } });
    const boxes = create("[Box(1), Box(Momentum.FAST)]");
    same([names(boxes.map((box) => reflector.typeOf(box))), create(reflector.print(boxes))], [["Box<int>", "Box<Signal>"], boxes]);
    const as = t.instance(Box, [t.int]);
    same([create("(1)", { as }), create("$box", { as, vars: { box: boxes[0] } }), reflector.get(boxes[0], "item", { as })], [new Box(1), new Box(1), 1]);
    for (const text of ["Box(Momentum.FAST)", "$box"]) expect(faultOf(() => create(text, { as, vars: { box: boxes[1] } })).code).to.equal("type-mismatch");
  });
});

describe("type data", () => {
  it("is made from its type, once, with or without input", () => {
    const Widget = typeData("widget", (type, { rows }) => ({ title: type.name, inputs: [...type.fields.keys()], rows }));
    const Label = typeData("label", (type) => type.name.toUpperCase());
    const registry = new Registry().add(t.enum("Side", ["Left"], { attributes: [Label()] }));
    record(registry, "Band", Band, { low: t.float }, { attributes: [Widget({ rows: 2 })] });
    const [band, side] = ["Band", "Side"].map((name) => new Reflector(registry).type(name));
    same(
      [Widget.of(band), Widget.of(band) === Widget.of(band), Label.of(side), Label.of(band)],
      [{ title: "Band", inputs: ["low"], rows: 2 }, true, "SIDE", undefined],
    );
  });
});

describe("describe", () => {
  const description = reflector.describe();
  const type = (name) => description.types.find((one) => one.name === name);

  it("is plain data", () => same(JSON.parse(JSON.stringify(description)), description));

  it("holds signatures, fields, variants and implementers", () => {
    const [int, string] = ["int", "string"].map((name) => ({ name, kind: name }));
    same(type("app.Settings").constructors, [
      {
        name: "app.Settings",
        doc: "Makes one.",
        returns: { name: "app.Settings", kind: "class" },
        params: [
          { name: "name", type: string, doc: "Shown in menus." },
          { name: "volume", type: int, optional: true, default: "5" },
        ],
      },
    ]);
    expect(type("app.Settings").fields[1]).to.deep.include({
      type: { name: "int(0..10)", kind: "int", min: 0, max: 10 },
      attributes: { range: { min: 0, max: 10 }, unit: "dB" },
    });
    same(
      type("Shape").variants.map(({ name, shape, fields }) => [name, shape, fields.length]),
      [
        ["Point", "unit", 0],
        ["Circle", "struct", 1],
        ["Line", "tuple", 2],
      ],
    );
    same(
      [type("Signal").implementers, type("Box<int>").typeArguments, description.aliases, description.constants[0].doc],
      [["Momentum", "Sample", "Broken"], [int], { Prefs: "app.Settings" }, "Half a turn."],
    );
  });

  it("ends on a type that contains itself, and nulls an attribute that is no data", () => {
    const List = t.array(t.lazy(() => List));
    const [f] = new Reflector(new Registry().function("f", [param("x", List, { attributes: [unit(() => 1)] })], t.void, () => {})).describe().functions;
    same([f.params[0].type.parts[0].parts, f.params[0].attributes], [undefined, { unit: null }]);
  });
});

describe("defaultOf", () => {
  it("gives the simplest value of each type", () => {
    const bounded = (type, bounds) => t.field(type, { attributes: [range(bounds)] });
    const Expr = t.variants("Expr", { Not: t.tuple([t.lazy(() => Expr)]), Leaf: t.void });
    const all = t.tuple([
      t.int,
      t.bigint,
      t.bool,
      t.string,
      t.any,
      t.date,
      t.literal(3),
      t.array(t.int),
      t.set(t.int),
      t.map(t.int, t.int),
      t.record(t.int),
      t.typedArray(Int8Array),
      t.optional(t.int),
      t.union([Signal, t.int]),
      MAType,
      Shape,
      Expr,
      Options,
      Saved,
      t.instance(Node),
      t.struct({ a: bounded(t.int, { min: 1.5 }), b: bounded(t.float, { max: -0.5 }) }),
    ]);
    same(reflector.defaultOf(all), [
      0,
      0n,
      false,
      "",
      null,
      new Date(0),
      3,
      [],
      new Set(),
      new Map(),
      {},
      new Int8Array(),
      undefined,
      0,
      "SMA",
      { kind: "Point" },
      { kind: "Leaf" },
      { port: 80 },
      { a: 0, hits: 0, secret: 7 },
      new Node(null, null),
      { a: 2, b: -0.5 },
    ]);
    same(reflector.defaultOf(t.tuple([t.int], t.bool, [t.string])), [0, ""]);
    same(reflector.defaultOf("Settings"), new Settings("", 5));
  });

  it("says what has none", () => {
    const Loop = t.named("Loop", t.struct({ again: t.lazy(() => Loop) }));
    expect(faultOf(() => reflector.defaultOf(reflector.typeOf(seed())))).to.include({ message: "Signal has no default value", path: "source" });
    expect(refusal(() => reflector.defaultOf(Loop))).to.equal("cycle: Loop has no default value, because it must contain itself");
    expect(faultOf(() => reflector.defaultOf(t.instance(Date))).code).to.equal("unrepresentable");
  });
});
