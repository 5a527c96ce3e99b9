// Writes dist/cjs: the library's modules again, for loaders that cannot require an ES module, such as Jest's.
// The declarations are there too, and those of the ES modules point to them, so that both have the same types.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, posix } from "node:path";
import { transform } from "esbuild";

const inCommonJs = (file) => file.replace("dist/", "dist/cjs/");

export async function writeCommonJs(entries, outputs) {
  const files = new Set(entries.map(posix.normalize));
  for (const file of files) {
    for (const { path, external } of outputs[file].imports) if (!external) files.add(path);
    const source = readFileSync(file, "utf8");
    const { code } = await transform(source, {
      format: "cjs",
      platform: "node",
      define: { "import.meta.url": "__filename" },
    });
    mkdirSync(dirname(inCommonJs(file)), { recursive: true });
    writeFileSync(inCommonJs(file), `"use strict";\n${code}`);
  }
  writeFileSync("dist/cjs/package.json", `${JSON.stringify({ type: "commonjs", sideEffects: false })}\n`);
  for (const entry of entries)
    writeFileSync(
      entry.replace(/js$/, "d.ts"),
      `export * from "${posix.relative(posix.dirname(entry), inCommonJs(entry))}";\n`,
    );
}
