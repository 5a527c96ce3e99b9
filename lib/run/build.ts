// A whole build: from a plan to an object, or to an error with nothing left open.
import type { Frame } from "../plan/frame.js";
import type { Plan } from "../plan/plan.js";
import { firstPromise } from "../plan/walk.js";
import { mustAwait } from "./callPolicy.js";
import { dispose, disposeInTurn, madeIn } from "./dispose.js";
import { run } from "./run.js";
import { runAsync } from "./runAsync.js";

/** What a failed build has made, and no other build uses. */
export function leftBy(frame: Frame): unknown[] {
  const inUse = new Set(frame.runtime.inUse?.());
  return madeIn(frame).filter((object) => !inUse.has(object));
}

/** Disposes of what a failed build made, and returns its error. */
export function abandon(thrown: unknown, frame: Frame): unknown {
  return frame.runtime.errorOf(thrown, frame, dispose(leftBy(frame)));
}

/** A plan that is sure to need awaiting is refused before anything is built. */
export function build(plan: Plan, frame: Frame): unknown {
  try {
    const step = frame.runtime.hasPromise ? firstPromise(plan, "must") : undefined;
    if (step) throw mustAwait(step);
    return run(plan, frame);
  } catch (thrown) {
    throw abandon(thrown, frame);
  } finally {
    frame.isOver = true;
  }
}

export async function buildAsync(plan: Plan, frame: Frame): Promise<[unknown]> {
  try {
    return await runAsync(plan, frame);
  } catch (thrown) {
    throw frame.runtime.errorOf(thrown, frame, await disposeInTurn(leftBy(frame), true));
  } finally {
    frame.isOver = true;
  }
}
