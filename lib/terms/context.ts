// What a check and a build remember. A check writes on its terms. A build writes only on its frame, so a compiled
// text is the same after any number of builds.
import { exceed, type Limits } from "../diagnostics/limits.js";
import type { Origin } from "../diagnostics/source.js";
import type { Type } from "../types/type.js";
import type { Catalog } from "../catalog/Catalog.js";
import type { Note, Noted } from "./notes.js";
import type { Cell, Step } from "../plan/plan.js";
import { type CallTerm, type Change, type Container, NONE, type RefTerm, type Term, type ValueTerm } from "./term.js";

/** The state of one check, or of one late choice. */
export interface Context {
  readonly catalog: Catalog;
  readonly limits: Limits;
  /** The build whose values a late choice sees. Undefined while checking. */
  readonly frame: Frame | undefined;
  /** Values added so far by repeating others. */
  expanded: number;
  /** Live containers entered and not yet left. */
  depth: number;
  /** Whether any overload that was chosen returns a promise. */
  hasPromise: boolean;
  /** The contents of the live containers met so far. */
  contents: Map<object, Container> | undefined;
  /** Whether some operation leaves it to the build to say which part of the text it stands for. */
  hasOpenText: boolean;
  /** Whether a build must keep all that it makes, because a read may then ask for an argument that is already built. */
  keepsAll: boolean;
  /** What a read or a spread leaves unused. Its faults still count. */
  unused: Set<Term> | undefined;
  /** Present where a whole text is checked. */
  document: DocumentFacts | undefined;
  /** The secrets as text, once a diagnostic has needed them. */
  secrets: readonly string[];
}

/** What diagnostics and disposal need to know of a whole text. */
export interface DocumentFacts {
  /** The names of `let`s and imports, for suggestions. */
  readonly names: string[];
  /** The variables or their types, for suggestions. */
  readonly variables: object | undefined;
  /** A term for each use of a variable. */
  readonly uses: Term[];
  /** The root, and whatever else is written, with the types expected. */
  readonly written: { readonly term: Term; readonly type: Type | undefined }[];
  /** Where warnings are wanted: what each change has made of a `let` that it went into. */
  readonly splits: Map<Term, { readonly use: RefTerm; readonly change: Change }> | undefined;
  /** Whether a missing argument goes unreported. */
  readonly isPartial: boolean;
  /** The objects of other builds that are still in use, which a failure must not dispose of. */
  readonly inUse: (() => readonly unknown[]) | undefined;
  readonly onAwait: ((label: string, origin: Origin) => void) | undefined;
}

export function makeContext(catalog: Catalog, limits: Limits, frame?: Frame): Context {
  return {
    catalog,
    limits,
    frame,
    expanded: 0,
    depth: 0,
    hasPromise: false,
    contents: undefined,
    hasOpenText: false,
    keepsAll: false,
    unused: undefined,
    document: undefined,
    secrets: NONE,
  };
}

/** A context for more work on the text of `checked`, which leaves that check as it was. */
export function besideCheck({ catalog, limits, document }: Context): Context {
  return { ...makeContext(catalog, limits), document };
}

/** The check that a context belongs to. */
export function checkOf(cx: Context): Context {
  return cx.frame?.checked ?? cx;
}

/** Counts values that exist only because others are repeated. */
export function charge(cx: Context, amount: number, origin: Origin): void {
  const account = cx.frame ? memoryOf(cx.frame) : cx;
  account.expanded += amount;
  if (account.expanded > cx.limits.expansion) exceed("expansion", cx.limits, origin);
}

export function leaveUnused(cx: Context, term: Term): void {
  if (cx.frame) return;
  cx.unused ??= new Set();
  cx.unused.add(term);
}

/** The results of calls, newest first. Which of them can be disposed of is asked only if the build fails. */
export interface Built {
  readonly value: unknown;
  /** How the call was made: only `new` is sure to give a new object. */
  readonly mode: "new" | "call" | "read";
  readonly earlier: Built | undefined;
}

/** The state of one build, or of one call of an arrow. */
export interface Frame {
  /** The check whose plan this runs. */
  readonly checked: Context;
  readonly inputs: readonly unknown[];
  built: Built | undefined;
  memory: Memory | undefined;
  /** For a call of an arrow, the frame in which the arrow was made. */
  readonly parent: Frame | undefined;
  /** Whether the build has ended. Its arrows may be called long after. */
  isOver: boolean;
}

export interface Filled {
  readonly cell: Cell;
  readonly result: ValueTerm;
}

/** What a build needs to keep once it shares a value or makes a late choice. */
export class Memory {
  readonly filled = new Map<CallTerm, Filled>();
  /** What the steps of each shared term have made, and from what. */
  readonly made = new Map<Term, { readonly step: Step; readonly values: unknown[]; readonly result: unknown }[]>();
  /** Calls that were resolved again, until a shared cell is filled and tells more. */
  readonly resolved = new Map<CallTerm, Cell>();
  readonly notes = new Map<Noted, Note>();
  readonly contents = new Map<object, Container>();
  expanded = 0;
}

export function makeFrame(checked: Context, inputs: readonly unknown[], parent?: Frame): Frame {
  return { checked, inputs, built: undefined, memory: undefined, parent, isOver: false };
}

export function outermost(frame: Frame): Frame {
  return frame.parent ? outermost(frame.parent) : frame;
}

/** Whether a term is part of a `let`. Live values are shared too, but those of an arrow's arguments belong to one call. */
export function isOfLet(term: Partial<Term>): boolean {
  return !!term.isShared && !("live" in term && term.live) && !("original" in term && term.original);
}

/** The frame that keeps what is made of a term. For a `let`, that is the document's, even inside an arrow. */
export function keeperOf(frame: Frame, term: Partial<Term>): Frame {
  return frame.parent && isOfLet(term) ? outermost(frame) : frame;
}

/** What a call has given, in this frame or one around it. */
export function filledIn(frame: Frame | undefined, term: CallTerm): Filled | undefined {
  return frame && (frame.memory?.filled.get(term) ?? filledIn(frame.parent, term));
}

export function memoryOf(frame: Frame): Memory {
  frame.memory ??= new Memory();
  return frame.memory;
}
