import type { Frame } from "../plan/frame.js";
import { disposeInTurn, isSynchronous, madeIn, release } from "../run/dispose.js";

/** Anything that can run a callback when it ends, such as a `DisposableStack` or an `AsyncDisposableStack`. */
export interface Scope {
  defer(callback: () => void | Promise<void>): unknown;
}

export function vetScope(scope: Scope | undefined): void {
  if (scope !== undefined && typeof scope?.defer !== "function")
    throw new TypeError("the option scope needs a method defer(callback), as a DisposableStack has");
}

/** Hands the disposal of a good build to its scope. A scope that has ended refuses, and nothing may then stay open. */
export function deferDisposal(scope: Scope, frame: Frame, isAsync: boolean): void {
  const prefersAsync = isAsync && !isSynchronous(scope);
  let isDisposed = false;
  const dispose = (): void | Promise<void> => {
    if (isDisposed) return;
    isDisposed = true;
    return release(madeIn(frame), prefersAsync);
  };
  try {
    scope.defer(dispose);
  } catch (error) {
    void disposeInTurn(madeIn(frame), prefersAsync);
    throw error;
  }
}
