// Writes the static site to examples/playground/dist. With --serve, it then serves that on the loopback address.
import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, context } from "esbuild";

const folder = fileURLToPath(new URL(".", import.meta.url));
const dist = join(folder, "dist");
const standIns = join(folder, "src/samples/nodeStandIns.ts");
// The JavaScript tab needs a module that the package does not export, so all of the library comes from its source.
const library = { ctorlang: "../../lib/index.ts", "ctorlang/editor": "../../lib/editor/index.ts" };

rmSync(dist, { recursive: true, force: true });
await build({
  absWorkingDir: folder,
  entryPoints: { main: "src/main.ts", style: "style.css" },
  outdir: dist,
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  loader: { ".ctor": "text" },
  alias: { ...library, "node:fs/promises": standIns, "node:path": standIns, "node:crypto": standIns },
  logLevel: "warning",
});
for (const file of ["index.html", "icon.svg"]) copyFileSync(join(folder, file), join(dist, file));

if (process.argv.includes("--serve")) {
  const { port } = await (
    await context({})
  ).serve({ host: "127.0.0.1", port: process.env.PORT ? Number(process.env.PORT) : undefined, servedir: dist });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
}
