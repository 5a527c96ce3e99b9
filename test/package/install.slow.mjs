import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { ROOT } from "../support/build.js";
import { hasPython, succeeds } from "../support/command.js";
import { temporaryFolder } from "../support/folder.js";
import { followGettingStarted } from "./gettingStarted.js";

const BOX = "Box3(Vector3(0,0,0), Vector3(2,4,6))";
const USE = `console.log(new Evaluator(fromModule(three)).create(${JSON.stringify(BOX)}).getSize(new three.Vector3()).toArray().join(), typeof load);`;
const tool = (name) => join(ROOT, "node_modules/.bin", name);

describe("the installed package", function () {
  this.timeout(600_000);
  const folder = temporaryFolder();
  let tarball;

  /** An empty project that has installed three, and the package from `source`. */
  function project(name, source) {
    folder.save(`${name}/package.json`, "{}");
    const run = (command, ...args) => succeeds(command, args, { cwd: folder.path(name) });
    run("npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source, "three@0.187");
    folder.save(
      `${name}/use.mjs`,
      `import { Evaluator, fromModule } from "ctorlang"; import { load } from "ctorlang/node"; import * as three from "three"; ${USE}`,
    );
    folder.save(
      `${name}/use.cjs`,
      `const { Evaluator, fromModule } = require("ctorlang"), { load } = require("ctorlang/node"), three = require("three"); ${USE}`,
    );
    return run;
  }

  function assertWorks(run) {
    for (const file of ["use.mjs", "use.cjs"]) expect(run("node", file)).to.equal("2,4,6 function\n");
    expect(run("npx", "--no", "--", "ctorlang", "eval", "--types", "three", "-e", BOX)).to.include("max: Vector3 { x: 2, y: 4, z: 6 }");
  }

  let run;
  before(() => {
    tarball = folder.path(succeeds("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder.root]).trim().split("\n").at(-1));
    run = project("packed", tarball);
  });

  function getStarted(name, source) {
    const cwd = followGettingStarted(folder, name, source);
    succeeds(tool("tsc"), ["--strict", "--noEmit", "--module", "nodenext", "--types", "node", "src/main.ts"], { cwd });
  }

  it("works from the tarball, by import, by require and as a command", () => assertWorks(run));

  it("does what the getting-started page says", () => getStarted("started", tarball));

  it("works from a git URL", () => {
    for (const name of ["grammar", "lib", "python", "scripts", "package.json", "package-lock.json", "tsconfig.json", ".gitignore"])
      cpSync(join(ROOT, name), folder.path(`source/${name}`), { recursive: true });
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
    for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Snapshot"]]) succeeds("git", args, { cwd: folder.path("source") });
    assertWorks(project("cloned", `git+${pathToFileURL(folder.path("source"))}`));
    getStarted("started-from-git", `git+${pathToFileURL(folder.path("source"))}`);
  });

  for (const [module, resolution] of [
    ["nodenext", "nodenext"],
    ["preserve", "bundler"],
  ]) {
    it(`has the right types under strict TypeScript with ${resolution}`, () => {
      cpSync(join(ROOT, "test/package/consumer.mts"), folder.path("packed/consumer.mts"));
      expect(run(tool("tsc"), "--strict", "--noEmit", "--target", "es2022", "--module", module, "--moduleResolution", resolution, "consumer.mts")).to.equal("");
    });
  }

  it("bundles its core without reflection or the formatter, and survives minifying", () => {
    const entry = folder.save(
      "packed/app.mjs",
      `import { Evaluator, Registry, param, t } from "ctorlang";
      class Point { constructor(x) { this.x = x; } }
      const registry = new Registry();
      registry.class("Point", Point).ctor([param("x", t.int)]);
      const evaluator = new Evaluator(registry);
      console.log(evaluator.create("Point(4)").x, evaluator.check("Point(Point(1))")[0].message);`,
    );
    buildSync({ entryPoints: [entry], bundle: true, minify: true, format: "esm", outfile: folder.path("packed/bundle.mjs") });
    const code = readFileSync(folder.path("packed/bundle.mjs"));
    expect(String(code)).not.to.match(/toJsonSchema|callNamed/);
    expect(String(code)).not.to.match(/\beval\(|\bFunction\(/);
    // This guards against growth. docs/performance.md has the size.
    expect(gzipSync(code).length).to.be.at.most(104_000);
    expect(run("node", "bundle.mjs")).to.equal("4 Point's x must be an int, but is a Point\n");
  });

  it("names the remedy when ts-morph is missing", () => {
    const { status, stderr } = spawnSync("npx", ["--no", "--", "ctorlang", "derive", "three", "--out", "a.mjs"], {
      cwd: folder.path("packed"),
      encoding: "utf8",
    });
    expect({ status, stderr }).to.deep.equal({ status: 2, stderr: "error: derive needs ts-morph; run: npm install --save-dev ts-morph\n" });
  });

  (hasPython() ? it : xit)("ships a Python client that finds its server from a copy", () => {
    cpSync(folder.path("packed/node_modules/ctorlang/python/ctorlang.py"), folder.path("packed/ctorlang.py"));
    expect(run("python3", "-c", 'import ctorlang; print(ctorlang.connect("three").create("DoubleSide"))')).to.equal("2\n");
  });

  it("is clean under publint and @arethetypeswrong/cli", () => {
    expect(run(tool("publint"), "--strict", tarball)).to.include("All good");
    expect(run(tool("attw"), tarball, "--no-color")).to.include("ctorlang/derive");
  });
});
