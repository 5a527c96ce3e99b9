// A question about one document, and its answer. Both cross between the server and its children.
import { basename, dirname, relative, resolve } from "node:path";
import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import { EditorDocument } from "../editor/EditorDocument.js";
import type { EditorOptions } from "../editor/options.js";
import type { Imports } from "../expand/GivenFiles.js";
import { FileHost } from "../node/FileHost.js";
import { existsSync, readdirSync } from "../node/fs.js";
import type { ProjectEntry } from "../project/findProject.js";

type Methods = Omit<EditorDocument, "text">;
export type Method = keyof Methods;

export interface Question<M extends Method = Method> {
  readonly method: M;
  readonly args: Parameters<Methods[M]>;
  /** Tells the states of all documents apart. While it stays, so does what is known of each. */
  readonly revision: number;
  readonly text: string;
  /** The real path. A document that is in no file has none. */
  readonly path: string | undefined;
  readonly buffers: ReadonlyMap<string, string>;
  readonly entry: ProjectEntry | undefined;
}

export interface Answer<M extends Method = Method> {
  readonly value: ReturnType<Methods[M]>;
  /** The files that the document has looked for. */
  readonly touched: readonly string[];
}

function importsOf({ path, buffers, entry }: Question, touched: string[]): Imports | undefined {
  if (path === undefined) return undefined;
  const host = new FileHost(DEFAULT_LIMITS, entry ?? {}, dirname(path));
  host.buffers = buffers;
  host.open(basename(path));
  // Naming the base lets it be read, as it is under `load`, even from a folder above.
  if (entry?.base !== undefined && existsSync(entry.base)) host.addLayer(entry.base);
  host.onTouch = (one) => touched.push(one);
  return {
    read: (specifier, from) => host.read(specifier, from ?? host.entry),
    list(folder) {
      try {
        const items = readdirSync(resolve(dirname(path), folder), { withFileTypes: true });
        const others = items.filter(
          ({ name }) => !name.startsWith(".") && resolve(dirname(path), folder, name) !== path,
        );
        return others.map((item) => item.name + (item.isDirectory() ? "/" : ""));
      } catch {
        return [];
      }
    },
  };
}

/** Answers questions, and keeps the document that the last one was about. */
export class Answerer {
  #last: { readonly question: Question; readonly document: EditorDocument; readonly touched: string[] } | undefined;

  answer<M extends Method>(question: Question<M>, types?: Pick<EditorOptions, "provider" | "as">): Answer<M> {
    const { method, args, revision, text, path, entry } = question;
    const known = this.#last?.question;
    if (!this.#last || known?.revision !== revision || known.path !== path || known.text !== text) {
      const touched: string[] = [];
      const options = {
        ...types,
        file: path && basename(path),
        partial: entry?.partial,
        base: path && entry?.base && relative(dirname(path), entry.base),
        imports: importsOf(question, touched),
      };
      this.#last = { question, document: new EditorDocument(text, options), touched };
    }
    const { document, touched } = this.#last;
    return { value: Reflect.apply(document[method], document, args) as Answer<M>["value"], touched };
  }
}
