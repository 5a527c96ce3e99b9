import type { ImportNode } from "../../grammar/ast.js";
import { diagnosticsOf } from "../diagnostics/CtorError.js";
import { diagnose } from "../diagnostics/diagnose.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import { append } from "../types/longLists.js";
import { suspiciousLiterals } from "../warnings/suspiciousLiterals.js";
import type { Analysis } from "./Analysis.js";
import { echoTest, syntaxDiagnostics } from "./recover.js";

/** What can be said of imports without types: whether each can be read. */
function unreadImports({ document, source, files }: Analysis): Diagnostic[] {
  return document.statements.flatMap((statement) => {
    try {
      if (statement.kind === "import" && files.imports) files.read(statement.source.value);
      return [];
    } catch (error) {
      const [{ code, message }] = diagnosticsOf(error);
      return diagnose(code, message, { node: (statement as ImportNode).source, source });
    }
  });
}

/** A fault in another file is shown on the import that leads to it. */
function onImport({ document, source, files }: Analysis, found: Diagnostic): Diagnostic {
  const route = files.routes.get(found.file);
  const statement = document.statements.find((one) => one.kind === "import" && one.source.value === route);
  const node = (statement as ImportNode | undefined)?.source ?? { start: 0, end: 0 };
  const message = `in ${found.file}, line ${found.line}: ${found.message}`;
  const notes = [...found.suggestions.slice(0, 1).map((name) => `did you mean ${name}?`), ...found.notes];
  return diagnose(found.code, message, { node, source }, { notes });
}

/** Every fault and warning of a document, in the order of its text. One slip gives one error. */
export function diagnosticsFor(analysis: Analysis): Diagnostic[] {
  const { source, files, options } = analysis;
  const checked = options.provider ? analysis.diagnostics : unreadImports(analysis);
  const own = suspiciousLiterals(analysis.document, { ...source, document: undefined }, DEFAULT_LIMITS.diagnostics);
  for (const [file, syntax] of [[source, analysis.syntax] as const, ...files.syntax]) {
    const isEcho = echoTest(syntax);
    const inFile = checked.filter((found) => (found.file ?? source.file) === file.file && !isEcho(found));
    const all = [...syntaxDiagnostics(syntax, file), ...inFile];
    append(
      own,
      file === source ? all : all.filter(({ severity }) => !severity).map((found) => onImport(analysis, found)),
    );
  }
  return own.sort((a, b) => a.start - b.start);
}
