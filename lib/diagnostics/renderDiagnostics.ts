import type { Diagnostic } from "./diagnostic.js";
import { clip, listWords, visible } from "./wording.js";

const [RED, YELLOW, BLUE] = [31, 33, 34];

/** Options of `renderDiagnostics`. */
export interface RenderOptions {
  /** Whether to use ANSI colours. */
  readonly color?: boolean;
}

type Paint = (style: number, text: string) => string;

const plainly: Paint = (_, text) => text;
const inColour: Paint = (style, text) => `\x1b[1;${style}m${text}\x1b[0m`;

function render(diagnostic: Diagnostic, paint: Paint): string {
  const { code, severity, message, line, column, excerpt, file, path, suggestions, notes } = diagnostic;
  const margin = " ".repeat(String(line).length);
  const colour = severity ? YELLOW : RED;
  let text = `${paint(colour, `${severity ?? "error"}[${code}]`)}: ${message}`;
  const name = visible(file ?? (excerpt ? "" : clip(path, 200)));
  const place = excerpt ? `${file === undefined ? "" : `${name}:`}${line}:${column}` : name;
  if (place) text += `\n${margin}${paint(BLUE, "-->")} ${place}`;
  if (excerpt) {
    const split = excerpt.indexOf("\n");
    const written = excerpt.slice(0, split).trimEnd();
    const bar = paint(BLUE, "|");
    text += `\n${margin} ${bar}\n${paint(BLUE, String(line))} ${bar}${written && ` ${written}`}`;
    text += `\n${margin} ${bar} ${paint(colour, excerpt.slice(split + 1))}`;
  }
  if (suggestions.length) text += `\n${margin} = did you mean ${visible(listWords(suggestions))}?`;
  for (const note of notes) text += `\n${margin} = ${note}`;
  return text;
}

/** Lays diagnostics out for people, as the message of a `CtorError` does. */
export function renderDiagnostics(diagnostics: readonly Diagnostic[], options: RenderOptions = {}): string {
  return diagnostics.map((one) => render(one, options.color ? inColour : plainly)).join("\n\n");
}
