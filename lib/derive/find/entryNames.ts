import { isWord } from "../../../grammar/words.js";
import type { Entry } from "../open/openProject.js";
import { capitalized } from "../translate/nameAt.js";

function camelCase(name: string): string {
  const [first, ...others] = name.split(/[^\p{L}\p{N}]+/u).filter(Boolean);
  return (first ?? "") + others.map(capitalized).join("");
}

/** What code calls a package when it imports it: `markdown-it` gives markdownIt and MarkdownIt, and `big.js` also big and Big. */
export function namesOfEntry({ name }: Entry): string[] {
  const unscoped = name.replace(/^@[^/]*\//, "");
  const stems = [unscoped, unscoped.replace(/[.-]js$/, ""), unscoped.split("/")[0]].map(camelCase);
  return [...new Set(stems.flatMap((stem) => [stem, capitalized(stem)]))].filter(isWord);
}
