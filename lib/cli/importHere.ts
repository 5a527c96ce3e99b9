import Module, { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { existsSync, statSync } from "../node/fs.js";

export type Exports = Record<string, unknown>;

/** The name of a module that does not exist, but imports as one in the working folder would. */
const IMPORTER = "[ctorlang].cjs";

/** Node's own `import`, with its conditions and hooks. It has no public way to start from another folder. */
function importFrom(file: string, specifier: string): Promise<Exports> {
  const importer = new Module(file) as Module & { _compile(code: string, file: string): void };
  importer._compile("module.exports = (specifier) => import(specifier);", file);
  return importer.exports(specifier);
}

function pathAsRequired(file: string, specifier: string): string | undefined {
  try {
    return createRequire(file).resolve(specifier);
  } catch {
    return undefined;
  }
}

/** Imports a file or a package as code in a folder would, by `import` or else by `require`. Undefined if there is none. */
export async function importHere(name: string, folder = "."): Promise<Exports | undefined> {
  const local = resolve(folder, name);
  if (existsSync(local) && statSync(local).isFile()) return import(pathToFileURL(local).href);
  const file = resolve(folder, IMPORTER);
  try {
    return await importFrom(file, name);
  } catch (error) {
    const message = String((error as Error | undefined)?.message);
    if (!message.includes(IMPORTER) && !message.includes(encodeURI(IMPORTER))) throw error;
  }
  const path = pathAsRequired(file, name);
  return path === undefined ? undefined : import(pathToFileURL(path).href);
}
