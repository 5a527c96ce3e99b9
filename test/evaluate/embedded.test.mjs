// What a program that embeds the language hands to a build: its own objects, and its own files.
import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { Evaluator, Reflector, Registry, analyze, normalize, param, t } from "ctorlang";
import { load } from "ctorlang/node";
import { ctorlang } from "../support/command.js";
import { faultOf, same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

const closed = [];
class Pool {
  constructor(name) {
    this.name = name;
  }
  getPart() {
    return this.part;
  }
  [Symbol.dispose]() {
    closed.push(this.name);
  }
  async [Symbol.asyncDispose]() {
    closed.push(`${this.name}, later`);
  }
}
const singleton = Object.assign(new Pool("singleton"), { part: new Pool("part") });
const pool = t.instance(Pool);
const registry = new Registry()
  .function("db", [], pool, () => singleton, { borrowed: true })
  .function("soon", [], t.promise(pool), async () => singleton, { borrowed: true })
  .function("fail", [param("all", t.any, { rest: true })], t.any, () => JSON.parse("{"));
registry
  .class("Pool", Pool)
  .ctor([param("name", t.string)])
  .method("part", [], pool, { property: "getPart" });
const evaluator = new Evaluator(registry);

describe("a borrowed result", () => {
  beforeEach(() => (closed.length = 0));

  it("is not disposed of after a failure, and nor is what it holds", async () => {
    const text = "fail(db(), db().part(), Pool('own'))";
    for (const route of [() => evaluator.create(text), () => evaluator.compile(text)()]) same(faultOf(route).code, "threw");
    await evaluator.createAsync("fail(soon(), Pool('own'))").catch(() => {});
    same(closed, ["own", "own", "own, later"]);
  });

  it("outlives the scope of a build", async () => {
    const callbacks = [];
    await evaluator.createAsync("[soon(), Pool('own')]", { scope: { defer: (one) => callbacks.push(one), [Symbol.dispose]() {} } });
    // A stack that cannot wait gets the disposal that needs no waiting.
    same([callbacks[0](), closed], [undefined, ["own"]]);
  });

  it("may come from a factory, and not from new", () => {
    const builder = new Registry().class("Pool", Pool);
    expect(() => builder.ctor([], { borrowed: true })).to.throw(TypeError, /only a factory/);
    const other = new Registry();
    other
      .class("Pool", Pool)
      .factory([param("name", t.string)], () => singleton, { borrowed: true })
      .field("name", t.string);
    same([new Reflector(other).print(singleton), closed], ['Pool("singleton")', []]);
  });
});

describe("data from another realm", () => {
  it("is read as plain data, unless it is of a class", () => {
    const vars = runInNewContext("({ a: { b: [1, 2] }, other: new (class { b = 1 })(), bare: Object.create(Object.create(null)) })");
    same(evaluator.create("[$a.b[1], ...$a.b]", { vars }), [2, 1, 2]);
    for (const text of ["$other.b", "{ ...$bare }"]) expect(evaluator.check(text, { vars }), text).to.have.length(1);
  });
});

describe("the options imports and layers", () => {
  const TEXTS = { a: 'import b from "b"; [b, b]', b: "Pool($NAME ?? 'b')", bad: "\nPool(1)", ring: 'import main from "main"; main' };
  const asked = [];
  const imports = {
    read(file, from) {
      asked.push([file, from?.file]);
      if (file === "locked") throw new Error("it is locked");
      return file === "main" ? { file, text: "" } : TEXTS[file] && { file, text: TEXTS[file] };
    },
  };
  const options = { imports, file: "main", layers: [{ file: "top", text: 'import b from "b"; [...$base, b]' }] };
  const text = 'import a from "a"; a';
  beforeEach(() => (asked.length = 0));

  it("share a file, and ask for it once from each place", () => {
    const build = evaluator.compile(text, options);
    const pools = build({ NAME: "x" });
    faultOf(() => build({ NAME: 5 }));
    same([pools.length, new Set(pools).size, pools[0].name], [3, 1, "x"]);
    same(asked, [
      ["a", undefined],
      ["b", "a"],
      ["b", "top"],
    ]);
  });

  it("serve analyze and normalize", () => {
    same(
      analyze(text, evaluator, options).variables.map(({ name }) => name),
      ["NAME"],
    );
    same(normalize(text, evaluator, { ...options, vars: {} }), 'let pool = Pool(name: "b");\n[pool, pool, pool]\n');
  });

  it("place each fault", () => {
    const faults = ["bad", "none", "locked", "ring"].map((name) => evaluator.check(`import x from "${name}"; x`, { imports, file: "main" })[0]);
    same(
      faults.map(({ code, file, line }) => [code, file, line]),
      [
        ["type-mismatch", "bad", 2],
        ["file", "main", 1],
        ["file", "main", 1],
        ["cycle", "ring", 1],
      ],
    );
    same(evaluator.check(text, { layers: [] })[0].code, "import");
  });

  it("refuse what cannot work", () => {
    for (const [wrong, message] of [
      [{ layers: ["top.ctor"] }, /use load/],
      [{ imports: () => {} }, /method read/],
      [{ imports: { read: async () => ({ text: "1" }) } }, /at once/],
    ])
      expect(() => evaluator.create(text, wrong)).to.throw(TypeError, message);
  });
});

describe("an import from a package", () => {
  const folder = temporaryFolder();
  const packages = ["@acme/config", "plain", "absent"];
  const from = (specifier) => load(folder.save("config/app.ctor", `import own from "./own.ctor"; import it from "${specifier}"; it`), evaluator, { packages });
  before(() => {
    folder.save("config/own.ctor", "1");
    folder.save("node_modules/@acme/config/package.json", JSON.stringify({ exports: { "./*.ctor": "./files/*.ctor" } }));
    folder.save("node_modules/@acme/config/files/base.ctor", 'import low from "../low.ctor"; import n from "plain/n.json"; [low, n]');
    folder.save("node_modules/@acme/config/files/out.ctor", 'import own from "../../../../config/own.ctor"; own');
    folder.save("node_modules/@acme/config/low.ctor", "5");
    folder.save("node_modules/plain/n.json", "6");
    folder.save("node_modules/unnamed/n.json", "7");
  });

  it("follows Node's rules", () => same(from("@acme/config/base.ctor"), [5, 6]));

  for (const [specifier, message] of [
    ["@acme/config/out.ctor", /outside its package/],
    ["plain/../unnamed/n.json", /outside the package plain/],
    ["@acme/config/package.json", /does not list it under "exports"/],
    ["plain/none.ctor", /has no such file/],
    ["absent/a.ctor", /absent is not installed/],
    ["unnamed/n.json", /if unnamed is a package, name it/],
  ])
    it(`refuses ${specifier}`, () =>
      expect(faultOf(() => from(specifier)))
        .to.include({ code: "import" })
        .and.to.have.property("message")
        .that.matches(message));

  it("is allowed by a flag, or by package.json", () => {
    const cwd = folder.root;
    folder.save("a.ctor", 'import n from "plain/n.json"; n');
    same(ctorlang(["eval", "a.ctor", "--package", "plain"], { cwd }).stdout, "6\n");
    folder.save("types.mjs", "");
    folder.save("package.json", JSON.stringify({ ctorlang: [{ files: "a.ctor", types: "./types.mjs", packages: ["plain"] }] }));
    same(ctorlang(["eval", "a.ctor"], { cwd }).stdout, "6\n");
  });
});
