// From the names that `derive` is given to source files.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { filesMatching, isGlob } from "../../node/filesMatching.js";
import { nearest } from "../../node/paths.js";
import { DeriveError } from "../DeriveError.js";
import { importedFiles, isDerived } from "../record/derivedModules.js";

const CODE = /(?<!\.d|\.test|\.spec|\.stories)\.[mc]?[jt]sx?$/;
const IN_TESTS = /[\\/]__(tests|mocks)__[\\/]/;

function isPackage(name: string, cwd: string): boolean {
  if (existsSync(resolve(cwd, name, "package.json"))) return resolve(cwd, name) !== cwd;
  return /^[\w@]/.test(name) && [name, join("@types", name)].some((one) => nearest(cwd, join("node_modules", one)));
}

function isCompiled(file: string): boolean {
  return /js$/.test(file) && ["ts", "tsx"].some((ending) => existsSync(file.replace(/js$/, ending)));
}

/** A file that imports the module would make a cycle with it. */
function isWanted(file: string, out: string): boolean {
  if (!CODE.test(file) || IN_TESTS.test(file) || isCompiled(file)) return false;
  const text = readFileSync(file, "utf8");
  const stem = (path: string): string => path.replace(/\.[mc]?[jt]s$/, "");
  return !isDerived(text) && !importedFiles(text, dirname(file)).map(stem).includes(stem(out));
}

export interface Sources {
  readonly files: readonly string[];
  /** Whether a folder or a glob gave them. */
  readonly areFound: boolean;
}

/** The source files that a name stands for; undefined if it is to be taken for a package. */
export function sourcesOf(
  name: string,
  out: string,
  cwd: string,
  onFolder: (path: string) => void,
): Sources | undefined {
  const path = resolve(cwd, name);
  const stats = existsSync(path) ? statSync(path) : undefined;
  if (stats?.isFile()) return { files: [path], areFound: false };
  if (stats ? isPackage(name, cwd) : !isGlob(name)) return undefined;
  const all = stats ? filesMatching(path, ["**"], onFolder) : filesMatching(cwd, [name], onFolder);
  const files = all.filter((file) => isWanted(file, out));
  if (!files.length) throw new DeriveError(`${name} has no source files`);
  return { files, areFound: true };
}
