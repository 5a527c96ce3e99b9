import type { TypeProvider } from "../types/provider.js";
import type { Type } from "../types/type.js";

/** A file with its text. */
export interface ImportedFile {
  readonly text: string;
  readonly file: string | undefined;
}

/** How a document reaches the files that it imports. */
export interface Imports {
  /**
   * The file that `specifier` means in `from`, which is undefined for the document itself. It gives the same object for
   * the same file, and throws if the file cannot be had.
   */
  read(specifier: string, from: ImportedFile | undefined): ImportedFile;
  /** What is in a folder, named as an import of the document would name it. The name of a folder ends with `/`. */
  list?(folder: string): readonly string[];
}

/** What is known of a document, beside its text. */
export interface EditorOptions {
  /** The name that diagnostics give the text, and that `imports` gives it when a file imports it back. */
  readonly file?: string;
  /** Without a provider, the answers are those that need no types. */
  readonly provider?: TypeProvider;
  /** The type that the document must have. */
  readonly as?: Type;
  /** Marks a template, in which a missing argument is no fault. */
  readonly partial?: boolean;
  /** For a layer, the file that it follows, named as an import would name it. Without it, `$base` may be anything. */
  readonly base?: string;
  readonly imports?: Imports;
}
