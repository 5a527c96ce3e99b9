// What has been worked out about a term: by a check on the term itself, and by a build in its frame.

import { type Context, type Frame, keeperOf, memoryOf } from "./context.js";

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
