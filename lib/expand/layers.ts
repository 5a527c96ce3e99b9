// An entry, its layers and its overrides, as one term.

import type { Origin, Source } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { share } from "../terms/share.js";
import { type Binding, NONE, type Term } from "../terms/term.js";
import { parseTarget } from "../text/parse.js";
import { type Bindings, type CheckSource, makeBinding } from "./Bindings.js";
import { bindingsUsedBy, declarationOf } from "./changeLet.js";
import { changedTerm, checkChange } from "./changeTree.js";
import { Checker } from "./Checker.js";
import { termOfArgument } from "./termOfArgument.js";

/** Text to put at key paths: `{ "source.windows[0]": "5" }`. */
export type Overrides = Readonly<Record<string, string>>;

type Scope = Map<string, Binding>;

/** All that has been checked so far. It becomes a binding only if something asks for `$base`. */
class Base {
  binding: Binding | undefined;
  readonly #measures: Pick<Binding, "size" | "height" | "varies">;

  constructor(
    readonly bindings: Bindings,
    readonly term: Term,
  ) {
    this.#measures = { size: bindings.size, height: bindings.deepest, varies: bindings.varying > 0 };
    bindings.size = 0;
  }

  use(origin: Origin): Term {
    this.binding ??= makeBinding("$base", share(this.bindings.cx, this.term), this.#measures);
    return this.bindings.use(this.binding, origin);
  }

  /** The term to apply overrides to. */
  whole(): Term {
    if (this.binding) return this.use(this.term);
    this.bindings.size += this.#measures.size;
    return this.term;
  }
}

/** `scope`, with each `let` as the layers have left it. */
function current(bindings: Bindings, root: Term, scope: Scope | undefined): Scope {
  const names = new Map(scope);
  if (!bindings.hasLetChange) return names;
  const used = [...bindingsUsedBy(bindings.cx, [root]).keys()].sort((a, b) => a.serial - b.serial);
  const latest = new Map(used.map((binding) => [declarationOf(binding), binding]));
  for (const [name, binding] of names) names.set(name, latest.get(binding) ?? binding);
  return names;
}

/** Applies one set of overrides. Their texts see the `let`s and imports of the entry and the layers. */
function override(
  bindings: Bindings,
  root: Term,
  scope: Scope | undefined,
  texts: readonly (readonly [string, string])[],
  arePlain: boolean,
): Term {
  const { cx } = bindings;
  const names = current(bindings, root, scope);
  const base = new Base(bindings, root);
  const useBase = (origin: Origin): Term => {
    const given = bindings.variable("base", origin);
    bindings.hasFallback = true;
    return given.kind === "fault" ? base.use(origin) : given;
  };
  const changes = texts.map(([key, text]) => {
    const file = `override ${clip(key)}`;
    const origin = { node: { start: 0, end: key.length }, source: { text: key, file } };
    const target = parseTarget(origin.source, cx.limits);
    const source: Source = { text, file, key };
    const checker = new Checker(bindings, source, new Map(names), useBase);
    const check = (): Term => (arePlain ? termOfArgument(checker) : checker.document(bindings.parse(source)));
    return checkChange(bindings, target, target.steps.length, origin, check);
  });
  return changedTerm(bindings, base.whole(), changes, { node: { ...root.node }, source: root.source });
}

export function termOfLayers(bindings: Bindings, source: Source, overrides: Overrides | undefined): Term {
  const { host } = bindings;
  const entry = new Checker(bindings, source);
  const texts = overrides ? Object.entries(overrides) : NONE;
  const isFinal = !texts.length && !host?.layers?.length && !host?.sets?.length;
  let term = entry.document(bindings.parse(source), isFinal);
  if (isFinal) return term;
  let { scope } = entry;
  for (const layer of host?.layers ?? NONE) {
    const base = new Base(bindings, term);
    const checker = new Checker(bindings, layer, undefined, (origin) => base.use(origin));
    term = checker.document(bindings.parse(layer));
    scope = new Map([...(scope ?? []), ...(checker.scope ?? [])]);
  }
  if (texts.length) term = override(bindings, term, scope, texts, false);
  for (const set of host?.sets ?? NONE) term = override(bindings, term, scope, [set], true);
  return term;
}

export const checkSource: CheckSource = (bindings, source, variable) => {
  const checker = new Checker(bindings, source);
  return variable === undefined ? checker.document(bindings.parse(source)) : termOfArgument(checker, variable);
};
