import { recoverDocument, type Recovered } from "../../grammar/recovery/recoverDocument.js";
import { hole } from "../../grammar/recovery/Recovery.js";
import { visit } from "../../grammar/visit.js";
import { diagnosticsOf } from "../diagnostics/CtorError.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS, limitMessage } from "../diagnostics/limits.js";
import type { Source } from "../diagnostics/source.js";
import { syntaxDiagnostic } from "../text/syntaxDiagnostic.js";

/** Reads any text, within the default limits. */
export function recover(text: string): Recovered {
  if (typeof text !== "string") throw new TypeError("a document is a string");
  if (text.length <= DEFAULT_LIMITS.textLength) return recoverDocument(text, DEFAULT_LIMITS);
  const body = hole(0, 0);
  const slip = { start: 0, end: 0, message: limitMessage("textLength", DEFAULT_LIMITS) };
  return { document: { kind: "document", start: 0, end: 0, statements: [], body }, slips: [slip], guesses: [] };
}

export function syntaxDiagnostics({ slips }: Recovered, source: Source): Diagnostic[] {
  const all = slips.flatMap((slip) => {
    try {
      return syntaxDiagnostic(slip, source, DEFAULT_LIMITS);
    } catch (error) {
      return diagnosticsOf(error);
    }
  });
  // Several slips may be traced to one cause.
  return [...new Map(all.map((found) => [`${found.start} ${found.message}`, found])).values()];
}

/** Whether a diagnostic may be only the echo of a syntax fault: it is about a hole, or about what the parse guessed at. */
export function echoTest({ document, slips, guesses }: Recovered): (diagnostic: Diagnostic) => boolean {
  if (!slips.length) return () => false;
  const spans = new Set<string>();
  const ends = new Set<number>();
  for (const { start, end } of guesses) {
    if (start === end) ends.add(end);
    else spans.add(`${start} ${end}`);
  }
  visit(document, {
    enter(node) {
      if (node.kind === "name" && !node.name) spans.add(`${node.start} ${node.end}`);
    },
  });
  return ({ start, end }) => spans.has(`${start} ${end}`) || ends.has(end);
}
