// Reads of plain data: a list or map that is written in the text, or a live value.

import { printPath } from "../../grammar/printPath.js";
import type { Origin } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip } from "../diagnostics/wording.js";
import { cellsInAll } from "../match/cellsIn.js";
import { classOfReceiver } from "../match/resolve.js";
import { codeOfRead, isPlainData, noPart, notData, readPart } from "../plan/plainData.js";
import { charge, type Context } from "../terms/context.js";
import { describeTerm } from "../terms/describeTerm.js";
import { isAbsent, isUnread, keyValue } from "../terms/known.js";
import { faultTerm, literalTerm, liveTerm, pendingTerm, refusedTerm, typedTerm } from "../terms/makeTerm.js";
import { Cache } from "../terms/notes.js";
import {
  type Container,
  type FaultTerm,
  type MapTerm,
  NONE,
  type OperationTerm,
  type Term,
  type ValueTerm,
} from "../terms/term.js";
import { itemTypeAt, membersOf, typeOfOtherKey } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Shape, Type } from "../types/type.js";
import { mayBePlainData, settled, termOfPart } from "./open.js";
import { isFloat, operandOf, planOfOperand } from "./operand.js";

/** One read: `step` of the operation's one operand. `at` is where the step is written. */
export interface Read {
  readonly step: string | number;
  readonly at: Origin;
  readonly operation: OperationTerm;
}

export function unreadable({ step, at }: Read, message: () => string, names: Iterable<string> = NONE): FaultTerm {
  return faultTerm(codeOfRead(step), at, () => ({ message: message(), suggestions: suggest(String(step), names) }));
}

function missing(cx: Context, { step, at }: Read, object: Container, keys: () => string[]): Term {
  return refusedTerm(noPart(step, object.kind === "list", keys), at, () => describeTerm(cx, object));
}

function lengthAt({ node, source }: Origin, length: number): Term {
  return literalTerm(length, false, node, source);
}

/** The number that a step spells, or NaN. */
function numberOf(step: string | number): number {
  return String(Number(step)) === String(step) ? Number(step) : NaN;
}

const INDEXES = new Cache<Map<unknown, number>>();

/** The index of each key; undefined while one has no value. */
function indexesOf(cx: Context, map: MapTerm): Map<unknown, number> | undefined {
  if (!INDEXES.find(cx, map) && map.entries.some(({ key }) => isUnread(cx, key))) return undefined;
  return INDEXES.remember(
    cx,
    map,
    undefined,
    () => new Map(map.entries.map(({ key }, index) => [keyValue(cx, key)?.value, index])),
  );
}

/** `use` makes the term of the part that is found, given its index among the items or entries. */
export function readContainer(
  cx: Context,
  read: Read,
  written: Container,
  use: (part: Term, index: number) => Term,
): Term {
  const { step, operation } = read;
  const term = settled(cx, written);
  if (term.kind === "fault") return term;
  if (term.kind === "list") {
    if (step === "length") return lengthAt(operation, term.items.length);
    const index = numberOf(step);
    return term.items[index] ? use(term.items[index], index) : missing(cx, read, term, () => ["length"]);
  }
  const indexes = indexesOf(cx, term);
  if (!indexes) {
    const unread = term.entries.map(({ key }) => key).filter((key) => isUnread(cx, key));
    charge(cx, term.entries.length, operation);
    return pendingTerm(operation, "spread", t.any, cellsInAll(cx, unread), { mayBeWritten: true });
  }
  // As in JavaScript, `[1]` also finds the key "1", and `["1"]` the key 1.
  const index =
    indexes.get(step) ??
    (Number.isNaN(numberOf(step)) ? undefined : indexes.get(typeof step === "number" ? String(step) : Number(step)));
  if (index !== undefined) return use(term.entries[index].value, index);
  return missing(cx, read, term, () => [...indexes.keys()].filter((key) => typeof key === "string"));
}

function readKnown(cx: Context, read: Read, known: ValueTerm): Term {
  const { step, operation, at } = read;
  const { value } = known;
  if (!isPlainData(value) && !(step === "length" && typeof value === "string")) return hasNoParts(cx, read, known);
  const part = readPart(value, step);
  const isLength = step === "length" && (typeof value === "string" || Array.isArray(value));
  return isLength ? lengthAt(operation, part as number) : termOfPart(cx, part, known, operation, at);
}

function hasNoParts(cx: Context, { step, at }: Read, object: Term): Term {
  const name = clip(printPath([step]));
  const info = classOfReceiver(cx, object, name);
  return refusedTerm(notData(step, typeof info === "object" && info.methods.has(name)), at, () =>
    describeTerm(cx, object),
  );
}

/** The types that a part has in the values of a type; none if they never have it. */
function typesAt(type: Shape, step: string | number): Type[] {
  if (type.kind === "any" || type.kind === "enum") return [t.any];
  if (step === "length" && (type.kind === "string" || type.kind === "array" || type.kind === "tuple")) return [t.int];
  if (type.kind === "record") return [type.value];
  if (type.kind === "array") return typeof step === "number" ? [type.item] : [];
  if (type.kind === "tuple") return typeof step === "number" ? [itemTypeAt(type, step) ?? []].flat() : [];
  const field = type.kind === "struct" ? type.fields.find(({ name, ignored }) => name === step && !ignored) : undefined;
  if (!field) return type.kind === "struct" ? [typeOfOtherKey(type, String(step)) ?? []].flat() : [];
  return [field.optional ? t.optional(field.type) : field.type];
}

/** Whether every value of a declared type has a part by this name. */
export function declaresPart(type: Type, step: string | number): boolean {
  return membersOf(type).every(
    (member) =>
      !["any", "enum", "record"].includes(member.kind) && !("others" in member) && typesAt(member, step).length,
  );
}

/** Reads from a live value, or from what a variable, a call or a pending operation will give. */
export function readValue(cx: Context, read: Read, object: Term): Term {
  const { step, operation, at } = read;
  const operand = operandOf(cx, object);
  const { term, known, types, variable } = operand;
  if (term.kind === "value") return readKnown(cx, read, term);
  const parts = types.flatMap((type) => typesAt(type, step)).flatMap(membersOf);
  const mayBeWritten = term.kind === "pending" && term.mayBeWritten;
  if (!parts.length && !mayBeWritten) {
    if (!mayBePlainData(types)) return hasNoParts(cx, read, object);
    const fields = types.flatMap((type) => (type.kind === "struct" ? type.fields.map(({ name }) => name) : []));
    return unreadable(read, () => `${describeTerm(cx, object)} has no part ${clip(printPath([step]))}`, fields);
  }
  if (term.kind === "pending")
    return pendingTerm(operation, term.reason, mayBeWritten ? t.any : t.union(parts), term.first, { mayBeWritten });
  const mayBeAbsent = parts.some(({ kind }) => kind === "void");
  if (!known) {
    const [items, { node, source }] = [[planOfOperand(cx, operand)], operation];
    const manner = { isFloat: isFloat(parts), variable };
    const plan = {
      kind: "read",
      origin: operation,
      items,
      order: undefined,
      step,
      at,
      mayBeAbsent,
      ...manner,
    } as const;
    return typedTerm("computed", t.union(parts), plan, { node, source, variable }, operation, manner.isFloat);
  }
  const part = readKnown(cx, read, known);
  if (mayBeAbsent && isAbsent(part)) return liveTerm(undefined, operation);
  return part.kind === "value" && isFloat(parts) ? { ...part, float: true } : part;
}
