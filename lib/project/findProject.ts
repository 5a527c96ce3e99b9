// The `ctorlang` key of a package.json, which says what types each file has.
import { dirname, join, resolve } from "node:path";
import { suggest } from "../diagnostics/suggest.js";
import { describeThrown, listWords, quote } from "../diagnostics/wording.js";
import { readFileSync } from "../node/fs.js";
import { isPlainObject } from "../types/guards.js";

/** The package.json is there, but cannot be used. */
export class ProjectError extends Error {}
export class EmptyProjectError extends ProjectError {}

/** One entry of the key. */
export interface ProjectEntry {
  /** The folder of the package.json, which `files` and `types` start from. */
  readonly folder: string;
  readonly files: readonly string[];
  readonly types: string;
  readonly as?: string;
  /** An absolute path. */
  readonly root?: string;
  /** For layers, the absolute path of the file that they follow. */
  readonly base?: string;
  readonly partial?: boolean;
  readonly packages?: readonly string[];
}

export interface Project {
  readonly folder: string;
  readonly entries: readonly ProjectEntry[];
}

const KINDS: Record<string, string> = {
  files: "string",
  types: "string",
  as: "string",
  root: "string",
  base: "string",
  partial: "boolean",
  packages: "string",
};
const EXAMPLE = '{ "files": "config/*.ctor", "types": "./src/registry.ts" }';

function readEntry(given: unknown, folder: string, refuse: (why: string) => never): ProjectEntry {
  if (!isPlainObject(given)) return refuse(` must be an object, such as ${EXAMPLE}`);
  for (const [key, value] of Object.entries(given)) {
    const [near] = suggest(key, Object.keys(KINDS));
    if (!Object.hasOwn(KINDS, key))
      refuse(
        ` has no key ${quote(key)}; ${near ? `did you mean ${near}?` : `its keys are ${listWords(Object.keys(KINDS), "and")}`}`,
      );
    const values: unknown[] = (key === "files" || key === "packages") && Array.isArray(value) ? value : [value];
    if (!values.every((one) => typeof one === KINDS[key] && one !== ""))
      refuse(`.${key} must be ${key === "partial" ? "true or false" : "a string that is not empty"}`);
  }
  for (const key of ["files", "types"]) if (!(key in given)) refuse(` lacks "${key}"; an entry looks like ${EXAMPLE}`);
  const { files, root, base, packages, ...rest } = given as unknown as ProjectEntry;
  return {
    ...rest,
    folder,
    files: [files].flat(),
    packages: packages && [packages].flat(),
    root: root && resolve(folder, root),
    base: base && resolve(folder, base),
  };
}

function readEntries(text: string, file: string): ProjectEntry[] {
  // That is what a failed write leaves, and it may have listed files.
  if (!text.trim()) throw new EmptyProjectError(`${file} is empty; restore it, or remove it`);
  // A package.json that does not mention us is none of our business, even if it is broken.
  if (!/"ctorlang"\s*:\s*[[{]/.test(text)) return [];
  let entries: unknown;
  try {
    entries = (JSON.parse(text.replace(/^\uFEFF/, "")) as { ctorlang?: unknown }).ctorlang ?? [];
  } catch (error) {
    throw new ProjectError(`${file} is not JSON: ${describeThrown(error)}`);
  }
  if (!Array.isArray(entries))
    throw new ProjectError(`${file}: ctorlang must be a list of entries, such as [${EXAMPLE}]`);
  return entries.map((entry, index) =>
    readEntry(entry, dirname(file), (why) => {
      throw new ProjectError(`${file}: ctorlang[${index}]${why}`);
    }),
  );
}

function textOf(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
}

/** What the nearest package.json says, from a folder up. `onTouch` is told of each path before it is looked for. */
export function findProject(start: string, onTouch?: (path: string) => void): Project | undefined {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    const file = join(folder, "package.json");
    onTouch?.(file);
    const text = textOf(file);
    if (text !== undefined) return { folder, entries: readEntries(text, file) };
    if (folder === dirname(folder)) return undefined;
  }
}
