// The calls that must run before a late choice can be made.
import { settle } from "../changes/applyChanges.js";
import { afterPlan, branchPlan, type Plan } from "../plan/plan.js";
import { orAbsent } from "../plan/variables.js";
import { cellsOf } from "../plan/walk.js";
import type { Context } from "../terms/context.js";
import { BROKEN } from "../terms/fitted.js";
import { actualTerm, plainTerm } from "../terms/known.js";
import { termsOfArguments, termsOfContainer } from "../terms/parts.js";
import type { BranchTerm, Container, PendingTerm, Term } from "../terms/term.js";
import { latePlan } from "./late.js";
import { resolve } from "./resolve.js";

/** The plan of what a branch tests; undefined while only the build can say what that is. */
export function subjectPlan(cx: Context, { subject, test }: BranchTerm): Plan | undefined {
  const term = plainTerm(cx, subject);
  if (term.kind === "call") return resolve(cx, term);
  if (term.kind !== "typed") return undefined;
  return test === "nullish" ? orAbsent(term.plan, term) : term.plan;
}

function cellsOfBranch(cx: Context, branch: BranchTerm): Plan[] {
  const subject = subjectPlan(cx, branch);
  const first = cellsIn(cx, plainTerm(cx, branch.subject));
  const arms = branch.arms.map((arm) => afterPlan(cellsIn(cx, arm)));
  return subject && arms.some((arm) => arm.first.length) ? [...first, branchPlan(branch.test, subject, arms)] : first;
}

/** Which calls a pending operation has shows only bit by bit: `[...a(), b()]` runs `a`, and then is a list with `b` in it. */
function cellsOfPending(cx: Context, { operation, reason, first }: PendingTerm): Plan {
  const late = latePlan(cx, operation, reason, [afterPlan(first)], (now) => {
    const term = actualTerm(now, operation);
    const isPending = term.kind === "pending" && term.operation === operation;
    return isPending ? afterPlan(term.first, cellsOfPending(now, term)) : afterPlan(cellsIn(now, term));
  });
  return { ...late, isOfCells: true };
}

/** The parts that a container has whatever its type. A change that adds a key may replace something, if the type is a class. */
function certainParts(cx: Context, container: Container): readonly Term[] {
  const settled = settle(cx, container);
  if (settled === container) return termsOfContainer(container);
  if (settled.kind === "fault" || settled.changes.length) return [];
  const keys = new Set(container.kind === "map" ? container.entries.map(({ key }) => key) : []);
  return settled.kind === "list" || settled.entries.every(({ key }) => keys.has(key)) ? termsOfContainer(settled) : [];
}

/** Plans that run the outermost calls in a term, from left to right. */
export function cellsIn(cx: Context, written: Term): Plan[] {
  const term = actualTerm(cx, written);
  switch (term.kind) {
    case "call":
      return resolve(cx, term).flags & BROKEN ? [] : [resolve(cx, term)];
    case "typed":
      return cellsOf(term.plan);
    case "branch":
      return cellsOfBranch(cx, term);
    case "pending":
      return [cellsOfPending(cx, term)];
    case "list":
    case "map":
      return cellsInAll(cx, certainParts(cx, term));
    case "word":
      if (term.meaning && !cx.catalog.mayBeVariant(term)) return cellsIn(cx, term.meaning);
      return term.meaning || term.args?.changes.length ? [] : cellsInAll(cx, termsOfArguments(term.args));
    default:
      return [];
  }
}

export function cellsInAll(cx: Context, terms: readonly Term[]): Plan[] {
  return terms.flatMap((term) => cellsIn(cx, term));
}

/** The calls that must run for a term to have a value, or to stop being pending. */
export function cellsFor(cx: Context, written: Term): Plan[] {
  const term = plainTerm(cx, written);
  if (term.kind === "branch") return cellsFor(cx, term.subject);
  if (term.kind === "pending") return [...term.first];
  return term.kind === "call" || term.kind === "typed" ? cellsIn(cx, term) : [];
}
