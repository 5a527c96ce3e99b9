import { EditorDocument } from "ctorlang/editor";
import registry from "../support/fixture.js";

/** The document of a text in which `|` marks the cursor, and that offset. */
export function at(marked, options = {}) {
  return [new EditorDocument(marked.replace("|", ""), { provider: registry, ...options }), marked.indexOf("|")];
}

export function ask(method, marked, options) {
  const [document, offset] = at(marked, options);
  return document[method](offset);
}

export const applied = (text, edits) =>
  edits.toSorted((a, b) => b.start - a.start).reduce((now, edit) => now.slice(0, edit.start) + edit.text + now.slice(edit.end), text);

/** Imports from these texts, by their names. */
export function importsOf(texts) {
  const files = new Map(Object.entries(texts).map(([file, text]) => [file, { file, text }]));
  return {
    read(specifier) {
      if (!files.has(specifier)) throw new Error("there is no such file");
      return files.get(specifier);
    },
    list: (folder) => [...files.keys()].filter((file) => file.startsWith(folder)).map((file) => file.slice(folder.length).replace(/\/.*/, "/")),
  };
}
