import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Evaluator } from "ctorlang";
import { derive } from "ctorlang/derive";
import ts from "typescript";
import { ROOT } from "../support/build.js";
import { ctorlang } from "../support/command.js";

export const STRICT = { module: "nodenext", target: "es2022", strict: true, skipLibCheck: true, types: [] };
let serial = 0;

/** A user's project in `folder`, with this package installed. `files` has text or JSON for each path. */
export function project(folder, files) {
  const name = `app (${++serial})`;
  const path = (file = "") => folder.path(join(name, file));
  const save = (file, content) => folder.save(join(name, file), typeof content === "string" ? content : JSON.stringify(content));
  const all = { "package.json": { type: "module" }, "tsconfig.json": { compilerOptions: STRICT }, ...files };
  for (const [file, content] of Object.entries(all)) save(file, content);
  mkdirSync(path("node_modules"), { recursive: true });
  symlinkSync(ROOT, path("node_modules/ctorlang"), "junction");
  const app = {
    path,
    save,
    read: (file) => readFileSync(path(file), "utf8"),
    run: (...args) => ctorlang(args, { cwd: path() }),
    import: (file) => import(`${pathToFileURL(path(file))}?${++serial}`),
    derive(entries, out = "registry.ts", options) {
      const derived = derive({ entries, out, cwd: path(), ...options });
      save(out, derived.code);
      return derived;
    },
    async evaluator(entries, options) {
      app.derive(entries, "registry.ts", options);
      return new Evaluator((await app.import("registry.ts")).default);
    },
    /** What the compiler says of a file. */
    tsc(file, more) {
      const { options } = ts.convertCompilerOptionsFromJson({ ...STRICT, noEmit: true, noUnusedLocals: true, ...more }, path());
      const faults = ts.getPreEmitDiagnostics(ts.createProgram([path(file)], options));
      return faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
    },
  };
  return app;
}
