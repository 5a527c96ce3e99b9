// Writes the JavaScript of dist/: each entry point, and a few chunks that they share. Node loads those much sooner than the modules.
import { copyFileSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const { exports, bin } = JSON.parse(readFileSync("package.json", "utf8"));
const outputs = [...Object.values(exports).flatMap((entry) => entry.default ?? []), ...Object.values(bin)];
const { resolve } = createRequire(import.meta.url);

/** Node takes 20 ms to import its first CommonJS package, so the grammar gets a copy of Parsimmon. */
const ownParsimmon = {
  name: "own Parsimmon",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^parsimmon$/ }, ({ importer }) =>
      /grammar[\\/]parser\.ts$/.test(importer) ? { path: resolve("parsimmon") } : undefined,
    ),
};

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
  packages: "external",
  plugins: [ownParsimmon],
  minifySyntax: true,
  sourcemap: true,
  logLevel: "warning",
});
copyFileSync(resolve("parsimmon/LICENSE"), "dist/chunks/parsimmon.LICENSE");
