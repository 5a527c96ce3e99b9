// What the service answers. All places are UTF-16 offsets, and all strings are plain text.
import type { Span } from "../../grammar/ast.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";

/** Replaces a span of the document. */
export interface Edit extends Span {
  readonly text: string;
}

/** Something that may be written at the cursor. */
export interface Completion {
  /** The text to insert. */
  readonly label: string;
  /** What to match the typed letters against, where the label has to spell the name otherwise: `content-type` for `r#content-type`. */
  readonly name?: string;
  readonly kind:
    | "class"
    | "function"
    | "method"
    | "constant"
    | "variant"
    | "literal"
    | "parameter"
    | "let"
    | "namespace"
    | "keyword"
    | "file"
    | "folder";
  /** Its signature or its type. */
  readonly detail?: string;
  readonly doc?: string;
  /** Present where parentheses should follow: the names of the required parameters, to insert as placeholders. */
  readonly parameters?: readonly string[];
  /** Text to insert after the label, such as the `: ` of a named argument. */
  readonly suffix?: string;
}

/** The completions at a place, best first, and the span that each replaces. */
export interface Completions extends Span {
  readonly items: readonly Completion[];
}

/** The overloads of the call around the cursor. */
export interface SignatureHelp {
  readonly signatures: readonly {
    readonly label: string;
    readonly doc?: string;
    /** Each span is a part of `label`. */
    readonly parameters: readonly (Span & { readonly doc?: string })[];
    /** The index of the parameter at the cursor, or -1. */
    readonly activeParameter: number;
  }[];
  readonly activeSignature: number;
}

/** What a name is. It never holds a value from the text, so it never holds a secret. */
export interface Hover extends Span {
  /** Signatures, or a name and its type. */
  readonly code: string;
  readonly doc?: string;
}

/** The name of a positional argument, to show before it. */
export interface Hint {
  readonly offset: number;
  readonly label: string;
}

/** A span in the document, or in a file that it imports. */
export interface FilePlace extends Span {
  /** Absent for the document itself. */
  readonly file?: string;
}

/** Something that a provider declares, for whoever can find it in the source. */
export interface Declaration {
  /** The class, function or type, by its declared name. */
  readonly name: string;
  /** A method, a static member or a variant of it. */
  readonly member?: string;
  /** A parameter or a field. */
  readonly parameter?: string;
  /** The class, function or method itself, where there is one. */
  readonly code?: object;
}

/** A way to mend a diagnostic. */
export interface QuickFix {
  readonly title: string;
  readonly diagnostic: Diagnostic;
  readonly edits: readonly Edit[];
}

/** An entry of the document's outline. */
export interface OutlineItem extends Span {
  readonly name: string;
  readonly kind: "let" | "import" | "call" | "argument";
  /** Where its name stands. */
  readonly selection: Span;
  readonly children: readonly OutlineItem[];
}

/** A stretch of the text to colour. */
export interface Highlight extends Span {
  readonly kind:
    "comment" | "string" | "number" | "keyword" | "class" | "function" | "property" | "variable" | "constant";
}
