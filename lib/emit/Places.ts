// Where each part of a plan stands in the text, as a fault there would be reported.
import type { Span } from "../../grammar/ast.js";
import { raise } from "../diagnostics/CtorError.js";
import { type Origin, positionOf, type Source } from "../diagnostics/source.js";
import type { Site } from "../explain/expectations.js";
import { findSite } from "../explain/findSite.js";
import { ownerOf, pathOf } from "../explain/place.js";
import type { Root } from "../explain/root.js";
import { stringCode } from "./code.js";

export class Places {
  /** Each place that has been written, by its code. */
  readonly written = new Map<string, { readonly source: Source; readonly line: number }>();
  readonly sources = new Set<Source>();
  readonly #sites = new Map<Span, Site[]>();

  constructor(readonly root: Root) {
    findSite(root.cx, root, (site) => {
      const { node, source } = site.term;
      if (!this.#sites.has(node)) this.#sites.set(node, []);
      this.#sites.get(node)?.push(site);
      if (source) this.sources.add(source);
      return false;
    });
  }

  /** The first use of a term, or the first that `fits`. */
  siteOf({ node }: Origin, fits: (site: Site) => boolean = () => true): Site | undefined {
    const sites = this.#sites.get(node) ?? [];
    return sites.find(fits) ?? sites.find(({ type }) => type) ?? sites[0];
  }

  /** `"file:line"` */
  codeOf({ node, source }: Origin): string {
    const line = source ? positionOf(source, node.start).line : 1;
    const code = stringCode(`${source?.file ?? ""}:${line}`);
    if (source) this.written.set(code, { source, line });
    return code;
  }

  /** Whether a site is an argument of something with several overloads. A wrong variable there is a `no-overload`. */
  isOverloaded({ place }: Site): boolean {
    const declaration = ownerOf(place)?.overload.declaration;
    const found = declaration && "name" in declaration ? this.root.cx.catalog.lookup(declaration.name) : undefined;
    if (found?.kind === "function") return found.overloads.length > 1;
    if (found?.kind !== "class" || !declaration || !("name" in declaration)) return false;
    const { part, member = "" } = declaration;
    const overloads =
      part === "constructors" ? found.constructors : (part === "methods" ? found.methods : found.statics).get(member);
    return (overloads?.length ?? 0) > 1;
  }

  refuse(origin: Origin, why: string, remedy?: string): never {
    const site = this.siteOf(origin);
    const notes = [remedy ?? "build it when the program runs instead, with load or compileFile"];
    return raise("unrepresentable", `this cannot be compiled ahead of time: ${why}`, origin, {
      path: site && pathOf(site.place),
      notes,
    });
  }
}
