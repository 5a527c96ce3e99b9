// The live function of an arrow. Each call is a small build, in a frame of its own inside the document's.

import { membersOf, shapeOf } from "../types/shapes.js";
import { ARROW_RESULT } from "../explain/place.js";
import { besideCheck, charge, type Frame, makeContext, makeFrame, outermost } from "../terms/context.js";
import type { FunctionStep } from "../plan/plan.js";
import { errorOf, rootOf } from "./build.js";
import { asOwnError } from "./callPolicy.js";
import { firstPromise } from "./decide.js";
import { dispose, disposeInTurn, madeIn } from "./dispose.js";
import { run } from "./run.js";
import { runAsync } from "./runAsync.js";
import { fill } from "./sharing.js";

/** A call takes about as long as building this many values. */
const CALL_SIZE = 4;

/** Whether the function returns a promise: its type says so, or allows one and its body needs one. */
function isAsync({ type, body }: FunctionStep): boolean {
  const kinds = membersOf(type.returns).map(({ kind }) => kind);
  if (kinds.every((kind) => kind === "promise")) return true;
  const mayBe = kinds.includes("promise") || shapeOf(body.type).kind === "any";
  return mayBe && firstPromise(body.plan) !== undefined;
}

export function makeFunction(step: FunctionStep, frame: Frame): unknown {
  const { origin, parameters, body } = step;
  const { catalog, limits } = frame.checked;
  const document = outermost(frame);

  function enter(args: readonly unknown[]): Frame {
    // Declared code can call an arrow many times over, and arrows nest. A build must still end.
    if (!document.isOver) charge(makeContext(catalog, limits, document), origin.size + CALL_SIZE, origin);
    const own = makeFrame(frame.checked, frame.inputs, frame);
    for (let index = 0; index < parameters.length; index++) fill(own, parameters[index], args[index]);
    return own;
  }

  /** What a failed call has made. Its arguments and the `let`s hold what is not its own. */
  function madeBy(own: Frame | undefined, args: readonly unknown[]): unknown[] {
    const lets = [...(document.memory?.filled.values() ?? [])].map(({ result }) => result.value);
    return own ? madeIn({ ...own, inputs: [...own.inputs, ...args, ...lets] }) : [];
  }

  function errorFor(thrown: unknown, whileDisposing: readonly unknown[]): unknown {
    const root = rootOf(besideCheck(frame.checked), body.term, body.type, ARROW_RESULT);
    return asOwnError(errorOf(thrown, root, frame, whileDisposing));
  }

  function callback(...args: unknown[]): unknown {
    let own: Frame | undefined;
    try {
      own = enter(args);
      return run(body.plan, own);
    } catch (thrown) {
      throw errorFor(thrown, dispose(madeBy(own, args)));
    }
  }

  async function asyncCallback(...args: unknown[]): Promise<unknown> {
    let own: Frame | undefined;
    try {
      own = enter(args);
      return (await runAsync(body.plan, own))[0];
    } catch (thrown) {
      throw errorFor(thrown, await disposeInTurn(madeBy(own, args), true));
    }
  }

  // Libraries such as Express tell callbacks apart by how many parameters they have.
  return Object.defineProperty(isAsync(step) ? asyncCallback : callback, "length", { value: parameters.length });
}
