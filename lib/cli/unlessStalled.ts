/** A promise can never settle, since Node has nothing left to wait for. */
export class StallError extends Error {}

/** Awaits `work`. Where Node would exit in silence instead, it throws a `StallError` that names what was awaited. */
export function unlessStalled<T>(work: Promise<T>, awaited: () => string): Promise<T> {
  return new Promise((resolve, reject) => {
    const stall = (): void => reject(new StallError(`${awaited()} waits for a promise that will never settle`));
    process.once("beforeExit", stall);
    work.then(resolve, reject).finally(() => process.off("beforeExit", stall));
  });
}
