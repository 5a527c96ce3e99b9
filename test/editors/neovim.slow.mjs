import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { projects } from "../lsp/project.js";
import { BIN, ROOT } from "../support/build.js";
import { succeeds } from "../support/command.js";
import { blocksOf } from "../support/docs.js";
import { same } from "../support/faults.js";

describe("Neovim", () => {
  const project = projects();
  // CI must have it.
  const isThere = process.env.CI || spawnSync("nvim", ["--version"]).status === 0;

  (isThere ? it : xit)("shows a fault, mends it, and navigates, with the set-up of the docs", () => {
    const { code } = blocksOf("docs/editors.md").find(({ language }) => language === "lua");
    const { path } = project({ "a.ctor": '["😀", Bnd(1, 2)]\r\n', "init.lua": code });
    mkdirSync(path("node_modules/.bin"));
    symlinkSync(BIN, path("node_modules/.bin/ctorlang"));
    const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-S", join(ROOT, "test/editors/neovim.lua")];
    const { hover, ...seen } = JSON.parse(succeeds("nvim", args, { cwd: path(""), timeout: 60_000 }));
    same(seen, { marked: "Bnd", fixed: '["😀", Band(1, 2)]', definition: path("registry.mjs"), completion: "Band" });
    expect(hover).to.include("Band(low: float");
  });
});
