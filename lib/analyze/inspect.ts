import { Catalog } from "../catalog/Catalog.js";
import { diagnosticsOf } from "../diagnostics/CtorError.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { checkRoot } from "../evaluate/checkRoot.js";
import { checkText, type Entry, type Request } from "../evaluate/checkText.js";
import { type CheckOptions, type Evaluator, typeAs } from "../evaluate/Evaluator.js";
import { Inputs, valuesOf } from "../evaluate/variables.js";
import type { Bindings } from "../expand/Bindings.js";
import { type Root, rootOf } from "../explain/root.js";
import { makeContext } from "../terms/context.js";
import type { Term } from "../terms/term.js";
import type { Type } from "../types/type.js";

/** A check that is kept, with a term for every node. It has no root if the text could not be read. */
export interface Inspection {
  readonly diagnostics: Diagnostic[];
  readonly inputs: Inputs;
  readonly checked?: { readonly bindings: Bindings; readonly root: Root };
}

export function inspect(
  text: string,
  evaluator: Evaluator,
  options: (CheckOptions & Request) | undefined,
  entry?: Entry,
): Inspection {
  if (typeof evaluator?.check !== "function") throw new TypeError("the second argument must be an Evaluator");
  const cx = makeContext(Catalog.of(evaluator.provider), evaluator.limits);
  const inputs = new Inputs(options?.params, options?.vars && valuesOf(options.vars));
  let checked: Inspection["checked"];
  const finish = (bindings: Bindings, term: Term, type: Type): void => {
    checked = { bindings, root: rootOf(cx, term, type) };
    checkRoot(bindings, term, type);
  };
  try {
    checkText(cx, text, typeAs(options), options, inputs, finish, { mayPlan: false, entry });
    return { diagnostics: [], inputs, checked };
  } catch (error) {
    return { diagnostics: diagnosticsOf(error), inputs, checked };
  }
}
