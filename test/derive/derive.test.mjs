import { readFileSync } from "node:fs";
import { expect } from "chai";
import { Evaluator, Reflector } from "ctorlang";
import { DeriveError, derive } from "ctorlang/derive";
import { ROOT } from "../support/build.js";
import { faultOf, gives, refusal, refuses, same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";
import { Square } from "./sample/index.ts";

const SAMPLE = "test/derive/sample/index.ts";

describe("derive", () => {
  const folder = temporaryFolder(ROOT);
  let serial = 0;

  async function derived(entries, options = {}) {
    const out = folder.path(`registry${++serial}.ts`);
    const result = derive({ entries, out, ...options });
    const { default: registry } = await import(folder.save(`registry${serial}.ts`, result.code));
    return { ...result, out, registry, evaluator: new Evaluator(registry), reflector: new Reflector(registry) };
  }

  it("takes @secret, and adds the platform unless it is narrowed", async () => {
    const source = folder.save(
      "vault.ts",
      "export class Vault {\n/** @secret key */\nconstructor(readonly key: string, readonly pin: { /** @secret */ code: number }) {} }",
    );
    const { evaluator, reflector } = await derived([source]);
    expect(reflector.print(evaluator.create("Vault('a', code: Math.PI)"))).to.equal("Vault(secret.masked, (code: secret.masked))");
    expect((await derived([source], { only: ["Vault"] })).evaluator.check("Math.PI")).to.have.length(1);
  });

  describe("from source", () => {
    let sample;
    before(async () => (sample = await derived([SAMPLE])));
    const create = (text) => sample.evaluator.create(text);

    gives(create, [
      ["[Square(3).grow(2).area(), Square.UNIT.draw(), geo.Square.of(ring(radius: 2)).area()]", [36, "square", 4]],
      ["draw(Square(1, 'a'), Square(1))", "a,square"],
      ["level(High, One, Low)", [2, "one", 1]],
      ["words(end, auto, FAST, Write)", ["end", "auto", 20, 2]],
      ["words('space-between', 1)", ["space-between", 1, undefined, undefined]],
      ["[outline(dot), outline(None), RATIO, SLOW]", [{ type: "dot" }, undefined, 0.5, 10]],
      ["[named((name: 'a')), named(Square(1)), sized(Derived())]", ["a", "square", 1]],
      ["[sized(size: 3), dated(month: long)]", [3, { month: "long" }]],
      ["build(Square, Square)", 5],
      ["options(height: 2)", [1, 2]],
      ["[spread(1), spread(1, y: 2), spread(1, 2, 'a')]", [[1], [1, 2], [1, 2, "a"]]],
      [
        "containers([1], {a: 2}, {b: true}, [0.5], '2020-01-01', [true], {})",
        [[1], new Map([["a", 2n]]), { b: true }, new Float64Array([0.5]), new Date("2020-01-01"), [true], {}],
      ],
      ["Uint8Array([1])", new Uint8Array([1])],
      ["recursive((value: 1, children: [(value: 2)]), [1, {a: [2]}], [[]], ())", [{ value: 1, children: [{ value: 2 }] }, [1, { a: [2] }], [[]], {}]],
      ["[identity(1), tied(1), text.twice('a'), shift(1)]", [1, "got 1", "aa", 11]],
      ["[callback(() => 1), branded('a'), template('id-1'), open(['a', 1, 2]), level(2)[0]]", [undefined, "a", "id-1", ["a", 1, 2], 2]],
      ["skipping(1, last: 'a')", [1, undefined, "a"]],
    ]);

    refuses(create, [
      ["Square(1.5)", "type-mismatch: geo.Square's side must be an int from 0 to 100, but is 1.5"],
      ["Figure('a')", "no-overload: Figure has no constructor that text may call"],
      ["Singleton()", "no-overload: Singleton has no constructor that text may call"],
      ["Singleton.load()", "async: Singleton.load returns a promise; use createAsync or loadAsync, which await it"],
      ["Holder(Derived())", "type-mismatch: Holder's item must be a Figure, but is a Derived"],
      ["level(Low, low: High)", "unknown-name: level's low must be a Level (Low), but High is a variant of another enum"],
      ["options(height: 0.5)", "type-mismatch: options's height must be an int, but is 0.5"],
      ["callback(1)", "type-mismatch: callback's run must be a function () => void, but is 1"],
      ["template('a')", 'type-mismatch: template\'s id must be a string that matches `id-${string}`, but is the string "a"'],
      ["open([])", "type-mismatch: open's list must be a tuple of at least 1 item (string, ...float[]), but is a list of 0 items"],
      [
        "badInteger('a')",
        "unknown-name: badInteger is not a known name",
        "badInteger",
        { notes: ["badInteger was left out of the registry: it has @integer, but holds no numbers"] },
      ],
      ["build(Figure)", "type-mismatch: build's kind must be the class geo.Square or one of its kind, but is the class Figure"],
    ]);

    it("takes public members and doc comments, and nothing that is hidden", () => {
      const square = sample.reflector.typeOf(new Square(1));
      same(
        [[...square.fields.values()].map(({ name, readonly }) => name + (readonly ? "!" : "")), [...square.methods.keys()].sort()],
        [
          ["name", "tags", "side!", "secret!"],
          ["area", "draw", "each", "grow"],
        ],
      );
      same([square.doc, square.constructors[0].params[0].doc], ['A square. Its "doc" has a *\\/ and a `${tick}`.', "The length."]);
      same(
        sample.reflector.types({ implementing: "Drawable" }).map(({ name }) => name),
        ["Figure", "geo.Square"],
      );
    });

    it("lists what it leaves out, with file, line and reason", () => {
      const reasons = Object.fromEntries(sample.skipped.map(({ name, reason }) => [name, reason]));
      expect(reasons).to.include({
        badRange: '"@range 1to2" should read like "@range 1..10" or "@range 0.."',
        badInteger: "it has @integer, but holds no numbers",
        "geo.Square.sink": "it has a setter but no getter",
        "geo.Square.onDraw": "() => void is a callback",
      });
      const { file, line } = sample.skipped.find(({ name }) => name === "geo.Square.sink");
      expect(readFileSync(file, "utf8").split("\n")[line - 1]).to.include("set sink");
    });
  });

  it("takes only what is marked or named, with the types that it needs", async () => {
    const marked = folder.save(
      "marked.ts",
      `throw new Error("this must not run");
      export class Needed { method() {} } export class Other {} /** @reflect */ export class Marked { constructor(needed: Needed) {} } /** @reflect */ export const LIMIT: number = 1;`,
    );
    same(derive({ entries: [marked], out: "out.mjs" }).names, ["LIMIT", "Marked", "Needed"]);
    const { names, reflector } = await derived([SAMPLE], { only: ["Holder"], methods: false });
    same([names, reflector.type("Figure").methods.size], [["Figure", "Holder"], 0]);
  });

  it("honours the nearest tsconfig", () => {
    folder.save(
      "app/tsconfig.json",
      JSON.stringify({ compilerOptions: { paths: { "@/*": ["./src/*"] }, rootDir: "src", outDir: "build", module: "esnext" }, include: ["src"] }),
    );
    folder.save("app/src/ambient.d.ts", "type Ambient = string;");
    folder.save("app/src/size.ts", "export type Size = number | null;");
    folder.save(
      "app/src/main.ts",
      'import type { Size } from "@/size"; import type { Gone } from "gone"; export function f(size: Size, text: Ambient, gone?: Gone): void {}',
    );
    const { code, skipped } = derive({ entries: ["src/main.ts"], out: "registry.mjs", cwd: folder.path("app") });
    expect(code)
      .to.include('from "./build/main.js"')
      .and.to.match(/param\("size", t.nullable\(t.float\)\),\s+param\("text", t.string\)/);
    same(skipped, [{ file: "src/main.ts", line: 1, name: "the type of f(gone)", reason: "it cannot be resolved; is an import or a package missing?" }]);
  });

  it("reads a CommonJS package, and loads although its declarations promise too much", async () => {
    folder.save("node_modules/old/package.json", '{"name": "old"}');
    folder.save("node_modules/old/index.js", "function Big(n) { this.n = n; } Big.DP = 20; module.exports = Big;");
    folder.save(
      "node_modules/old/index.d.ts",
      `interface Big { n: number } interface Maker { new (n: number): Big; DP: number; ghost(): void }
      declare const Big: Maker; export = Big;`,
    );
    folder.save("node_modules/bare/index.js", "");
    const { evaluator } = await derived(["old"], { cwd: folder.root });
    same([evaluator.create("Big(Big.DP)").n, faultOf(() => evaluator.create("Big.ghost()")).code], [20, "unknown-name"]);
    expect(() => derive({ entries: ["bare"], out: "a.js", cwd: folder.root })).to.throw(DeriveError, "try: npm install --save-dev @types/bare");
  });

  it("reads declarations that are wrapped in declare module", () => {
    folder.save("node_modules/wrapped/index.d.ts", 'declare module "inner" { export class A {} } declare module "wrapped" { export { A } from "inner"; }');
    same(derive({ entries: ["wrapped"], out: "a.js", cwd: folder.root }).names, ["A"]);
  });

  it("says what is wrong with its input", () => {
    const rows = [
      [["missing.ts"], "is neither a TypeScript file nor an installed package"],
      [[SAMPLE], "must end in .ts, .mts, .cts, .js, .mjs or .cjs", { out: "a.json" }],
      [[SAMPLE], "Holdr is not exported; did you mean Holder?", { only: ["Holdr"] }],
      [[folder.save("none.ts", "const a = 1;")], "exports nothing that can be derived"],
      [[folder.save("private.ts", "/** @reflect */ class A {} export class B {}")], "A is marked with @reflect, but is not exported"],
    ];
    for (const [entries, message, options] of rows) expect(() => derive({ entries, out: "a.mjs", ...options })).to.throw(DeriveError, message);
    expect(refusal(() => derive({ entries: [folder.save("bad.ts", "export class {{")], out: "a.mjs" }))).to.match(/^syntax: /);
  });
});
