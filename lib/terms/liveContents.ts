// The parts of a live container as terms. All uses of one object share them, so it is fitted once for each type.
import type { Span } from "../../grammar/ast.js";
import { isObject } from "../types/guards.js";
import { checkOf, type Context } from "./context.js";
import { contentsOf, liveTerm } from "./makeTerm.js";
import { Cache } from "./notes.js";
import { termsOfContainer } from "./parts.js";
import { share } from "./share.js";
import type { Container, Term, ValueTerm } from "./term.js";

const PLACED = new Cache<Container, Span>();

/**
 * The contents of a live container, as they are now. A part that has not changed since a late choice last looked keeps its
 * term, so that a build converts and validates it once.
 */
export function liveContents(cx: Context, term: ValueTerm): Container | undefined {
  const { value } = term;
  if (!isObject(value)) return undefined;
  cx.contents ??= new WeakMap();
  const known = cx.contents.get(value);
  if (known) return known;
  const check = checkOf(cx);
  const before = check.lastContents?.get(value) ?? check.contents?.get(value);
  const earlier = (before ? termsOfContainer(before) : []).values();
  const contents = contentsOf(value, term, (part) => {
    const old = earlier.next().value as ValueTerm | undefined;
    return old && Object.is(old.value, part) ? old : liveTerm(part, term);
  });
  if (!contents) return undefined;
  cx.contents.set(value, share(cx, contents, "call"));
  if (cx.frame) check.lastContents = (check.lastContents ?? new WeakMap<object, Container>()).set(value, contents);
  return contents;
}

/** As `liveContents`, whose terms stand at the first use of the object. These stand at `term`, where their faults belong. */
export function contentsAt(cx: Context, term: ValueTerm): Container | undefined {
  const shared = liveContents(cx, term);
  const isHere = ({ node }: Term): boolean => node === term.node;
  if (!shared || (isHere(shared) && termsOfContainer(shared).every(isHere))) return shared;
  return PLACED.remember(cx, shared, term.node, () => {
    const parts = termsOfContainer(shared).values();
    const placed = (part: unknown): ValueTerm => ({ ...liveTerm(part, term), joinedAt: parts.next().value });
    return share(cx, contentsOf(term.value as object, term, placed) as Container, "call");
  });
}
