import type { Node, Span } from "../../grammar/ast.js";
import { dottedName } from "../../grammar/dottedName.js";
import { deprecationOf } from "../catalog/deprecationOf.js";
import { warning } from "../diagnostics/diagnose.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Origin } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { readSite, type Site } from "../explain/expectations.js";
import { findSite } from "../explain/findSite.js";
import { pathOf, type Place, subjectOf } from "../explain/place.js";
import type { Root } from "../explain/root.js";
import type { Context } from "../terms/context.js";
import { keyText } from "../terms/known.js";
import { isCalled } from "../types/param.js";

interface Use {
  readonly subject: string;
  readonly advice: string | true | undefined;
  readonly origin: Origin;
  readonly place: Place;
}

/** The declared names that a term is written with: that of a class or a constant, or of the class of a static member. */
function namesUsed(cx: Context, { term, place }: Site): Use[] {
  const node = term.node as Node;
  const written = node.kind === "call" ? node.callee : node;
  if (term.kind === "word" || term.kind === "ref" || (written.kind !== "name" && written.kind !== "member")) return [];
  const name = dottedName(written) ?? "";
  const found = cx.catalog.lookup(name);
  const isDeclared = term.kind !== "value" || term.live;
  const origin = { node: written, source: term.source };
  return found && isDeclared ? [{ subject: name, advice: deprecationOf(found, name), origin, place }] : [];
}

/** The overload that a call chooses, and the parameters or fields that it gives. */
function partsUsed(cx: Context, site: Site): Use[] {
  const reading = site.term.kind === "value" ? undefined : readSite(cx, site);
  if (reading?.as !== "call" || !reading.choice) return [];
  const { signature, label } = reading.owner.overload;
  const { node, source } = site.term;
  const { named, changes } = reading.args;
  const keys = [
    ...named.map(({ key }) => ({ name: keyText(cx, key), origin: key as Origin })),
    ...changes.flat().map((change) => ({ name: change.step, origin: change })),
  ];
  const origin = { node: (node as { callee?: Span }).callee ?? node, source };
  const slots = signature.params.flatMap((slot, index): Use | [] => {
    const value = reading.bound.terms[index];
    const key = keys.findLast(({ name }) => isCalled(slot, name));
    const isFormer = key !== undefined && key.name !== slot.name;
    const place = { parent: site.place, step: slot.name, owner: reading.owner };
    const subject = subjectOf(isFormer ? { ...place, step: key.name } : place);
    const advice = isFormer ? `it is now called ${slot.name}` : slot.deprecated;
    return value ? { subject, advice, origin: key?.origin ?? value, place } : [];
  });
  return [{ subject: label, advice: signature.deprecated, origin, place: site.place }, ...slots];
}

/** A warning for each place where the text that is built uses something deprecated. */
export function deprecations(root: Root): Diagnostic[] {
  const { cx } = root;
  if (!cx.mayBeDeprecated) return [];
  const uses = new Map<Span, Use>();
  findSite(cx, root, (site) => {
    for (const use of [...partsUsed(cx, site), ...namesUsed(cx, site)]) if (use.advice) uses.set(use.origin.node, use);
    return uses.size >= cx.limits.diagnostics;
  });
  return [...uses.values()]
    .sort((a, b) => a.origin.node.start - b.origin.node.start)
    .map(({ subject, advice, origin, place }) =>
      warning("deprecated", `${clip(subject)} is deprecated${advice === true ? "" : `: ${advice}`}`, origin, {
        path: pathOf(place),
      }),
    );
}
