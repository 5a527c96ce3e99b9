// Imports and layers that a program hands over, where there may be no file system.
import { CtorError, raise } from "../diagnostics/CtorError.js";
import type { Source } from "../diagnostics/source.js";
import { clip, describeThrown } from "../diagnostics/wording.js";
import type { Host } from "./Host.js";

/** A file with its text. */
export interface ImportedFile {
  readonly text: string;
  readonly file: string | undefined;
}

/** How a document reaches the files that it imports. */
export interface Imports {
  /**
   * The file that `specifier` means in `from`, which is undefined for the document itself. It gives the same object, or the
   * same name, for the same file, and throws if the file cannot be had.
   */
  read(specifier: string, from: ImportedFile | undefined): ImportedFile;
  /** For an editor: what is in a folder, named as an import of the document would name it. The name of a folder ends with `/`. */
  list?(folder: string): readonly string[];
}

const isFile = (file: ImportedFile | undefined): boolean => typeof file?.text === "string";

/** The files that one text imports. Each is read once. */
export class GivenFiles {
  readonly #sources = new Map<unknown, Source>();
  readonly #files = new Map<Source | undefined, ImportedFile>();
  readonly #answers = new Map<Source | undefined, Map<string, Source>>();

  /** `open` makes the source of a file that is met for the first time. */
  constructor(
    readonly entry: Source,
    readonly imports: Imports | undefined,
    readonly open: (source: Source, specifier: string, from: Source | undefined) => Source = (source) => source,
  ) {}

  addLayer(layer: ImportedFile): Source {
    const source = { text: layer.text, file: layer.file };
    this.#files.set(source, layer);
    return source;
  }

  /** Throws a `CtorError` if the file cannot be had. */
  read(specifier: string, from?: Source): Source {
    const importer = this.#files.has(from) ? from : undefined;
    const answers = this.#answers.get(importer) ?? new Map<string, Source>();
    if (!answers.has(specifier))
      this.#answers.set(importer, answers.set(specifier, this.#sourceOf(specifier, importer)));
    return answers.get(specifier) as Source;
  }

  #sourceOf(specifier: string, from: Source | undefined): Source {
    const file = this.#fetch(specifier, this.#files.get(from));
    if (!isFile(file))
      throw new TypeError(`imports.read must give { text, file } at once, but did not for ${specifier}`);
    if (file.file !== undefined && file.file === this.entry.file) return this.entry;
    const known = this.#sources.get(file.file ?? file);
    if (known?.text === file.text) return known;
    const source = this.open({ text: file.text, file: file.file ?? specifier }, specifier, from);
    this.#sources.set(file.file ?? file, source);
    this.#files.set(source, file);
    return source;
  }

  #fetch(specifier: string, from: ImportedFile | undefined): ImportedFile {
    try {
      return (
        (this.imports as Imports).read(specifier, from) ?? raise("file", `there is no file ${clip(specifier, 200)}`)
      );
    } catch (error) {
      if (error instanceof CtorError) throw error;
      return raise("file", `cannot read ${clip(specifier, 200)}: ${describeThrown(error)}`);
    }
  }
}

/** The host for the options `imports` and `layers`. */
export function hostOfGiven(entry: Source, imports: Imports | undefined, layers: readonly ImportedFile[] = []): Host {
  if (imports !== undefined && typeof imports?.read !== "function")
    throw new TypeError("the option imports needs a method read(specifier, from)");
  if (!Array.isArray(layers) || !layers.every(isFile))
    throw new TypeError("each of the layers must be { text, file }; to name files, use load from ctorlang/node");
  const files = new GivenFiles(entry, imports);
  return {
    entry,
    layers: layers.map((layer: ImportedFile) => files.addLayer(layer)),
    read: imports && ((specifier, from) => files.read(specifier, from)),
  };
}
