import { TextDocument } from "vscode-languageserver-textdocument";
import * as lsp from "vscode-languageserver/node";
import { describeThrown, visible } from "../diagnostics/wording.js";
import { answerRequests } from "./answerRequests.js";
import { capabilitiesFor } from "./capabilitiesFor.js";
import type { RegistryEvents } from "./Registries.js";
import { toDiagnostic, toUnused } from "./toProtocol.js";
import { type OpenDocument, Workspace } from "./Workspace.js";

/** Publishes the diagnostics of documents, one at a time, so that a burst of keystrokes is checked once. */
class Publisher {
  readonly #stale = new Set<OpenDocument>();
  /** What has been said of each document's project. One cause is shown once, however many files it touches. */
  readonly #problems = new Map<OpenDocument, string | undefined>();
  readonly #busy = new Set<OpenDocument>();

  constructor(readonly connection: lsp.Connection) {}

  async publish(workspace: Workspace, open: OpenDocument): Promise<void> {
    this.#stale.add(open);
    if (this.#busy.has(open)) return;
    this.#busy.add(open);
    while (this.#stale.delete(open))
      await this.#check(workspace, open).catch((error: unknown) =>
        this.connection.console.error(describeThrown(error)),
      );
    this.#busy.delete(open);
  }

  forget(open: OpenDocument): void {
    this.#problems.delete(open);
    void this.connection.sendDiagnostics({ uri: open.document.uri, diagnostics: [] });
  }

  async #check(workspace: Workspace, open: OpenDocument): Promise<void> {
    const { document } = open;
    const [{ value, problem }, unused] = await Promise.all([
      workspace.ask(open, document, "diagnostics"),
      workspace.ask(open, document, "unused"),
    ]);
    if (workspace.get(document.uri)?.document !== document) return;
    const diagnostics = [
      ...value.map((found) => toDiagnostic(document, found)),
      ...unused.value.map((span) => toUnused(document, span)),
    ];
    if (problem !== undefined) {
      const message = visible(problem.replace(/\s+/g, " "));
      const isNew = ![...this.#problems.values()].includes(problem);
      if (isNew)
        void this.connection.sendNotification(lsp.ShowMessageNotification.type, {
          type: lsp.MessageType.Error,
          message: `ctorlang: ${message}`,
        });
      diagnostics.push({
        range: lsp.Range.create(0, 0, 0, 0),
        severity: lsp.DiagnosticSeverity.Warning,
        code: "project",
        source: "ctorlang",
        message: `this file is not fully checked: ${message}`,
      });
    }
    this.#problems.set(open, problem);
    await this.connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
  }
}

/** Serves one client on the standard streams. It ends with its input, or with the process that the client names. */
export function startServer(trust: boolean, childArguments: RegistryEvents["childArguments"]): void {
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const publisher = new Publisher(connection);
  let isInitialized = false;
  // This gets the requests that have no handler, and `initialize` adds the handlers.
  connection.onRequest((method: string) =>
    isInitialized
      ? new lsp.ResponseError(lsp.ErrorCodes.MethodNotFound, `there is no method ${method}`)
      : new lsp.ResponseError(lsp.ErrorCodes.ServerNotInitialized, "send initialize first"),
  );
  connection.onInitialize(({ capabilities, initializationOptions }) => {
    if (isInitialized) throw new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, "initialize may be sent only once");
    isInitialized = true;
    const isTrusted = trust || (initializationOptions as { trusted?: unknown } | undefined)?.trusted === true;
    const log = (text: string): void => connection.console.log(text);
    const workspace: Workspace = new Workspace(
      isTrusted ? { childArguments, log } : undefined,
      (open) => void publisher.publish(workspace, open),
    );
    if (!isTrusted)
      connection.onInitialized(() =>
        log(
          "The project is not trusted, so no registry is loaded, and types are not checked. To trust it, pass --trust.",
        ),
      );
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) =>
      workspace.set(TextDocument.create(uri, languageId, version, text)),
    );
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      const old = workspace.get(uri)?.document;
      if (old)
        workspace.set(
          TextDocument.update(
            TextDocument.create(old.uri, old.languageId, old.version, old.getText()),
            contentChanges,
            version,
          ),
        );
    });
    connection.onDidSaveTextDocument(() => workspace.saved());
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      const open = workspace.get(uri);
      workspace.close(uri);
      if (open) publisher.forget(open);
    });
    connection.onShutdown(() => workspace.stop());
    const client = capabilities?.textDocument ?? {};
    answerRequests(connection, workspace, client);
    return { capabilities: capabilitiesFor(client), serverInfo: { name: "ctorlang" } };
  });
  connection.listen();
}
