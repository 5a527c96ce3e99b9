import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./build.js";

export const PAGES = ["README.md", "CONTRIBUTING.md", ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []))];
export const read = (page) => readFileSync(join(ROOT, page), "utf8");

/** A block whose first line is a comment with a file's name is that file. */
export function blocksOf(page) {
  return [...read(page).matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map(([, language, code]) => ({
    language,
    code,
    file: /^(?:\/\/|#) ([\w./]+\.\w+)\n/.exec(code)?.[1],
  }));
}

/** Each document that the pages show. A block of one-line examples gives one for each line, without its result. */
export const documentsInDocs = () =>
  PAGES.flatMap(blocksOf)
    .filter(({ language }) => language === "ctor")
    .flatMap(({ file, code }) =>
      file
        ? code.trim()
        : code
            .trim()
            .replace(/ +# => .*/g, "")
            .split("\n"),
    );
