import type { Node } from "../../grammar/ast.js";
import { describeType, describeValue } from "../catalog/describe.js";
import { holdsAny, isMasked } from "../diagnostics/masks.js";
import { clip, count } from "../diagnostics/wording.js";
import { membersOf, shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { checkOf, type Context } from "./context.js";
import { CELLS, plainTerm, valueOf } from "./known.js";
import type { CallTerm, Term, ValueTerm } from "./term.js";

const SHOWN = ["string", "number", "bigint"];
const NUMBER_NODES = ["int", "float", "bigint", "name"];

/** A variable's string is never quoted, since it may be a secret. */
function describeKnown(cx: Context, { value, source, live, node, variable }: ValueTerm, isSecret: boolean): string {
  const { catalog } = cx;
  if (typeof value === "string" && variable !== undefined) return `a string from $${clip(variable)}`;
  if (SHOWN.includes(typeof value) && (isSecret || holdsAny(value, checkOf(cx).secrets)))
    return `a secret ${typeof value}`;
  if (typeof value !== "number" && typeof value !== "bigint") return describeValue(catalog, value);
  if (source && !live && NUMBER_NODES.includes((node as Node).kind))
    return clip(source.text.slice(node.start, node.end));
  return clip(`${value}${typeof value === "bigint" ? "n" : ""}`);
}

function describeTyped(cx: Context, type: Type, known: ValueTerm | undefined, isSecret: boolean): string {
  if (known && (cx.frame || type === t.string || known.variable !== undefined))
    return describeKnown(cx, known, isSecret);
  return shapeOf(type).kind === "float" ? "a float" : describeType(cx.catalog, type);
}

function describeOpen(cx: Context, type: Type): string {
  return membersOf(type).some(({ kind }) => kind === "float") ? "a number" : describeType(cx.catalog, type);
}

/** A term in words, for messages. */
export function describeTerm(cx: Context, given: Term, isSecret = false): string {
  const term = plainTerm(cx, given);
  if ("original" in term && term.original) return describeValue(cx.catalog, term.original);
  switch (term.kind) {
    case "value":
      return describeKnown(cx, term, isSecret);
    case "list":
      return `a ${term.form === "tuple" ? "tuple" : "list"} of ${count(term.items.length, "item")}`;
    case "map":
      return term.form === "struct" ? "a struct" : "a map";
    case "branch":
      return describeTerm(cx, term.arms[0], isSecret);
    case "typed":
      if (term.role === "computed") return describeOpen(cx, term.type);
      return describeTyped(cx, term.type, valueOf(cx, term), isSecret);
    case "call": {
      const cell = CELLS.find(cx, term)?.value ?? term.cell;
      return cell ? describeTyped(cx, cell.type, valueOf(cx, term), isSecret) : clip(term.label);
    }
    case "word":
      return term.args ? `${clip(term.name)}(…)` : isSecret || isMasked(term) ? "a secret word" : clip(term.name);
    case "pending":
      return describeOpen(cx, term.type);
    case "function":
      return term.parameters ? "an arrow" : `the function ${clip((term.body as CallTerm).label)}`;
    case "fault":
      return "a faulty value";
  }
}
