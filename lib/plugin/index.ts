// The entry point ctorlang/plugin. With it, a bundler imports a .ctor file as the module that `ctorlang build` would write.
import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import { addMapping, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { createUnplugin, type UnpluginInstance } from "unplugin";
import type { Emitted } from "../emit/emitModule.js";
import { existsSync, readFileSync } from "../node/fs.js";

/** Options of the plugin. Each file's types come from its entry in package.json. */
export interface PluginOptions {
  /** The types of variables, as `--param` takes them: `{ WORKERS: "int" }`. */
  readonly params?: Readonly<Record<string, string>>;
}

interface Run {
  readonly emitted: Pick<Emitted, "code" | "lines"> | undefined;
  readonly said: string;
  readonly files: readonly string[];
}

const BIN = join(dirname(createRequire(import.meta.url).resolve("ctorlang/package.json")), "dist/lib/cli/bin.js");

/** Each file is built by a process of its own, which loads the registry as it is now. */
function build(file: string, { params = {} }: PluginOptions): Promise<Run> {
  const flags = Object.entries(params).flatMap(([name, type]) => ["--param", `${name}=${type}`]);
  const args = [BIN, "build", "--out", `${file}.mjs`, "--for-plugin", ...flags, "--", relative(".", file)];
  const env = { ...process.env, FORCE_COLOR: "0" };
  return new Promise((settle) => {
    execFile(process.execPath, args, { env, maxBuffer: 2 ** 30 }, (error, stdout, stderr) => {
      const [, module, files = "[]"] = /(\{\n {2}"code"[^\0]*)?\0(.*)$/.exec(stdout) ?? [];
      settle({
        emitted: error ? undefined : JSON.parse(module),
        said: stderr.trim() || (error?.message ?? ""),
        files: JSON.parse(files),
      });
    });
  });
}

function mapOf(lines: Emitted["lines"]): string {
  const map = new GenMapping();
  for (const { line, file, sourceLine } of lines)
    addMapping(map, {
      generated: { line, column: 0 },
      source: resolve(file),
      original: { line: sourceLine, column: 0 },
    });
  for (const file of new Set(lines.map((one) => resolve(one.file))))
    setSourceContent(map, file, readFileSync(file, "utf8"));
  return JSON.stringify(toEncodedMap(map));
}

/** `plugin.vite()`, `.rollup()`, `.esbuild()` and `.webpack()` each make the plugin for that bundler. */
const plugin: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin((options = {}) => ({
  name: "ctorlang",
  esbuild: { loader: "js" },
  load: {
    filter: { id: /\.ctor$/ },
    async handler(file) {
      const { emitted, said, files } = await build(file, options);
      for (const one of files.filter((path) => existsSync(path))) this.addWatchFile(one);
      if (!emitted) throw new Error(said);
      if (said) this.warn(said);
      return { code: emitted.code, map: JSON.parse(mapOf(emitted.lines)) };
    },
  },
}));

export default plugin;
