// The entry point ctorlang/editor.
export type {
  Completion,
  Completions,
  Declaration,
  Edit,
  Highlight,
  Hint,
  Hover,
  FilePlace,
  QuickFix,
  SignatureHelp,
  OutlineItem,
} from "./results.js";
export { EditorDocument } from "./EditorDocument.js";
export type { ImportedFile, Imports } from "../expand/GivenFiles.js";
export type { EditorOptions } from "./options.js";
