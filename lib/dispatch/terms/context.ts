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
}

export function makeContext(catalog: Catalog, limits: Limits, frame?: Frame): Context {
  return { catalog, limits, frame, expanded: 0, depth: 0, hasPromise: false, contents: undefined, names: undefined };
}

/** Counts values that exist only because others are repeated. */
export function charge(cx: Context, amount: number, origin: Origin): void {
  cx.expanded += amount;
  if (cx.expanded > cx.limits.expansion) exceed("expansion", cx.limits, origin);
}

/** The results of calls, newest first. Which of them can be disposed of is asked only if the build fails. */
export interface Built {
  readonly value: unknown;
  /** How the call was made: only `new` is sure to give a new object. */
  readonly mode: "new" | "call" | "read";
  readonly earlier: Built | undefined;
}

/** The state of one build. */
export interface Frame {
  /** The check whose plan this runs. */
  readonly checked: Context;
  readonly inputs: readonly unknown[];
  built: Built | undefined;
  memory: Memory | undefined;
}

/** What a build needs to keep once it shares a value or makes a late choice. */
export class Memory {
  readonly filled = new Map<CallTerm, { readonly cell: Cell; readonly result: ValueTerm }>();
  /** What the steps of each shared term have made, and from what. */
  readonly made = new Map<Term, { readonly step: Step; readonly values: unknown[]; readonly result: unknown }[]>();
  /** Calls that were resolved again, until a shared cell is filled and tells more. */
  readonly resolved = new Map<CallTerm, Cell>();
  readonly notes = new Map<Noted, Note>();
  readonly contents = new Map<object, Container>();
}

export function makeFrame(checked: Context, inputs: readonly unknown[]): Frame {
  return { checked, inputs, built: undefined, memory: undefined };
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
  const built = noteIn(cx.frame.memory?.notes.get(about), key);
  return built?.onlyIn && built.onlyIn !== cx ? undefined : built;
}

export function addNote(cx: Context, about: Noted, key: unknown, value: unknown): Note {
  if (!cx.frame) {
    about.notes = { key, value, onlyIn: undefined, next: about.notes };
    return about.notes;
  }
  const { notes } = memoryOf(cx.frame);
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
