// The language server's five libraries become one chunk, so that a production install carries none of them.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import * as lsp from "vscode-languageserver/node";

const CHUNK = "languageServer.js";

export const ownLanguageServer = {
  name: "own language server",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^vscode-languageserver/ }, () => ({ path: `./${CHUNK}`, external: true })),
};

export async function writeLanguageServer() {
  const names = Object.keys(lsp).filter(
    (name) => /^[A-Za-z]\w*$/.test(name) && name !== "default" && name !== "TextDocument",
  );
  const { metafile } = await build({
    stdin: {
      contents: `export { ${names} } from "vscode-languageserver/node"; export { TextDocument } from "vscode-languageserver-textdocument";`,
      resolveDir: ".",
    },
    outfile: `dist/chunks/${CHUNK}`,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    minify: true,
    keepNames: true,
    metafile: true,
    banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
    logLevel: "warning",
  });
  const folders = new Set(Object.keys(metafile.inputs).flatMap((file) => /.*node_modules\/[^/]+/.exec(file) ?? []));
  const licences = new Set([...folders].map((folder) => readFileSync(`${folder}/License.txt`, "utf8")));
  writeFileSync("dist/chunks/languageServer.LICENSE", [...licences].join("\n\n"));
}
