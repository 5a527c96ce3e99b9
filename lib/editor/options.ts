import type { Imports } from "../expand/GivenFiles.js";
import type { TypeProvider } from "../types/provider.js";
import type { Type } from "../types/type.js";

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
