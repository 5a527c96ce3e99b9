// What a read or a spread looks into.

import { printPath } from "../../grammar/printPath.js";
import { contextualOverloads } from "../catalog/variants.js";
import { settle } from "../changes/applyChanges.js";
import type { Origin } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { type Reading, readSite, siteOf } from "../explain/expectations.js";
import { ROOT } from "../explain/place.js";
import { Refusal } from "../plan/Halt.js";
import { isArgument, slotOfArgument } from "../terms/argumentTerm.js";
import type { Context } from "../terms/context.js";
import { describeTerm } from "../terms/describeTerm.js";
import { actualTerm, type ActualTerm, plainTerm } from "../terms/known.js";
import { faultTerm, liveTerm, refusedTerm } from "../terms/makeTerm.js";
import { Cache } from "../terms/notes.js";
import { share } from "../terms/share.js";
import { type Container, type FaultTerm, NONE, type Term, type ValueTerm } from "../terms/term.js";
import { membersOf } from "../types/shapes.js";
import type { Shape, Type } from "../types/type.js";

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
  if (term.owner) share(cx, given, term.owner);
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

const PLAIN_KINDS = ["any", "array", "tuple", "record", "struct", "enum"];

/** Whether values of a declared type can be plain data. */
export function mayBePlainData(types: readonly Shape[]): boolean {
  return types.some(({ kind }) => PLAIN_KINDS.includes(kind));
}

const READINGS = new Cache<Reading, Type>();

/** How the text of an argument is read as its declared type. Many reads may go through one. */
export function readingAs(cx: Context, term: ActualTerm, type: Type | undefined): Reading | undefined {
  return type && "notes" in term
    ? READINGS.rememberForNow(cx, term, type, () => readSite(cx, siteOf(term, type, ROOT)))
    : undefined;
}

/** What a read or a spread has found in a live value, as a term at `origin`. */
export function termOfPart(cx: Context, part: unknown, of: ValueTerm, origin: Origin, at: Origin = origin): Term {
  if (part instanceof Refusal) return refusedTerm(part, at, () => describeTerm(cx, of));
  return liveTerm(part, { node: origin.node, source: origin.source, variable: of.variable });
}
