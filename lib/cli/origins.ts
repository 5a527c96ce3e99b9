// Where a module that `ctorlang build` writes finds the classes of a registry.
import { dirname, resolve } from "node:path";
import type { Export, Origins } from "../emit/Imports.js";
import { existsSync } from "../node/fs.js";
import { relativeSpecifier } from "../node/paths.js";
import { type Exports, importHere } from "./importHere.js";
import { isProvider, type Types } from "./loadProvider.js";

type ImportedFrom = Record<string, (string | (Omit<Export, "specifier"> & { name: string }))[]>;

/** A file as the module at `out` imports it. A bundler takes the name of a TypeScript file as it is. */
function specifierOf(file: string, out: string, isBundled: boolean): string {
  const typed = file.replace(/\.([mc]?)js$/, ".$1ts");
  const path = isBundled
    ? !existsSync(file) && existsSync(typed)
      ? typed
      : file
    : file.replace(/\.([mc]?)ts$/, ".$1js");
  return relativeSpecifier(dirname(out), path);
}

/** Node finds only some of a CommonJS module's names. The others are members of its default export. */
function pathIn(exports: Exports | undefined, path: readonly string[]): readonly string[] {
  const isHidden = exports && !(path[0] in exports) && path[0] in Object(exports.default);
  return isHidden ? ["default", ...path] : path;
}

export async function originsOf(
  { name, folder = ".", exports: loaded }: Types,
  out: string,
  isBundled: boolean,
): Promise<Origins> {
  const file = resolve(folder, name);
  const isFile = existsSync(file);
  const specifier = isFile ? specifierOf(file, out, isBundled) : name;
  const main = loaded.default as Exports | undefined;
  const exports = new Map<string, Export>();
  if (![main, main?.default].some(isProvider)) {
    for (const key of Object.keys({ ...main, ...loaded })) exports.set(key, { specifier, path: pathIn(loaded, [key]) });
    return { exports, registry: undefined };
  }
  const home = isFile ? dirname(file) : resolve(folder);
  for (const [from, all] of Object.entries((loaded.importedFrom ?? main?.importedFrom ?? {}) as ImportedFrom)) {
    const source = await importHere(from, home).catch(() => undefined);
    const own = from.startsWith(".") ? specifierOf(resolve(home, from), out, isBundled) : from;
    for (const one of all) {
      const {
        name: declared,
        path,
        isNew,
      } = typeof one === "string" ? { name: one, path: one.split("."), isNew: false } : one;
      exports.set(declared, { specifier: own, path: pathIn(source, path), isNew });
    }
  }
  return { exports, registry: { specifier, path: ["default"] } };
}
