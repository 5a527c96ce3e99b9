// Writes the JavaScript of dist/: each entry point, and a few chunks that they share. Node loads those much sooner than the modules.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

const { exports, bin, dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const outputs = [...Object.values(exports).flatMap((entry) => entry.default ?? []), ...Object.values(bin)];

await build({
  entryPoints: outputs.map((file) => file.replace(/^(\.\/)?dist\/(.*)\.js$/, "$2.ts")),
  outbase: ".",
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys({ ...dependencies, ...peerDependencies }).filter((x) => !(process.env.INL ?? "").includes(x)),
  minify: !!process.env.MIN,
  sourcemap: true,
  logLevel: "warning",
});
