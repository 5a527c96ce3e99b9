import type { Diagnostic } from "./diagnostic.js";
import { clip, listWords, visible } from "./wording.js";

const [RED, YELLOW] = [31, 33];

/** Options of `renderDiagnostics`. */
export interface RenderOptions {
  /** Whether to use ANSI colours. */
  readonly color?: boolean;
}

/** Lays diagnostics out for people, as the message of a `CtorError` does. */
export function renderDiagnostics(diagnostics: readonly Diagnostic[], options: RenderOptions = {}): string {
  const paint = (style: number, text: string): string => (options.color ? `\x1b[1;${style}m${text}\x1b[0m` : text);
  return diagnostics
    .map(({ code, severity, message, line, column, excerpt, file, path, suggestions, notes }) => {
      const margin = " ".repeat(String(line).length);
      const colour = severity ? YELLOW : RED;
      const lines = [`${paint(colour, `${severity ?? "error"}[${code}]`)}: ${message}`];
      const place = excerpt ? `${file === undefined ? "" : `${file}:`}${line}:${column}` : (file ?? clip(path, 200));
      if (place) lines.push(`${margin}${paint(34, "-->")} ${visible(place)}`);
      if (excerpt) {
        const [text, carets] = excerpt.split("\n");
        const bar = paint(34, "|");
        lines.push(
          `${margin} ${bar}`,
          `${paint(34, String(line))} ${bar} ${text}`.trimEnd(),
          `${margin} ${bar} ${paint(colour, carets)}`,
        );
      }
      if (suggestions.length) lines.push(`${margin} = did you mean ${visible(listWords(suggestions))}?`);
      for (const note of notes) lines.push(`${margin} = ${note}`);
      return lines.join("\n");
    })
    .join("\n\n");
}
