import { JSONRPCErrorException } from "json-rpc-2.0";

/** The code that the Language Server Protocol has for it. */
const CANCELLED = -32800;

function cancelled(): JSONRPCErrorException {
  return new JSONRPCErrorException("Request cancelled", CANCELLED);
}

/** The `cancel`s that have arrived, but whose turn has not come. Each holds for the requests before it. */
export class Cancellations {
  readonly #ids = new Set<unknown>();
  #awaited: { readonly id: unknown; readonly reject: (error: Error) => void } | undefined;

  add(id: unknown): void {
    this.#ids.add(id);
    if (this.#awaited && this.#awaited.id === id) this.#awaited.reject(cancelled());
  }

  delete(id: unknown): void {
    this.#ids.delete(id);
  }

  /** Throws if the request is not to start. */
  vet(id: unknown): void {
    if (this.#ids.has(id)) throw cancelled();
  }

  /** Awaits `work`, until the request is cancelled. The work itself goes on. */
  during(id: unknown, work: Promise<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#awaited = { id, reject };
      work.then(resolve, reject);
    });
  }
}
