import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "chai";
import plugin from "ctorlang/plugin";
import { build } from "esbuild";
import { project } from "../derive/project.js";
import { ROOT } from "../support/build.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

const SOURCE = `
  export enum Level { Low = 1, High = 2 }
  export class Memory { constructor(readonly max: number, readonly level: Level = Level.Low) {} }
  export class Route { hidden = false; constructor(readonly path: string, readonly store: Memory, readonly skip?: (status: number, other: string) => boolean) {} }
  export class Unused { marker = "never imported"; }`;
const CONFIG = `import store from "./store.ctor";
[Route("/", $BIG ? Memory($N * 2, High) : store, (status, other) => status < ($FLOOR ?? 400), hidden: $HIDE ?? false), Route("/b", store)]`;

describe("ctorlang build", () => {
  const folder = temporaryFolder(ROOT);
  let app;
  before(() => {
    const entries = [{ files: "*.ctor", types: "./registry.ts" }];
    app = project(folder, { "package.json": { type: "module", ctorlang: entries }, "c.ts": SOURCE, "app.ctor": CONFIG, "store.ctor": "Memory(1)" });
    app.derive(["c.ts"], "registry.ts", { settable: true });
  });

  it("writes a typed module that imports only what it uses", async () => {
    same(app.run("build", "app.ctor", "--out", "out/app.ts"), { status: 0, stdout: "", stderr: "" });
    expect(app.read("out/app.ts").match(/^import .*/gm)).to.deep.equal(['import { Memory, Route } from "../c.js";']);
    const [first, second] = (await app.import("out/app.ts")).default({ HIDE: "yes" });
    same([first.hidden, first.store === second.store, first.skip(200), first.skip.length], [true, true, true, 2]);
    app.save("main.ts", 'import build from "./out/app.js"; export const path: string = build()[0].path;\n// @ts-expect-error\nbuild()[0].pth;');
    same(app.tsc("main.ts", { noUnusedParameters: true }), []);
  });

  it("notices a change with --check, and leaves other files alone", () => {
    const statusOf = (...args) => app.run("build", "store.ctor", ...args).status;
    same([statusOf("--out", "s.js", "--check"), statusOf("--out", "s.js"), statusOf("--out", "s.js", "--check")], [1, 0, 0]);
    same([statusOf("--out", "s.js", "--set", "max=2", "--check"), statusOf("--out", "c.ts"), statusOf("--out", "s.txt")], [1, 2, 2]);
    same([statusOf("--out", "bad.js", "--set", "max=true"), existsSync(app.path("bad.js")), app.read("c.ts")], [1, false, SOURCE]);
  });

  it("takes a plain module as its types, and writes CommonJS", () => {
    app.save("plain.cjs", "module.exports = Object.assign({}, { Box: class { constructor(n) { this.n = n; } } });");
    app.save("box.ctor", "Box($N)");
    same(app.run("build", "box.ctor", "--types", "plain.cjs", "--out", "box.cjs", "--param", "N=int[]").stderr, "");
    same(createRequire(app.path("x.js"))("./box.cjs")({ N: "1, 2" }).n, [1, 2]);
  });

  it("is a plugin, with a source map, and with faults at their lines", async () => {
    const bundle = () =>
      build({
        entryPoints: [app.path("app.ctor")],
        bundle: true,
        format: "esm",
        outfile: app.path("bundle.js"),
        sourcemap: true,
        plugins: [plugin.esbuild()],
        logLevel: "silent",
      });
    await bundle();
    same((await app.import("bundle.js")).default()[1].store.max, 1);
    expect(app.read("bundle.js")).not.to.include("never imported");
    expect(JSON.parse(app.read("bundle.js.map")).sources.join()).to.include("store.ctor");
    app.save("store.ctor", "\nMemory(true)");
    expect((await bundle().catch((error) => error)).message).to.include("store.ctor:2");
  });
});
