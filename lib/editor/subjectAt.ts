// What a provider declares of the name under the cursor, for a hover and for going to its definition.
import type { ChangeNode, Node, Span, WithNode } from "../../grammar/ast.js";
import { dottedName } from "../../grammar/dottedName.js";
import { childrenOf } from "../../grammar/visit.js";
import type { Catalog } from "../catalog/Catalog.js";
import { describeParam, describeType } from "../catalog/describe.js";
import type { Overload } from "../catalog/overload.js";
import { variantNamed } from "../catalog/variants.js";
import type { Param } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import type { EnumType, StructType } from "../types/type.js";
import type { Analysis } from "./Analysis.js";
import { docOf, optionsFor, overloadsAt, signatureOf, slotFor, slotsToGive } from "./calls.js";
import { entityCompletion } from "./completion/values.js";
import { wordAt } from "./Cursor.js";
import { itemsIn, labelOf, nodesAt } from "./nodesAt.js";
import type { Declaration, Hover } from "./results.js";
import { readingBehind, siteOnPath } from "./siteOnPath.js";

export interface Subject extends Hover {
  readonly declaration?: Declaration;
}

const MOST_OVERLOADS = 6;

function declarationOf(catalog: Catalog, { label, mode, target, returns }: Overload): Declaration {
  if (mode === "struct")
    return returns.kind === "enum"
      ? { name: returns.name, member: label }
      : { name: (target as StructType).shownAs ?? label };
  const whole = catalog.lookup(label);
  if (whole && mode !== "method" && mode !== "read")
    return { name: label, code: whole.kind === "class" ? whole.definition.class : (target as object) };
  const dot = label.lastIndexOf(".");
  const owner = catalog.lookup(label.slice(0, dot));
  const of = owner?.kind === "class" ? owner.definition.class : undefined;
  const own = (holder: unknown): unknown => holder && Object.getOwnPropertyDescriptor(holder, target as string)?.value;
  const code = [own(of?.prototype), own(of), of].find((one) => typeof one === "function");
  return { name: label.slice(0, dot), member: label.slice(dot + 1), code: code as object | undefined };
}

function ofOverloads(catalog: Catalog, span: Span, overloads: readonly Overload[], chosen = overloads[0]): Subject {
  const shown = [chosen, ...overloads.filter((one) => one !== chosen)].slice(0, MOST_OVERLOADS);
  const code = shown.map((one) => signatureOf(catalog, one)).join("\n");
  return {
    start: span.start,
    end: span.end,
    code,
    doc: docOf(catalog, chosen),
    declaration: declarationOf(catalog, chosen),
  };
}

function ofSlot(catalog: Catalog, span: Span, overload: Overload, slot: Param): Subject {
  const options = optionsFor(overload, slot);
  const struct = options && membersOf(options.type).find(({ kind }) => kind === "struct");
  const named = struct?.shownAs ?? struct?.name;
  const declaration = { ...(named ? { name: named } : declarationOf(catalog, overload)), parameter: slot.name };
  const isPlain = membersOf(slot.type).every(
    (type) => type.kind !== "enum" && !("min" in type && (type.min ?? type.max) !== undefined),
  );
  const doc = [
    slot.doc,
    isPlain ? undefined : `It must be ${describeType(catalog, slot.type)}.`,
    slot.secret && "It is a secret.",
  ];
  return {
    start: span.start,
    end: span.end,
    code: describeParam(catalog, slot),
    doc: doc.filter(Boolean).join("\n\n") || undefined,
    declaration,
  };
}

function ofVariant(span: Span, type: EnumType, name: string): Subject | undefined {
  const variant = variantNamed(type, name);
  const owner = type.shownAs ?? type.name;
  return (
    variant && {
      start: span.start,
      end: span.end,
      code: `${owner}.${variant.name}`,
      doc: variant.doc ?? type.doc,
      declaration: { name: owner, member: variant.name },
    }
  );
}

/** A name that is not called: a variant, a constant, a class, a function or a type. */
function ofName(analysis: Analysis, span: Span, node: Node): Subject | undefined {
  const { catalog } = analysis.cx;
  const name = dottedName(node) ?? "";
  const expected = analysis.siteOf(node)?.type;
  const dot = name.lastIndexOf(".");
  const owner = dot < 0 ? undefined : catalog.lookup(name.slice(0, dot));
  for (const type of owner?.kind === "type" ? membersOf(owner.type) : expected && dot < 0 ? membersOf(expected) : []) {
    const variant = type.kind === "enum" && ofVariant(span, type, name.slice(dot + 1));
    if (variant) return variant;
  }
  const found = catalog.lookup(name);
  const reading = analysis.callOf(node);
  if (!found || found.kind === "ambiguous") return reading && ofOverloads(catalog, span, [reading.owner.overload]);
  const overloads = found.kind === "class" ? found.constructors : found.kind === "function" ? found.overloads : [];
  if (overloads.length) return ofOverloads(catalog, span, overloads);
  const { detail, doc } = entityCompletion(catalog, found.name, found);
  const code = found.kind === "constant" ? `${found.name}: ${detail}` : `${detail ?? "class"} ${found.name}`;
  return {
    start: span.start,
    end: span.end,
    code,
    doc,
    declaration: { name: found.name, code: found.kind === "class" ? found.definition.class : undefined },
  };
}

function ofItem(analysis: Analysis, span: Span, owner: Node, item: Node): Subject | undefined {
  const items = itemsIn(owner);
  const chosen = analysis.callOf(owner)?.owner.overload;
  const all = overloadsAt(analysis, owner);
  const overload = all.find(({ signature }) => signature === chosen?.signature) ?? all[0];
  const slot = items && overload && slotFor(analysis.cx.catalog, overload, items, item);
  return slot && ofSlot(analysis.cx.catalog, span, overload, slot);
}

function ofStep(analysis: Analysis, [, change, whole]: readonly Node[], offset: number): Subject | undefined {
  const { cx, source } = analysis;
  const { path } = change as ChangeNode;
  const span = wordAt(source.text, offset);
  const name = source.text.slice(span.start, span.end);
  const repeats = source.text
    .slice(path.start, span.start)
    .split(/[^\p{ID_Continue}$]+/u)
    .filter((word) => word === name).length;
  const depth = [...path.steps.keys()].filter((index) => path.steps[index] === name)[repeats];
  const site = depth === undefined ? undefined : siteOnPath(analysis, whole as WithNode, change as ChangeNode, depth);
  const reading = site && readingBehind(cx, site);
  const overload = reading?.as === "call" ? reading.owner.overload : undefined;
  const slot = overload && slotsToGive(cx.catalog, overload).find((one) => one.name === name);
  return slot && ofSlot(cx.catalog, span, overload, slot);
}

function ofNodes(analysis: Analysis, nodes: readonly Node[], offset: number): Subject | undefined {
  const [node, parent] = nodes;
  if (node.kind === "path") return ofStep(analysis, nodes, offset);
  if (!parent || childrenOf(node).length || itemsIn(node)) return undefined;
  const isLabelled = labelOf(parent) !== undefined;
  if (isLabelled && childrenOf(parent)[0] === node) return ofItem(analysis, node, nodes[2], parent);
  if (node.kind !== "name")
    return isLabelled ? ofItem(analysis, node, nodes[2], parent) : ofItem(analysis, node, parent, node);
  const depth = parent.kind === "member" && parent.name === node ? 1 : 0;
  const call = nodes[depth + 1];
  const overloads = call.kind === "call" && call.callee === nodes[depth] ? overloadsAt(analysis, call) : [];
  return overloads.length
    ? ofOverloads(analysis.cx.catalog, node, overloads, analysis.callOf(call)?.owner.overload)
    : ofName(analysis, node, nodes[depth]);
}

export function subjectAt(analysis: Analysis, offset: number): Subject | undefined {
  const nodes = nodesAt(analysis.document, offset);
  const subject = ofNodes(analysis, nodes, offset);
  if (subject?.declaration?.name !== "") return subject;
  // A struct without a name is declared where the call that takes it is.
  const calls = nodes.flatMap((node) => analysis.callOf(node.kind === "with" ? node.base : node) ?? []);
  const overload = calls.find(({ owner }) => owner.overload.label)?.owner.overload;
  const { parameter } = subject.declaration;
  return { ...subject, declaration: overload && { ...declarationOf(analysis.cx.catalog, overload), parameter } };
}
