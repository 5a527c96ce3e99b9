// The text, written out in another form. Nothing is built for these.
import { CtorError, Evaluator, normalize, renderDiagnostics } from "ctorlang";
// The package offers this only as `ctorlang build`, which needs Node.
import { emitModule } from "../../../../lib/emit/emitModule.js";
import { element } from "../element.js";
import type { Session } from "../Session.js";

function viewOf(about: string, write: () => string): HTMLElement {
  try {
    return element("div", {}, element("p", {}, about), element("pre", {}, write()));
  } catch (error) {
    if (!(error instanceof CtorError)) throw error;
    return element(
      "div",
      {},
      element("p", {}, "This text has none."),
      element("pre", {}, renderDiagnostics(error.diagnostics)),
    );
  }
}

export function normalView({ sample, text, options }: Session): HTMLElement {
  return viewOf("What ctorlang normalize gives. Texts that mean the same have the same normal form.", () =>
    normalize(text, new Evaluator(sample.provider), { ...options, origins: true }),
  );
}

export function compiledView({ sample, text, options: { as, file, layers } }: Session): HTMLElement {
  const exports = Object.entries(sample.importedFrom).flatMap(([specifier, names]) =>
    names.map((name) => [name, { specifier, path: name.split(".") }] as const),
  );
  const origins = { exports: new Map(exports), registry: { specifier: "./registry.js", path: ["default"] } };
  return viewOf("What ctorlang build writes. It needs neither the checker nor this text.", () => {
    const options = { as, file, layers, origins, isTypeScript: false, isCommonJs: false };
    return emitModule(text, new Evaluator(sample.provider), options).code;
  });
}
