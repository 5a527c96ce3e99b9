// Each request of the protocol, as a question about a document.
import { dirname, resolve } from "node:path";
import type { TextDocument } from "vscode-languageserver-textdocument";
import * as lsp from "vscode-languageserver/node";
import { diagnosticsOf } from "../diagnostics/CtorError.js";
import { covers } from "../editor/nodesAt.js";
import type { Reply } from "./messages.js";
import type { Answer, Method, Question } from "./questions.js";
import {
  toCompletions,
  toDiagnostic,
  toEdits,
  toFolds,
  toHover,
  toRange,
  toSignatureHelp,
  toSpan,
  toSymbols,
  toTokens,
} from "./toProtocol.js";
import type { Workspace } from "./Workspace.js";

interface Request {
  readonly document: TextDocument;
  /** The offset of the request's position, if it has one. */
  readonly offset: number;
  ask<M extends Method>(method: M, ...args: Question<M>["args"]): Promise<Reply & Answer<M>>;
  /** The URI of a file that the document imports. */
  uriOf(file: string): string;
}

export function answerRequests(
  connection: lsp.Connection,
  workspace: Workspace,
  client: lsp.TextDocumentClientCapabilities,
): void {
  function handler<P extends { textDocument: lsp.TextDocumentIdentifier; position?: lsp.Position }, R>(
    work: (request: Request, params: P) => Promise<R | undefined>,
  ): (params: P) => Promise<R | null> {
    return async (params) => {
      if (workspace.isStopped) throw new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, "the server has shut down");
      const open = workspace.get(params.textDocument.uri);
      if (!open) return null;
      const { document, path = "" } = open;
      const offset = params.position ? document.offsetAt(params.position) : 0;
      const ask: Request["ask"] = (method, ...args) => workspace.ask(open, document, method, ...args);
      try {
        return (
          (await work(
            { document, offset, ask, uriOf: (file) => workspace.uriOf(resolve(dirname(path), file)) },
            params,
          )) ?? null
        );
      } catch (error) {
        throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, diagnosticsOf(error)[0].message);
      }
    };
  }
  const tokens = handler(async ({ document, ask }) => toTokens(document, (await ask("highlights")).value));
  const usesOf = async ({ document, offset, ask }: Request): Promise<lsp.Range[]> =>
    (await ask("references", offset)).value.map((span) => toRange(document, span));

  connection.onCompletion(
    handler(async ({ document, offset, ask }, { context }: lsp.CompletionParams) => {
      const whileTyping = context?.triggerKind === lsp.CompletionTriggerKind.TriggerCharacter;
      return toCompletions(document, (await ask("completions", offset, { whileTyping })).value, client.completion);
    }),
  );
  connection.onSignatureHelp(
    handler(async ({ offset, ask }) => {
      const { value } = await ask("signatureHelp", offset);
      return (
        value &&
        toSignatureHelp(value, !!client.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport)
      );
    }),
  );
  connection.onHover(
    handler(async ({ document, offset, ask }) => {
      const { value } = await ask("hover", offset);
      return value && toHover(document, value, !!client.hover?.contentFormat?.includes("markdown"));
    }),
  );
  connection.languages.inlayHint.on(
    handler(async ({ document, ask }, { range }: lsp.InlayHintParams) => {
      const { value } = await ask("inlayHints", toSpan(document, range));
      return value.map(({ offset, label }) => ({
        position: document.positionAt(offset),
        label,
        kind: lsp.InlayHintKind.Parameter,
        paddingRight: true,
      }));
    }),
  );
  connection.onDefinition(
    handler(async ({ document, offset, ask, uriOf }): Promise<lsp.Location | undefined> => {
      const { value, source } = await ask("definition", offset);
      if (source)
        return {
          uri: workspace.uriOf(source.path),
          range: lsp.Range.create(source.line, source.character, source.line, source.character + source.length),
        };
      if (!value || "name" in value) return undefined;
      return value.file === undefined
        ? { uri: document.uri, range: toRange(document, value) }
        : { uri: uriOf(value.file), range: lsp.Range.create(0, 0, 0, 0) };
    }),
  );
  connection.onReferences(
    handler(async (request, { context }: lsp.ReferenceParams) =>
      (await usesOf(request))
        .slice(context?.includeDeclaration === false ? 1 : 0)
        .map((range) => ({ uri: request.document.uri, range })),
    ),
  );
  connection.onDocumentHighlight(handler(async (request) => (await usesOf(request)).map((range) => ({ range }))));
  connection.onPrepareRename(
    handler(async ({ document, offset, ask }) => {
      const span = (await ask("references", offset)).value.find((one) => covers(one, offset));
      return span && toRange(document, span);
    }),
  );
  connection.onRenameRequest(
    handler(async ({ document, offset, ask }, { newName }: lsp.RenameParams) => ({
      changes: { [document.uri]: toEdits(document, (await ask("rename", offset, newName)).value) },
    })),
  );
  connection.onCodeAction(
    handler(async ({ document, ask }, { range, context }: lsp.CodeActionParams) => {
      if (context?.only && !context.only.includes(lsp.CodeActionKind.QuickFix)) return [];
      return (await ask("quickFixes", toSpan(document, range))).value.map(({ title, diagnostic, edits }, index) => ({
        title,
        kind: lsp.CodeActionKind.QuickFix,
        isPreferred: index === 0,
        diagnostics: [toDiagnostic(document, diagnostic)],
        edit: { changes: { [document.uri]: toEdits(document, edits) } },
      }));
    }),
  );
  connection.onDocumentFormatting(handler(async ({ document, ask }) => toEdits(document, (await ask("format")).value)));
  connection.languages.semanticTokens.on(async (params) => (await tokens(params)) ?? { data: [] });
  connection.onFoldingRanges(
    handler(async ({ document, ask }) =>
      toFolds(document, (await ask("folds")).value).slice(0, client.foldingRange?.rangeLimit),
    ),
  );
  connection.onDocumentSymbol(
    handler(async ({ document, ask }) => toSymbols(document, (await ask("outline")).value, client.documentSymbol)),
  );
  connection.onDocumentLinks(
    handler(async ({ document, ask, uriOf }) =>
      (await ask("links")).value.map((link) => ({ range: toRange(document, link), target: uriOf(link.file) })),
    ),
  );
}
