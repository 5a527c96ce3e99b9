// The call, tuple, struct or map around a place, and the parameters that it may fill.
import type { Node } from "../../grammar/ast.js";
import type { Catalog } from "../catalog/Catalog.js";
import { describeSignature } from "../catalog/describe.js";
import { looseFieldsOf, looseIndexOf, type Overload, structOverloads } from "../catalog/overload.js";
import { fitSlot } from "../match/fitSlot.js";
import { overloadsOf } from "../match/resolve.js";
import { fieldsOfConstructor } from "../match/settableFields.js";
import { isSound } from "../terms/fitted.js";
import { plainTerm } from "../terms/known.js";
import { type Field, param, type Param } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { EnumType, StructType } from "../types/type.js";
import type { Analysis } from "./Analysis.js";
import { itemsIn, labelOf } from "./nodesAt.js";

/** Each variant as a struct whose first field is the tag that names it. */
function taggedOverloads(type: EnumType, tag: string): Overload[] {
  return [...type.variants.values()].flatMap(({ name, doc, struct }) => {
    const own = { ...param(tag, t.enum(type.name, [name])), doc };
    return struct ? structOverloads({ ...struct, fields: [own, ...struct.fields] }) : [];
  });
}

/** The overloads that the items in a node's brackets may be the arguments of. */
export function overloadsAt(analysis: Analysis, node: Node): readonly Overload[] {
  const { cx } = analysis;
  if (node.kind === "call") {
    const reading = analysis.callOf(node);
    const all = reading?.caller.kind === "call" ? overloadsOf(cx, reading.caller) : undefined;
    return all && all !== "late" ? all : reading ? [reading.owner.overload] : [];
  }
  const type = analysis.siteOf(node)?.type;
  return (type ? membersOf(type) : []).flatMap((member) => {
    if (member.kind === "struct") return structOverloads(member);
    if (member.kind === "instance") return node.kind === "map" ? [] : (cx.catalog.classOf(member)?.constructors ?? []);
    return member.kind === "enum" && member.tag !== undefined ? taggedOverloads(member, member.tag) : [];
  });
}

/** What stands in a node's brackets, with the items of a known list in place of its spread. */
export function argumentsIn(analysis: Analysis, node: Node): readonly Node[] | undefined {
  return itemsIn(node)?.flatMap((item) => {
    const written = item.kind === "spread" && analysis.siteOf(item.value)?.term;
    const term = written && plainTerm(analysis.cx, written);
    return term && term.kind === "list" ? term.items.map(({ node }) => node as Node) : item;
  });
}

/** The parameter that an item fills under one overload. For a loose name, that is its field. */
export function slotFor(catalog: Catalog, overload: Overload, items: readonly Node[], item: Node): Param | undefined {
  const name = labelOf(item);
  if (name === undefined) return overload.params[items.indexOf(item)] ?? overload.rest;
  const slots = slotsToGive(catalog, overload).filter((slot) => slot.name === name);
  if (slots.length < 2 || overload.params.includes(slots[0])) return slots[0];
  // Two options objects have this field. It goes to the first, unless that one is given whole.
  const isGiven = (index: number): boolean =>
    items.some((other, at) => (labelOf(other) ?? overload.params[at]?.name) === overload.params[index].name);
  return looseIndexOf(overload, name, isGiven) === looseIndexOf(overload, name, () => false) ? slots[0] : slots.at(-1);
}

/** The parameters that may be given by name, and the fields that may be given as loose names. */
export function namedSlots(overload: Overload): Param[] {
  const slots: readonly Field[] = [...overload.params, ...looseFieldsOf(overload)];
  return slots.filter(({ ignored }) => !ignored);
}

/** What an argument or a change may name. A read may not name a settable field. */
export function slotsToGive(catalog: Catalog, overload: Overload): Param[] {
  return [...namedSlots(overload), ...fieldsOfConstructor(catalog, overload)];
}

/** The options that a loose name is a field of; undefined for any other slot. */
export function optionsFor(overload: Overload, slot: Param | undefined): Param | undefined {
  const isLoose = looseFieldsOf(overload).some((field) => field === slot);
  return isLoose ? overload.params[looseIndexOf(overload, slot?.name, () => false)] : undefined;
}

function valueIn(item: Node): Node {
  return item.kind === "named" || item.kind === "entry" || item.kind === "group" ? valueIn(item.value) : item;
}

/** The overloads that take all items but `open`, which is still being written; all of them if none does. */
export function viableOverloads(analysis: Analysis, node: Node, open: Node | undefined): readonly Overload[] {
  const all = overloadsAt(analysis, node);
  const items = argumentsIn(analysis, node) ?? [];
  const takes = (overload: Overload, item: Node): boolean => {
    const slot = slotFor(analysis.cx.catalog, overload, items, item);
    if (
      slot &&
      !slot.rest &&
      items.some((other) => other !== item && slotFor(analysis.cx.catalog, overload, items, other) === slot)
    )
      return false;
    if (item === open) return slot !== undefined || labelOf(item) !== undefined;
    const term = analysis.siteOf(valueIn(item))?.term;
    return slot !== undefined && (!term || isSound(fitSlot(analysis.cx, term, slot)));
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
