import { Catalog } from "../catalog/Catalog.js";
import { CtorError } from "../diagnostics/CtorError.js";
import { resolveLimits } from "../diagnostics/limits.js";
import type { Bindings } from "../expand/Bindings.js";
import { Explainer } from "../explain/Explainer.js";
import { ROOT } from "../explain/place.js";
import { NO_TYPES } from "../providers/noTypes.js";
import { makeContext } from "../terms/context.js";
import { actualTerm } from "../terms/known.js";
import type { Fault, Term } from "../terms/term.js";
import { withoutValues } from "../terms/withoutValues.js";
import type { ParseOptions } from "../text/parse.js";
import { t } from "../types/t.js";
import { termToValue } from "../values/termToValue.js";
import type { Value } from "../values/value.js";
import { checkText, type Request } from "./checkText.js";
import { valuesOf, type Vars } from "./variables.js";

function valueOfRoot(bindings: Bindings, term: Term): Value {
  const { cx } = bindings;
  const explainer = new Explainer(cx);
  const report = (found: Fault): void => explainer.report(found, ROOT);
  for (const { isUsed, target } of bindings.all ?? []) {
    const unused = isUsed ? undefined : actualTerm(cx, withoutValues(cx, target));
    if (unused?.kind === "fault") unused.faults.forEach(report);
  }
  const value = termToValue(cx, term, report);
  if (explainer.diagnostics.length) throw new CtorError(explainer.diagnostics);
  return value;
}

/** @internal */
export function documentValue(
  text: string,
  options: (ParseOptions & Request & { readonly vars?: Vars }) | undefined,
): Value {
  const cx = makeContext(Catalog.of(NO_TYPES), resolveLimits(options?.limits));
  return checkText(cx, text, t.any, options, valuesOf(options?.vars), valueOfRoot);
}

/** Reads a text as plain data, with no provider. `let`s are written out. Throws a `CtorError`. */
export function parseValue(text: string, options?: ParseOptions): Value {
  return documentValue(text, { file: options?.file, limits: options?.limits });
}
