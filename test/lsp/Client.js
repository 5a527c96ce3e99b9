// A client for the tests and the benchmark. It announces no file watching.
import { spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { BIN } from "../support/build.js";

export const RICH = {
  completion: { completionItem: { snippetSupport: true } },
  codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  rename: { prepareSupport: true },
  hover: { contentFormat: ["markdown"] },
  signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
};

export async function until(what, look) {
  for (let tries = 0; tries < 1500; tries++, await sleep(20)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`never came: ${what}`);
}

export class Client {
  published = new Map();
  messages = [];
  onPublish = () => {};

  static async start({ trusted = true, capabilities = RICH, flags = [], beforeInitialize, program = BIN } = {}) {
    const client = new Client();
    client.server = spawn(process.execPath, [program, "lsp", "--stdio", ...flags], { stdio: ["pipe", "pipe", "inherit"] });
    client.connection = createMessageConnection(new StreamMessageReader(client.server.stdout), new StreamMessageWriter(client.server.stdin));
    client.connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
      client.published.set(uri, diagnostics);
      client.onPublish();
    });
    client.connection.onNotification("window/showMessage", ({ message }) => client.messages.push(message));
    client.connection.listen();
    await beforeInitialize?.(client);
    client.offers = await client.connection.sendRequest("initialize", {
      processId: process.pid,
      capabilities: { textDocument: capabilities },
      initializationOptions: { trusted },
    });
    await client.connection.sendNotification("initialized", {});
    return client;
  }

  /** Opens a text, in which `|` marks the cursor, as a file or a URI. */
  open(file, marked) {
    const uri = /^\w\w+:/.test(file) ? file : pathToFileURL(file).href;
    const lines = marked.split("|")[0].split("\n");
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    const tell = (method, more, version) => this.connection.sendNotification(`textDocument/${method}`, { textDocument: { uri, version }, ...more });
    let version = 1;
    this.connection.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId: "ctor", version, text: marked.replace("|", "") } });
    const codes = () =>
      this.published
        .get(uri)
        ?.map(({ code }) => code)
        .join(" ");
    return {
      uri,
      tell,
      ask: (method, more) => this.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position, ...more }),
      change: (text, range) => tell("didChange", { contentChanges: [{ text, range }] }, ++version),
      /** Waits for diagnostics with these codes, and gives them. */
      shows: (wanted) => until(`"${wanted}" in ${marked}`, () => codes() === wanted && this.published.get(uri)),
    };
  }

  async stop() {
    const ended = new Promise((resolve) => this.server.on("exit", resolve));
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    const code = await ended;
    this.connection.dispose();
    return code;
  }
}
