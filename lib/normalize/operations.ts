// An operation in normal form is what it stands for. Where only the build knows that, it is written with its operands in normal form.
import type { Node, TemplateNode } from "../../grammar/ast.js";
import { stepOfIndex } from "../../grammar/keyPath.js";
import { holdsAny } from "../diagnostics/masks.js";
import type { Site } from "../explain/expectations.js";
import { fit } from "../match/fit.js";
import { numberSpelt } from "../plan/portable/numbers.js";
import { scalarOf } from "../plan/scalars.js";
import { isUnsure } from "../terms/fitted.js";
import { asTestFor, branchOf, isAbsent, isLogic, plainTerm, reduce, valueOf } from "../terms/known.js";
import { readingsOf } from "../terms/plainValue.js";
import type { OperationTerm, Term } from "../terms/term.js";
import { openTerm } from "../terms/withoutValues.js";
import { append } from "../types/longLists.js";
import type { Param } from "../types/param.js";
import { isNullish, membersOf } from "../types/shapes.js";
import { formOfWrittenCall, withChanges } from "./calls.js";
import { formOfWrittenContainer } from "./containers.js";
import { type Form, nameNode, qualified, readNode, Unwritable } from "./nodes.js";
import type { Normalizer } from "./Normalizer.js";

function formOfTemplate(normalizer: Normalizer, site: Site, { node, operands }: OperationTerm): Form {
  const { cx, facts } = normalizer;
  const written = (node as TemplateNode).texts;
  const texts = [written[0]];
  const holes: Form[] = [];
  const add = (text: string): void => void texts.push((texts.pop() as string) + text);
  for (const [index, operand] of operands.entries()) {
    const readings = readingsOf(cx, operand);
    const form = normalizer.plain(readings && readings[0].kind !== "ref" ? readings[1] : operand, site);
    if ("value" in form && typeof form.value !== "object" && !facts.secrets.has(form)) add(String(form.value));
    else if (form.kind === "template" && !facts.objects.has(form)) {
      add(form.texts[0]);
      append(texts, form.texts.slice(1));
      append(holes, form.holes);
    } else {
      holes.push(form);
      texts.push("");
    }
    add(written[index + 1]);
  }
  const template: Form = { kind: "template", texts, holes };
  if (texts.some((text) => text && holdsAny(text, normalizer.secrets))) facts.secrets.add(template);
  return template;
}

/** A variable's string counts as the number that it spells. */
function numberOf(normalizer: Normalizer, site: Site, operand: Term): Form {
  const { cx } = normalizer;
  const known = valueOf(cx, plainTerm(cx, operand));
  const number = typeof known?.value === "string" ? numberSpelt(known.value, cx.limits.digits) : undefined;
  const { value, float } = scalarOf(number, false);
  const literal =
    number === undefined ? undefined : normalizer.literal(value, float && typeof value === "number", site);
  return literal ?? normalizer.plain(operand, site);
}

function comparandOf(normalizer: Normalizer, site: Site, operand: Term): Form {
  return isAbsent(plainTerm(normalizer.cx, operand)) ? nameNode("undefined") : normalizer.operand(operand, site);
}

function formOfSpread(normalizer: Normalizer, site: Site, operation: OperationTerm): Form {
  const [whole] = operation.operands;
  if (whole.kind === "list" || whole.kind === "map") {
    const [type, another] = site.type ? membersOf(site.type).filter((member) => !isNullish(member)) : [];
    const item = another
      ? undefined
      : type?.kind === "array"
        ? type.item
        : type?.kind === "record"
          ? type.value
          : undefined;
    return normalizer.object(operation, formOfWrittenContainer(normalizer, site, whole, item), whole.kind);
  }
  if ((whole.kind !== "word" && whole.kind !== "call") || !whole.args) return normalizer.plain(whole, site);
  const call = whole.kind === "word" && !normalizer.cx.catalog.mayBeVariant(whole) ? whole.meaning : whole;
  const name = call?.kind === "call" ? call.label : (whole as { name: string }).name;
  const callee: Form =
    call?.kind === "call" && "node" in call.callee
      ? { kind: "member", object: normalizer.plain(call.receiver as Term, site), name: nameNode(name) }
      : qualified(name);
  return normalizer.object(operation, formOfWrittenCall(normalizer, site, callee, whole.args), name);
}

/** Undefined for an operation that the checker has made, and no text has. */
function asWritten(normalizer: Normalizer, site: Site, operation: OperationTerm): Form | undefined {
  const { form, operands } = operation;
  const node = operation.node as Node;
  const plain = (index: number): Form => normalizer.plain(operands[index], site);
  if (form === "spread") return formOfSpread(normalizer, site, operation);
  if (form === "with")
    return normalizer.object(operation, withChanges(normalizer, site, plain(0), operation.changes), "changed");
  if (form === "fallback") return { kind: "binary", operator: "??", left: plain(0), right: plain(1) };
  if (form === "read" && (node.kind === "member" || node.kind === "index"))
    return readNode(plain(0), node.kind === "member" ? node.name.name : stepOfIndex(node.index));
  if (form === "lookup") return { kind: "lookup", object: plain(0), key: plain(1) };
  if (form === "not" || form === "test") {
    const not: Form = { kind: "unary", operator: "!", operand: normalizer.operand(operands[0], site) };
    return form === "not" ? not : { kind: "unary", operator: "!", operand: not };
  }
  if (form !== "calculation") return form === "template" ? formOfTemplate(normalizer, site, operation) : undefined;
  const isEquality = node.kind === "binary" && node.operator.endsWith("==");
  const [first, second] = operands.map((operand) => (isEquality ? comparandOf : numberOf)(normalizer, site, operand));
  return (
    node.kind === "unary"
      ? { kind: "unary", operator: node.operator, operand: first }
      : { kind: "binary", operator: (node as { operator: string }).operator, left: first, right: second }
  ) as Form;
}

/** The slot that a site fills, if that has a conversion. */
export function convertingSlot({ place }: Site): Param | undefined {
  const [own, outer] = [place.field, place.parent?.field] as (Param | undefined)[];
  const slot = own ?? (outer?.rest ? outer : undefined);
  return slot?.convert ? slot : undefined;
}

/** The test that an `&&` or `||` is at its site. In a bool's slot with a conversion, the build may have the last word on that. */
function testAt({ cx, fillsVariables }: Normalizer, site: Site, operation: OperationTerm): Term | undefined {
  if (!isLogic(operation)) return undefined;
  const test = asTestFor(cx, operation, site.type);
  const slot = convertingSlot(site);
  if (test || !slot?.convert || !asTestFor(cx, operation, slot.type)) return test;
  const isRewritten = branchOf(cx, operation)?.isDecided || (fillsVariables && openTerm(cx, operation));
  if (isRewritten && isUnsure(fit(cx, operation, slot.convert.from)))
    throw new Unwritable(operation, "only the build knows whether it is a test or is converted");
  return undefined;
}

export function formOfOperation(normalizer: Normalizer, site: Site, operation: OperationTerm, isExact: boolean): Form {
  if (operation.form === "mark") return { kind: "spread", value: normalizer.plain(operation.operands[0], site) };
  try {
    const term = testAt(normalizer, site, operation) ?? reduce(normalizer.cx, operation);
    const form = normalizer.form({ ...site, term }, isExact);
    if (operation.form === "read") normalizer.facts.parts.add(form);
    return form;
  } catch (error) {
    const form = error instanceof Unwritable && asWritten(normalizer, site, operation);
    if (!form) throw error;
    return form;
  }
}
