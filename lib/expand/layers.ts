// An entry, its layers and its overrides, as one term.
import type { DocumentNode } from "../../grammar/ast.js";
import { visit } from "../../grammar/visit.js";
import type { Origin, Source } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { charge } from "../terms/context.js";
import { copyTerm } from "../terms/copyTerm.js";
import { mapped } from "../terms/mapped.js";
import { share } from "../terms/share.js";
import { type Binding, NONE, type Term } from "../terms/term.js";
import { bindingsUsedBy, declarationOf } from "../terms/uses.js";
import { parseTarget } from "../text/parse.js";
import { type Bindings, type CheckSource, makeBinding } from "./Bindings.js";
import { changedTerm, checkChange } from "./changeTree.js";
import { Checker } from "./Checker.js";
import type { Measures } from "./measures.js";
import { type Override, termWithStandIns } from "./standIns.js";
import { termOfArgument } from "./termOfArgument.js";
import type { Use } from "./Walk.js";

/** Text to put at key paths: `{ "source.windows[0]": "5" }`. */
export type Overrides = Readonly<Record<string, string>>;

type Scope = Map<string, Binding>;

/** All that has been checked so far. It becomes a binding only if something asks for it twice. */
class Base {
  #binding: Binding | undefined;
  readonly #measures: Measures;

  constructor(
    readonly bindings: Bindings,
    readonly term: Term,
  ) {
    this.#measures = { size: bindings.size, height: bindings.deepest };
    bindings.size = 0;
  }

  use(origin: Origin): Term {
    this.#binding ??= makeBinding("$base", share(this.bindings.cx, this.term, "document"), this.#measures);
    return this.bindings.use(this.#binding, origin);
  }

  /** The term to make changes in. With `isUsedLater`, or after a use, that is a copy. */
  toChange(isUsedLater: boolean): Term {
    const { bindings, term } = this;
    bindings.size += this.#measures.size;
    if (!isUsedLater && !this.#binding) return term;
    return copyTerm(term, (part) => void charge(bindings.cx, 1, part));
  }
}

function usesOfBase(document: DocumentNode): number {
  let count = 0;
  visit(document, {
    enter(node) {
      if (node.kind === "variable" && node.name === "base") count++;
    },
  });
  return count;
}

/** `scope`, with each `let` as the layers have left it. */
function current(bindings: Bindings, root: Term, scope: Scope): Scope {
  if (!bindings.hasLetChange) return scope;
  const latest = new Map(bindingsUsedBy(bindings.cx, [root]).map((binding) => [declarationOf(binding), binding]));
  return new Map([...scope].map(([name, binding]) => [name, latest.get(binding) ?? binding]));
}

function overrideOf([key, text]: readonly [string, string]): Override {
  const file = `override ${clip(key)}`;
  return { origin: { node: { start: 0, end: key.length }, source: { text: key, file } }, source: { text, file, key } };
}

/** Applies one set of overrides. Their texts see the `let`s and imports of the entry and the layers. */
function override(bindings: Bindings, root: Term, scope: Scope, texts: readonly Override[], arePlain: boolean): Term {
  const { cx } = bindings;
  const names = current(bindings, root, scope);
  const base = new Base(bindings, root);
  // `$base` is the document unless the program gives that variable. While that is not known, only a whole one is the variable.
  const useBase = (origin: Origin, use: Use): Term => {
    const given = bindings.variable("base", origin);
    const isUnknown = given.kind === "typed" && given.plan.kind === "variable" && !cx.document?.variables;
    return given.kind === "fault" || (isUnknown && use === "part") ? base.use(origin) : given;
  };
  const changes = mapped(texts, ({ origin, source }) => {
    const target = parseTarget(origin.source, cx.limits);
    const checker = new Checker(bindings, source, names, useBase);
    const check = (): Term => (arePlain ? termOfArgument(checker) : checker.document(bindings.parse(source)));
    return checkChange(bindings, target, target.steps.length, origin, check);
  });
  return changedTerm(bindings, base.toChange(false), changes, {
    node: { start: root.node.start, end: root.node.end },
    source: root.source,
  });
}

export function termOfLayers(bindings: Bindings, source: Source, overrides: Overrides | undefined): Term {
  const { host } = bindings;
  const entry = new Checker(bindings, source);
  const texts = overrides ? Object.entries(overrides).map(overrideOf) : NONE;
  const hasMore = !!host?.layers?.length || !!host?.sets?.length;
  const parsed = bindings.parse(source);
  if (!texts.length && !hasMore) return entry.document(parsed);
  const whole = bindings.mayPlan && !hasMore && !host?.needsEveryNode && termWithStandIns(entry, parsed, texts);
  if (whole) return whole;
  let term = entry.document(parsed, true);
  const scope: Scope = new Map(entry.scope);
  for (const layer of host?.layers ?? NONE) {
    const base = new Base(bindings, term);
    const document = bindings.parse(layer);
    let { body } = document;
    while (body.kind === "with") body = body.base;
    // `$base with (…)` goes on with the term so far. It adds no level, and copies nothing unless the layer also reads `$base`.
    const continues = body !== document.body && !host?.needsEveryNode;
    const useBase = (origin: Origin): Term =>
      continues && origin.node === body ? base.toChange(usesOfBase(document) > 1) : base.use(origin);
    const checker = new Checker(bindings, layer, undefined, useBase);
    term = checker.document(document);
    for (const [name, binding] of checker.scope ?? NONE) scope.set(name, binding);
  }
  if (texts.length) term = override(bindings, term, scope, texts, false);
  for (const set of host?.sets ?? NONE) term = override(bindings, term, scope, [overrideOf(set)], true);
  return term;
}

export const checkSource: CheckSource = (bindings, source, variable) => {
  const checker = new Checker(bindings, source);
  return variable === undefined ? checker.document(bindings.parse(source)) : termOfArgument(checker, variable);
};
