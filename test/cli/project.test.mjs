import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { projects } from "../lsp/project.js";
import { BIN } from "../support/build.js";
import { same } from "../support/faults.js";

describe("the command line in a project", () => {
  const project = projects();
  const run = (cwd, ...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { cwd, encoding: "utf8" });
    return [status, stdout + stderr];
  };

  it("checks every listed file with its first entry, from any folder", () => {
    const entries = [
      { files: "parts/*.ctor", types: "./registry.mjs", partial: true },
      { files: ["**/*.ctor", "!old/**"], types: "./registry.mjs", as: "Band", root: "." },
    ];
    const { path } = project({
      "package.json": `\uFEFF${JSON.stringify({ ctorlang: entries })}`,
      "parts/band.ctor": "Band(low: 1)",
      "config/good.ctor": 'import band from "../parts/band.ctor"; band with (["$high"]: 2)',
      "config/bad.ctor": "[1]",
      "old/bad.ctor": "[",
      "nested/package.json": "{",
      "nested/bad.ctor": "[Any()]",
    });
    const [status, output] = run(path("config"), "check");
    same([status, output.match(/--> .*/g), output.includes("must be a Band")], [1, ["--> bad.ctor:1:1"], true]);
    same(run(path(""), "eval", "config/good.ctor")[0], 0);
    same(run(path(""), "eval", "parts/band.ctor")[0], 1);
    same(run(path(""), "check", "nested/bad.ctor"), [0, ""]);
  });

  it("checks a layer alone, and in full once the entry names its base", () => {
    const { path, save, manifest } = project({ "base.ctor": "Band(1, 2)", "layer.ctor": "$base with (low: true)" });
    same(run(path(""), "check"), [0, ""]);
    save("package.json", manifest({ base: "base.ctor" }));
    same(run(path(""), "check")[1].match(/--> .*/g), ["--> layer.ctor:1:18"]);
  });

  for (const [ctorlang, message] of [
    [{}, "ctorlang must be a list of entries"],
    [["*.ctor"], "ctorlang[0] must be an object"],
    [[{ files: "*.ctor" }], 'ctorlang[0] lacks "types"'],
    [[{ files: 1, types: "a" }], "ctorlang[0].files must be a string"],
    [[{ files: "*.ctr", types: "a" }], "ctorlang[0].files matches no file: *.ctr"],
    [[{ files: "*.ctor", types: "./none.js" }], "the registry ./none.js: there is no such file"],
    [[{ files: "*.ctor", types: "./registry.mjs", as: "Bnd" }], '"as" in package.json: '],
    [undefined, 'list the files under "ctorlang" in package.json'],
  ]) {
    it(`refuses ${JSON.stringify(ctorlang)}`, () => {
      const [status, output] = run(project({ "package.json": JSON.stringify({ ctorlang }), "a.ctor": "1" }).path(""), "check");
      expect(output).to.include(message);
      same(status, 2);
    });
  }
});
