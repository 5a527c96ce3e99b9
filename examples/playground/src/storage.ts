// What outlives a reload. The visitor's own texts stay in the browser, and those from links as long as the tab.
import type { Fields } from "./Sample.js";

const PREFIX = "ctorlang playground: ";

export interface Saved {
  readonly sample: string;
  readonly fields: Fields;
  readonly mayBuild: boolean;
}

/** `id` is the name of a sample, or `Link 1` and so on. */
function storageOf(id: string): Storage {
  return id.startsWith("Link") ? sessionStorage : localStorage;
}

export function load(id: string): Saved | undefined {
  try {
    const saved = JSON.parse(storageOf(id).getItem(PREFIX + id) ?? "") as Saved;
    return Object.values(saved.fields).every((value) => typeof value === "string") ? saved : undefined;
  } catch {
    return undefined;
  }
}

/** False if the browser refuses, as it does where storage is full or forbidden. */
export function save(id: string, saved: Saved): boolean {
  try {
    storageOf(id).setItem(PREFIX + id, JSON.stringify(saved));
    return true;
  } catch {
    return false;
  }
}
