import type { KeyPath, PathNode } from "../../grammar/ast.js";
import { printPath } from "../../grammar/printPath.js";
import { withTerm } from "../changes/applyChanges.js";
import { changedTwice } from "../changes/mergeChanges.js";
import type { Origin } from "../diagnostics/source.js";
import { withFaults } from "../terms/makeTerm.js";
import { mapped } from "../terms/mapped.js";
import type { Change, Fault, Term } from "../terms/term.js";
import type { Bindings } from "./Bindings.js";
import { changeLets, type LetChange, letFinder } from "./changeLet.js";

/** One `path: value` of a `with`, or one override. */
export interface PathChange extends Origin {
  readonly path: KeyPath;
  readonly value: Term;
  /** Present if the path starts with the name of a `let`: the size of the value. */
  readonly ofLet?: { readonly size: number };
}

interface Twig extends Change {
  value: Term | undefined;
  readonly below: Twig[];
}

/** `base` with parts replaced. A replacement comes before the changes below it, whatever their order. */
function withParts({ host }: Bindings, base: Term, changes: readonly PathChange[], origin: Origin): Term {
  const top: Pick<Twig, "value" | "below"> = { value: undefined, below: [] };
  const children = new Map<object, Map<unknown, Twig>>();
  const faults: Fault[] = [];
  for (const change of changes) {
    const { node, source, path } = change;
    let twig = top;
    for (const step of path) {
      const known = children.get(twig) ?? new Map<unknown, Twig>();
      const key = typeof step === "object" ? printPath([step]) : typeof step === "number" ? step : `.${step}`;
      const next = known.get(key) ?? { node, source, notes: undefined, step, value: undefined, below: [] };
      if (!known.has(key)) twig.below.push(next);
      children.set(twig, known.set(key, next));
      twig = next;
    }
    if (twig.value) faults.push(changedTwice(path, change));
    twig.value ??= change.value;
  }
  if (top.value && !top.below.length) return withFaults(top.value, faults);
  return withFaults(withTerm(top.value ?? base, top.below, origin, !host?.needsEveryNode), faults);
}

/** One change. `check` gives the term of its value, which will stand `steps` levels further down. */
export function checkChange(
  bindings: Bindings,
  { steps: path, isLet }: Pick<PathNode, "steps" | "isLet">,
  steps: number,
  origin: Origin,
  check: () => Term,
): PathChange {
  const { node, source } = origin;
  if (!isLet) return { node, source, path, value: bindings.below(steps, origin, check) };
  // The `let` may be used at the deepest place so far.
  const { size, depth, deepest } = bindings;
  const value = bindings.below(Math.max(deepest - depth, 0) + steps, origin, check);
  return { node, source, path, value, ofLet: { size: bindings.size - size } };
}

/** `base` with its changes. Those of parts come first; then each `let` is changed, in written order, for all that uses it. */
export function changedTerm(bindings: Bindings, base: Term, changes: readonly PathChange[], origin: Origin): Term {
  const byName = new Map<unknown, PathChange[]>();
  const ofParts: PathChange[] = [];
  for (const change of changes) {
    const own = change.ofLet ? (byName.get(change.path[0]) ?? []) : ofParts;
    own.push(change);
    if (change.ofLet) byName.set(change.path[0], own);
  }
  const findLet = byName.size ? letFinder(bindings.cx, base) : undefined;
  const whole = withParts(bindings, base, ofParts, origin);
  if (!findLet) return whole;
  const faults: Fault[] = [];
  const ofLets: LetChange[] = [];
  for (const [name, own] of byName) {
    const declared = findLet(name as string, own[0]);
    if ("code" in declared) {
      faults.push(declared);
      continue;
    }
    const remake: LetChange["remake"] = (target, values) =>
      withParts(
        bindings,
        target,
        mapped(own, ({ node, source, path }, index) => ({ node, source, path: path.slice(1), value: values[index] })),
        own[0],
      );
    const size = own.reduce((sum, { ofLet }) => sum + (ofLet?.size ?? 0), 0);
    ofLets.push({ declared, values: mapped(own, ({ value }) => value), size, remake });
  }
  return withFaults(changeLets(bindings, whole, ofLets), faults);
}
