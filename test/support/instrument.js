// Writes the instrumented copy that nyc measures, and builds the package if that is stale.
// The counters go into the TypeScript itself, so that no process has source maps to load or to write.
import { exec } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { promisify } from "node:util";
import { build } from "esbuild";
import { isStale } from "../../scripts/isStale.js";

const run = promisify(exec);

/** Two halves, for two cores. */
const HALVES = ["{grammar/**,lib/[a-e]*/**}", "{lib/*.ts,lib/[f-z]*/**}"];

async function instrument() {
  rmSync(".instrumented", { recursive: true, force: true });
  const flags = "--exit-on-error --no-produce-source-map --no-preserve-comments";
  await Promise.all(HALVES.map((files) => run(`nyc instrument . .instrumented ${flags} --include "${files}"`)));
  const entryPoints = readdirSync(".instrumented", { recursive: true }).flatMap((file) => (file.endsWith(".ts") ? `.instrumented/${file}` : []));
  await build({ entryPoints, outdir: ".instrumented", tsconfig: "tsconfig.json", target: "node20", minifyWhitespace: true });
}

await Promise.all([instrument(), isStale() && run("npm run build")]).catch((error) => {
  console.error(error.stdout ?? error, error.stderr ?? "");
  process.exit(1);
});
