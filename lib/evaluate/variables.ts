import type { Origin } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip } from "../diagnostics/wording.js";
import { absenceTerm, faultTerm, liveTerm } from "../terms/makeTerm.js";
import type { Term } from "../terms/term.js";

/** Values for `$name`. Only own properties count. */
export type Vars = Readonly<Record<string, unknown>>;

/** `??` makes good a variable with no value, but not one that `params` does not know. */
export function missingVariable(name: string, origin: Origin, known: object | undefined, what = "value"): Term {
  return (what === "value" ? absenceTerm : faultTerm)("unknown-name", origin, () => ({
    message: `the variable $${clip(name)} was given no ${what}`,
    suggestions: suggest(name, Object.keys(known ?? {})).map((near) => `$${near}`),
  }));
}

export function variablesFrom(vars: Vars | undefined): (name: string, origin: Origin) => Term {
  return (name, origin) =>
    vars && Object.hasOwn(vars, name)
      ? liveTerm(vars[name], { ...origin, variable: name })
      : missingVariable(name, origin, vars);
}
