import type { Recovered } from "../../grammar/recovery/recoverDocument.js";
import { CtorError, raise } from "../diagnostics/CtorError.js";
import type { Source } from "../diagnostics/source.js";
import { clip, describeThrown } from "../diagnostics/wording.js";
import type { Host } from "../expand/Host.js";
import type { ImportedFile, Imports } from "./options.js";
import { recover } from "./recover.js";

/** The files that one analysis imports. Each is read once, and parsed so that a fault in it hides nothing else. */
export class ImportedFiles {
  /** For the name of each file, the specifier by which the document first came to it. */
  readonly routes = new Map<string | undefined, string>();
  readonly syntax = new Map<Source, Recovered>();
  readonly #sources = new Map<ImportedFile, Source>();
  readonly #files = new Map<Source | undefined, ImportedFile>();

  constructor(
    readonly entry: Source,
    readonly imports: Imports | undefined,
  ) {}

  host(): Host {
    return this.imports ? { read: (specifier, from) => this.read(specifier, from), folderOf: () => "." } : {};
  }

  /** Throws a `CtorError` if the file cannot be had. */
  read(specifier: string, from?: Source): Source {
    const importer = this.#files.get(from);
    const file = this.#fetch(specifier, importer);
    if (file.file !== undefined && file.file === this.entry.file) return this.entry;
    const known = this.#sources.get(file);
    if (known) return known;
    const syntax = recover(file.text);
    const source = { text: file.text, file: file.file ?? specifier, document: syntax.document };
    this.#sources.set(file, source);
    this.#files.set(source, file);
    this.syntax.set(source, syntax);
    this.routes.set(source.file, (importer && this.routes.get(from?.file)) ?? specifier);
    return source;
  }

  #fetch(specifier: string, from: ImportedFile | undefined): ImportedFile {
    try {
      return (this.imports as Imports).read(specifier, from);
    } catch (error) {
      if (error instanceof CtorError) throw error;
      return raise("file", `cannot read ${clip(specifier, 200)}: ${describeThrown(error)}`);
    }
  }
}
