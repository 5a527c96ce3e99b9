import { expect } from "chai";
import { DeriveError } from "ctorlang/derive";
import { ROOT } from "../support/build.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";
import { project, STRICT } from "./project.js";

const POOL = { "src/pool.ts": "export class Pool { constructor(readonly size: number) {} }" };
const FIFTH = { "node_modules/typescript/package.json": { version: "5.9.3" } };
const config = (compilerOptions, more) => ({ "tsconfig.json": { compilerOptions, ...more } });

describe("derive, in a project", () => {
  const folder = temporaryFolder(ROOT);

  for (const [name, files, out, expected] of [
    ["Node's ES modules", {}, "src/r.ts", 'import * as source from "./pool.js"'],
    ["CommonJS from TypeScript", { "package.json": {}, ...config({ module: "commonjs" }) }, "src/r.ts", 'from "./pool";'],
    ["CommonJS as JavaScript", { "package.json": {} }, "src/r.js", 'const source = require("./pool.js")'],
    ["a bundler", config({ module: "esnext", moduleResolution: "bundler", noEmit: true }), "src/r.ts", 'from "./pool";'],
    ["the sources of TypeScript 5", { ...FIFTH, ...config({ ...STRICT, outDir: "dist" }, { include: ["src"] }) }, "r.js", '"./dist/pool.js"'],
    ["the sources of TypeScript 6", config({ ...STRICT, outDir: "dist" }, { include: ["src"] }), "r.js", '"./dist/src/pool.js"'],
    [
      "a referenced project that extends another",
      {
        "tsconfig.json": { files: [], references: [{ path: "./app.json" }] },
        "app.json": { extends: "./base.json", include: ["src"] },
        "base.json": { compilerOptions: { ...STRICT, rootDir: "src", outDir: "lib" } },
      },
      "r.js",
      '"./lib/pool.js"',
    ],
  ])
    it(`imports as fits ${name}`, () => expect(project(folder, { ...POOL, ...files }).derive(["src/pool.ts"], out).code).to.include(expected));

  it("takes a folder or a glob, without tests, excluded files, or what imports the module", () => {
    const app = project(folder, {
      ...POOL,
      ...config(STRICT, { exclude: ["src/old"] }),
      "src/deep/b.ts": "export class B {}",
      "src/b.test.ts": "export class Test {}",
      "src/old/c.ts": "export class Old {}",
      "src/main.ts": 'import registry from "./registry.js"; export const main = registry;',
    });
    for (const entry of ["src", "src/**/*.ts"]) same(app.derive([entry], "src/registry.ts").names, ["B", "Pool"]);
    expect(() => app.derive(["lib/*.ts"])).to.throw(DeriveError, "lib/*.ts has no source files");
  });

  it("refuses a tsconfig.json that is no JSON", () =>
    expect(() => project(folder, { ...POOL, "tsconfig.json": "{ a" }).derive(["src"])).to.throw(DeriveError, /cannot read .*tsconfig.json/));

  it("reports a tag that names no parameter, and refuses a @secret that does", () => {
    const app = project(folder, { "c.ts": "/** @range sise 1..2 */ export function f<T>(size: number, extra: Partial<T>) {}" });
    const { skipped, unchecked } = app.derive(["c.ts"]);
    same(skipped, [{ file: "c.ts", line: 1, name: "the tag @range sise of f", reason: "it names no parameter; did you mean size?" }]);
    same(unchecked, [{ file: "c.ts", line: 1, name: "f(extra)", reason: "Partial<T> depends on a type parameter with no bound" }]);
    app.save("c.ts", "/** @secret user, pasword */ export function f(user: string, password: string) {}");
    expect(() => app.derive(["c.ts"])).to.throw(DeriveError, "c.ts:1: @secret pasword names no parameter of f; did you mean password?");
  });

  it("follows a long chain of types to its end, and records where things come from", async () => {
    const chain = Array.from({ length: 200 }, (_, at) => `interface O${at} { size: number; next?: O${(at + 1) % 200} }`);
    const app = project(folder, { "c.ts": `${chain.join("\n")}\n/** @reflectName g */ export function f(o: O0) {} export namespace a { export class B {} }` });
    const evaluator = await app.evaluator(["c.ts"]);
    same(evaluator.check(`g(${"{ size: 1, next: ".repeat(70)}{ size: "a" }${" }".repeat(70)})`)[0].code, "type-mismatch");
    same((await app.import("registry.ts")).importedFrom, { "./c.js": ["a.B", { name: "g", path: ["f"] }] });
  });
});
