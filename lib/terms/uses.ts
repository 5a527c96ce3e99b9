// Which bindings a term uses.
import { charge, type Context } from "./context.js";
import { eachTermIn } from "./parts.js";
import { plannedOf } from "./PlannedList.js";
import type { Binding, RefTerm, Term } from "./term.js";

export type Use = RefTerm & { readonly binding: Binding };

/** Makes the function that hands `found` each use of a binding directly in a term. */
export function useFinder(found: (use: Use) => void): (term: Term) => void {
  const search = (term: Term): void => {
    if (term.kind === "ref") return term.binding && found(term as Use);
    if (term.kind === "value") return;
    const planned = plannedOf(term);
    if (planned) return planned.holes.forEach(search);
    eachTermIn(term.kind === "typed" || term.kind === "pending" ? (term.operation ?? term) : term, search);
  };
  return search;
}

/** The binding in the text that one comes from. */
export function declarationOf(binding: Binding): Binding {
  return binding.declaration ?? binding;
}

/** Each binding that some terms use, at any remove, oldest first. It does not look into one that `stopsAt`. */
export function bindingsUsedBy(
  cx: Context,
  terms: readonly Term[],
  stopsAt?: (binding: Binding) => boolean,
  onUse?: (use: Use) => void,
): Binding[] {
  const found = new Set<Binding>();
  const search = useFinder((use) => {
    found.add(use.binding);
    onUse?.(use);
    charge(cx, 1, use);
  });
  for (const term of terms) search(term);
  for (const binding of found) if (!stopsAt?.(binding)) search(binding.target);
  return [...found].sort((a, b) => a.serial - b.serial);
}
