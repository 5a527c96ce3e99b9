import { type ChildProcess, spawn } from "node:child_process";
import { join, resolve, sep } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { WatchedFiles } from "../node/WatchedFiles.js";
import type { ProjectEntry } from "../project/findProject.js";
import { LOADED_FILES, type Message, type Reply } from "./messages.js";
import type { Question } from "./questions.js";

const PATIENCE_SECONDS = 10;
/** All that a check makes is garbage by the next keystroke. With room for it, the collector need not move it. */
const ROOMY_NURSERY = "--min-semi-space-size=64";
/** How much of what a registry prints is passed on. */
const MOST_PRINTED = 20_000;

/** One run of a child that has loaded a registry. Whatever that does, each question ends with a reply or with none. */
export class RegistryProcess {
  /** The registry, what it imports from the project, and the package.json. */
  readonly watched = new WatchedFiles();
  /** Resolves when it can answer, or has failed. */
  readonly settled: Promise<void>;
  failure: string | undefined;
  /** What is wrong with a registry that has loaded. */
  warnings: readonly Diagnostic[] = [];
  readonly #child: ChildProcess;
  readonly #files = new Set<string>();
  readonly #waiting = new Map<number, (reply: Reply | undefined) => void>();
  #serial = 0;
  #isReady = false;
  #settle!: () => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly entry: Pick<ProjectEntry, "folder" | "types">,
    args: readonly string[],
    readonly onChange: () => void,
    log: (text: string) => void,
  ) {
    for (const file of [resolve(entry.folder, entry.types), join(entry.folder, "package.json")]) this.watched.add(file);
    this.settled = new Promise((settle) => {
      this.#settle = settle;
    });
    const child = spawn(process.execPath, [ROOMY_NURSERY, ...args], {
      cwd: entry.folder,
      stdio: ["ignore", "pipe", "pipe", "ipc", "pipe", "pipe"],
      serialization: "advanced",
    });
    this.#child = child;
    child.on("message", (message: Message | null) => this.#receive(message));
    child.on("error", (error) => this.#fail(`cannot be loaded: ${error.message}`));
    child.on("exit", (code, signal) => this.#fail(`ended its process, with ${signal ?? `the code ${code}`}`));
    let printed = 0;
    for (const stream of [child.stdout, child.stderr])
      stream?.on("data", (chunk: Buffer) => {
        if (printed < MOST_PRINTED) log(`${entry.types} printed: ${chunk.toString("utf8", 0, MOST_PRINTED).trimEnd()}`);
        printed += chunk.length;
      });
    const loaded = child.stdio[LOADED_FILES] as Readable | undefined;
    if (loaded)
      createInterface(loaded)
        .on("error", () => {})
        .on("line", (url) => this.#addFile(url));
    this.#wait("did not finish loading");
  }

  ask(question: Question): Promise<Reply | undefined> {
    if (!this.#isReady || this.failure !== undefined) return Promise.resolve(undefined);
    this.#serial++;
    const id = this.#serial;
    if (!this.#waiting.size) this.#wait("did not answer");
    this.#child.send({ id, question, files: question.method === "definition" ? [...this.#files] : [] });
    return new Promise((done) => this.#waiting.set(id, done));
  }

  stop(): void {
    this.failure ??= "";
    clearTimeout(this.#timer);
    this.#child.kill("SIGKILL");
    for (const done of this.#waiting.values()) done(undefined);
    this.#waiting.clear();
    this.#settle();
  }

  #addFile(url: string): void {
    const path = url.startsWith("file:") && URL.canParse(url) ? fileURLToPath(url) : undefined;
    if (!path || path.includes(`${sep}node_modules${sep}`)) return;
    this.#files.add(path);
    this.watched.add(path);
  }

  #wait(what: string): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => this.#fail(`${what} within ${PATIENCE_SECONDS} seconds; it may be in an endless loop, or start a program`),
      PATIENCE_SECONDS * 1000,
    );
  }

  #receive(message: Message | null): void {
    if (message?.ctorlang === "failed")
      return this.#fail(
        message.reason.startsWith("the registry ") ? message.reason : `cannot be loaded: ${message.reason}`,
      );
    if (message?.ctorlang === "judged") {
      for (const path of message.inputs)
        if (!path.includes(`${sep}node_modules${sep}`) && /\.\w+$/.test(path)) this.watched.add(path);
      this.warnings = message.warnings;
      return this.warnings.length ? this.onChange() : undefined;
    }
    if (message?.ctorlang === "ready") {
      this.#isReady = true;
      this.#settle();
    } else if (message?.ctorlang === "reply") {
      this.#waiting.get(message.id)?.(message.reply);
      this.#waiting.delete(message.id);
    } else return;
    if (this.#waiting.size) this.#wait("did not answer");
    else clearTimeout(this.#timer);
  }

  #fail(why: string): void {
    if (this.failure !== undefined) return;
    this.failure = why.startsWith("the registry ") ? why : `the registry ${this.entry.types} ${why}`;
    this.stop();
    this.onChange();
  }
}
