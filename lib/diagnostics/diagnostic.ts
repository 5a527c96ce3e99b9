/** What kind of fault a diagnostic reports. Later releases may add codes. */
export type DiagnosticCode =
  | "syntax"
  | "unknown-name"
  | "ambiguous-name"
  | "type-mismatch"
  | "missing-argument"
  | "unknown-argument"
  | "duplicate"
  | "no-overload"
  | "ambiguous-call"
  | "arithmetic"
  | "threw"
  | "limit"
  | "cycle"
  | "async"
  | "import"
  | "file"
  | "encoding"
  | "bad-path"
  | "read-only"
  | "unrepresentable"
  | "stale-registry"
  | "deprecated"
  | "split"
  | "some-arms"
  | "unused"
  | "embedded-secret"
  | "suspicious-literal";

/** One fault, as plain data. A fault that lies in no text has an empty span at line 1, column 1. */
export interface Diagnostic {
  readonly code: DiagnosticCode;
  /** Present on a warning, which is about text that builds, but probably not as it was meant to. */
  readonly severity?: "warning";
  readonly message: string;
  /** UTF-16 offsets into the text; `end` is exclusive. */
  readonly start: number;
  readonly end: number;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1, in UTF-16 code units. */
  readonly column: number;
  /** The key path from the root to the fault, such as `source.windows[1]`; empty at the root. */
  readonly path: string;
  /** Names that may have been meant, best first. */
  readonly suggestions: readonly string[];
  /** Further lines of help, such as the signature that was tried. */
  readonly notes: readonly string[];
  /** For a `type-mismatch` of a value with a declared type, the name of that type. */
  readonly expected?: string;
  /** The line of text with the fault marked beneath it, safe to show on a terminal. */
  readonly excerpt?: string;
  readonly file?: string;
}
