// Where each part of a plan stands in the text, as a fault there would be reported.
import type { Span } from "../../grammar/ast.js";
import { raise } from "../diagnostics/CtorError.js";
import { type Origin, positionOf, type Source } from "../diagnostics/source.js";
import type { Site } from "../explain/expectations.js";
import { findSite } from "../explain/findSite.js";
import { pathOf } from "../explain/place.js";
import type { Root } from "../explain/root.js";
import type { Plan } from "../plan/plan.js";
import { membersOf, shapeOf } from "../types/shapes.js";
import type { Type } from "../types/type.js";
import { stringCode } from "./code.js";
import { type Arm, type GuardSite, guardSites } from "./guardSites.js";

export class Places {
  /** Each place that has been written, by its code. */
  readonly written = new Map<string, { readonly source: Source; readonly line: number }>();
  readonly sources = new Set<Source>();
  readonly #sites = new Map<Span, Site>();
  readonly #guardSites: ReadonlyMap<Span, readonly GuardSite[]>;

  constructor(
    readonly root: Root,
    isPure: (plan: Plan) => boolean,
  ) {
    this.#guardSites = guardSites(root, isPure);
    findSite(root.cx, root, (site) => {
      const { node, source } = site.term;
      if (!this.#sites.has(node)) this.#sites.set(node, site);
      if (source) this.sources.add(source);
      return false;
    });
  }

  /** The first use of a term. */
  siteOf({ node }: Origin): Site | undefined {
    return this.#sites.get(node);
  }

  /** `"file:line"` */
  codeOf({ node, source }: Origin): string {
    const line = source ? positionOf(source, node.start).line : 1;
    const code = stringCode(`${source?.file ?? ""}:${line}`);
    if (source) this.written.set(code, { source, line });
    return code;
  }

  /** Where a value meets the guard of `type`, in a build that has taken these arms. */
  guardSiteOf({ node }: Origin, type: Type, taken: readonly Arm[]): GuardSite | undefined {
    const all = this.#guardSites.get(node) ?? [];
    const expects = (site: Site): boolean => !!site.type && shapeOf(site.type) === shapeOf(type);
    const allows = (site: Site): boolean => !!site.type && membersOf(site.type).includes(shapeOf(type));
    const sites = [all.filter(expects), all.filter(allows)].find(({ length }) => length) ?? all;
    const isTaken = (arm: Arm): boolean =>
      taken.some(({ subject, index }) => subject === arm.subject && index === arm.index);
    const reached = sites.filter(({ arms }) => arms.every(isTaken));
    // A slot that may be left out takes `undefined`, so its guard stands behind a test of the value.
    const isTested = taken.some(({ subject }) => subject === node);
    return reached.find(({ place }) => isTested || !place.field?.optional) ?? reached[0] ?? sites[0];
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
