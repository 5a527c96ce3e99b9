import type { DocumentNode } from "../../grammar/ast.js";
import { CtorError } from "../diagnostics/CtorError.js";
import type { Source } from "../diagnostics/source.js";
import { siteOf } from "../dispatch/explain/expectations.js";
import { Explainer, explainSite } from "../dispatch/explain/Explainer.js";
import { fit } from "../dispatch/match/fit.js";
import { type Root, rootOf } from "../dispatch/run/build.js";
import { type Plan, isSound } from "../dispatch/terms/plan.js";
import type { Term } from "../dispatch/terms/term.js";
import type { Type } from "../types/type.js";
import type { Bindings } from "./Bindings.js";
import { Checker } from "./Checker.js";

/** Text to put at key paths: `{ "source.windows[0]": "5" }`. */
export type Overrides = Readonly<Record<string, string>>;

export interface Checked {
  readonly root: Root;
  readonly plan: Plan;
}

export function checkDocument(
  bindings: Bindings,
  document: DocumentNode,
  source: Source | undefined,
  overrides: Overrides | undefined,
): Term {
  const checker = new Checker(bindings, source);
  const term = checker.document(document);
  return overrides ? checker.override(term, overrides) : term;
}

/** The plan that makes `term` a `type`. Throws every fault in it, and in the bindings that nothing uses. */
export function checkRoot({ cx, all }: Bindings, term: Term, type: Type): Checked {
  const root = rootOf(cx, term, type);
  const found = fit(cx, term, type);
  if (!isSound(found) || all) {
    const explainer = new Explainer(cx);
    for (const { isUsed, target, name } of all ?? [])
      if (!isUsed) explainer.explain(siteOf(target, undefined, { label: name }));
    if (!isSound(found)) explainSite(cx, root, explainer);
    if (explainer.diagnostics.length) throw new CtorError(explainer.diagnostics);
  }
  return { root, plan: found?.plan as Plan };
}
