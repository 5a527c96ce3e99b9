import { CtorError } from "../diagnostics/CtorError.js";
import { resolveLimits } from "../diagnostics/limits.js";
import { type ParseOptions, parseSource } from "../text/parse.js";
import { Catalog } from "../dispatch/Catalog.js";
import { Explainer } from "../dispatch/Explainer.js";
import { ROOT } from "../dispatch/place.js";
import { makeContext } from "../dispatch/term.js";
import type { TypeProvider } from "../types/provider.js";
import { Bindings, type Host } from "./Bindings.js";
import { type Overrides, checkDocument } from "./checkRoot.js";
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
  const bindings = new Bindings(cx, variablesFrom(undefined), host);
  const term = checkDocument(bindings, parseSource(source, cx.limits), source, overrides);
  const explainer = new Explainer(cx);
  const report: Parameters<typeof termToValue>[2] = (problem) => explainer.report(problem, ROOT);
  for (const { isUsed, target } of bindings.all ?? [])
    if (!isUsed && target.kind === "fault") target.problems.forEach((problem) => report(problem));
  const value = termToValue(cx, term, report);
  if (explainer.diagnostics.length) throw new CtorError(explainer.diagnostics);
  return value;
}

/** Reads a text as plain data, with no provider. `let`s are written out. Throws a `CtorError`. */
export function parseValue(text: string, options?: ParseOptions): Value {
  return documentValue(text, options);
}
