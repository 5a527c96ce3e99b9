import type { Node } from "../../grammar/ast.js";
import { CLOSERS, pieceAround } from "../../grammar/recovery/scan.js";
import { childrenOf } from "../../grammar/visit.js";
import type { Catalog } from "../catalog/Catalog.js";
import { describeParam } from "../catalog/describe.js";
import type { Overload } from "../catalog/overload.js";
import type { Field, Param } from "../types/param.js";
import type { Analysis } from "./Analysis.js";
import { argumentsIn, docOf, optionsFor, overloadsAt, signatureOf, slotFor, viableOverloads } from "./calls.js";
import { cursorAt, MARK } from "./Cursor.js";
import { labelOf, nodesAt } from "./nodesAt.js";
import type { SignatureHelp } from "./results.js";

/** The innermost node whose brackets hold arguments, with the item at the offset. */
function callAround(analysis: Analysis, offset: number): [Node, Node | undefined] | undefined {
  const nodes = nodesAt(analysis.document, offset);
  for (const [depth, node] of nodes.entries()) {
    const opening = node.kind === "call" ? node.callee.end : node.start;
    const isClosed = CLOSERS.includes(analysis.source.text[node.end - 1]) && childrenOf(node).at(-1)?.end !== node.end;
    const isInside = offset > opening && (offset < node.end || !isClosed);
    if (isInside && (node.kind === "call" || node.kind === "tuple") && overloadsAt(analysis, node).length)
      return [node, nodes[depth - 1]];
  }
  return undefined;
}

function describe(
  catalog: Catalog,
  overload: Overload,
  active: Param | undefined,
): SignatureHelp["signatures"][number] {
  const slots = (overload.signature.params as readonly Field[]).filter(({ ignored }) => !ignored);
  let start = overload.label.length + "(".length;
  const parameters = slots.map((slot) => {
    const span = { start, end: start + describeParam(catalog, slot).length, doc: slot.doc };
    start = span.end + ", ".length;
    return span;
  });
  const index = slots.indexOf((optionsFor(overload, active) ?? active) as Field);
  return { label: signatureOf(catalog, overload), doc: docOf(catalog, overload), parameters, activeParameter: index };
}

/** The overloads of the call around an offset. */
export function signatureHelp(written: Analysis, offset: number): SignatureHelp | undefined {
  const { text } = written.source;
  // Between items, the mark stands for the one that is to come.
  const isBetween =
    /[(,:=]\s*$/.test(text.slice(Math.max(0, offset - 500), offset)) &&
    /^\s*([,)\]};]|$)/.test(text.slice(offset, offset + 500));
  const cursor =
    isBetween && !pieceAround(text, offset)
      ? cursorAt(text, { start: offset, end: offset }, written.options)
      : undefined;
  const analysis = cursor?.analysis ?? written;
  const [node, inner] = callAround(analysis, cursor ? offset + 1 : offset) ?? [];
  if (!node) return undefined;
  const items = argumentsIn(analysis, node) ?? [];
  const item =
    inner ??
    items.find(({ start }) => start > offset && !text.slice(offset, start).includes(",")) ??
    items.findLast(({ end }) => end < offset);
  const all = overloadsAt(analysis, node);
  const viable = viableOverloads(analysis, node, item);
  const chosen = analysis.callOf(node)?.choice?.overload;
  const active = chosen && all.includes(chosen) ? chosen : viable[0];
  const slotIn = (overload: Overload): Param | undefined => {
    if (!item || labelOf(item) !== MARK)
      return item ? slotFor(analysis.cx.catalog, overload, items, item) : overload.params[0];
    return overload.params.find(
      (slot) => !items.some((one) => slotFor(analysis.cx.catalog, overload, items, one) === slot),
    );
  };
  return {
    signatures: all.map((overload) => describe(analysis.cx.catalog, overload, slotIn(overload))),
    activeSignature: Math.max(0, all.indexOf(active)),
  };
}
