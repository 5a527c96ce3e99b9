import type { KeyPath, PathNode } from "../../grammar/ast.js";
import { printPath } from "../../grammar/printPath.js";
import type { Origin } from "../diagnostics/source.js";
import { withRule } from "../changes/applyChanges.js";
import { changedTwice } from "../changes/mergeChanges.js";
import { copyTerm } from "../terms/copyTerm.js";
import { operationTerm, withFaults } from "../terms/makeTerm.js";
import type { Change, Fault, Term } from "../terms/term.js";
import type { Bindings } from "./Bindings.js";
import { changeLet, findLet } from "./changeLet.js";

/** One `path: value` of a `with`, or one override. */
export interface PathChange extends Origin {
  readonly path: KeyPath;
  readonly value: Term;
  /** Present if the path starts with the name of a `let`: the size of the value. */
  readonly ofLet?: { readonly size: number };
}

interface Branch extends Change {
  value: Term | undefined;
  readonly below: Branch[];
}

/** `base` with parts replaced. A replacement comes before the changes below it, whatever their order. */
function withTerm(base: Term, changes: readonly PathChange[], origin: Origin): Term {
  const top: Pick<Branch, "value" | "below"> = { value: undefined, below: [] };
  const children = new Map<object, Map<unknown, Branch>>();
  const faults: Fault[] = [];
  for (const change of changes) {
    const { node, source, path } = change;
    let branch = top;
    for (const step of path) {
      const known = children.get(branch) ?? new Map<unknown, Branch>();
      const key = typeof step === "number" ? step : printPath([step]);
      const next = known.get(key) ?? { node, source, notes: undefined, step, value: undefined, below: [] };
      if (!known.has(key)) branch.below.push(next);
      children.set(branch, known.set(key, next));
      branch = next;
    }
    if (branch.value) faults.push(changedTwice(path, change));
    branch.value ??= change.value;
  }
  if (top.value && !top.below.length) return withFaults(top.value, faults);
  return withFaults(operationTerm(withRule, [top.value ?? base], origin, top.below), faults);
}

/** One change. `check` gives the term of its value, which will stand `steps` levels further down. */
export function checkChange(
  bindings: Bindings,
  { steps: path, isLet }: Pick<PathNode, "steps" | "isLet">,
  steps: number,
  origin: Origin,
  check: () => Term,
): PathChange {
  if (!isLet) return { ...origin, path, value: bindings.below(steps, origin, check) };
  // The `let` may be used at the deepest place so far.
  const { size, depth, deepest } = bindings;
  const value = bindings.below(Math.max(deepest - depth, 0) + steps, origin, check);
  return { ...origin, path, value, ofLet: { size: bindings.size - size } };
}

/** `base` with its changes. Those of parts come first; then each `let` is changed, in written order, for all that uses it. */
export function changedTerm(bindings: Bindings, base: Term, changes: readonly PathChange[], origin: Origin): Term {
  if (!changes.some(({ ofLet }) => ofLet)) return withTerm(base, changes, origin);
  const byName = new Map<unknown, PathChange[]>();
  for (const change of changes)
    if (change.ofLet) byName.set(change.path[0], [...(byName.get(change.path[0]) ?? []), change]);
  const faults: Fault[] = [];
  let whole = withTerm(
    base,
    changes.filter(({ ofLet }) => !ofLet),
    origin,
  );
  let waiting = [...byName.values()];
  while (waiting.length) {
    const [own, ...later] = waiting;
    const found = findLet(bindings.cx, base, own[0].path[0] as string, own[0]);
    const size = own.reduce((sum, { ofLet }) => sum + (ofLet?.size ?? 0), 0);
    const remake = (target: Term): Term =>
      withTerm(
        target,
        own.map((change) => ({ ...change, path: change.path.slice(1), value: copyTerm(change.value) })),
        own[0],
      );
    const terms = [whole, ...later.flat().map(({ value }) => value)];
    if ("code" in found) faults.push(found);
    const [result, ...values] = "code" in found ? terms : changeLet(bindings, terms, found, size, remake);
    whole = result;
    waiting = later.map((group) => group.map((change) => ({ ...change, value: values.shift() as Term })));
  }
  return withFaults(whole, faults);
}
