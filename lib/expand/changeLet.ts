// `with (let db.host: …)`. The binding is made again with the change, and so is every binding and term that uses it.
import type { Node } from "../../grammar/ast.js";
import { type Origin, positionOf } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip } from "../diagnostics/wording.js";
import { charge, type Context } from "../terms/context.js";
import { copyTerm, type Replace, substitute } from "../terms/copyTerm.js";
import { fault, refTerm } from "../terms/makeTerm.js";
import { mapped } from "../terms/mapped.js";
import { share } from "../terms/share.js";
import type { Binding, Fault, OperationTerm, Term } from "../terms/term.js";
import { bindingsUsedBy, declarationOf, type Use, useFinder } from "../terms/uses.js";
import { type Bindings, makeBinding } from "./Bindings.js";
import { measureRead } from "./measures.js";

/** The changes of one `let` in one `with`. */
export interface LetChange {
  readonly declared: Binding;
  /** The values of the changes, and their size. */
  readonly values: readonly Term[];
  readonly size: number;
  /** Gives what the `let` is with those values. */
  readonly remake: (target: Term, values: readonly Term[]) => Term;
}

/** The declarations of the `let`s and imports that `base` uses, by their names. */
export function letsUsedBy(cx: Context, base: Term): Map<string, Set<Binding>> {
  const byName = new Map<string, Set<Binding>>();
  bindingsUsedBy(cx, [base], undefined, ({ node, binding }) => {
    const { kind, name } = node as Node & { name: string };
    const isParameter = binding.arrow && !binding.previous;
    if (kind === "name" && !isParameter)
      byName.set(name, (byName.get(name) ?? new Set<Binding>()).add(declarationOf(binding)));
  });
  return byName;
}

/** Makes the function that says which of those a name means. */
export function letFinder(cx: Context, base: Term): (name: string, origin: Origin) => Binding | Fault {
  const byName = letsUsedBy(cx, base);
  const placeOf = ({ target: { node, source } }: Binding): string =>
    source ? `${source.file ?? "the text"}, line ${positionOf(source, node.start).line}` : "a Value";
  return (name, origin) => {
    const found = [...(byName.get(name) ?? [])];
    if (found.length === 1) return found[0];
    if (!found.length)
      return fault("unknown-name", origin, () => ({
        message: `what is changed here uses no let or import called ${clip(name)}`,
        suggestions: suggest(name, byName.keys()),
      }));
    return fault("ambiguous-name", origin, () => ({
      message: `what is changed here uses ${found.length} lets or imports called ${clip(name)}; rename all but one`,
      notes: found.slice(0, 10).map((binding) => `one is in ${placeOf(binding)}`),
    }));
  };
}

/** Makes the function that says whether a term directly uses a binding of which `test` holds, and gives the first such. */
function useSearch(test: (binding: Binding) => unknown): (term: Term) => Binding | undefined {
  let found: Use | undefined;
  const search = useFinder((use) => {
    if (test(use.binding)) found ??= use;
  });
  return (term) => {
    found = undefined;
    search(term);
    return (found as Use | undefined)?.binding;
  };
}

/** `terms` after changes whose values are not affected by each other. */
function changeAtOnce(bindings: Bindings, terms: readonly Term[], changes: readonly LetChange[]): Term[] {
  const { cx } = bindings;
  const changeOf = new Map(changes.map((change) => [change.declared, change]));
  const remade = new Map<Binding, Binding>();
  let growth = 0;
  const redirect: Replace = (part, rebuilder) => {
    if (part.kind === "operation" && part.isEager) {
      // A read repeats only the part that it gives.
      const before = growth;
      const read = rebuilder.descend(part) as OperationTerm;
      growth = read === part ? before : before + measureRead(cx, read).size - measureRead(cx, part).size;
      return read;
    }
    const old = part.kind === "ref" ? part.binding : undefined;
    const binding = old && remade.get(old);
    if (!binding) return undefined;
    growth += binding.size - old.size;
    return refTerm(binding.target, part, binding);
  };
  const charged: Replace = (part, rebuilder) => {
    charge(cx, 2, part);
    return redirect(part, rebuilder);
  };
  const [remadeIn, openArrowIn] = [useSearch((one) => remade.has(one)), useSearch((one) => one.arrow?.isOpen)];
  // The earlier value of a `let` that its own change has used stays as it was.
  const stopsAt = (binding: Binding): boolean => changes.length === 1 && changeOf.has(declarationOf(binding));
  for (const binding of bindingsUsedBy(cx, terms, stopsAt)) {
    const change = changeOf.get(declarationOf(binding));
    if (!change && !remadeIn(binding.target)) continue;
    growth = change?.size ?? 0;
    const copy = copyTerm(binding.target, charged);
    const target = change
      ? change.remake(
          copy,
          mapped(change.values, (value) => copyTerm(value)),
        )
      : copy;
    // What depends on an arrow's parameter is built again on each call.
    const arrow = binding.arrow ?? openArrowIn(target)?.arrow;
    const measures = { size: binding.size + growth, height: binding.height, arrow };
    const made = makeBinding(binding.name, share(cx, target, arrow ? "call" : "document"), measures, binding);
    made.isUsed = true;
    remade.set(binding, made);
  }
  growth = 0;
  const whole = substitute(terms[0], redirect);
  bindings.size += growth;
  bindings.hasLetChange = true;
  charge(cx, growth, whole);
  return [whole, ...mapped(terms.slice(1), (term) => substitute(term, redirect))];
}

/** The changes that may be made in any order: no other change reaches their values, and their `let` has one value so far. */
function independent(cx: Context, whole: Term, changes: readonly LetChange[]): Set<LetChange> {
  const counts = new Map(changes.map(({ declared }) => [declared, 0]));
  const dependent = new Set<Binding>();
  const isAffected = (binding: Binding): boolean => dependent.has(binding) || counts.has(declarationOf(binding));
  const affectedIn = useSearch(isAffected);
  for (const binding of bindingsUsedBy(cx, [whole, ...changes.flatMap(({ values }) => values)])) {
    const count = counts.get(declarationOf(binding));
    if (count !== undefined) counts.set(declarationOf(binding), count + 1);
    if (affectedIn(binding.target)) dependent.add(binding);
  }
  let own: Binding | undefined;
  const otherIn = useSearch((one) => dependent.has(one) || (isAffected(one) && declarationOf(one) !== own));
  return new Set(
    changes.filter(({ declared, values }) => {
      own = declared;
      return counts.get(declared) === 1 && !values.some(otherIn);
    }),
  );
}

/** `whole` with its `let`s changed in turn, as assignments would. Those that do not depend on the order are changed together. */
export function changeLets(bindings: Bindings, whole: Term, changes: readonly LetChange[]): Term {
  if (changes.length < 2) return changes.length ? changeAtOnce(bindings, [whole], changes)[0] : whole;
  const free = independent(bindings.cx, whole, changes);
  let result = whole;
  let waiting = changes.map((change) => ({ change, values: change.values }));
  while (waiting.length) {
    const firstBound = waiting.findIndex(({ change }) => !free.has(change));
    const count = firstBound < 0 ? waiting.length : Math.max(firstBound, 1);
    const now = waiting.slice(0, count).map(({ change, values }) => ({ ...change, values }));
    const later = waiting.slice(count);
    const [changed, ...values] = changeAtOnce(bindings, [result, ...later.flatMap((one) => one.values)], now);
    result = changed;
    values.reverse();
    waiting = later.map(({ change }) => ({ change, values: change.values.map(() => values.pop() as Term) }));
  }
  return result;
}
