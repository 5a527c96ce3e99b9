// The service's answers, as the protocol spells them.
import type { TextDocument } from "vscode-languageserver-textdocument";
import * as lsp from "vscode-languageserver/node";
import type { Span } from "../../grammar/ast.js";
import { indentOf } from "../../grammar/recovery/scan.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { listWords } from "../diagnostics/wording.js";
import type { Completion, Completions, Edit, Highlight, Hover, OutlineItem, SignatureHelp } from "../editor/results.js";
import { highest } from "../types/longLists.js";

const Kind = lsp.CompletionItemKind;
const COMPLETION_KINDS: Record<Completion["kind"], lsp.CompletionItemKind> = {
  class: Kind.Class,
  function: Kind.Function,
  method: Kind.Method,
  constant: Kind.Constant,
  variant: Kind.EnumMember,
  literal: Kind.Value,
  parameter: Kind.Field,
  let: Kind.Variable,
  namespace: Kind.Module,
  keyword: Kind.Keyword,
  file: Kind.File,
  folder: Kind.Folder,
};
const SYMBOL_KINDS: Record<OutlineItem["kind"], lsp.SymbolKind> = {
  let: lsp.SymbolKind.Variable,
  import: lsp.SymbolKind.Module,
  call: lsp.SymbolKind.Object,
  argument: lsp.SymbolKind.Field,
};

/** A client that lists no kinds knows only the first eighteen, and need not cope with others. */
function knownKind<K extends number>(kind: K, client: { valueSet?: K[] } | undefined, plain: K): K {
  return client?.valueSet || kind <= 18 ? kind : plain;
}

export function toRange(document: TextDocument, { start, end }: Span): lsp.Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function toSpan(document: TextDocument, { start, end }: lsp.Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

export function toEdits(document: TextDocument, edits: readonly Edit[]): lsp.TextEdit[] {
  return edits.map((edit) => ({ range: toRange(document, edit), newText: edit.text }));
}

export function toDiagnostic(document: TextDocument, found: Diagnostic): lsp.Diagnostic {
  const { code, severity, message, suggestions, notes } = found;
  const lines = [message, ...(suggestions.length ? [`did you mean ${listWords(suggestions)}?`] : []), ...notes];
  return {
    range: toRange(document, found),
    severity: severity ? lsp.DiagnosticSeverity.Warning : lsp.DiagnosticSeverity.Error,
    code,
    source: "ctorlang",
    message: lines.join("\n"),
  };
}

export function toUnused(document: TextDocument, span: Span): lsp.Diagnostic {
  const message = `${document.getText().slice(span.start, span.end)} is never used`;
  return {
    range: toRange(document, span),
    severity: lsp.DiagnosticSeverity.Hint,
    tags: [lsp.DiagnosticTag.Unnecessary],
    code: "unused",
    source: "ctorlang",
    message,
  };
}

function inSnippet(text: string): string {
  return text.replace(/[$\\}]/g, "\\$&");
}

export function toCompletions(
  document: TextDocument,
  found: Completions,
  client: lsp.CompletionClientCapabilities = {},
): lsp.CompletionItem[] {
  const range = toRange(document, found);
  // The protocol allows only a range on one line.
  if (range.start.line !== range.end.line) return [];
  return found.items.map(({ label, name, kind, detail, doc, parameters, suffix = "" }, index) => {
    const holes = parameters?.map((name, at) => `\${${at + 1}:${inSnippet(name)}}`).join(", ");
    const isSnippet = client.completionItem?.snippetSupport && holes !== undefined;
    const newText = isSnippet ? `${inSnippet(label)}(${holes || "$1"})` : label + suffix;
    const insertTextFormat = isSnippet ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText;
    return {
      label,
      kind: knownKind(COMPLETION_KINDS[kind], client.completionItemKind, kind === "folder" ? Kind.File : Kind.Value),
      filterText: name,
      detail,
      documentation: doc,
      sortText: String(index).padStart(5, "0"),
      insertTextFormat,
      textEdit: { range, newText },
    };
  });
}

/** A doc is shown as it is written, apart from its `code`: it makes no links, images or HTML. */
function asMarkdown(doc: string): string {
  return doc.replace(/(?<!`)`[^`\n<[]+`(?!`)|[\\`*_[\]<>#|~&]/g, (found) => (found.length > 1 ? found : `\\${found}`));
}

export function toHover(document: TextDocument, hover: Hover, takesMarkdown: boolean): lsp.Hover {
  const { code, doc = "" } = hover;
  const fence = "`".repeat(highest([2, ...(code.match(/`+/g) ?? []).map(({ length }) => length)]) + 1);
  const value = takesMarkdown ? `${fence}ctor\n${code}\n${fence}\n\n${asMarkdown(doc)}` : `${code}\n\n${doc}`;
  return {
    range: toRange(document, hover),
    contents: { kind: takesMarkdown ? "markdown" : "plaintext", value: value.trimEnd() },
  };
}

export function toSignatureHelp(
  { signatures, activeSignature }: SignatureHelp,
  takesOffsets: boolean,
): lsp.SignatureHelp {
  const all = signatures.map(({ label, doc, parameters, activeParameter }): lsp.SignatureInformation => ({
    label,
    documentation: doc,
    parameters: parameters.map(({ start, end, doc }) => ({
      label: takesOffsets ? [start, end] : label.slice(start, end),
      documentation: doc,
    })),
    activeParameter: activeParameter < 0 ? parameters.length : activeParameter,
  }));
  return { signatures: all, activeSignature, activeParameter: all[activeSignature].activeParameter };
}

export function toSymbols(
  document: TextDocument,
  items: readonly OutlineItem[],
  client: lsp.DocumentSymbolClientCapabilities = {},
): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
  const kindOf = ({ kind }: OutlineItem): lsp.SymbolKind =>
    knownKind(SYMBOL_KINDS[kind], client.symbolKind, lsp.SymbolKind.Constructor);
  const nested = (item: OutlineItem): lsp.DocumentSymbol => ({
    name: item.name,
    kind: kindOf(item),
    range: toRange(document, item),
    selectionRange: toRange(document, item.selection),
    children: item.children.map(nested),
  });
  const flat = (item: OutlineItem, containerName?: string): lsp.SymbolInformation[] => [
    {
      name: item.name,
      kind: kindOf(item),
      location: { uri: document.uri, range: toRange(document, item) },
      containerName,
    },
    ...item.children.flatMap((child) => flat(child, item.name)),
  ];
  return client.hierarchicalDocumentSymbolSupport ? items.map(nested) : items.flatMap((item) => flat(item));
}

/** A closing bracket on a line of its own stays in sight. */
export function toFolds(document: TextDocument, spans: readonly Span[]): lsp.FoldingRange[] {
  const text = document.getText();
  return spans.flatMap((span) => {
    const { start, end } = toRange(document, span);
    const isComment = "#/".includes(text[span.start]);
    const endLine = !isComment && indentOf(text, span.end - 1) >= 0 ? end.line - 1 : end.line;
    return endLine > start.line
      ? { startLine: start.line, endLine, kind: isComment ? lsp.FoldingRangeKind.Comment : undefined }
      : [];
  });
}

export const TOKEN_TYPES: Record<Highlight["kind"], string> = {
  comment: "comment",
  string: "string",
  number: "number",
  keyword: "keyword",
  class: "class",
  function: "function",
  property: "property",
  variable: "variable",
  constant: "enumMember",
};

/** A token may not cross a line. */
export function toTokens(document: TextDocument, highlights: readonly Highlight[]): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  const text = document.getText();
  const kinds = Object.keys(TOKEN_TYPES);
  for (const { kind, start, end } of highlights) {
    for (const part of text.slice(start, end).matchAll(/[^\n\r]+/g)) {
      const { line, character } = document.positionAt(start + part.index);
      builder.push(line, character, part[0].length, kinds.indexOf(kind), 0);
    }
  }
  return { data: builder.build().data };
}
