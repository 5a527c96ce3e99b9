import type { Span } from "../../grammar/ast.js";
import { warning } from "../diagnostics/diagnose.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { positionOf } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import type { Bindings } from "../expand/Bindings.js";
import { explainSite } from "../explain/Explainer.js";
import { findSite } from "../explain/findSite.js";
import type { Root } from "../explain/root.js";
import { fit } from "../match/fit.js";
import { isSound } from "../terms/fitted.js";
import { actualTerm, isAbsent } from "../terms/known.js";
import { isChoice } from "../terms/makeTerm.js";
import { mapped } from "../terms/mapped.js";
import type { Term } from "../terms/term.js";

/** The arm as it is written, before any change or read. */
function writtenArm(arm: Term): Term {
  return arm.kind === "operation" && (arm.form === "with" || arm.form === "read") ? writtenArm(arm.operands[0]) : arm;
}

/** A warning for each arm that a change or a read does not fit, while it is not known whether that arm is taken. */
export function someArms(root: Root): Diagnostic[] {
  const { cx } = root;
  if (!cx.hasChoice) return [];
  const warnings = new Map<Span, Diagnostic>();
  findSite(cx, root, (site) => {
    const { term, type } = site;
    if (term.kind !== "branch" || !type || term.isStrict || term.isDecided || !isChoice(term)) return false;
    for (const arm of term.arms) {
      const { node, source } = writtenArm(arm);
      const actual = actualTerm(cx, arm);
      const isNoKey = isAbsent(actualTerm(cx, writtenArm(arm)));
      if (isNoKey || isSound(fit(cx, arm, type)) || (actual.kind === "value" && actual.value === undefined)) continue;
      const [why] = explainSite(cx, { ...site, term: arm, at: arm });
      const where = source
        ? ` at line ${positionOf(source, node.start).line}${source.file ? ` of ${source.file}` : ""}`
        : "";
      if (why)
        warnings.set(node, {
          ...why,
          code: "some-arms",
          severity: "warning",
          message: `the build fails if the choice${where} is taken: ${why.message}`,
        });
    }
    return warnings.size >= cx.limits.diagnostics;
  });
  return [...warnings.values()];
}

/** A `let` of a method call looks like a statement, but runs only if something uses it. */
export function unusedCalls({ cx, all = [] }: Bindings): Diagnostic[] {
  const unused = all.filter(({ isUsed, target }) => !isUsed && target.kind === "call" && "node" in target.callee);
  return mapped(unused.slice(0, cx.limits.diagnostics), ({ name, target }) =>
    warning("unused", `this call never runs, because nothing uses ${clip(name)}`, target, {
      notes: ["only what the last expression uses is built; pass the result on, or make the call in the program"],
    }),
  );
}
