import { type FileHandle, mkdir, open, readFile } from "node:fs/promises";
import { dirname } from "node:path";

export interface Notes {
  add(note: string): Promise<void>;
  all(): Promise<string[]>;
}

/** Notes that last until the next reload. */
export class Memory implements Notes {
  readonly #notes: string[] = [];

  async add(note: string): Promise<void> {
    this.#notes.push(note);
  }

  async all(): Promise<string[]> {
    return [...this.#notes];
  }
}

/** Notes, as one line of JSON each, in a file that stays open for appending. */
export class Store implements Notes {
  private constructor(
    readonly path: string,
    private readonly file: FileHandle,
  ) {}

  static async open(path: string): Promise<Store> {
    await mkdir(dirname(path), { recursive: true });
    return new Store(path, await open(path, "a"));
  }

  async add(note: string): Promise<void> {
    await this.file.appendFile(`${JSON.stringify(note)}\n`);
  }

  /** During a reload two stores have the same file, so nothing is kept in memory. */
  async all(): Promise<string[]> {
    const lines = (await readFile(this.path, "utf8")).split("\n").slice(0, -1);
    return lines.map((line) => JSON.parse(line) as string);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.file.close();
  }
}
