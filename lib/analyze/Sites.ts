// From the nodes of a text to what a check has made of them. `analyze` and the editor both ask here.
import type { Span } from "../../grammar/ast.js";
import { diagnosticsOf } from "../diagnostics/CtorError.js";
import type { Source } from "../diagnostics/source.js";
import type { Bindings } from "../expand/Bindings.js";
import { type CallReading, type Reading, readSite, type Site, siteOf } from "../explain/expectations.js";
import { Visits } from "../explain/findSite.js";
import { ROOT } from "../explain/place.js";
import { termsIn } from "../terms/parts.js";
import type { Term } from "../terms/term.js";

/** For each node of one source, its site and, if it is read as a call, that reading. A `let` is seen as its first use sees it. */
export class Sites {
  readonly sites = new Map<Span, Site>();
  readonly calls = new Map<Span, Reading & CallReading>();

  constructor({ cx, all = [] }: Bindings, root: Site, source: Source) {
    const visits = new Visits();
    const seen = new Set<Term>();
    const others = [...all.map(({ target }) => target), ...(cx.unused ?? [])];
    const waiting = [root, ...others.map((term) => siteOf(term, undefined, ROOT))];
    const walk = (site: Site): void => {
      const { term, place } = site;
      if (site.type ? visits.isRepeat(site) : seen.has(term)) return;
      seen.add(term);
      const isOwn = term.source === source;
      if (isOwn && !this.sites.has(term.node)) this.sites.set(term.node, site);
      if (term.kind === "value") return;
      const reading = readSite(cx, site);
      if (isOwn && reading.as === "call" && !this.calls.has(term.node)) this.calls.set(term.node, reading);
      for (const part of reading.parts) if (part.term) walk(part);
      // Operands, surplus arguments and what a change replaces have no type, and are no part of any reading.
      if (isOwn) for (const inner of termsIn(term)) if (!seen.has(inner)) waiting.push(siteOf(inner, undefined, place));
    };
    try {
      for (const site of waiting) walk(site);
    } catch (error) {
      // A limit ends the walk, and what it has found still holds.
      diagnosticsOf(error);
    }
  }
}
