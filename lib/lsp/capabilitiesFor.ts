import * as lsp from "vscode-languageserver/node";
import { TOKEN_TYPES } from "./toProtocol.js";

/** What the server offers to a client that can do this much. */
export function capabilitiesFor(client: lsp.TextDocumentClientCapabilities): lsp.ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: [".", "$", "/", '"', "'"] },
    signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [":", ")"] },
    hoverProvider: true,
    inlayHintProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: client.rename?.prepareSupport ? { prepareProvider: true } : true,
    // A fix is an edit, which a client that knows only commands cannot take.
    codeActionProvider: !!client.codeAction?.codeActionLiteralSupport && {
      codeActionKinds: [lsp.CodeActionKind.QuickFix],
    },
    documentFormattingProvider: true,
    foldingRangeProvider: true,
    documentSymbolProvider: true,
    documentLinkProvider: {},
    semanticTokensProvider: { full: true, legend: { tokenTypes: Object.values(TOKEN_TYPES), tokenModifiers: [] } },
  };
}
