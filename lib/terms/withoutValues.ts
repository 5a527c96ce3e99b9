import { checkOf, type Context } from "./context.js";
import { type Replace, substitute } from "./copyTerm.js";
import { isAbsent, plainTerm, reduce } from "./known.js";
import { isChoice, isUnknown, refTerm, unknownTerm } from "./makeTerm.js";
import { mapped } from "./mapped.js";
import { Cache } from "./notes.js";
import { share } from "./share.js";
import { type BranchTerm, NONE, type Term } from "./term.js";
import { bindingsUsedBy } from "./uses.js";

const REQUIRED = new Cache<readonly Term[]>();
const OPEN = new Cache<Term>();

function isVariable(term: Term): boolean {
  if (term.kind === "value") return term.variable !== undefined;
  return term.kind === "typed" ? term.role === "variable" && !isUnknown(term) : isAbsent(term);
}

/**
 * A term as `check` sees it when it is told nothing of the variables. What is not built is checked so, and thus needs none
 * of them. It is the term itself if that has no variable.
 */
export function withoutValues(given: Context, root: Term): Term {
  if (root.kind === "value" ? root.variable === undefined : root.kind === "word" && !root.meaning && !root.args)
    return root;
  const cx = checkOf(given);
  cx.unbound ??= new Map();
  const { unbound } = cx;
  const targetFor = (target: Term): Term => {
    if (!unbound.has(target)) unbound.set(target, share(cx, substitute(target, replace), target.owner ?? "call"));
    return unbound.get(target) as Term;
  };
  const replace: Replace = (term, rebuilder) => {
    if (isVariable(term)) return unknownTerm(term);
    if (term.kind === "ref")
      return targetFor(term.target) === term.target ? term : refTerm(targetFor(term.target), term);
    const copy = term.kind === "operation" && term.isEager ? rebuilder.descend(term) : undefined;
    if (copy?.kind === "operation") reduce(cx, copy);
    return copy;
  };
  // Oldest first, so that a long chain of bindings needs no deep recursion.
  for (const { target } of bindingsUsedBy(cx, [root], ({ target }) => unbound.has(target))) targetFor(target);
  return substitute(root, replace);
}

/** `withoutValues`, made once. Undefined if the term has no variable. */
export function openTerm(given: Context, term: Term): Term | undefined {
  const cx = checkOf(given);
  if (!cx.document?.uses.length) return undefined;
  const make = (): Term => withoutValues(cx, term);
  const open = "notes" in term ? OPEN.remember(cx, term, undefined, make) : make();
  return open === term ? undefined : open;
}

/**
 * The arms of a strict branch that must fit even where they are not taken. The left side of `??` is not among them, nor a right side
 * that only leaves an argument out.
 */
export function requiredArms(cx: Context, branch: BranchTerm): readonly Term[] {
  if (!branch.isStrict) return NONE;
  const check = checkOf(cx);
  return REQUIRED.remember(check, branch, undefined, () => {
    const written = branch.arms.slice(isChoice(branch) && !branch.isDecided ? 0 : 1);
    const arms = mapped(written, (arm) => withoutValues(check, arm));
    const term = isChoice(branch) ? undefined : plainTerm(check, arms[0]);
    return term?.kind === "value" && term.value === undefined ? NONE : arms;
  });
}
