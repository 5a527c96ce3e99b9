// The nets that look at the source: the user's own compiler, and the commands.
import { spawn } from "node:child_process";
import { rmSync } from "node:fs";
import { expect } from "chai";
import { Client, until } from "../lsp/Client.js";
import { BIN, ROOT } from "../support/build.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";
import { project } from "./project.js";

const SOURCE = `export enum Level { Low, High }
export interface Options { host?: string; retry?: { tries?: number; delay?: number } }
interface Hidden { size: number }
export class Pool {
  /** The pool. */
  constructor(readonly size: number, mode: "a" | "b" = "a", options?: Options, hidden?: Hidden) { void [mode, options, hidden]; }
  grow(by: number, level: Level) { return by + level; }
  private secret() { return 1; }
  use() { this.secret(); }
}`;

const CHANGES = {
  "the type of a parameter": ["size: number, mode", "size: string, mode"],
  "a word of a union": ['"a" | "b"', '"a" | "c"'],
  "an optional field's name": ["delay?:", "wait?:"],
  "a field of a type that is not exported": ["Hidden { size: number }", "Hidden { size: string }"],
  "a method's parameter": ["by: number", "by: number, more: number"],
  "the values of an enum": ["Low, High", "High, Low"],
};

describe("a registry that is older than its source", () => {
  const folder = temporaryFolder(ROOT);
  function listed(types = "./registry.ts") {
    const app = project(folder, { "package.json": { type: "module", ctorlang: [{ files: "*.ctor", types }] }, "c.ts": SOURCE, "a.ctor": "Pool(1)" });
    app.run("derive", "c.ts", "--out", "registry.ts");
    return app;
  }
  const isWarned = (app, command = ["check"]) => app.run(...command).stderr.includes("warning[stale-registry]");

  it("passes the compiler, strict or not, and gives each descriptor its type", () => {
    const app = listed();
    app.save(
      "main.ts",
      `import { Evaluator } from "ctorlang"; import registry, { Hidden, Options, PoolMode } from "./registry.js";
      const evaluator = new Evaluator(registry);
      export const all: [string | undefined, number, "a" | "b"] =
        [evaluator.create("", { as: Options }).host, evaluator.create("", { as: Hidden }).size, evaluator.create("", { as: PoolMode })];`,
    );
    for (const options of [{}, { strict: false }, { exactOptionalPropertyTypes: true }]) same(app.tsc("main.ts", options), []);
  });

  for (const [name, [before, after]] of Object.entries(CHANGES))
    it(`fails the compiler and is warned of after a change of ${name}`, () => {
      const app = listed();
      app.save("c.ts", SOURCE.replace(before, after));
      expect(app.tsc("registry.ts").join()).to.include("changed; run ctorlang derive");
      same(isWarned(app), true);
    });

  it("is warned of after a change of a default or a tag, also by eval, until it is derived again", () => {
    const app = listed();
    app.save("c.ts", SOURCE.replace('= "a"', '= "b"'));
    same([isWarned(app, ["eval", "a.ctor"]), app.run("derive", "--check").status], [true, 1]);
    same([app.run("derive").status, isWarned(app)], [0, false]);
    app.save("c.ts", SOURCE.replace('= "a"', '= "b"').replace("The pool.", "@integer size"));
    same(isWarned(app), true);
  });

  it("is refused by build, which leaves its module as it was", () => {
    const app = listed();
    const build = () => app.run("build", "a.ctor", "--out", "a.ts");
    same(build().status, 0);
    const before = app.read("a.ts");
    app.save("c.ts", SOURCE.replace('= "a"', '= "b"'));
    app.save("a.ctor", "Pool(2)");
    const { status, stderr } = build();
    same([status, app.read("a.ts")], [1, before]);
    expect(stderr).to.include("run: ctorlang derive").and.include("a.ctor is not built");
  });

  it("does not change with a body, a private member or the layout", () => {
    const app = listed();
    const before = app.read("registry.ts");
    app.save("c.ts", SOURCE.replace("by + level", "by * 2 + level").replace("secret() {", "secret(n = 1) {").replaceAll("; }", "\n}"));
    same([isWarned(app), app.run("derive").status, app.read("registry.ts")], [false, 0, before]);
  });

  it("is not stale because another release would write it otherwise, nor where the source is not installed", () => {
    const app = listed();
    app.save("registry.ts", `${app.read("registry.ts")}\nregistry.namespace("older");\n`);
    same(isWarned(app), false);
    rmSync(app.path("c.ts"));
    app.save("c.js", "export class Pool {}");
    same(app.run("check"), { status: 0, stdout: "", stderr: "" });
  });

  it("is found behind a registry that is written by hand", () => {
    const app = listed("./all.ts");
    app.save("all.ts", 'export { default } from "./registry.js";');
    app.save("c.ts", `${SOURCE}\nexport class More {}`);
    same([isWarned(app), app.run("derive").stdout], [true, "registry.ts: 2 declarations\n"]);
  });

  it("is derived again under --watch, also after a fault", async () => {
    const app = listed();
    const child = spawn(process.execPath, [BIN, "derive", "--watch"], { cwd: app.path() });
    let said = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (said += chunk));
    try {
      await until("the first run", () => said.includes("1 declaration"));
      app.save("c.ts", "export class {{");
      await until("the fault", () => said.includes("error[syntax]"));
      app.save("c.ts", `${SOURCE}\nexport class More {}`);
      await until("the new class", () => app.read("registry.ts").includes("More"));
    } finally {
      child.kill();
    }
  });

  it("is warned of in the editor", async () => {
    const app = listed();
    const client = await Client.start();
    try {
      const document = client.open(app.path("a.ctor"), "Pool(1)|");
      await document.shows("");
      app.save("c.ts", `${SOURCE}\nexport class More {}`);
      await document.shows("stale-registry");
      app.run("derive");
      await document.shows("");
    } finally {
      await client.stop();
    }
  });

  it("says what a bare derive needs", () => {
    const app = project(folder, { "old.js": "// Written by `ctorlang derive`. Change the source and derive again, rather than edit this.\n" });
    const said = (...args) => app.run("derive", ...args).stderr;
    expect(said()).to.include('"ctorlang" in package.json names no derived module');
    expect(said("c.ts")).to.include("say with --out FILE");
    expect(said("--out", "old.js")).to.include("old.js does not say how it was made");
  });
});
