// What may follow a `$`.
import { visit } from "../../../grammar/visit.js";
import { printWord } from "../../../grammar/words.js";
import type { Cursor } from "../Cursor.js";
import type { Completion } from "../results.js";

export const BASE: Completion = { label: "$base", kind: "let", detail: "the file that this layer follows" };

/** `$base` in a layer, and the variables that the text, its imports and its base use elsewhere. */
export function variableCompletions({ analysis }: Cursor): Completion[] {
  const names = new Set<string>();
  for (const { document } of [analysis.syntax, ...analysis.files.syntax.values()])
    visit(document, { enter: (node) => void (node.kind === "variable" && names.add(node.name)) });
  const isLayer = names.delete("base") || analysis.options.base !== undefined;
  return [
    ...(isLayer ? [BASE] : []),
    ...[...names].map((name): Completion => ({ label: `$${printWord(name) ?? name}`, kind: "let" })),
  ];
}
