// What a check and a build remember. A check writes on its terms. A build writes only on its frame, so a compiled
// text is the same after any number of builds.
import { type Limits, exceed } from "../../diagnostics/limits.js";
import type { Origin } from "../../diagnostics/source.js";
import type { Catalog } from "../catalog/Catalog.js";
import type { Cell, Step } from "./plan.js";
import type { CallTerm, Container, Term, ValueTerm } from "./term.js";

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
  /** The names of `let`s and imports, for suggestions. */
  names: string[] | undefined;
  /** The variables or their types, for suggestions. */
  variables: object | undefined;
  /** What a read or a spread leaves unused. Its faults still count. */
  unused: Set<Term> | undefined;
  /** Whether some operation leaves it to the build to say which part of the text it stands for. */
  hasOpenText: boolean;
  /** Whether a build must keep all that it makes, because a read may then ask for an argument that is already built. */
  keepsAll: boolean;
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
    names: undefined,
    variables: undefined,
    unused: undefined,
    hasOpenText: false,
    keepsAll: false,
  };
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

/** One thing that has been worked out about a term or a change. */
export interface Note {
  readonly key: unknown;
  value: unknown;
  /** The one context in which it holds, if more values could change it. */
  onlyIn: Context | undefined;
  readonly next: Note | undefined;
}

export interface Noted {
  notes: Note | undefined;
}

function noteIn(first: Note | undefined, key: unknown): Note | undefined {
  let note = first;
  while (note && note.key !== key) note = note.next;
  return note;
}

export function findNote(cx: Context, about: Noted, key: unknown): Note | undefined {
  const checked = noteIn(about.notes, key);
  if (!cx.frame || (checked && !checked.onlyIn)) return checked;
  for (let frame: Frame | undefined = cx.frame; frame; frame = frame.parent) {
    const built = noteIn(frame.memory?.notes.get(about), key);
    if (built && (!built.onlyIn || built.onlyIn === cx)) return built;
  }
  return undefined;
}

export function addNote(cx: Context, about: Noted, key: unknown, value: unknown): Note {
  if (!cx.frame) {
    about.notes = { key, value, onlyIn: undefined, next: about.notes };
    return about.notes;
  }
  const { notes } = memoryOf(keeperOf(cx.frame, about));
  const outdated = noteIn(notes.get(about), key);
  if (outdated) return Object.assign(outdated, { value, onlyIn: undefined });
  const note = { key, value, onlyIn: undefined, next: notes.get(about) };
  notes.set(about, note);
  return note;
}

/** What `make` gave the first time. Terms that are made this way keep their identity, and so their cells. */
export function remember<T>(cx: Context, about: Noted, key: unknown, make: () => T): T {
  return (findNote(cx, about, key) ?? addNote(cx, about, key, make())).value as T;
}
