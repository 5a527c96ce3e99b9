import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { raise } from "../diagnostics/CtorError.js";
import type { Limits } from "../diagnostics/limits.js";
import type { Source } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import type { Host } from "../evaluate/Host.js";
import { onFile, readTextFile } from "./textFile.js";

function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** The files of one build: the entry, and what it imports from below the root. Each is read once. */
export class FileHost implements Host {
  entry: Source | undefined;
  /** Told of each path before it is looked for. */
  onTouch: ((path: string) => void) | undefined;
  readonly #limits: Limits;
  readonly #byPath = new Map<string, Source>();
  readonly #folders = new Map<Source | undefined, string>();
  #root: string | undefined;

  constructor(
    limits: Limits,
    root: string | undefined,
    readonly variables?: ReadonlyMap<string, string>,
  ) {
    this.#limits = limits;
    this.#root = root;
  }

  /** Reads the entry file, and returns its text. */
  open(file: string): string {
    this.onTouch?.(resolve(file));
    const isPipe = onFile("read", file, () => statSync(file).isFIFO());
    if (isPipe) return this.openText(readTextFile(file, file, this.#limits, true).text, file);
    const path = onFile("read", file, () => realpathSync(file));
    this.#root ??= dirname(path);
    this.entry = this.#load(path, file);
    return this.entry.text;
  }

  /** Takes the entry from elsewhere. Its imports start from the working folder. */
  openText(text: string, file: string | undefined): string {
    this.entry = { text, file };
    this.#root ??= ".";
    return text;
  }

  folderOf(source: Source | undefined): string {
    return this.#folders.get(source) ?? this.#folders.get(this.entry) ?? realpathSync(".");
  }

  read(specifier: string, from: Source | undefined): Source {
    const importer = this.#folders.has(from) ? from : this.entry;
    const folder = this.folderOf(from);
    const given = this.#root as string;
    const root = onFile("read", given, () => realpathSync(given));
    const refuse = (): never =>
      raise(
        "import",
        `${clip(specifier, 200)} cannot be imported: it lies outside the root folder, ${given}; to allow it, set the root higher`,
      );
    const wanted = resolve(folder, specifier);
    const file = isAbsolute(specifier)
      ? specifier
      : join(this.#folders.has(importer) ? dirname(importer?.file ?? "") : "", specifier);
    // Refused before the disk is asked, so that a text cannot learn which files exist outside the root.
    if (!isInside(root, wanted) && !isInside(resolve(given), wanted)) refuse();
    this.onTouch?.(wanted);
    const path = onFile("read", clip(file, 200), () => realpathSync(wanted));
    return isInside(root, path) ? (this.#byPath.get(path) ?? this.#load(path, file)) : refuse();
  }

  #load(path: string, file: string): Source {
    const source = { text: readTextFile(path, file, this.#limits).text, file };
    this.#byPath.set(path, source);
    this.#folders.set(source, dirname(path));
    return source;
  }
}
