// Keystrokes in a 2,000-line file with three's registry, through the language server and its child.
import { ok } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "../test/lsp/Client.js";
import { BIN, ROOT } from "../test/support/build.js";
import { quantile } from "./measure.js";

const TYPED = "Mesh(SphereGeometry(2, widthSegments: 16), MeshBasicMaterial(color: 0xff8800, side: DoubleSide)),";

const mesh = (n) => `  Mesh(
    BoxGeometry(${n % 7}.5, 2, depth: ${n}),
    ${n % 4 ? `MeshStandardMaterial(color: Color(0.5, 0.25, 0.${n}), roughness: 0.4, side: FrontSide)` : "steel"},
  ).translateX(${n}),`;

async function type(client, file) {
  const text = `let steel = MeshStandardMaterial(metalness: 1);\n[\n${Array.from({ length: 500 }, (_, n) => mesh(n) + (n === 249 ? "\n  " : "")).join("\n")}\n]\n`;
  const document = client.open(file, text.replace("Mesh(", "Mash("));
  await document.shows("unknown-name");
  document.change(text);
  await document.shows("");
  const times = { diagnostics: [], completion: [] };
  const line = text.split("\n").indexOf("  ");
  let offered = 0;
  for (const [index, key] of [...TYPED].entries()) {
    const position = { line, character: 2 + index };
    let start = performance.now();
    await new Promise((published) => {
      client.onPublish = published;
      document.change(key, { start: position, end: position });
    });
    times.diagnostics.push(performance.now() - start);
    start = performance.now();
    offered += (await document.ask("completion", { position: { line, character: 3 + index } })).length;
    times.completion.push(performance.now() - start);
  }
  await document.shows("");
  ok(offered > 10 * TYPED.length);
  return times;
}

export async function typing() {
  const folder = mkdtempSync(join(ROOT, ".tmp-"));
  const client = await Client.start();
  try {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(ROOT, join(folder, "node_modules/ctorlang"));
    writeFileSync(join(folder, "package.json"), JSON.stringify({ ctorlang: [{ files: "*.ctor", types: "./three.mjs" }] }));
    execFileSync(process.execPath, [BIN, "derive", "three", "--out", "three.mjs"], { cwd: folder, stdio: "pipe" });
    return Object.entries(await type(client, join(folder, "scene.ctor"))).flatMap(([work, times]) => [
      { what: `${work}, median`, ours: 1e6 * quantile(times, 0.5) },
      { what: `${work}, 95th percentile`, ours: 1e6 * quantile(times, 0.95) },
    ]);
  } finally {
    await client.stop();
    rmSync(folder, { recursive: true });
  }
}
