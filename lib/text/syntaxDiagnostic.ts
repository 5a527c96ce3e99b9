import type { SyntaxFault } from "../../grammar/syntaxFault.js";
import { unicodePattern } from "../../grammar/unicodePattern.js";
import { restEnd } from "../../grammar/words.js";
import { diagnose } from "../diagnostics/diagnose.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { exceed, type Limits } from "../diagnostics/limits.js";
import { isMasked } from "../diagnostics/masks.js";
import { positionOf, type Source } from "../diagnostics/source.js";
import { quote } from "../diagnostics/wording.js";
import { javaScriptHint, unquotedColour } from "./javaScriptHint.js";

const itemStart = unicodePattern(String.raw`[\p{ID_Continue}[{$]`);
const unseen = unicodePattern(String.raw`[\p{C}\uFE00-\uFE0F]`);

const LOOKALIKES: [Pick<RegExp, "test">, string, string][] = [
  [/[\u2018-\u201F\u00AB\u00BB]/, "a curly quote", "use straight quotes: \" or '"],
  [/[\u2010-\u2015\u2212]/, "a typographic dash", "use a plain minus sign: -"],
  [/[\uFF01-\uFF5E]/, "a full-width character", "use its plain form"],
  [/[\u200B-\u200D\u2060]/, "an invisible zero-width character", "delete it"],
  [/\0/, "an invisible NUL character", "the text may be UTF-16 that was read as UTF-8"],
  [{ test: (character) => unseen().test(character) }, "an invisible character", "delete it"],
];

/** What was probably meant by text that follows a complete document. */
function afterTheEnd(character: string): string {
  if (character === "=") return "to name a value, write: let name = value;";
  if (character === ";") return 'one ";" is enough';
  if (character === "{") return "arguments go in parentheses: Name(field: value)";
  return ",)]}".includes(character)
    ? "a bracket before this may close too early"
    : "a document is one value; put several in a list: [a, b]";
}

/** Puts the grammar's fault into words. A limit is thrown. */
export function syntaxDiagnostic(fault: SyntaxFault, source: Source, limits: Limits): Diagnostic {
  const { text } = source;
  const { start, expected, opened } = fault;
  const worded = (message: string, from: number, end: number, note?: string): Diagnostic =>
    diagnose("syntax", message, { node: { start: from, end }, source }, { notes: note ? [note] : [] });
  if (fault.limit) exceed(fault.limit, limits, { node: fault, source });
  if (isMasked({ node: fault, source }))
    return worded(
      "the value of a secret is not well formed here; put it in quotes, with \\ before a quote or a backslash in it",
      start,
      start + 1,
    );
  if (fault.message) return worded(fault.message, start, fault.end);
  if (text.startsWith("/*", start)) return worded("this comment is never closed: its */ is missing", start, start + 2);
  const colour = unquotedColour(text, opened ?? start, start);
  if (colour >= 0)
    return worded('this # starts a comment; a colour goes in quotes, as in "#ff0000"', colour, colour + 1);

  const bracket = (at: number): string => {
    const { line, column } = positionOf(source, at);
    return `the "${text[at]}" opened at line ${line}, column ${column}`;
  };
  if (start === text.length) {
    if (opened !== undefined) return worded(`${bracket(opened)} is never closed`, opened, opened + 1);
    const end = text.trimEnd().length;
    return worded(`expected ${expected}, but the text ${end ? "ends here" : "is empty"}`, end, end);
  }

  const point = text.codePointAt(start) as number;
  const character = String.fromCodePoint(point);
  const lookalike = LOOKALIKES.find(([pattern]) => pattern.test(character));
  if (lookalike) {
    const code = `U+${point.toString(16).toUpperCase().padStart(4, "0")}`;
    return worded(
      `expected ${expected}, but found ${lookalike[1]} (${code})`,
      start,
      start + character.length,
      lookalike[2],
    );
  }
  const end = Math.max(restEnd(text, start), start + (text.startsWith("=>", start) ? 2 : character.length));
  const isQuote = "\"'`".includes(character);
  const message = `expected ${expected}, but found ${character === "`" ? "a template" : isQuote ? "a string" : quote(text.slice(start, end))}`;
  const hint = javaScriptHint(text, start, expected ?? "");
  if (hint) return worded(message, start, end, hint);
  if (opened !== undefined && ")]};".includes(character))
    return worded(`${message}; ${bracket(opened)} is still open`, start, end);
  if (expected === "the end of the text") return worded(message, start, end, afterTheEnd(character));
  if (expected === '";"') return worded(message, start, end, 'the let or import before this must end with ";"');
  const startsItem = isQuote || itemStart().test(character);
  return worded(
    message,
    start,
    end,
    startsItem && expected?.startsWith('","') ? "a comma may be missing before this" : undefined,
  );
}
