import type { DocumentNode } from "../../grammar/ast.js";
import { CtorError } from "../diagnostics/CtorError.js";
import type { Source } from "../diagnostics/source.js";
import { Explainer } from "../dispatch/Explainer.js";
import { type Root, explainRoot } from "../dispatch/root.js";
import { fit } from "../dispatch/fit.js";
import { ROOT } from "../dispatch/place.js";
import type { Plan } from "../dispatch/plan.js";
import { BROKEN, type Term } from "../dispatch/term.js";
import type { Type } from "../types/type.js";
import type { Bindings } from "./Bindings.js";
import { Checker } from "./Checker.js";

/** Text to put at key paths: `{ "source.windows[0]": "5" }`. */
export type Overrides = Readonly<Record<string, string>>;

export interface Checked extends Root {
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
  const found = fit(cx, term, type);
  const isFine = found !== undefined && !(found.flags & BROKEN);
  if (!isFine || all) {
    const explainer = new Explainer(cx);
    for (const { isUsed, target, name } of all ?? [])
      if (!isUsed) explainer.explain(target, undefined, { label: name });
    if (!isFine) explainRoot({ cx, term, type, place: ROOT }, explainer);
    if (explainer.diagnostics.length) throw new CtorError(explainer.diagnostics);
  }
  return { cx, term, type, place: ROOT, plan: found?.plan as Plan };
}
