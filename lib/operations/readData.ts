// Reads of plain data: a list or map that is written in the text, or a live value.

import { printPath } from "../../grammar/printPath.js";
import type { Origin } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip } from "../diagnostics/wording.js";
import { itemTypeAt, membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Shape, Type } from "../types/type.js";
import { cellsFor, cellsInAll } from "../match/cellsIn.js";
import { classOfReceiver } from "../match/resolve.js";
import { charge, type Context } from "../terms/context.js";
import { describeTerm } from "../terms/describeTerm.js";
import { isUnread, keyValue } from "../terms/known.js";
import { absenceTerm, faultTerm, literalTerm, liveTerm, pendingTerm } from "../terms/makeTerm.js";
import { findNote, remember } from "../terms/notes.js";
import {
  type Container,
  type FaultTerm,
  type MapTerm,
  NONE,
  type OperationTerm,
  type Term,
  type ValueTerm,
} from "../terms/term.js";
import { isPlainData, mayBePlainData, propertyOf, settled } from "./open.js";
import { isFloat, operandOf } from "./operand.js";

/** One read: `step` of the operation's one operand. `at` is where the step is written. */
export interface Read {
  readonly step: string | number;
  readonly at: Origin;
  readonly operation: OperationTerm;
}

export function unreadable({ step, at }: Read, message: () => string, names: Iterable<string> = NONE): FaultTerm {
  const code = typeof step === "number" ? "bad-path" : "unknown-name";
  return faultTerm(code, at, () => ({ message: message(), suggestions: suggest(String(step), names) }));
}

/** What JavaScript would find on the prototype is not absent, so `??` does not hide it. */
function missing(cx: Context, read: Read, object: Term, prototype: object, keys: () => string[]): Term {
  const { step } = read;
  const name = clip(printPath([step]));
  if (step in prototype)
    return unreadable(
      read,
      () => `${describeTerm(cx, object)} has no part ${name}; JavaScript's own methods and properties cannot be used`,
    );
  const message = (): string =>
    `${describeTerm(cx, object)} has no ${typeof step === "number" && prototype === Array.prototype ? "item" : "key"} ${name}`;
  const { code } = unreadable(read, message).faults[0];
  return absenceTerm(code, read.at, () => ({ message: message(), suggestions: suggest(String(step), keys()) }));
}

function lengthAt({ node, source }: Origin, length: number): Term {
  return literalTerm(length, false, node, source);
}

/** The number that a step spells, or NaN. */
function numberOf(step: string | number): number {
  return String(Number(step)) === String(step) ? Number(step) : NaN;
}

/** The index of each key; undefined while one has no value. */
function indexesOf(cx: Context, map: MapTerm): Map<unknown, number> | undefined {
  if (!findNote(cx, map, indexesOf) && map.entries.some(({ key }) => isUnread(cx, key))) return undefined;
  return remember(
    cx,
    map,
    indexesOf,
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
    return term.items[index]
      ? use(term.items[index], index)
      : missing(cx, read, term, Array.prototype, () => ["length"]);
  }
  const indexes = indexesOf(cx, term);
  if (!indexes) {
    const unread = term.entries.map(({ key }) => key).filter((key) => isUnread(cx, key));
    charge(cx, term.entries.length, operation);
    return pendingTerm(operation, t.any, cellsInAll(cx, unread), { mayBeWritten: true });
  }
  // As in JavaScript, `[1]` also finds the key "1", and `["1"]` the key 1.
  const index =
    indexes.get(step) ??
    (Number.isNaN(numberOf(step)) ? undefined : indexes.get(typeof step === "number" ? String(step) : Number(step)));
  if (index !== undefined) return use(term.entries[index].value, index);
  return missing(cx, read, term, Object.prototype, () => [...indexes.keys()].filter((key) => typeof key === "string"));
}

function readKnown(cx: Context, read: Read, known: ValueTerm): Term {
  const { step, operation } = read;
  const { value } = known;
  if (step === "length" && (typeof value === "string" || (Array.isArray(value) && isPlainData(value))))
    return lengthAt(operation, value.length);
  if (!isPlainData(value)) return notData(cx, read, known);
  const prototype = Array.isArray(value) ? Array.prototype : Object.prototype;
  return propertyOf(known, step, operation) ?? missing(cx, read, known, prototype, () => Object.keys(value));
}

function notData(cx: Context, read: Read, object: Term): Term {
  const name = clip(printPath([read.step]));
  const info = classOfReceiver(cx, object, name);
  const isMethod = typeof info === "object" && info.methods.has(name);
  const reason = isMethod
    ? `it is a method; call it: .${name}(…)`
    : "text reads only lists, maps and the arguments of calls that it writes";
  return unreadable(read, () => `${name} cannot be read from ${describeTerm(cx, object)}: ${reason}`);
}

/** The types that a part has in the values of a type; none if they never have it. */
function typesAt(type: Shape, step: string | number): Type[] {
  if (type.kind === "any" || type.kind === "enum") return [t.any];
  if (step === "length" && (type.kind === "string" || type.kind === "array" || type.kind === "tuple")) return [t.int];
  if (type.kind === "record") return [type.value];
  if (type.kind === "array") return typeof step === "number" ? [type.item] : [];
  if (type.kind === "tuple") return typeof step === "number" ? [itemTypeAt(type, step) ?? []].flat() : [];
  const field = type.kind === "struct" ? type.fields.find(({ name, ignored }) => name === step && !ignored) : undefined;
  if (!field) return type.kind === "struct" && type.others ? [type.others] : [];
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
  const { step, operation } = read;
  const { term, known, types } = operandOf(cx, object);
  if (term.kind === "value") return readKnown(cx, read, term);
  const parts = types.flatMap((type) => typesAt(type, step)).flatMap(membersOf);
  const mayBeWritten = term.kind === "pending" && term.mayBeWritten;
  if (!parts.length && !mayBeWritten) {
    if (!mayBePlainData(types)) return notData(cx, read, object);
    const fields = types.flatMap((type) => (type.kind === "struct" ? type.fields.map(({ name }) => name) : []));
    return unreadable(read, () => `${describeTerm(cx, object)} has no part ${clip(printPath([step]))}`, fields);
  }
  if (!known) {
    return pendingTerm(operation, mayBeWritten ? t.any : t.union(parts), cellsFor(cx, object), { mayBeWritten });
  }
  const part = readKnown(cx, read, known);
  const isLeftOut = part.kind === "fault" && part.faults[0].isAbsence && parts.some(({ kind }) => kind === "void");
  if (isLeftOut) return liveTerm(undefined, operation);
  return part.kind === "value" && isFloat(parts) ? { ...part, float: true } : part;
}
