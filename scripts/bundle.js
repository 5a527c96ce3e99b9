// Writes the JavaScript of dist/: each entry point, and a few chunks that they share. Node loads those much sooner than the modules.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve as pathOf } from "node:path";
import { build } from "esbuild";
import { writeCommonJs } from "./commonJs.js";
import { ownLanguageServer, writeLanguageServer } from "./languageServer.js";
import { writePortable } from "./portable.js";
import { shortenCore } from "./shortenCore.js";

const { exports, bin } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.values(exports).flatMap((entry) => entry.import?.default ?? []);
const outputs = [...entries, ...Object.values(bin)];
const { resolve } = createRequire(import.meta.url);

/**
 * Node takes 20 ms to import its first CommonJS package, so the grammar gets a copy of Parsimmon. It is an ES module, and ends
 * before the ready-made parsers with just what `P` of grammar/parser.ts has, so that the unused rest is dropped.
 */
const ownParsimmon = {
  name: "own Parsimmon",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^parsimmon$/ }, ({ importer }) =>
      /grammar[\\/]parser\.ts$/.test(importer) ? { path: resolve("parsimmon") } : undefined,
    );
    onLoad({ filter: /parsimmon\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        /^var digit =[^]*/m,
        "export default Object.assign(Parsimmon, { alt, seq, succeed });",
      ),
    }));
  },
};

/**
 * Each set of entry points that shares a module gets a chunk, and each chunk takes a millisecond to load. If all that use the core
 * import all of it, it stays in one. So does `ctorlang/node`.
 */
const wholeCore = {
  name: "whole core",
  setup: ({ onLoad }) =>
    onLoad(
      { filter: /lib[\\/](.*[\\/](\w+Command|startServer|judge)|cli[\\/]main|(node|derive|editor)[\\/]index)\.ts$/ },
      ({ path }) => {
        const entry = /(node|editor)[\\/]index\.ts$/.test(path) ? "lib/index.ts" : "lib/node/index.ts";
        return {
          contents: `${readFileSync(path, "utf8")}\nimport ${JSON.stringify(join(process.cwd(), entry))};`,
          loader: "ts",
        };
      },
    ),
};

const sourceOf = (file) => file.replace(/^(\.\/)?dist\/(.*)\.js$/, "$2.ts");
const SETTINGS = {
  outbase: ".",
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  external: ["#portable"],
  plugins: [ownParsimmon, wholeCore, ownLanguageServer],
  ignoreAnnotations: true,
  // Node reads less, and so starts sooner. Names stay, for stack traces, and lines are short, since Node prints the one that throws.
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 120,
  sourcemap: true,
  metafile: true,
  write: false,
  logLevel: "warning",
};

// These two use a small part of the core, and would split its chunk. They share no state with it, so each gets its own copy.
const standsAlone = (file) => /text\/grammar|plugin/.test(file);
const sets = [outputs.filter((file) => !standsAlone(file)), outputs.filter(standsAlone)];
const results = await Promise.all(sets.map((files) => build({ ...SETTINGS, entryPoints: files.map(sourceOf) })));

const chunks = Object.assign({}, ...results.map(({ metafile }) => metafile.outputs));
const texts = new Map(results.flatMap(({ outputFiles }) => outputFiles.map(({ path, text }) => [path, text])));
const chunkAt = (file) => ({
  name: basename(file),
  code: texts.get(pathOf(file)),
  map: texts.get(pathOf(`${file}.map`)),
});
const core = Object.keys(chunks).find((file) => chunks[file].inputs["lib/evaluate/Evaluator.ts"]);
const { code: shortCode, map: shortMap } = await shortenCore(chunkAt(core), chunkAt(chunks[core].imports[0].path));
texts.set(pathOf(core), shortCode).set(pathOf(`${core}.map`), shortMap);

for (const [path, text] of texts) {
  mkdirSync(dirname(path), { recursive: true });
  // No chunk has side effects, so one that gives a file nothing need not be loaded for it. The columns stay, for the maps.
  const code = path.endsWith(".js") ? text.replace(/import"\.\.?\/[^"]*";/g, (bare) => bare.replace(/./g, " ")) : text;
  writeFileSync(path, code, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}
copyFileSync(resolve("parsimmon/LICENSE"), "dist/chunks/parsimmon.LICENSE");
await writeLanguageServer();
await writePortable();
await writeCommonJs(entries, chunks);
