import type { KeyPath } from "../../grammar/ast.js";
import { printPath } from "../../grammar/printPath.js";
import type { Origin } from "../diagnostics/source.js";
import { withRule } from "../dispatch/match/applyChanges.js";
import { changedTwice } from "../dispatch/match/mergeChanges.js";
import { operationTerm, withFaults } from "../dispatch/terms/makeTerm.js";
import type { Change, Fault, Term } from "../dispatch/terms/term.js";

/** One `path: value` of a `with`, or one override. */
export interface PathChange extends Origin {
  readonly path: KeyPath;
  readonly value: Term;
}

interface Branch extends Change {
  value: Term | undefined;
  readonly below: Branch[];
}

/** `base` with parts replaced. A replacement comes before the changes below it, whatever their order. */
export function withTerm(base: Term, changes: readonly PathChange[], origin: Origin): Term {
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
  return withFaults(operationTerm(withRule, [top.value ?? base], origin, top.below), faults);
}
