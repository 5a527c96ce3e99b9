// Most of the time of an import goes into compiling the core's chunk, so that one is made shorter than the rest.
import { minify } from "terser";

/**
 * The chunk and its map, with short names for variables. Functions and classes keep theirs, which esbuild cannot do without
 * code that runs at each start. `helpers` is the chunk of esbuild's own functions, which goes inside to spare Node a file.
 */
export async function shortenCore({ code, map, name }, helpers) {
  const ownImport = /^import\{[^}]*\}from"[^"]*";/;
  if (!ownImport.exec(code)?.[0].includes(helpers.name)) throw new Error(`${name} must first import ${helpers.name}`);
  const classes = [...code.matchAll(/([\w$]+)=\s*class\b/g)].map(([, variable]) => variable);
  return minify(
    code.replace(ownImport, (statement) => statement.replace(/./g, " ")),
    {
      module: true,
      compress: false,
      mangle: { keep_fnames: true, keep_classnames: true, reserved: classes },
      format: { ascii_only: true, max_line_len: 120, preamble: helpers.code.replace(/export\{[^]*/, "") },
      sourceMap: { content: map, url: `${name}.map`, includeSources: true },
    },
  );
}
