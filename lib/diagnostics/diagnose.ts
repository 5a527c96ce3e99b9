import type { KeyPath } from "../../grammar/ast.js";
import { printPath } from "../../grammar/printPath.js";
import type { Diagnostic, DiagnosticCode } from "./diagnostic.js";
import { maskedExcerpt } from "./masks.js";
import { NOWHERE, type Origin, positionOf } from "./source.js";
import { clip, visible } from "./wording.js";

export interface Details {
  readonly path?: KeyPath;
  readonly suggestions?: readonly string[];
  readonly notes?: readonly string[];
  readonly expected?: string;
  /** For a fault of a whole file, which has no source. */
  readonly file?: string;
}

/** Makes every diagnostic, so none holds a raw control character or a message as long as the text. */
export function diagnose(
  code: DiagnosticCode,
  message: string,
  { node, source }: Origin = NOWHERE,
  details: Details = {},
): Diagnostic {
  const position = source && positionOf(source, node.start);
  const file = source?.file ?? details.file;
  const safe = (line: string): string => visible(clip(line, 800));
  return {
    code,
    message: safe(message),
    start: node.start,
    end: node.end,
    line: position?.line ?? 1,
    column: position?.column ?? 1,
    path: printPath(details.path ?? []),
    suggestions: details.suggestions ?? [],
    notes: details.notes?.map(safe) ?? [],
    ...(code === "type-mismatch" && details.expected !== undefined && { expected: safe(details.expected) }),
    ...(position && { excerpt: maskedExcerpt(source, position.lineStart, node) }),
    ...(file !== undefined && { file }),
  };
}

export function warning(code: DiagnosticCode, message: string, origin?: Origin, details?: Details): Diagnostic {
  return { ...diagnose(code, message, origin, details), severity: "warning" };
}
