import { cpSync } from "node:fs";
import { expect } from "chai";
import { Evaluator, Reflector } from "ctorlang";
import { derive } from "ctorlang/derive";
import { ROOT } from "../support/build.js";
import { gives, refuses, same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

describe("derive, on the shapes that packages have", () => {
  const folder = temporaryFolder(ROOT);
  let evaluator, reflector, skipped, registry;
  const create = (text, vars) => evaluator.create(text, { vars });

  before(async () => {
    cpSync("test/derive/kit", folder.path("node_modules/tool-kit"), { recursive: true });
    folder.save("node_modules/tool-kit/package.json", '{ "name": "tool-kit", "main": "index.cjs", "types": "index.d.ts" }');
    folder.save("old.cjs", "/** @param {number} n */ function format(n) { return -n; }\nmodule.exports = { format };");
    folder.save("empty.ts", "export {};");
    const derived = derive({ entries: ["tool-kit", "old.cjs", "empty.ts"], out: "registry.mjs", cwd: folder.root });
    ({ default: registry } = await import(folder.save("registry.mjs", derived.code)));
    [evaluator, reflector, skipped] = [new Evaluator(registry), new Reflector(registry), derived.skipped];
  });

  gives(create, [
    ["[each(kit().named('a')), each(toolKit()), each(ToolKit().named('b').named('c'))]", ["a/a", "/a", "c/a"]],
    ["[toolKit.format(1), old.format(1), kit.format.json(), format.json()]", ["1", -1, "json", "json"]],
    ["[read(Memory('a')), read(new Limiter.Memory('b')), read({ get: () => 'c' })]", ["a", "b", "c"]],
    ["[hit(Limiter(Limiter.WEEK)), hit(Meter()), Limiter(1).hit()]", [1, 1, 1]],
    ["[fire(Meter()), fire({ hit: () => 2 })]", [1, 2]],
    ["[xOf(Point.at(1)), xOf({ x: 2 })]", [1, 2]],
    ["schema({ type: 'a', required: [], 'requried': 1 })", { required: [], type: "a", requried: 1 }],
    ["[span(hours: 1), span(hours: 1, locale: 'a') with (hours: 2), span(hours: 3).hours]", [[{ hours: 1 }], [{ hours: 2 }, { locale: "a" }], 3]],
    ["kit(timeouts: { 404: 'a' }, cache: new Map()).options()", { timeouts: { 404: "a" }, cache: new Map() }],
  ]);

  it("builds with constructors that are not classes of their own", () => same([create("new outputs.Console('a')").level, create("new Pair(1)").a], ["a", 1]));

  it("takes callbacks, results and variables for interfaces", async () => {
    const vars = { sink: { write() {} }, signal: AbortSignal.abort(), tag: Symbol(), point: { x: 3 } };
    const options = create("kit(delay: (n) => 2 ** n, sink: $sink, signal: $signal, tag: $tag).options()", vars);
    same([await options.delay(3), options.sink === vars.sink, options.tag, create("xOf($point)", vars)], [8, true, vars.tag, 3]);
    expect(create("kit(sink: kit()).options()").sink).to.be.a("function");
    expect(() => create("kit(sink: $point)", vars)).to.throw("Sink's write is missing");
  });

  refuses(create, [
    ["kit().nmaed('a')", "unknown-name: Client has no declared method nmaed", "nmaed", { suggestions: ["named"] }],
    ["kit().hidden()", "unknown-name: Client has no declared method hidden"],
    [
      "kit().close()",
      "unknown-name: Client has no declared method close",
      "close",
      { notes: ["Client.close was left out of the registry: an optional method may not be there to call"] },
    ],
    [
      "ghost()",
      "unknown-name: ghost is not a known name",
      "ghost",
      { notes: ["ghost was left out of the registry: it is declared, but the code does not export it"] },
    ],
    [
      "Base()",
      "no-overload: Base has no constructor that text may call",
      "Base()",
      { notes: ["Base was left out of the registry: it is declared, but the code has no such class"] },
    ],
    ["read(Meter())", "type-mismatch: read's store must be a Store, but is a Meter"],
    ["fire(Memory(1))", "type-mismatch: fire's hooks must be a Hooks, but is a Memory"],
    ["kit(cache: { tll: 1 })", "unknown-argument: kit's cache has no field tll"],
    ["kit(delay: () => 'a')", 'type-mismatch: the function\'s result must be a number, but is the string "a"'],
    ["kit(tag: 'a')", 'type-mismatch: kit\'s tag must be a symbol, but is the string "a"'],
    ["schema({ requried: [] })", "unknown-argument: Schema has no field requried", "requried", { suggestions: ["required"] }],
    ["span(huors: 1)", "unknown-argument: span has no parameter huors"],
  ]);

  it("keeps the unique names, and says which entry gave nothing", () => {
    same([registry.find("StoreString").kind, reflector.type("Client").methods.has("named")], ["type", true]);
    expect(skipped.map(({ name }) => name)).to.include("the entry empty");
  });

  it("prints, compares and describes a struct with other keys", () => {
    const as = reflector.type("Schema").descriptor;
    same(
      [reflector.print({ type: "a" }, { as }), reflector.equals({ a: 1, b: 2 }, { b: 2, a: 1 }, { as }), reflector.equals({ a: 1 }, { a: 2 }, { as })],
      ['(type: "a")', true, false],
    );
    expect(reflector.jsonSchema("Schema").$defs.Schema.additionalProperties).to.deep.equal({ $ref: "#/$defs/any" });
  });
});
