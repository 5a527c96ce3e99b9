import { CtorError } from "../diagnostics/CtorError.js";
import { diagnose } from "../diagnostics/diagnose.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { NOWHERE } from "../diagnostics/source.js";
import { describeThrown } from "../diagnostics/wording.js";
import { isObject } from "../types/guards.js";
import type { Type } from "../types/type.js";
import { Explainer } from "./Explainer.js";
import { fit } from "./fit.js";
import { Halt } from "./halt.js";
import { mismatch } from "./mismatch.js";
import { type Place, pathOf, subjectOf } from "./place.js";
import type { Plan } from "./plan.js";
import { type Frame, makeFrame, run } from "./run.js";
import { BROKEN, type Context, NONE, type Term } from "./term.js";

export const DISPOSE: symbol = Symbol.dispose ?? Symbol.for("Symbol.dispose");

type Disposers = Record<symbol, (() => unknown) | undefined>;

/** A whole input: a term, what is expected of it, and where it stands. */
export interface Root {
  readonly cx: Context;
  readonly term: Term;
  readonly type: Type;
  readonly place: Place;
}

/** Every fault of a root that does not fit; never none. */
export function explainRoot({ cx, term, type, place }: Root, explainer = new Explainer(cx)): Diagnostic[] {
  explainer.explain(term, type, place);
  if (!explainer.diagnostics.length) explainer.report(mismatch(cx, term, type, place, term), place);
  return explainer.diagnostics;
}

export function planRoot(root: Root): Plan {
  const found = fit(root.cx, root.term, root.type);
  if (!found || found.flags & BROKEN) throw new CtorError(explainRoot(root));
  return found.plan;
}

/** What a failed build made, newest first and once each, leaving alone what it was given. */
export function leftovers(frame: Frame): Disposers[] {
  const made: unknown[] = [];
  for (let built = frame.built; built; built = built.earlier) if (isObject(built.value)) made.push(built.value);
  return [...new Set(made.reverse())].filter((object) => !frame.inputs.includes(object)).reverse() as Disposers[];
}

export function dispose(frame: Frame): unknown[] {
  const thrown: unknown[] = [];
  for (const object of leftovers(frame)) {
    try {
      object[DISPOSE]?.();
    } catch (error) {
      thrown.push(error);
    }
  }
  return thrown;
}

/** The error for a build that stopped. `whileDisposing` is what cleaning up after it threw. */
export function failure(error: unknown, root: Root, whileDisposing: readonly unknown[]): unknown {
  if (!(error instanceof Halt)) return error;
  const { origin = NOWHERE, reason } = error;
  const finder = new Explainer(root.cx, origin);
  finder.explain(root.term, root.type, root.place);
  const place = finder.found ?? root.place;
  const diagnostics =
    "term" in reason
      ? explainRoot({ ...reason, place })
      : [diagnose(reason.code, reason.message(subjectOf(place)), origin, { path: pathOf(place) })];
  const after = whileDisposing.map((thrown) =>
    diagnose("threw", `disposing of what was built threw: ${describeThrown(thrown)}`, origin),
  );
  return new CtorError([...diagnostics, ...after], "thrown" in reason ? reason.thrown : undefined);
}

/** Runs a root's plan. If that fails, what it built is disposed; `given` are the caller's own objects. */
export function build(root: Root, plan = planRoot(root), given: readonly unknown[] = NONE): unknown {
  const frame = makeFrame(given);
  try {
    return run(plan, frame);
  } catch (error) {
    throw failure(error, root, dispose(frame));
  }
}
