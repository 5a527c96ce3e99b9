import type { DocumentNode } from "../../grammar/ast.js";
import { CtorError } from "../diagnostics/CtorError.js";
import type { Source } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { siteOf } from "../dispatch/explain/expectations.js";
import { Explainer, explainSite } from "../dispatch/explain/Explainer.js";
import { fit } from "../dispatch/match/fit.js";
import { flagsWithoutType } from "../dispatch/match/flagsWithoutType.js";
import { blind } from "../dispatch/operations/blind.js";
import { type Root, rootOf } from "../dispatch/run/build.js";
import { isSound, type Plan } from "../dispatch/terms/plan.js";
import { share } from "../dispatch/terms/share.js";
import type { Term } from "../dispatch/terms/term.js";
import { parsePathSource, parseSource } from "../text/parse.js";
import type { Type } from "../types/type.js";
import type { Bindings } from "./Bindings.js";
import { type PathChange, withTerm } from "./changeTree.js";
import { Checker } from "./Checker.js";

/** Text to put at key paths: `{ "source.windows[0]": "5" }`. */
export type Overrides = Readonly<Record<string, string>>;

export interface Checked {
  readonly root: Root;
  readonly plan: Plan;
}

/** Applies overrides, whose texts see the document's `let`s and imports. */
function override(checker: Checker, root: Term, overrides: Overrides): Term {
  const { bindings, scope } = checker;
  const { limits } = bindings.cx;
  const changes = Object.entries(overrides).map(([key, text]): PathChange => {
    const file = `override ${clip(key)}`;
    const origin = { node: { start: 0, end: key.length }, source: { text: key, file } };
    const path = parsePathSource(origin.source, limits);
    const source = { text, file };
    const inner = new Checker(bindings, source, new Map(scope));
    return {
      ...origin,
      path,
      value: bindings.below(path.length, origin, () => inner.document(parseSource(source, limits))),
    };
  });
  return changes.length ? withTerm(root, changes, { node: { ...root.node }, source: root.source }) : root;
}

export function checkDocument(
  bindings: Bindings,
  document: DocumentNode,
  source: Source | undefined,
  overrides: Overrides | undefined,
): Term {
  const checker = new Checker(bindings, source);
  const term = checker.document(document);
  return overrides ? override(checker, term, overrides) : term;
}

/** The plan that makes `term` a `type`. Throws every fault in it, and in the bindings that nothing uses. */
export function checkRoot({ cx, all, hasRead }: Bindings, term: Term, type: Type): Checked {
  const root = rootOf(cx, term, type);
  const found = fit(cx, term, type);
  if (!isSound(found) || all || cx.unused) {
    const explainer = new Explainer(cx);
    for (const { isUsed, target, name } of all ?? [])
      if (!isUsed) explainer.explain(siteOf(target, undefined, { label: name }));
    if (!isSound(found)) explainSite(cx, root, explainer);
    for (const unused of cx.unused ?? [])
      if (flagsWithoutType(cx, unused)) explainer.explainUnused(share(cx, blind(cx, unused)));
    if (explainer.diagnostics.length) throw new CtorError(explainer.diagnostics);
  }
  cx.keepsAll = hasRead && cx.hasOpenText;
  return { root, plan: found?.plan as Plan };
}
