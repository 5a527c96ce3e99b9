// The open documents, what each depends on, and who answers for it.
import { basename, dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { describeThrown } from "../diagnostics/wording.js";
import { realpathSync } from "../node/fs.js";
import { WatchedFiles } from "../node/WatchedFiles.js";
import type { ProjectEntry } from "../project/findProject.js";
import { entryFor } from "../project/projectFiles.js";
import type { Reply } from "./messages.js";
import { type Answer, Answerer, type Method, type Question } from "./questions.js";
import { Registries, type RegistryEvents } from "./Registries.js";

const POLL_MS = 250;
/** How long a first load may hold back diagnostics, and any other answer. Then those that need no types are given. */
const PATIENCE_MS = { diagnostics: 2000, other: 5000 };
const NEED_TYPES: readonly Method[] = [
  "diagnostics",
  // It needs none, but is asked with the diagnostics, whose parse it can share.
  "unused",
  "completions",
  "signatureHelp",
  "hover",
  "inlayHints",
  "definition",
  "quickFixes",
];

export interface OpenDocument {
  /** It is replaced at each change, never changed, so that an answer is read against the text that it is about. */
  document: TextDocument;
  readonly path: string | undefined;
  entry: ProjectEntry | undefined;
  /** Why its package.json cannot be used. */
  problem: string | undefined;
  manifests: WatchedFiles;
  imports: WatchedFiles;
  /** The real paths of what it imports. */
  needs: ReadonlySet<string>;
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}

/** The file of a URI, however that is escaped. */
function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

const keyOf = (uri: string): string => pathOf(uri) ?? uri;

export class Workspace {
  isStopped = false;
  readonly #open = new Map<string, OpenDocument>();
  readonly #answerer = new Answerer();
  readonly #registries: Registries | undefined;
  #revision = 0;

  /** Without `events`, the project is not trusted, and none of its code is run. `onStale` is told whose diagnostics may have changed. */
  constructor(
    events: Omit<RegistryEvents, "onChange"> | undefined,
    readonly onStale: (open: OpenDocument) => void,
  ) {
    this.#registries = events && new Registries({ ...events, onChange: () => this.#touch([...this.#open.values()]) });
    setInterval(() => this.#look(), POLL_MS).unref();
  }

  get(uri: string): OpenDocument | undefined {
    return this.#open.get(keyOf(uri));
  }

  /** The URI by which the client knows a file. */
  uriOf(path: string): string {
    const real = realPathOf(path);
    return [...this.#open.values()].find((open) => open.path === real)?.document.uri ?? pathToFileURL(path).href;
  }

  set(document: TextDocument): void {
    const given = pathOf(document.uri);
    const known = this.get(document.uri);
    const open: OpenDocument = known ?? {
      document,
      path: given && realPathOf(given),
      entry: undefined,
      problem: undefined,
      manifests: new WatchedFiles(),
      imports: new WatchedFiles(),
      needs: new Set(),
    };
    open.document = document;
    this.#open.set(keyOf(document.uri), open);
    if (!known) this.#findEntry(open);
    this.#touch([open, ...this.#importersOf(open)]);
  }

  close(uri: string): void {
    const open = this.get(uri);
    this.#open.delete(keyOf(uri));
    if (open) this.#touch(this.#importersOf(open));
  }

  saved(): void {
    this.#registries?.retry();
  }

  stop(): void {
    this.isStopped = true;
    this.#registries?.look([]);
  }

  /** Asks about a version of a document. If its registry cannot answer, the answer is that without types. */
  async ask<M extends Method>(
    open: OpenDocument,
    document: TextDocument,
    method: M,
    ...args: Question<M>["args"]
  ): Promise<Reply & Answer<M>> {
    const { entry, problem } = open;
    const patience = method === "diagnostics" || method === "unused" ? PATIENCE_MS.diagnostics : PATIENCE_MS.other;
    const child = entry && NEED_TYPES.includes(method) ? await this.#registries?.of(entry, patience) : undefined;
    const text = document.getText();
    const buffers = new Map(
      [...this.#open.values()].flatMap((one) => (one.path ? [[one.path, one.document.getText()] as const] : [])),
    );
    if (open.path) buffers.set(open.path, text);
    const question: Question<M> = { method, args, revision: this.#revision, text, path: open.path, buffers, entry };
    const reply = (await child?.ask(question)) ?? {
      ...this.#answerer.answer(question),
      problem: problem ?? (child?.failure || undefined),
    };
    if (method === "diagnostics") {
      open.needs = new Set(reply.touched.map(realPathOf));
      for (const path of reply.touched) open.imports.add(path);
      const value = [...(reply as Answer<"diagnostics">).value, ...(child?.warnings ?? [])];
      return { ...reply, value } as Reply & Answer<M>;
    }
    return reply as Reply & Answer<M>;
  }

  #importersOf({ path }: OpenDocument): OpenDocument[] {
    return [...this.#open.values()].filter(({ needs }) => path !== undefined && needs.has(path));
  }

  #touch(stale: readonly OpenDocument[]): void {
    this.#revision++;
    for (const open of stale) this.onStale(open);
  }

  #findEntry(open: OpenDocument): void {
    const path = pathOf(open.document.uri);
    open.manifests = new WatchedFiles();
    open.entry = undefined;
    open.problem = undefined;
    if (path === undefined) return;
    try {
      const entry = entryFor(path, (file) => open.manifests.add(file));
      // The base is named from the document's real folder.
      open.entry = entry?.base ? { ...entry, base: realPathOf(entry.base) } : entry;
    } catch (error) {
      open.problem = describeThrown(error);
    }
  }

  /** Not every client tells of saves, and none of those that other programs make. */
  #look(): void {
    const all = [...this.#open.values()];
    for (const open of all) {
      const isMoved = open.manifests.look();
      if (isMoved) this.#findEntry(open);
      if (!isMoved && !open.imports.look()) continue;
      open.imports = new WatchedFiles();
      this.#touch([open]);
    }
    this.#registries?.look(all.flatMap(({ entry }) => entry ?? []));
  }
}
