import { CtorError } from "../diagnostics/CtorError.js";
import type { Bindings } from "../expand/Bindings.js";
import { siteOf } from "../explain/expectations.js";
import { Explainer, explainSite } from "../explain/Explainer.js";
import { type Root, rootOf } from "../explain/root.js";
import { findSecrets } from "../explain/secrets.js";
import { fit } from "../match/fit.js";
import { flagsWithoutType } from "../match/flagsWithoutType.js";
import type { Plan } from "../plan/plan.js";
import type { Context } from "../terms/context.js";
import { isSound } from "../terms/fitted.js";
import { isAbsent } from "../terms/known.js";
import type { Binding, Term } from "../terms/term.js";
import { withoutValues } from "../terms/withoutValues.js";
import type { Type } from "../types/type.js";

export interface Checked {
  readonly root: Root;
  readonly plan: Plan;
}

function faultyUnused(cx: Context): Term[] {
  const faulty: Term[] = [];
  // Checking one unused part can add others to the set, which this loop then meets.
  for (const part of cx.unused ?? []) if (!isAbsent(part) && flagsWithoutType(cx, part)) faulty.push(part);
  return faulty;
}

/** The `let`s that nothing uses, and that are at fault whatever the variables hold. They are never built, so they need none. */
function faultyLets(cx: Context, all: readonly Binding[]): Pick<Binding, "name" | "target">[] {
  return all
    .filter(({ isUsed, target }) => !isUsed && flagsWithoutType(cx, target))
    .map(({ name, target }) => ({ name, target: withoutValues(cx, target) }))
    .filter(({ target }) => flagsWithoutType(cx, target));
}

/** Reports the faults of unused parts that no variable decides, so that `create` and `compile` find the same ones. */
function explainUnused(cx: Context, parts: readonly Term[], explainer: Explainer): void {
  const { unused } = cx;
  cx.unused = new Set(parts.map((part) => withoutValues(cx, part)));
  for (const part of faultyUnused(cx)) explainer.explainUnused(part);
  cx.unused = unused;
}

/** The plan that makes `term` a `type`. Throws every fault in it, and in what nothing uses. */
export function checkRoot({ cx, all }: Bindings, term: Term, type: Type): Checked {
  const root = rootOf(cx, term, type);
  const found = fit(cx, term, type);
  cx.document?.written.push(root);
  if (!isSound(found) || all || cx.unused) {
    for (const { target } of all ?? []) cx.document?.written.push({ term: target, type: undefined });
    const faulty = faultyLets(cx, all ?? []);
    const passedOver = faultyUnused(cx);
    if (!isSound(found) || faulty.length || passedOver.length) {
      findSecrets(cx, root);
      const explainer = new Explainer(cx);
      for (const { target, name } of faulty) explainer.explain(siteOf(target, undefined, { label: name }));
      if (!isSound(found)) explainSite(cx, root, explainer);
      explainUnused(cx, passedOver, explainer);
      if (explainer.diagnostics.length) throw new CtorError(explainer.diagnostics);
    }
  }
  return { root, plan: found?.plan as Plan };
}
