import type { KeyPath } from "./ast.js";
import { printString } from "./strings.js";
import { isWord, printWord } from "./words.js";

/** Writes a key path as the text that `parsePath` reads. */
export function printPath(path: KeyPath): string {
  return path
    .map((step, index) => {
      if (typeof step === "number") return `[${step}]`;
      if (typeof step !== "string") {
        const word = printWord(step.variant) ?? printString(step.variant);
        // A raw word would swallow the dot that follows it.
        return `::${word}${word.startsWith("r#") && index < path.length - 1 ? " " : ""}`;
      }
      if (!isWord(step)) return `[${printString(step)}]`;
      return index === 0 ? step : `.${step}`;
    })
    .join("");
}
