// The live function of an arrow. Each call is a small build, in a frame of its own inside the document's.
import { type Frame, keeps, makeFrame, outermost, spend } from "../plan/frame.js";
import type { FunctionStep } from "../plan/plan.js";
import { asOwnError } from "./callPolicy.js";
import { dispose, disposeInTurn, madeIn } from "./dispose.js";
import { run } from "./run.js";
import { runAsync } from "./runAsync.js";
import { madeOnce } from "./sharing.js";

/** A call takes about as long as building this many values. */
const CALL_SIZE = 4;

function makeCallback({ origin, parameters, body, size, isAsync }: FunctionStep, frame: Frame): unknown {
  const { runtime } = frame;
  const document = outermost(frame);

  function enter(args: unknown[]): Frame {
    try {
      // Declared code can call an arrow many times over, and arrows nest. A build must still end.
      if (!document.isOver) spend(document, runtime.limits, size + CALL_SIZE, origin);
    } catch (error) {
      throw asOwnError(error);
    }
    return makeFrame(runtime, args, frame.inputs, frame, parameters);
  }

  function callback(...args: unknown[]): unknown {
    const own = enter(args);
    try {
      return run(body, own);
    } catch (thrown) {
      throw asOwnError(runtime.errorOf(thrown, own, dispose(madeIn(own))));
    }
  }

  async function asyncCallback(...args: unknown[]): Promise<unknown> {
    const own = enter(args);
    try {
      return (await runAsync(body, own))[0];
    } catch (thrown) {
      throw asOwnError(runtime.errorOf(thrown, own, await disposeInTurn(madeIn(own), true)));
    }
  }

  // Libraries such as Express tell callbacks apart by how many parameters they have.
  return Object.defineProperty(isAsync ? asyncCallback : callback, "length", { value: parameters.length });
}

export function makeFunction(step: FunctionStep, frame: Frame): unknown {
  return keeps(frame, step.origin)
    ? madeOnce(frame, step, [], () => makeCallback(step, frame))
    : makeCallback(step, frame);
}
