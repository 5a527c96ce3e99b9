import type { ChangeNode, PathStep, WithNode } from "../../grammar/ast.js";
import { letsUsedBy } from "../expand/changeLet.js";
import { type Reading, readSite, type Site, siteOf } from "../explain/expectations.js";
import { ROOT } from "../explain/place.js";
import type { Context } from "../terms/context.js";
import { mapTerm } from "../terms/makeTerm.js";
import type { Term } from "../terms/term.js";
import type { Analysis } from "./Analysis.js";
import { slotsToGive } from "./calls.js";

/** How a site is read, past any `let`, operation or fault that only stands before it. */
export function readingBehind(cx: Context, site: Site): Reading {
  const reading = readSite(cx, site);
  const isFront = reading.as === "alias" || (site.term.kind === "fault" && site.term.inner !== undefined);
  return isFront ? readingBehind(cx, reading.parts[0] as Site) : reading;
}

/** The site that one step leads to. Where nothing is written there, it is an empty struct of the type expected. */
function siteBelow(cx: Context, site: Site, step: PathStep): Site | undefined {
  const reading = readingBehind(cx, site);
  const parts = reading.parts.filter((part) => part.term !== undefined);
  if (typeof step === "object") return site;
  const found = parts.find(({ place }) => place.step === step && !place.isKey);
  if (found || reading.as !== "call") return found;
  const options = parts.find(({ place }) => place.owner && place.step === undefined);
  const slot = slotsToGive(cx.catalog, reading.owner.overload).find(({ name }) => name === step);
  return (
    (options && siteBelow(cx, options, step)) ??
    (slot && siteOf(mapTerm("struct", [], site.term), slot.type, site.place))
  );
}

/** The `let`s and imports that a `with` can change: those that its base uses, in whatever file. */
export function letsToChange(analysis: Analysis, { base }: WithNode): Map<string, Term> {
  const term = analysis.siteOf(base)?.term;
  const found = term ? [...letsUsedBy(analysis.cx, term)] : [];
  return new Map(found.flatMap(([name, [one, other]]) => (other ? [] : [[name, one.target]])));
}

/** Where the steps of a change before the one at `depth` lead. */
export function siteOnPath(analysis: Analysis, whole: WithNode, { path }: ChangeNode, depth: number): Site | undefined {
  const term = path.isLet ? letsToChange(analysis, whole).get(path.steps[0] as string) : undefined;
  const base = analysis.siteOf(whole.base);
  let site = path.isLet
    ? term && siteOf(term, undefined, ROOT)
    : base && { ...base, type: analysis.siteOf(whole)?.type };
  for (const step of path.steps.slice(path.isLet ? 1 : 0, depth)) site &&= siteBelow(analysis.cx, site, step);
  return site;
}
