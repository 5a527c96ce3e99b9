import type { Span } from "../../grammar/ast.js";
import { dottedName } from "../../grammar/dottedName.js";
import { visit } from "../../grammar/visit.js";
import { isWord } from "../../grammar/words.js";
import type { Analysis } from "./Analysis.js";
import { covers, itemsIn } from "./nodesAt.js";
import type { Hint } from "./results.js";

/** The names of the positional arguments in a span. The only argument of a call needs none, nor does one that is so named. */
export function inlayHints(analysis: Analysis, { start, end }: Span): Hint[] {
  const hints: Hint[] = [];
  visit(analysis.document, {
    enter(node) {
      if (node.end < start || node.start > end) return false;
      const overload =
        node.kind === "call" || node.kind === "tuple" ? analysis.callOf(node)?.owner.overload : undefined;
      if (!overload || overload.signature.params.length < 2) return true;
      for (const [index, item] of (itemsIn(node) ?? []).entries()) {
        const slot = overload.signature.params[index];
        if (!slot || item.kind === "named" || item.kind === "spread") break;
        const isTelling = isWord(slot.name) && dottedName(item) !== slot.name && dottedName(item) !== "";
        if (isTelling && covers({ start, end }, item.start))
          hints.push({ offset: item.start, label: `${slot.rest ? "..." : ""}${slot.name}:` });
      }
      return true;
    },
  });
  return hints.sort((a, b) => a.offset - b.offset);
}
