// An import from a package, as Node would find it.
import { createRequire } from "node:module";
import { join } from "node:path";
import { raise } from "../diagnostics/CtorError.js";
import { clip } from "../diagnostics/wording.js";
import { existsSync, realpathSync } from "./fs.js";

/** The package that a specifier would name: `@acme/config` for `@acme/config/base.ctor`. */
export function packageNameOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

/** The real paths of the file, and of the folder of its package. */
export function packageFile(specifier: string, from: string): { path: string; folder: string } {
  const name = packageNameOf(specifier);
  const refuse = (why: string): never => raise("import", `${clip(specifier, 200)} cannot be imported: ${why}`);
  if (specifier.split(/[/\\]/).includes("..")) refuse(`it lies outside the package ${name}`);
  const { resolve } = createRequire(join(from, "index.js"));
  const folder = resolve
    .paths(name)
    ?.map((modules) => join(modules, name))
    .find((one) => existsSync(one));
  if (!folder) return refuse(`the package ${name} is not installed`);
  try {
    return { path: realpathSync(resolve(specifier)), folder: realpathSync(folder) };
  } catch (error) {
    const isHidden = (error as NodeJS.ErrnoException).code === "ERR_PACKAGE_PATH_NOT_EXPORTED";
    return refuse(`the package ${name} ${isHidden ? 'does not list it under "exports"' : "has no such file"}`);
  }
}
