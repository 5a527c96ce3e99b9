import { CtorError } from "../diagnostics/CtorError.js";
import { resolveLimits } from "../diagnostics/limits.js";
import { Catalog } from "../dispatch/catalog/Catalog.js";
import { Explainer } from "../dispatch/explain/Explainer.js";
import { ROOT } from "../dispatch/explain/place.js";
import { makeContext } from "../dispatch/terms/context.js";
import { actualTerm } from "../dispatch/terms/known.js";
import type { Fault } from "../dispatch/terms/term.js";
import { type ParseOptions, parseSource } from "../text/parse.js";
import type { TypeProvider } from "../types/provider.js";
import { Bindings } from "./Bindings.js";
import { checkSource } from "./Checker.js";
import { type Overrides, checkDocument } from "./checkRoot.js";
import type { Host } from "./Host.js";
import { termToValue } from "./termToValue.js";
import type { Value } from "./value.js";
import { variablesFrom } from "./variables.js";

const NOTHING: TypeProvider = { find: () => undefined, findByInstance: () => undefined, names: () => [] };

/** @internal */
export function documentValue(
  text: string,
  options: ParseOptions | undefined,
  host?: Host,
  overrides?: Overrides,
): Value {
  const cx = makeContext(Catalog.of(NOTHING), resolveLimits(options?.limits));
  const source = host?.entry ?? { text, file: options?.file };
  const bindings = new Bindings(cx, variablesFrom(undefined), host, checkSource);
  const term = checkDocument(bindings, parseSource(source, cx.limits), source, overrides);
  const explainer = new Explainer(cx);
  const report = (found: Fault): void => explainer.report(found, ROOT);
  for (const { isUsed, target } of bindings.all ?? []) {
    const unused = isUsed ? undefined : actualTerm(cx, target);
    if (unused?.kind === "fault") unused.faults.forEach(report);
  }
  const value = termToValue(cx, term, report);
  if (explainer.diagnostics.length) throw new CtorError(explainer.diagnostics);
  return value;
}

/** Reads a text as plain data, with no provider. `let`s are written out. Throws a `CtorError`. */
export function parseValue(text: string, options?: ParseOptions): Value {
  return documentValue(text, options);
}
