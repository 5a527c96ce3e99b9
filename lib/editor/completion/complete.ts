import type { Span } from "../../../grammar/ast.js";
import { lineAt, type Piece, pieceAround } from "../../../grammar/recovery/scan.js";
import { printString } from "../../../grammar/strings.js";
import { overloadsAt } from "../calls.js";
import { type Cursor, cursorAt, wordAt } from "../Cursor.js";
import { itemsIn, labelOf } from "../nodesAt.js";
import type { EditorOptions } from "../options.js";
import type { Completion, Completions } from "../results.js";
import { memberCompletions } from "./members.js";
import { nameCompletions, pathCompletions } from "./names.js";
import { typesAt } from "./typesAt.js";
import { valueCompletions } from "./values.js";
import { BASE, variableCompletions } from "./variables.js";

const IMPORT_PATH = /\bimport\s+\S+\s+from\s*["']([^"'\n\r]*)$/;
const AFTER_VALUE = /[)\]}"'`\p{ID_Continue}](?<!\b(?:let|const|new))\s*$/u;
const DECLARED = /\b(?:let|const|import)\s+\S+\s+$|\b(?:import|from|with)\s+$/;
const IMPORTABLE = /(\/|\.(ctor|json5?|jsonc|ron))$/;
const STATEMENTS: Completion[] = [
  { label: "let", kind: "keyword", suffix: " " },
  { label: "import", kind: "keyword", suffix: " " },
];
const WITH: Completion = { label: "with", kind: "keyword", suffix: " " };

function pathsAt(text: string, offset: number, { imports }: EditorOptions): Completions | undefined {
  const typed = IMPORT_PATH.exec(text.slice(lineAt(text, offset).start, offset).slice(-500))?.[1];
  if (typed === undefined) return undefined;
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  const names = imports?.list?.(folder).filter((name) => IMPORTABLE.test(name)) ?? [];
  const items = names.map((name): Completion => ({
    label: name.replace(/["'\\]/g, "\\$&"),
    kind: name.endsWith("/") ? "folder" : "file",
  }));
  return {
    start: offset - typed.length + folder.length,
    end: offset + text.slice(offset).search(/["'/\n\r]|$/),
    items,
  };
}

function itemsAt(cursor: Cursor, after: string): readonly Completion[] {
  const { nodes, analysis } = cursor;
  const [node, parent, grandparent] = nodes;
  const colon = /^\s*(:|=)/.test(after) ? undefined : ": ";
  if (node.kind === "path") return pathCompletions(cursor);
  if (parent.kind === "member" && parent.name === node) return memberCompletions(cursor, parent);
  if (
    (parent.kind === "named" && parent.name === node) ||
    (parent.kind === "entry" && (parent.key === node || parent.isShorthand))
  )
    return nameCompletions(cursor, grandparent, parent, colon);
  if (
    ((parent.kind === "let" || parent.kind === "import") && parent.name === node) ||
    (parent.kind === "arrow" && parent.body !== node)
  )
    return [];
  const value = parent.kind === "call" && parent.callee === node ? parent : node;
  const types = typesAt(cursor, value);
  const items = value === node ? itemsIn(parent) : undefined;
  const isLastPositional = items?.slice(items.indexOf(node) + 1).every((item) => labelOf(item) !== undefined);
  const names =
    isLastPositional && (parent.kind === "call" || items?.length === 1)
      ? nameCompletions(cursor, parent, node, colon)
      : [];
  // Where there is no room for another positional argument, only names are left.
  const isFull = !types.length && items !== undefined && overloadsAt(analysis, parent).length > 0;
  const values = isFull ? [] : valueCompletions(cursor, types);
  const near = values.findIndex(({ kind }) => kind === "function" || kind === "constant");
  const at = near < 0 ? values.length : near;
  const all = [...values.slice(0, at), ...names, ...values.slice(at)];
  if (parent.kind !== "document") return all;
  return [...(analysis.options.base === undefined ? [] : [BASE]), ...all, ...STATEMENTS];
}

/** In quotes, a variant or a key is written as its name, in the quotes that the text has. */
function inQuotes(item: Completion, quote: string, isKey: boolean): Completion[] {
  const name = item.kind === "variant" || (item.kind === "parameter" && isKey) ? (item.name ?? item.label) : undefined;
  const label = item.label.startsWith('"') ? item.label : name !== undefined && !item.parameters && printString(name);
  if (!label) return [];
  const inner = label.slice(1, -1);
  return [{ ...item, label: /['"`$\\]/.test(inner) ? label : quote + inner + quote, name: undefined }];
}

function itemsFor(text: string, offset: number, span: Span | Piece, options: EditorOptions): readonly Completion[] {
  const first = span.start < offset ? text[span.start] : "";
  const before = text.slice(Math.max(lineAt(text, span.start).start, span.start - 200), span.start);
  if (AFTER_VALUE.test(before)) return /\s$/.test(before) && !("kind" in span) && !DECLARED.test(before) ? [WITH] : [];
  const cursor = /\d/.test(first) ? undefined : cursorAt(text, span, options);
  if (!cursor) return [];
  if (first === "$") return variableCompletions(cursor);
  const after = text.slice(span.end, span.end + 200);
  const items = itemsAt(cursor, after);
  if ("kind" in span) {
    const isKey = cursor.nodes[1].kind === "entry";
    return first === "r" ? [] : items.flatMap((item) => inQuotes(item, first, isKey));
  }
  if (after.startsWith(".")) return items.map((item) => (item.suffix === "." ? { ...item, suffix: undefined } : item));
  return after.startsWith("(")
    ? items.flatMap((item) => (item.parameters ? { ...item, parameters: undefined } : []))
    : items;
}

/** What may be written at an offset. With `whileTyping`, nothing is offered until a word, a string or a member is begun. */
export function complete(text: string, offset: number, options: EditorOptions, whileTyping: boolean): Completions {
  const paths = pathsAt(text, offset, options);
  if (paths) return paths;
  const piece = pieceAround(text, offset);
  const span = piece?.kind === "string" ? piece : wordAt(text, offset);
  const isBegun = span.start < offset || /[^.\d]\.$|\w\d\.$/.test(text.slice(Math.max(0, offset - 3), offset));
  const items = piece?.kind === "comment" || (whileTyping && !isBegun) ? [] : itemsFor(text, offset, span, options);
  const labels = new Set<string>();
  return {
    start: span.start,
    end: span.end,
    items: items.filter(({ label, kind }) => !labels.has(kind + label) && labels.add(kind + label)),
  };
}
