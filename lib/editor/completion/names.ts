// The names of parameters and fields, in brackets and in the key paths of a `with`.
import type { ChangeNode, Node, WithNode } from "../../../grammar/ast.js";
import { printString } from "../../../grammar/strings.js";
import { isWord, printWord } from "../../../grammar/words.js";
import type { Catalog } from "../../catalog/Catalog.js";
import { describeParam } from "../../catalog/describe.js";
import { looseIndexOf } from "../../catalog/overload.js";
import type { Site } from "../../explain/expectations.js";
import type { Context } from "../../terms/context.js";
import { keyText } from "../../terms/known.js";
import { isOptional, type Param } from "../../types/param.js";
import { namedSlots, slotFor, viableOverloads } from "../calls.js";
import { type Cursor, MARK } from "../Cursor.js";
import { Names } from "../Names.js";
import { itemsIn } from "../nodesAt.js";
import type { Completion } from "../results.js";
import { readingBehind, siteOnPath } from "../siteOnPath.js";
import { typeOfTerm } from "../typeOfTerm.js";

export function slotCompletion(catalog: Catalog, slot: Param, suffix?: string): Completion {
  return {
    label: printWord(slot.name) ?? printString(slot.name),
    kind: "parameter",
    detail: describeParam(catalog, slot),
    doc: slot.doc,
    suffix,
  };
}

/** The names that are not yet given in the brackets of `node`, the required ones first. */
export function nameCompletions(
  { analysis }: Cursor,
  node: Node,
  item: Node,
  suffix: string | undefined,
): Completion[] {
  const items = itemsIn(node) ?? [];
  const others = items.filter((one) => one !== item && one.kind !== "spread");
  const slots = viableOverloads(analysis, node, item).flatMap((overload) => {
    const given = others.map((one) => slotFor(overload, items, one));
    const hasOptions = (slot: Param): boolean =>
      !overload.params.includes(slot) &&
      given.includes(overload.params[looseIndexOf(overload, slot.name, () => false)]);
    return namedSlots(overload).filter((slot) => !given.includes(slot) && !hasOptions(slot));
  });
  return slots
    .toSorted((a, b) => Number(isOptional(a)) - Number(isOptional(b)))
    .map((slot) => slotCompletion(analysis.cx.catalog, slot, suffix));
}

/** What a key path or a read can name in a term: its parameters, or its keys. */
export function partCompletions(cx: Context, site: Site): Completion[] {
  const reading = readingBehind(cx, site);
  if (reading.as === "call") return namedSlots(reading.owner.overload).map((slot) => slotCompletion(cx.catalog, slot));
  if (reading.as !== "data" || reading.container.kind !== "map") return [];
  return reading.container.entries.flatMap(({ key, value }): Completion[] => {
    const label = keyText(cx, key);
    return label && label !== MARK && isWord(label)
      ? [{ label, kind: "parameter", detail: typeOfTerm(cx, value) }]
      : [];
  });
}

export function pathCompletions({ analysis, nodes, offset }: Cursor): Completion[] {
  const [, change, whole] = nodes as [Node, ChangeNode, WithNode];
  const { steps, isLet } = change.path;
  const depth = steps.indexOf(MARK);
  const names = new Names(analysis.source.text, analysis.document);
  if (isLet && depth === 0)
    return names
      .visibleAt(offset)
      .flatMap(({ name, owner }) => (owner.kind === "arrow" ? [] : { label: name.name, kind: "let" }));
  const site = depth < 0 ? undefined : siteOnPath(analysis, names, whole, change, depth);
  return site ? partCompletions(analysis.cx, site) : [];
}
