import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { raise } from "../diagnostics/CtorError.js";
import type { Limits } from "../diagnostics/limits.js";
import type { Source } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import type { Host } from "../expand/Host.js";
import { realpathSync, statSync } from "./fs.js";
import { packageFile, packageNameOf } from "./packageFile.js";
import { onFile, readTextFile } from "./textFile.js";
import { refuseOtherFormat, refusePackage } from "./unsupportedImports.js";

function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** A file that follows the entry. One that is `optional` is passed over if it is not there. */
export type Layer = string | URL | { readonly file: string | URL; readonly optional?: boolean };

export function toPath(file: string | URL): string {
  if (typeof file !== "string" && !(file instanceof URL)) throw new TypeError("a file is named by a string or a URL");
  return typeof file === "string" ? file : fileURLToPath(file);
}

function isAbsent(path: string): boolean {
  try {
    statSync(path);
    return false;
  } catch (error) {
    return ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");
  }
}

/** Where imports may come from. */
export interface Reach {
  readonly root?: string | undefined;
  readonly packages?: readonly string[] | undefined;
}

/** The files of one build: the entry, its layers, and what they import from below the root. Each is read once. */
export class FileHost {
  entry: Source | undefined;
  readonly layers: Source[] = [];
  variables: Host["variables"];
  sets: Host["sets"];
  onSecrets: Host["onSecrets"];
  onStart: Host["onStart"];
  onAwait: Host["onAwait"];
  inUse: Host["inUse"];
  isPartial: Host["isPartial"];
  mayBeLayer: Host["mayBeLayer"];
  /** Told of each path before it is looked for. */
  onTouch: ((path: string) => void) | undefined;
  /** The texts that an editor has open, by real path. They stand for their files, which need not exist. */
  buffers: ReadonlyMap<string, string> | undefined;

  readonly #limits: Limits;
  readonly #cwd: string;
  readonly #isRootGiven: boolean;
  readonly #roots: string[];
  readonly #packages: readonly string[];
  /** For each file of a package, the package's folder, which its imports stay in. */
  readonly #packageFolders = new Map<Source | undefined, string>();
  readonly #byPath = new Map<string, Source>();
  /** What each import has given, so that checking the text again needs no disk. */
  readonly #imported = new Map<string, Source>();
  readonly #folders = new Map<Source | undefined, string>();

  /** Paths start from `cwd`, wherever the process goes afterwards. */
  constructor(limits: Limits, { root, packages = [] }: Reach, cwd = process.cwd()) {
    this.#limits = limits;
    this.#cwd = cwd;
    this.#packages = packages;
    this.#isRootGiven = root !== undefined;
    this.#roots = root === undefined ? [] : [root];
  }

  /** Reads the entry file, and returns its text. */
  open(file: string): string {
    this.entry = this.#open(file);
    return this.entry.text;
  }

  /** Takes the entry from elsewhere. Its imports start from the working folder. */
  openText(text: string, file: string | undefined): string {
    this.entry = { text, file };
    if (!this.#isRootGiven) this.#roots.push(".");
    return text;
  }

  addLayer(layer: Layer): void {
    const { file, optional } =
      typeof layer === "string" || layer instanceof URL ? { file: layer, optional: false } : layer;
    const path = resolve(this.#cwd, toPath(file));
    this.onTouch?.(path);
    if (!optional || !isAbsent(path)) this.layers.push(this.#open(toPath(file)));
  }

  folderOf(source: Source | undefined): string {
    return this.#folders.get(source) ?? this.#folders.get(this.entry) ?? realpathSync(this.#cwd);
  }

  read(specifier: string, from: Source | undefined): Source {
    const importer = this.#folders.has(from) ? from : this.entry;
    const key = JSON.stringify([this.folderOf(from), this.#packageFolders.has(from), specifier]);
    const source = this.#imported.get(key) ?? this.#import(specifier, importer);
    this.#imported.set(key, source);
    return source;
  }

  /** A file that the program names. Unless a root is given, imports may reach below its folder. */
  #open(file: string): Source {
    const wanted = resolve(this.#cwd, file);
    this.onTouch?.(wanted);
    const isPipe = !this.buffers?.has(wanted) && onFile("read", file, () => statSync(wanted).isFIFO());
    const path = isPipe ? wanted : this.#realPath(wanted, file);
    if (!this.#isRootGiven) this.#roots.push(isPipe ? "." : dirname(path));
    return isPipe ? { text: readTextFile(path, file, this.#limits, true).text, file } : this.#load(path, file);
  }

  #import(specifier: string, importer: Source | undefined): Source {
    const from = this.folderOf(importer);
    const isOfPackage = this.#packages.includes(packageNameOf(specifier));
    const found = isOfPackage ? packageFile(specifier, from) : undefined;
    const wanted = found?.path ?? resolve(from, specifier);
    const packageFolder = found?.folder ?? this.#packageFolders.get(importer);
    const named = packageFolder ? [packageFolder] : this.#roots;
    const given = named.map((root) => resolve(this.#cwd, root));
    const roots = given.map((root, index) => onFile("read", named[index], () => realpathSync(root)));
    const outside = packageFolder
      ? "its package"
      : `the root folder, ${this.#roots[0]}; to allow it, set the root higher`;
    const refuse = (): never =>
      raise("import", `${clip(specifier, 200)} cannot be imported: it lies outside ${outside}`);
    const beside = this.#folders.has(importer) ? dirname(importer?.file ?? "") : "";
    const file = found ? relative(this.#cwd, wanted) : isAbsolute(specifier) ? specifier : join(beside, specifier);
    // Refused before the disk is asked, so that a text cannot learn which files exist outside the root.
    if (![...roots, ...given].some((root) => isInside(root, wanted))) refuse();
    this.onTouch?.(wanted);
    if (!this.buffers?.has(wanted) && isAbsent(wanted)) refusePackage(specifier, isAbsent(dirname(wanted)));
    const path = this.#realPath(wanted, clip(file, 200));
    if (!roots.some((root) => isInside(root, path))) refuse();
    const source = this.#byPath.get(path) ?? this.#load(path, file);
    if (packageFolder) this.#packageFolders.set(source, packageFolder);
    refuseOtherFormat(specifier, source.text, this.#limits);
    return source;
  }

  #realPath(path: string, file: string): string {
    return this.buffers?.has(path) ? path : onFile("read", file, () => realpathSync(path));
  }

  #load(path: string, file: string): Source {
    const source = { text: this.buffers?.get(path) ?? readTextFile(path, file, this.#limits).text, file };
    if (!this.#byPath.has(path)) this.#byPath.set(path, source);
    this.#folders.set(source, dirname(path));
    return source;
  }
}
