// Writes editors/vscode/ctorlang.vsix: npm run vscode:pack
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
mkdirSync("dist", { recursive: true });
copyFileSync("../../LICENSE", "LICENSE");

/** The extension has no node_modules, so a package that the library loads on first use must be bundled too. */
const lazyPackages = {
  name: "lazy packages",
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("createRequire(import.meta.url)(", "require("),
      loader: "ts",
    })),
};

const { metafile } = await build({
  absWorkingDir: process.cwd(),
  entryPoints: ["src/extension.ts", "src/server.ts"],
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  external: ["vscode"],
  define: { "import.meta.url": "__filename" },
  plugins: [lazyPackages],
  metafile: true,
  logLevel: "warning",
});

const packages = new Set(
  Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
);
const licences = [...packages].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => /^licen[cs]e/i.test(name))
    .map((name) => `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(join(folder, name), "utf8")}`),
);
writeFileSync("dist/third-party-licences.txt", [...new Set(licences)].join("\n\n"));

await createVSIX({ packagePath: "ctorlang.vsix", dependencies: false, allowMissingRepository: true });
