import type { Context } from "../terms/context.js";
import type { Term } from "../terms/term.js";
import type { Type } from "../types/type.js";
import { type Gap, readSite, type Site } from "./expectations.js";

/** The terms that a walk has entered, with the type expected of each. Only a shared one can be met again. */
export class Visits {
  readonly #types = new Map<Term, (Type | undefined)[]>();

  isRepeat({ term, type }: Site): boolean {
    if (!term.owner || term.kind === "value") return false;
    const types = this.#types.get(term) ?? [];
    if (types.includes(type)) return true;
    this.#types.set(term, [...types, type]);
    return false;
  }
}

/** Walks the sites from `root` down, depth first, until `stopsAt` holds for one. */
export function findSite(cx: Context, root: Site, stopsAt: (site: Site) => boolean): Site | undefined {
  const visits = new Visits();
  const search = (site: Site | Gap): Site | undefined => {
    if (!site.term) return undefined;
    if (stopsAt(site)) return site;
    // The parts of a live value have no text of their own.
    if (site.term.kind === "value" || visits.isRepeat(site)) return undefined;
    for (const part of readSite(cx, site).parts) {
      const found = search(part);
      if (found) return found;
    }
    return undefined;
  };
  return search(root);
}
