import type { Recovered } from "../../grammar/recovery/recoverDocument.js";
import type { Source } from "../diagnostics/source.js";
import { GivenFiles, type Imports } from "../expand/GivenFiles.js";
import type { Host } from "../expand/Host.js";
import { recover } from "./recover.js";

/** The files that one analysis imports. Each is parsed so that a fault in it hides nothing else. */
export class ImportedFiles extends GivenFiles {
  /** For the name of each file, the specifier by which the document first came to it. */
  readonly routes = new Map<string | undefined, string>();
  readonly syntax = new Map<Source, Recovered>();

  constructor(entry: Source, imports: Imports | undefined) {
    super(entry, imports, (source, specifier, from) => {
      const syntax = recover(source.text);
      source.document = syntax.document;
      this.syntax.set(source, syntax);
      this.routes.set(source.file, (from && this.routes.get(from.file)) ?? specifier);
      return source;
    });
  }

  host(): Host {
    return this.imports ? { read: (specifier, from) => this.read(specifier, from), folderOf: () => "." } : {};
  }
}
