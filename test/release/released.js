// The last release, built from its commit.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { ROOT } from "../support/build.js";

export const COMMIT = "715079c";

const git = (...args) => execFileSync("git", args, { cwd: ROOT, stdio: "pipe", maxBuffer: 2 ** 28 });

/** Whether the history is here. A shallow clone or a packed copy has none. */
export function hasRelease() {
  try {
    return Boolean(git("cat-file", "-t", COMMIT));
  } catch {
    return false;
  }
}

/** What `ctorlang` exported then. */
export async function released() {
  const outfile = join(ROOT, ".tmp-release", `${COMMIT}.js`);
  if (!existsSync(outfile)) {
    const source = join(ROOT, ".tmp-release", String(process.pid));
    mkdirSync(source, { recursive: true });
    execFileSync("tar", ["-x", "-C", source], { input: git("archive", COMMIT, "lib", "grammar", "tsconfig.json") });
    const bundle = join(source, "bundle.js");
    buildSync({ entryPoints: [join(source, "lib/index.ts")], outfile: bundle, bundle: true, format: "esm", packages: "external" });
    renameSync(bundle, outfile);
    rmSync(source, { recursive: true });
  }
  return import(pathToFileURL(outfile));
}
