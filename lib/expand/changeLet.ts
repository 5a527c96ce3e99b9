// `with (let db.host: …)`. The binding is made again with the change, and so is every binding and term that uses it.

import type { Node } from "../../grammar/ast.js";
import { type Origin, positionOf } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip } from "../diagnostics/wording.js";
import { charge, type Context } from "../terms/context.js";
import { copyTerm } from "../terms/copyTerm.js";
import { fault, isParameter, refTerm } from "../terms/makeTerm.js";
import { termsIn } from "../terms/parts.js";
import { share } from "../terms/share.js";
import type { Binding, Fault, RefTerm, Term } from "../terms/term.js";
import { type Bindings, makeBinding } from "./Bindings.js";

/** The uses of bindings directly in a term. */
function usesIn(root: Term): (RefTerm & { binding: Binding })[] {
  const uses: (RefTerm & { binding: Binding })[] = [];
  const search = (term: Term): void => {
    if (term.kind === "ref" && term.binding && !isParameter(term.target)) uses.push(term as (typeof uses)[0]);
    for (const part of termsIn(term)) search(part);
  };
  search(root);
  return uses;
}

/** The binding in the text that one comes from. */
export function declarationOf(binding: Binding): Binding {
  let first = binding;
  while (first.previous) first = first.previous;
  return first;
}

/** Each binding that some terms use, at any remove, with the names that it is used by. It does not look into one that `stopsAt`. */
export function bindingsUsedBy(
  cx: Context,
  terms: readonly Term[],
  stopsAt?: (binding: Binding) => boolean,
): Map<Binding, Set<string>> {
  const found = new Map<Binding, Set<string>>();
  const add = (term: Term): void => {
    for (const use of usesIn(term)) {
      const { kind, name } = use.node as Node & { name?: string };
      const names = found.get(use.binding) ?? new Set();
      found.set(use.binding, kind === "name" ? names.add(name) : names);
      charge(cx, 4, use);
    }
  };
  terms.forEach(add);
  for (const binding of found.keys()) if (!stopsAt?.(binding)) add(binding.target);
  return found;
}

/** The declaration that a name means among the bindings that `base` uses; a fault if there is not just one. */
export function findLet(cx: Context, base: Term, name: string, origin: Origin): Binding | Fault {
  const used = [...bindingsUsedBy(cx, [base])];
  const found = [...new Set(used.filter(([, names]) => names.has(name)).map(([binding]) => declarationOf(binding)))];
  if (found.length === 1) return found[0];
  if (!found.length)
    return fault("unknown-name", origin, () => ({
      message: `what is changed here uses no let or import called ${clip(name)}`,
      suggestions: suggest(name, new Set(used.flatMap(([, names]) => [...names]))),
    }));
  const placeOf = ({ target: { node, source } }: Binding): string =>
    source ? `${source.file ?? "the text"}, line ${positionOf(source, node.start).line}` : "a Value";
  return fault("ambiguous-name", origin, () => ({
    message: `what is changed here uses ${found.length} lets or imports called ${clip(name)}; rename all but one`,
    notes: found.slice(0, 10).map((binding) => `one is in ${placeOf(binding)}`),
  }));
}

/** `terms`, with `remake` applied to the target of each binding that comes from `declared`. `added` is the size of the change. */
export function changeLet(
  bindings: Bindings,
  terms: readonly Term[],
  declared: Binding,
  added: number,
  remake: (target: Term) => Term,
): Term[] {
  const { cx } = bindings;
  const isChanged = (binding: Binding): boolean => declarationOf(binding) === declared;
  const remade = new Map<Binding, Binding>();
  const growthOf = (term: Term): number =>
    usesIn(term).reduce((sum, { binding }) => sum + (remade.get(binding) ?? binding).size - binding.size, 0);
  const dependsOn = (term: Term): boolean => usesIn(term).some(({ binding }) => remade.has(binding));
  const redirect = (term: Term): Term =>
    copyTerm(term, (part) => {
      charge(cx, 2, part);
      const binding = part.kind === "ref" && part.binding && remade.get(part.binding);
      return binding ? refTerm(binding.target, part, binding) : undefined;
    });
  for (const binding of [...bindingsUsedBy(cx, terms, isChanged).keys()].sort((a, b) => a.serial - b.serial)) {
    const { name, target, size } = binding;
    if (!isChanged(binding) && !dependsOn(target)) continue;
    const changed = share(cx, isChanged(binding) ? remake(redirect(target)) : redirect(target));
    const measures = { ...binding, size: size + (isChanged(binding) ? added : growthOf(target)), varies: true };
    remade.set(binding, { ...makeBinding(name, changed, measures, binding), isUsed: true });
  }
  const growth = growthOf(terms[0]);
  bindings.size += growth;
  bindings.hasLetChange = true;
  charge(cx, growth, terms[0]);
  return terms.map(redirect);
}
