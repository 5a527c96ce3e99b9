import { expect } from "chai";
import { projects } from "../lsp/project.js";
import { ROOT } from "../support/build.js";
import { same } from "../support/faults.js";
import { run } from "./run.js";

describe("the command line in a project", () => {
  const project = projects();
  async function runIn(folder, ...args) {
    process.chdir(folder);
    const { status, stdout, stderr } = await run(args).finally(() => process.chdir(ROOT));
    return [status, stdout + stderr];
  }

  it("checks every listed file with its first entry, from any folder", async () => {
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
    const [status, output] = await runIn(path("config"), "check");
    same([status, output.match(/--> .*/g), output.includes("must be a Band")], [1, ["--> bad.ctor:1:1"], true]);
    same((await runIn(path(""), "eval", "config/good.ctor"))[0], 0);
    same((await runIn(path(""), "eval", "parts/band.ctor"))[0], 1);
    same(await runIn(path(""), "check", "nested/bad.ctor"), [0, ""]);
  });

  it("checks a layer alone, and in full once the entry names its base", async () => {
    const { path, save, manifest } = project({ "base.ctor": "Band(1, 2)", "layer.ctor": "$base with (low: true)" });
    same(await runIn(path(""), "check"), [0, ""]);
    save("package.json", manifest({ base: "base.ctor" }));
    same((await runIn(path(""), "check"))[1].match(/--> .*/g), ["--> layer.ctor:1:18"]);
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
    it(`refuses ${JSON.stringify(ctorlang)}`, async () => {
      const [status, output] = await runIn(project({ "package.json": JSON.stringify({ ctorlang }), "a.ctor": "1" }).path(""), "check");
      expect(output).to.include(message);
      same(status, 2);
    });
  }
});
