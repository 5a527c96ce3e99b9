// What has been worked out about a term: by a check on the term itself, and by a late choice beside its build.
import { type Frame, keeperOf } from "../plan/frame.js";
import type { Spot } from "../plan/plan.js";
import type { Context } from "./context.js";

/** One thing that has been worked out about a term or a change. */
export interface Note<V = unknown> {
  readonly cache: object;
  readonly key: unknown;
  value: V;
  /** The one context in which it holds, if more values could change it. */
  onlyIn: Context | undefined;
  readonly next: Note | undefined;
}

export interface Noted {
  notes: Note | undefined;
}

const notesOfBuilds = new WeakMap<Frame, Map<Noted, Note>>();

/** A list of notes grows to this length. A term that meets a large union has more, and those are looked up by their keys. */
const LONGEST = 32;

function isFull(first: Note | undefined): first is Note {
  let length = 0;
  for (let note = first; note; note = note.next) length++;
  return length === LONGEST;
}

/** The answers to one question about terms. `K` is what else the question has, such as a type. */
export class Cache<V, K = void> {
  /** The further notes of each full list. */
  readonly #further = new WeakMap<Note, Map<K, Note<V>>>();

  #noteIn(first: Note | undefined, key: K): Note<V> | undefined {
    let length = 0;
    for (let note = first; note; note = note.next) {
      if (note.cache === this && note.key === key) return note as Note<V>;
      length++;
    }
    return length === LONGEST ? this.#further.get(first as Note)?.get(key) : undefined;
  }

  /** Adds a note to the list that it points to, and gives the first of that list. */
  #link(note: Note<V>): Note {
    const first = note.next;
    if (!isFull(first)) return note;
    this.#further.set(first, (this.#further.get(first) ?? new Map<K, Note<V>>()).set(note.key as K, note));
    return first;
  }

  find(cx: Context, about: Noted, key: K): Note<V> | undefined {
    const checked = this.#noteIn(about.notes, key);
    if (!cx.frame || (checked && !checked.onlyIn)) return checked;
    for (let frame: Frame | undefined = cx.frame; frame; frame = frame.parent) {
      const built = this.#noteIn(notesOfBuilds.get(frame)?.get(about), key);
      if (built && (!built.onlyIn || built.onlyIn === cx)) return built;
    }
    return undefined;
  }

  add(cx: Context, about: Noted & Partial<Spot>, key: K, value: V): Note<V> {
    if (!cx.frame) {
      const note = { cache: this, key, value, onlyIn: undefined, next: about.notes };
      about.notes = this.#link(note);
      return note;
    }
    const keeper = keeperOf(cx.frame, about);
    const notes = notesOfBuilds.get(keeper) ?? new Map<Noted, Note>();
    const outdated = this.#noteIn(notes.get(about), key);
    if (outdated) return Object.assign(outdated, { value, onlyIn: undefined });
    const note = { cache: this, key, value, onlyIn: undefined, next: notes.get(about) };
    notesOfBuilds.set(keeper, notes.set(about, this.#link(note)));
    return note;
  }

  /** What `make` gave the first time. Terms that are made this way keep their identity, and so their cells. */
  remember(cx: Context, about: Noted, key: K, make: () => V): V {
    return (this.find(cx, about, key) ?? this.add(cx, about, key, make())).value;
  }

  /** As `remember`, for an answer that more values could change. */
  rememberForNow(cx: Context, about: Noted, key: K, make: () => V): V {
    return (this.find(cx, about, key) ?? Object.assign(this.add(cx, about, key, make()), { onlyIn: cx })).value;
  }
}
