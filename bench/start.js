// What a program pays when it starts. Each measurement is a process of its own.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { interleave, rowsOf, timed } from "./measure.js";

export { builtModule } from "./built.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const BIN = "dist/lib/cli/bin.js";
const node = (...args) => execFileSync(process.execPath, args, { cwd: ROOT, encoding: "utf8", stdio: "pipe" });
const inside = (code) => () =>
  1e6 * Number(node("--input-type=module", "-e", `const start = performance.now(); ${code}; console.log(performance.now() - start)`));
const whole =
  (...args) =>
  () =>
    timed(() => node(...args));
const rows = (ctorlang, against, theirs) => rowsOf(interleave({ ctorlang, [against]: theirs }, 11));

/** The folder is inside the project, so that a module in it finds the packages. */
function withFile(name, use) {
  const folder = mkdtempSync(join(ROOT, ".tmp-"));
  try {
    return use(join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function coldImport() {
  return rows(inside('await import("ctorlang"); await import("ctorlang/node")'), "json5 and zod", inside('await import("json5"); await import("zod")'));
}

export function command() {
  return withFile("one.ctor", (file) => {
    writeFileSync(file, "[1]");
    return rows(whole(BIN, "check", file), "node -e 0", whole("-e", "0"));
  });
}

export function three() {
  return withFile("three.mjs", (file) => {
    node(BIN, "derive", "three", "--out", file);
    const ours = `const { Evaluator } = await import("ctorlang"); new Evaluator((await import("${pathToFileURL(file)}")).default).create("Mesh(SphereGeometry(2))")`;
    return rows(inside(ours), "three alone", inside('const { Mesh, SphereGeometry } = await import("three"); new Mesh(new SphereGeometry(2))'));
  });
}

export function coreSize() {
  const stdin = { contents: 'export { Evaluator, Registry, param, t } from "ctorlang";', resolveDir: ROOT };
  const [{ contents }] = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
  return [{ what: "size", ours: gzipSync(contents).length, inBytes: true }];
}
