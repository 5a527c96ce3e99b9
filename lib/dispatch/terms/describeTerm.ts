import { clip, count } from "../../diagnostics/wording.js";
import { shapeOf } from "../../types/shapes.js";
import type { Type } from "../../types/type.js";
import { describeType, describeValue } from "../catalog/describe.js";
import type { Context } from "./context.js";
import { plainTerm, valueOf } from "./known.js";
import type { Term, ValueTerm } from "./term.js";

function describeKnown({ catalog }: Context, { value, source, live, node }: ValueTerm): string {
  if (typeof value !== "number" && typeof value !== "bigint") return describeValue(catalog, value);
  if (source && !live) return clip(source.text.slice(node.start, node.end));
  return clip(`${value}${typeof value === "bigint" ? "n" : ""}`);
}

function describeTyped(cx: Context, type: Type, known: ValueTerm | undefined): string {
  if (known && cx.frame) return describeKnown(cx, known);
  return shapeOf(type).kind === "float" ? "a float" : describeType(cx.catalog, type);
}

/** A term in words, for messages. */
export function describeTerm(cx: Context, given: Term): string {
  const term = plainTerm(cx, given);
  if ("original" in term && term.original) return describeValue(cx.catalog, term.original);
  switch (term.kind) {
    case "value":
      return describeKnown(cx, term);
    case "list":
      return `a ${term.form === "tuple" ? "tuple" : "list"} of ${count(term.items.length, "item")}`;
    case "map":
      return term.form === "struct" ? "a struct" : "a map";
    case "typed":
      return describeTyped(cx, term.type, valueOf(cx, term));
    case "call": {
      const cell = cx.frame?.memory?.resolved.get(term) ?? term.cell;
      return cell ? describeTyped(cx, cell.type, valueOf(cx, term)) : clip(term.label);
    }
    case "word":
      return clip(term.name) + (term.args ? "(…)" : "");
    case "fault":
      return "a faulty value";
  }
}
