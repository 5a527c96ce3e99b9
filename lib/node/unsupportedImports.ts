// Imports that other languages have, and what to do instead.

import { isAbsolute } from "node:path";
import { readDocument } from "../../grammar/read.js";
import { raise } from "../diagnostics/CtorError.js";
import type { Limits } from "../diagnostics/limits.js";
import { clip } from "../diagnostics/wording.js";
import { packageNameOf } from "./packageFile.js";

/** For a file that is not there. `preset/base.ctor` and `lodash` look like packages, and `./a.ctor` and `a.ctor` do not. */
export function refusePackage(specifier: string, lacksFolder: boolean): void {
  if (specifier.startsWith(".") || isAbsolute(specifier) || (!lacksFolder && /\.(ctor|json5?|ron)$/.test(specifier)))
    return;
  const remedy = `if ${clip(packageNameOf(specifier), 200)} is a package, name it in the option packages, in "packages" of the entry in package.json, or with --package`;
  raise("import", `${clip(specifier, 200)} cannot be imported: there is no such file; ${remedy}`);
}

const FORMATS: [RegExp, string][] = [
  [/\.ya?ml$/i, "YAML"],
  [/\.toml$/i, "TOML"],
  [/\.[cm]?[jt]sx?$/i, "code"],
];

/** A file with the ending of another format is still read if it happens to parse. */
export function refuseOtherFormat(specifier: string, text: string, limits: Limits): void {
  const format = FORMATS.find(([ending]) => ending.test(specifier))?.[1];
  if (!format || readDocument(text, limits).status) return;
  const remedy =
    format === "code"
      ? "declare what it exports in the registry"
      : "convert it to JSON, or parse it in the program and pass it in vars";
  raise("import", `${clip(specifier, 200)} cannot be imported: importing ${format} is not supported; ${remedy}`);
}
