// What a read or a spread looks into.

import { printPath } from "../../grammar/printPath.js";
import type { Origin } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { isPlainObject } from "../types/guards.js";
import { membersOf } from "../types/shapes.js";
import type { Shape, Type } from "../types/type.js";
import { contextualOverloads } from "../catalog/variants.js";
import { settle } from "../changes/applyChanges.js";
import { isArgument, slotOfArgument } from "../terms/argumentTerm.js";
import type { Context } from "../terms/context.js";
import { actualTerm, type ActualTerm, plainTerm } from "../terms/known.js";
import { faultTerm, liveTerm } from "../terms/makeTerm.js";
import { share } from "../terms/share.js";
import { type Container, type FaultTerm, NONE, type Term, type ValueTerm } from "../terms/term.js";

/** A term whose parts are wanted. `type` is what it is declared to be, if it is an argument that was read. */
export interface Opened {
  readonly term: ActualTerm;
  readonly type: Type | undefined;
}

/** The parts of an argument are those of its text, unless a validator or a conversion of its parameter may change them. */
export function open(cx: Context, written: Term): Opened {
  const term = plainTerm(cx, written);
  if (!isArgument(term)) return { term, type: undefined };
  const [given] = term.args.positional;
  const { type, schema, convert } = slotOfArgument(term);
  if (term.isShared) share(cx, given);
  const actual = actualTerm(cx, given);
  const isVariant = actual.kind === "word" && membersOf(type).some((member) => contextualOverloads(actual, member));
  const inner = isVariant ? actual : plainTerm(cx, given);
  if (inner.kind === "call") return open(cx, inner);
  const hasParts = isVariant || inner.kind === "list" || inner.kind === "map";
  return hasParts && !schema && !convert ? { term: inner, type } : { term, type: undefined };
}

/** A container with its changes made; a fault if some need a type to say what they mean. */
export function settled(cx: Context, container: Container): Container | FaultTerm {
  const term = settle(cx, container);
  const [waiting] = term.kind === "fault" ? NONE : term.changes.flat();
  if (!waiting) return term;
  return faultTerm("bad-path", waiting, () => ({
    message: `${clip(printPath([waiting.step]))} cannot be changed in what is then read or spread, unless the text gives it a value first`,
  }));
}

/** Whether a live value is a list or a map whose own properties text may read. */
export function isPlainData(value: unknown): value is object {
  return Array.isArray(value) ? Object.getPrototypeOf(value) === Array.prototype : isPlainObject(value);
}

const PLAIN_KINDS = ["any", "array", "tuple", "record", "struct", "enum"];

/** Whether values of a declared type can be plain data. */
export function mayBePlainData(types: readonly Shape[]): boolean {
  return types.some(({ kind }) => PLAIN_KINDS.includes(kind));
}

/** An own property of plain data, as a term at `origin`. No getter runs. */
export function propertyOf(data: ValueTerm, key: string | number, origin: Origin): Term | undefined {
  const own = Object.getOwnPropertyDescriptor(data.value, key);
  if (!own?.enumerable) return undefined;
  if ("value" in own) return liveTerm(own.value, { node: origin.node, source: origin.source, variable: data.variable });
  return faultTerm("unknown-name", origin, () => ({
    message: `${clip(printPath([key]))} is a getter, and text reads only plain data`,
  }));
}
