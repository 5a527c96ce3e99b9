import type { KeyPath, NameNode, Span } from "../../grammar/ast.js";
import { printPath } from "../../grammar/printPath.js";
import { warning } from "../diagnostics/diagnose.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { positionOf } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { findSite } from "../explain/findSite.js";
import { pathOf, type Place } from "../explain/place.js";
import type { Root } from "../explain/root.js";
import type { Change, RefTerm, Term } from "../terms/term.js";

/** The path of the first change at or below `change`, without its own step. */
function pathBelow({ below }: Change): KeyPath {
  return below.length ? [below[0].step, ...pathBelow(below[0])] : [];
}

/** Whether a use is in the value of a change, as in `db.port: db.port + 1`, or in what a later change gives. */
function comesWith(use: Term, change: Change): boolean {
  return use.source?.key !== undefined || (use.source === change.source && use.node.start > change.node.start);
}

/** A warning for each change that goes into a `let` which the result still uses elsewhere. */
export function splitWarnings(root: Root): Diagnostic[] {
  const { cx } = root;
  const splits = cx.document?.splits;
  if (!splits?.size) return [];
  const uses = new Map<Term, RefTerm[]>();
  const made = new Map<Change, { use: RefTerm; place: Place }>();
  const note = (term: Term): void => {
    if (term.kind === "ref" && term.binding)
      uses.set(term.target, [...(uses.get(term.target)?.slice(0, 50) ?? []), term]);
  };
  findSite(cx, root, ({ term, place }) => {
    note(term);
    if (term.kind === "operation" && term.form !== "with") operandsOf(term).forEach(note);
    const split = splits.get(term);
    if (split) made.set(split.change, { use: split.use, place });
    return false;
  });
  const reported = new Set<Span>();
  return [...made].flatMap(([change, { use, place }]) => {
    const other = uses.get(use.target)?.find((one) => one.node !== use.node && !comesWith(one, change));
    if (!other?.source || reported.has(change.node) || reported.size >= cx.limits.diagnostics) return [];
    reported.add(change.node);
    const name = clip((use.node as NameNode).name);
    const path = clip(printPath(pathBelow(change)));
    const everywhere = `let ${clip(printPath([name, ...pathBelow(change)]), 120)}`;
    const where = `${other.source.file === undefined ? "" : `${other.source.file}, `}line ${positionOf(other.source, other.node.start).line}`;
    return warning("split", `this changes one use of ${name}, but another (${where}) keeps ${name} as it was`, change, {
      path: pathOf(place),
      suggestions: [everywhere],
      notes: [
        `to change every use, write ${everywhere}: …`,
        `to change only this one, give it ${name} with (${path}: …)`,
      ],
    });
  });
}

/** The operands of an operation, and of the operations in it. */
function operandsOf(term: Term): Term[] {
  return term.kind === "operation" && term.form !== "with" ? term.operands.flatMap(operandsOf) : [term];
}
