// The names of parameters and fields, in brackets and in the key paths of a `with`.
import type { ChangeNode, Node, WithNode } from "../../../grammar/ast.js";
import { printString } from "../../../grammar/strings.js";
import { isWord, printWord } from "../../../grammar/words.js";
import type { Catalog } from "../../catalog/Catalog.js";
import { describeParam } from "../../catalog/describe.js";
import type { Site } from "../../explain/expectations.js";
import type { Context } from "../../terms/context.js";
import { keyText } from "../../terms/known.js";
import { isOptional, type Param } from "../../types/param.js";
import { argumentsIn, namedSlots, optionsFor, slotFor, slotsToGive, viableOverloads } from "../calls.js";
import { type Cursor, MARK } from "../Cursor.js";
import type { Completion } from "../results.js";
import { letsToChange, readingBehind, siteOnPath } from "../siteOnPath.js";
import { typeOfTerm } from "../typeOfTerm.js";

/** How a name is written: as a word, or else in quotes where those are allowed, or as a raw word. */
export function spelt(name: string, takesQuotes: boolean): Pick<Completion, "label" | "name"> {
  const word = printWord(name);
  return word === name ? { label: name } : { label: (!takesQuotes && word) || printString(name), name };
}

function slotCompletion(catalog: Catalog, slot: Param, suffix?: string, isKey = false): Completion {
  return { ...spelt(slot.name, isKey), kind: "parameter", detail: describeParam(catalog, slot), doc: slot.doc, suffix };
}

/** The names that are not yet given in the brackets of `node`, the required ones first. */
export function nameCompletions(
  { analysis }: Cursor,
  node: Node,
  item: Node,
  suffix: string | undefined,
): Completion[] {
  const items = argumentsIn(analysis, node) ?? [];
  const others = items.filter((one) => one !== item && one.kind !== "spread");
  const slots = viableOverloads(analysis, node, item).flatMap((overload) => {
    const given = others.map((one) => slotFor(analysis.cx.catalog, overload, items, one));
    const optionsOf = (slot: Param | undefined): Param | undefined => optionsFor(overload, slot);
    // Options are given either whole or as loose names.
    const isTaken = (slot: Param): boolean =>
      given.some((one) => one && (one.name === slot.name || one === optionsOf(slot) || optionsOf(one) === slot));
    return slotsToGive(analysis.cx.catalog, overload).filter((slot) => !isTaken(slot));
  });
  return slots
    .toSorted((a, b) => Number(isOptional(a)) - Number(isOptional(b)))
    .map((slot) => slotCompletion(analysis.cx.catalog, slot, suffix, node.kind === "map"));
}

/** What a key path or a read can name in a term: its parameters, or its keys. */
export function partCompletions(cx: Context, site: Site, isChange = false): Completion[] {
  const reading = readingBehind(cx, site);
  if (reading.as === "call") {
    const { overload } = reading.owner;
    const slots = isChange ? slotsToGive(cx.catalog, overload) : namedSlots(overload);
    return slots.map((slot) => slotCompletion(cx.catalog, slot));
  }
  if (reading.as !== "data" || reading.container.kind !== "map") return [];
  return reading.container.entries.flatMap(({ key, value }): Completion[] => {
    const label = keyText(cx, key);
    return label && label !== MARK && isWord(label)
      ? [{ label, kind: "parameter", detail: typeOfTerm(cx, value) }]
      : [];
  });
}

export function pathCompletions({ analysis, nodes }: Cursor): Completion[] {
  const [, change, whole] = nodes as [Node, ChangeNode, WithNode];
  const { steps, isLet } = change.path;
  const depth = steps.indexOf(MARK);
  if (isLet && depth === 0)
    return [...letsToChange(analysis, whole)].map(([name, term]) => ({
      ...spelt(name, false),
      kind: "let",
      detail: typeOfTerm(analysis.cx, term),
    }));
  const site = depth < 0 ? undefined : siteOnPath(analysis, whole, change, depth);
  return site ? partCompletions(analysis.cx, site, true) : [];
}
