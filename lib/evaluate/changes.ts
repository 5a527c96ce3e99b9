import type { KeyPath } from "../../grammar/ast.js";
import { printPath } from "../../grammar/printPath.js";
import type { Origin } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { applyEdits } from "../dispatch/edit.js";
import { problem, withProblems } from "../dispatch/makeTerm.js";
import type { Context, Edit, Problem, Term } from "../dispatch/term.js";

export interface Change extends Origin {
  readonly path: KeyPath;
  readonly value: Term;
}

/** `base` with parts replaced. A replacement comes before the changes below it, whatever their order. */
export function applyChanges(cx: Context, base: Term, changes: readonly Change[]): Term {
  const top: Pick<Edit, "value" | "below"> = { value: undefined, below: [] };
  const children = new Map<object, Map<unknown, Edit>>();
  const problems: Problem[] = [];
  for (const change of changes) {
    let edit = top;
    for (const step of change.path) {
      const known = children.get(edit) ?? new Map<unknown, Edit>();
      const key = typeof step === "number" ? step : printPath([step]);
      let next = known.get(key);
      if (!next)
        edit.below.push(
          (next = { node: change.node, source: change.source, step, value: undefined, below: [], results: new Map() }),
        );
      children.set(edit, known.set(key, next));
      edit = next;
    }
    if (edit.value)
      problems.push(
        problem("duplicate", change, () => ({
          message: `${clip(printPath(change.path))} is changed twice; remove one of them`,
        })),
      );
    edit.value ??= change.value;
  }
  return withProblems(applyEdits(cx, top.value ?? base, top.below), problems);
}
