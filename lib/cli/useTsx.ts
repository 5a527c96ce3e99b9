// Lets the project's own tsx load TypeScript, by the tsconfig.json of the module that is wanted.
import { dirname, resolve } from "node:path";
import { existsSync } from "../node/fs.js";
import { nearest } from "../node/paths.js";
import { importHere } from "./importHere.js";

interface Hooks {
  register(options?: { tsconfig?: string }): () => unknown;
}

/** The hooks in force. In a monorepo, one command loads the registries of several packages. */
let current: { readonly tsconfig: string | undefined; readonly undo: (() => unknown)[] } | undefined;

/** Whether there is a tsx. `name` is a file or a package, found from `folder`. */
export async function useTsx(name: string, folder = "."): Promise<boolean> {
  const esm = (await importHere("tsx/esm/api", folder)) as Hooks | undefined;
  const cjs = esm && ((await importHere("tsx/cjs/api", folder)) as Hooks | undefined);
  if (!esm || !cjs) return !!(await importHere("tsx", folder));
  const { env } = process;
  const given = env.TSX_TSCONFIG_PATH;
  const path = resolve(folder, name);
  const tsconfig = given ?? nearest(existsSync(path) ? dirname(path) : resolve(folder), "tsconfig.json");
  if (current && current.tsconfig === tsconfig) return true;
  for (const undo of current?.undo ?? []) await undo();
  // The hooks for CommonJS take it only from the environment.
  if (tsconfig) env.TSX_TSCONFIG_PATH = tsconfig;
  try {
    current = { tsconfig, undo: [cjs.register(), esm.register({ tsconfig })] };
  } finally {
    if (given === undefined) delete env.TSX_TSCONFIG_PATH;
  }
  return true;
}
