import type { Node } from "../../../grammar/ast.js";
import { lineAt, pieceAround } from "../../../grammar/recovery/scan.js";
import { childrenOf } from "../../../grammar/visit.js";
import { itemTypeAt, membersOf } from "../../types/shapes.js";
import type { Type } from "../../types/type.js";
import { overloadsAt, slotFor, viableOverloads } from "../calls.js";
import { type Cursor, cursorAt, wordAt } from "../Cursor.js";
import { itemsIn, labelOf } from "../nodesAt.js";
import type { EditorOptions } from "../options.js";
import type { Completion, Completions } from "../results.js";
import { memberCompletions } from "./members.js";
import { nameCompletions, pathCompletions } from "./names.js";
import { valueCompletions } from "./values.js";

const IMPORT_PATH = /\bimport\s+\S+\s+from\s*["']([^"'\n\r]*)$/;
const IMPORTABLE = /(\/|\.(ctor|json5?|jsonc|ron))$/;
const STATEMENTS: Completion[] = [
  { label: "let", kind: "keyword", suffix: " " },
  { label: "import", kind: "keyword", suffix: " " },
];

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

/** Whether a part of an operation may be its result. */
function givesOwnType(owner: Node, part: Node): boolean {
  if (owner.kind === "conditional") return part !== owner.test;
  return (
    owner.kind === "binary" &&
    (["??", "||"].includes(owner.operator) || (owner.operator === "&&" && part === owner.right))
  );
}

/** The types that a value may have at the mark: under each overload that is still possible, or else as the check expects. */
function typesAt({ analysis, nodes }: Cursor, value: Node): Type[] {
  const at = nodes.indexOf(value);
  const [item, owner] = labelOf(nodes[at + 1]) === undefined ? [value, nodes[at + 1]] : [nodes[at + 1], nodes[at + 2]];
  const items = itemsIn(owner);
  const slots = items
    ? viableOverloads(analysis, owner, item).flatMap((overload) => slotFor(overload, items, item) ?? [])
    : [];
  if (slots.length) return slots.flatMap(({ type, convert }) => (convert ? [type, convert.from] : type));
  const expected =
    analysis.siteOf(value)?.type ?? (givesOwnType(owner, value) ? analysis.siteOf(owner)?.type : undefined);
  // A tuple that is still too short has not been read as one.
  const whole =
    !expected && (owner.kind === "tuple" || owner.kind === "list") ? analysis.siteOf(owner)?.type : undefined;
  const inTuples = (whole ? membersOf(whole) : []).flatMap(
    (type) => (type.kind === "tuple" && itemTypeAt(type, childrenOf(owner).indexOf(value))) || [],
  );
  return expected ? [expected] : inTuples;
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
  return [...values.slice(0, at), ...names, ...values.slice(at), ...(parent.kind === "document" ? STATEMENTS : [])];
}

/** In quotes, a variant is written as its name. */
function asString(item: Completion): Completion[] {
  if (item.label.startsWith('"')) return [item];
  return (item.kind === "variant" || item.kind === "parameter") && !item.parameters && !item.suffix
    ? [{ ...item, label: `"${item.label}"` }]
    : [];
}

/** What may be written at an offset. */
export function complete(text: string, offset: number, options: EditorOptions): Completions {
  const paths = pathsAt(text, offset, options);
  if (paths) return paths;
  const piece = pieceAround(text, offset);
  const span = piece?.kind === "string" ? piece : wordAt(text, offset);
  const isOff = piece?.kind === "comment" || (/[$\d]/.test(text[span.start] ?? "") && span.start < offset);
  const cursor = isOff ? undefined : cursorAt(text, span, options);
  const after = text.slice(span.end, span.end + 200);
  let items = cursor ? itemsAt(cursor, after) : [];
  if (piece?.kind === "string") items = items.flatMap(asString);
  if (after.startsWith("(")) items = items.map((item) => ({ ...item, parameters: undefined }));
  const labels = new Set<string>();
  return {
    start: span.start,
    end: span.end,
    items: items.filter(({ label, kind }) => !labels.has(kind + label) && labels.add(kind + label)),
  };
}
