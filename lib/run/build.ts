// A whole build: from a checked root to an object, or to an error with nothing left open.
import { CtorError } from "../diagnostics/CtorError.js";
import { diagnose } from "../diagnostics/diagnose.js";
import { NOWHERE } from "../diagnostics/source.js";
import { describeThrown } from "../diagnostics/wording.js";
import type { Type } from "../types/type.js";
import { type Site, siteOf } from "../explain/expectations.js";
import { explainSite } from "../explain/Explainer.js";
import { findSite } from "../explain/findSite.js";
import { isSecret, pathOf, type Place, ROOT, subjectOf } from "../explain/place.js";
import { findSecrets, hiderOf } from "../explain/secrets.js";
import { fit } from "../match/fit.js";
import { type Context, type Frame, makeFrame } from "../terms/context.js";
import { Halt } from "../plan/Halt.js";
import { isSound, type Plan } from "../plan/plan.js";
import { NONE, type Term } from "../terms/term.js";
import { mustAwait } from "./callPolicy.js";
import { firstPromise } from "./decide.js";
import { dispose, disposeInTurn, madeIn } from "./dispose.js";
import { run } from "./run.js";
import { runAsync } from "./runAsync.js";

/** A whole input: a term, what is expected of it, and where it stands. */
export interface Root extends Site {
  readonly cx: Context;
  readonly type: Type;
}

export function rootOf(cx: Context, term: Term, type: Type, place: Place = ROOT): Root {
  return { cx, term, type, place, at: term };
}

export function planRoot(root: Root): Plan {
  const found = fit(root.cx, root.term, root.type);
  if (isSound(found)) return found.plan;
  findSecrets(root.cx, root);
  throw new CtorError(explainSite(root.cx, root));
}

/** The error for a build that stopped. `whileDisposing` is what cleaning up after it threw. */
export function errorOf(
  thrown: unknown,
  root: Root,
  frame?: Frame,
  whileDisposing: readonly unknown[] = NONE,
): unknown {
  if (!(thrown instanceof Halt)) return thrown;
  const { origin = NOWHERE, reason } = thrown;
  const { place } = findSite(root.cx, root, ({ term }) => term.node === origin.node) ?? root;
  const secrets = findSecrets(root.cx, root);
  if (frame) frame.checked.secrets = secrets;
  const given = "term" in reason ? NONE : (reason.given ?? NONE);
  const hide = hiderOf(
    root.cx,
    frame,
    given.filter(({ slot }) => slot?.secret || isSecret(place)).map(({ value }) => value),
  );
  const diagnostics =
    "term" in reason
      ? explainSite(reason.cx, siteOf(reason.term, reason.type, place))
      : [diagnose(reason.code, reason.message(subjectOf(place), hide), origin, { path: pathOf(place) })];
  const after = whileDisposing.map((error) =>
    diagnose("threw", `disposing of what was built threw: ${describeThrown(error, hide)}`, origin),
  );
  return new CtorError([...diagnostics, ...after], "thrown" in reason ? reason.thrown : undefined);
}

/** What a failed build has made, and no other build uses. */
function leftBy(frame: Frame): unknown[] {
  const inUse = new Set(frame.checked.document?.inUse?.());
  return madeIn(frame).filter((object) => !inUse.has(object));
}

/** Disposes of what a failed build made, and returns its error. */
export function abandon(thrown: unknown, root: Root, frame: Frame): unknown {
  return errorOf(thrown, root, frame, dispose(leftBy(frame)));
}

/** Why a plan cannot run without awaiting, if that is known before anything is built. */
export function needsAwaiting({ cx }: Root, plan: Plan): Halt | undefined {
  const step = cx.hasPromise ? firstPromise(plan) : undefined;
  return step && mustAwait(step);
}

/** Runs a root's plan. The frame's inputs are the caller's own objects. */
export function build(root: Root, plan = planRoot(root), frame = makeFrame(root.cx, NONE)): unknown {
  try {
    const halt = needsAwaiting(root, plan);
    if (halt) throw halt;
    return run(plan, frame);
  } catch (thrown) {
    throw abandon(thrown, root, frame);
  } finally {
    frame.isOver = true;
  }
}

export async function buildAsync(root: Root, plan: Plan, frame: Frame): Promise<[unknown]> {
  try {
    return await runAsync(plan, frame);
  } catch (thrown) {
    throw errorOf(thrown, root, frame, await disposeInTurn(leftBy(frame), true));
  } finally {
    frame.isOver = true;
  }
}
