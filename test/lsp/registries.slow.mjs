import { spawn } from "node:child_process";
import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "chai";
import { BIN, ROOT } from "../support/build.js";
import { succeeds } from "../support/command.js";
import { same } from "../support/faults.js";
import { Client, until } from "./Client.js";
import { CLASSES, projects, REGISTRY } from "./project.js";

function isRunning(pid) {
  try {
    return process.kill(pid, 0) && !/^\d+ \(.*\) Z/.test(existsSync("/proc") ? readFileSync(`/proc/${pid}/stat`, "utf8") : "");
  } catch {
    return false;
  }
}

describe("the registries of ctorlang lsp", () => {
  const project = projects();
  let client;
  beforeEach(async () => (client = await Client.start({ trusted: false, flags: ["--trust"] })));
  afterEach(() => client.server.kill());

  for (const [code, said] of [
    ['throw new Error("no database")', "cannot be loaded: no database"],
    ["process.exit(3)", "ended its process, with the code 3"],
    ["for (;;);", "did not finish loading within 10 seconds"],
    ["await new Promise(() => {})", "waits for a promise that will never settle"],
    ["export default {", "cannot be loaded: Unexpected end of input"],
  ]) {
    it(`says once that ${code} fails, goes on, and recovers`, async () => {
      const { path, save } = project({ "registry.mjs": code });
      const files = ["a.ctor", "b.ctor"].map((name) => client.open(path(name), "[Band(1, true) 2]"));
      for (const file of files) await file.shows("syntax project");
      expect(client.messages).to.have.length(1);
      expect(client.messages[0]).to.include(`the registry ./registry.mjs ${said}`);
      save("registry.mjs", `process.stdout.write("Content-Length: 1\\r\\n\\r\\n{"); process.send(null); setTimeout(() => { throw 1; }, 500);\n${REGISTRY}`);
      for (const file of files) await file.shows("type-mismatch syntax");
    });
  }

  it("leaves no child behind, even one in an endless loop", async () => {
    const { path } = project({ "registry.mjs": 'import fs from "node:fs"; fs.writeFileSync("pid", String(process.pid)); for (;;);' });
    client.open(path("a.ctor"), "1");
    const pid = await until("the child", () => existsSync(path("pid")) && Number(readFileSync(path("pid"), "utf8")));
    client.server.kill("SIGKILL");
    await until("its end", () => !isRunning(pid));
  });

  it("ends with the process that --clientProcessId names", async () => {
    const editor = spawn(process.execPath, ["-e", "setTimeout(() => {}, 500)"]);
    const server = spawn(process.execPath, [BIN, "lsp", "--stdio", `--clientProcessId=${editor.pid}`]);
    await until("its end", () => server.exitCode !== null);
  });

  async function definitionOf(path, text) {
    const file = client.open(path("a.ctor"), text);
    const { uri, range } = await until("a definition", () => file.ask("definition"));
    const line = readFileSync(fileURLToPath(uri), "utf8").split("\n")[range.start.line];
    return `${uri.split("/").at(-1)}: ${line.slice(0, range.start.character)}|${line.slice(range.start.character)}`.replace(/ +/g, " ");
  }

  const HAND_WRITTEN = `import { Registry, param, t } from "ctorlang";
import { Band } from "./classes.js";
const registry = new Registry();
const options = t.named("BandOptions", t.struct({ label: t.string }));
registry.class("Band", Band).ctor([param("low", t.float), param("high", t.float), param("options", options)]).method("widen", [param("by", t.float)], t.any);
export default registry;`;

  for (const kind of ["derived", "hand-written"]) {
    it(`leads to the TypeScript source of a ${kind} registry`, async () => {
      const { path, save } = project({ "classes.ts": CLASSES, "registry.ts": HAND_WRITTEN }, { types: "./registry.ts" });
      symlinkSync(join(ROOT, "node_modules/tsx"), path("node_modules/tsx"));
      if (kind === "derived") {
        const derive = (...flags) => succeeds(process.execPath, [BIN, "derive", "classes.ts", "--out", "registry.ts", ...flags], { cwd: path("") });
        save("classes.ts", `\n\n${CLASSES}`);
        rmSync(path("registry.ts"));
        derive();
        save("classes.ts", CLASSES);
        derive("--check");
      }
      same(await definitionOf(path, "Ba|nd(1, 2)"), "classes.ts: export class |Band {");
      same(await definitionOf(path, "Band(1, hi|gh: 2)"), "classes.ts: |high: number,");
      same(await definitionOf(path, "Band(1, 2, la|bel: 2)"), "classes.ts: |label?: string;");
      same(await definitionOf(path, "Band(1, 2).wi|den(1)"), "classes.ts: |widen(by: number): Band {");
      same(await definitionOf(path, "Band(1, 2).widen(b|y: 1)"), "classes.ts: widen(|by: number): Band {");
    });
  }

  it("leads to the declarations of an installed package", async () => {
    const { path, save } = project();
    save("node_modules/bands/package.json", '{ "name": "bands", "type": "module", "main": "bundle.js", "types": "types/Band.d.ts" }');
    save("node_modules/bands/bundle.js", "export class Band {}");
    save("node_modules/bands/types/Band.d.ts", "export declare class Band {\n  constructor(low: number);\n}");
    rmSync(path("registry.mjs"));
    succeeds(process.execPath, [BIN, "derive", "bands", "--out", "registry.mjs"], { cwd: path("") });
    same(await definitionOf(path, "Band(l|ow: 1)"), "Band.d.ts: constructor(|low: number);");
  });
});
