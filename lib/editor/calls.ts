// The call, tuple, struct or map around a place, and the parameters that it may fill.
import type { Node } from "../../grammar/ast.js";
import type { Catalog } from "../catalog/Catalog.js";
import { describeSignature } from "../catalog/describe.js";
import { looseFieldsOf, type Overload, structOverloads } from "../catalog/overload.js";
import { fitSlot } from "../match/fitSlot.js";
import { overloadsOf } from "../match/resolve.js";
import type { Field, Param } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import type { StructType } from "../types/type.js";
import type { Analysis } from "./Analysis.js";
import { itemsIn, labelOf } from "./nodesAt.js";

/** The overloads that the items in a node's brackets may be the arguments of. */
export function overloadsAt(analysis: Analysis, node: Node): readonly Overload[] {
  const { cx } = analysis;
  const reading = analysis.callOf(node);
  if (node.kind === "call") {
    const all = reading?.caller.kind === "call" ? overloadsOf(cx, reading.caller) : undefined;
    return all && all !== "late" ? all : reading ? [reading.owner.overload] : [];
  }
  const type = analysis.siteOf(node)?.type;
  return (type ? membersOf(type) : []).flatMap((member) => {
    if (member.kind === "struct") return structOverloads(member);
    if (member.kind === "instance") return node.kind === "map" ? [] : (cx.catalog.classOf(member)?.constructors ?? []);
    return member.kind === "enum" && reading ? [reading.owner.overload] : [];
  });
}

/** The parameter that an item fills under one overload. For a loose name, that is its field. */
export function slotFor(overload: Overload, items: readonly Node[], item: Node): Param | undefined {
  const name = labelOf(item);
  if (name === undefined) return overload.params[items.indexOf(item)] ?? overload.rest;
  return namedSlots(overload).find((slot) => slot.name === name);
}

/** The parameters that may be given by name, and the fields that may be given as loose names. */
export function namedSlots(overload: Overload): Param[] {
  const slots: readonly Field[] = [...overload.params, ...looseFieldsOf(overload)];
  return slots.filter(({ ignored }) => !ignored);
}

/** The overloads that take all items but `open`, which is still being written; all of them if none does. */
export function viableOverloads(analysis: Analysis, node: Node, open: Node | undefined): readonly Overload[] {
  const all = overloadsAt(analysis, node);
  const items = itemsIn(node) ?? [];
  const takes = (overload: Overload, item: Node): boolean => {
    const slot = slotFor(overload, items, item);
    if (item === open) return slot !== undefined || labelOf(item) !== undefined;
    const term = analysis.siteOf(item.kind === "named" || item.kind === "entry" ? item.value : item)?.term;
    return slot !== undefined && (!term || fitSlot(analysis.cx, term, slot) !== undefined);
  };
  const viable = all.length > 1 ? all.filter((overload) => items.every((item) => takes(overload, item))) : all;
  return viable.length ? viable : all;
}

/** A signature with what it gives, unless that is the class that it constructs. */
export function signatureOf(catalog: Catalog, overload: Overload): string {
  const { mode, returns, label } = overload;
  const result = catalog.typeName(returns, true);
  if (mode === "read") return `${label}: ${result}`;
  return (
    describeSignature(catalog, overload) +
    (mode === "new" || mode === "struct" || result === label ? "" : `: ${result}`)
  );
}

/** The docs of an overload, or else of its class or struct. */
export function docOf(catalog: Catalog, { signature, returns, label, mode, target }: Overload): string | undefined {
  if (mode === "struct") return (target as StructType).doc;
  const info = returns.kind === "instance" ? catalog.classOf({ class: returns.class }) : undefined;
  const docs = new Set([info?.name === label ? info.definition.doc : undefined, signature.doc]);
  return [...docs].filter(Boolean).join("\n\n") || undefined;
}
