import { JSONRPCErrorException } from "json-rpc-2.0";

/** The code that the Language Server Protocol has for it. */
const CANCELLED = -32800;

function cancelled(): JSONRPCErrorException {
  return new JSONRPCErrorException("Request cancelled", CANCELLED);
}

/** What tells an id from every other. `written` is the text of a number that reading may have rounded. */
export function keyOfId(id: unknown, written?: string): string | undefined {
  return written !== undefined && /^-?\d+$/.test(written) ? written : JSON.stringify(id);
}

/** For each message of a line, the key of the id that it cancels, if it is a `cancel`. */
export function cancelsIn(line: string): (string | undefined)[] {
  try {
    // A long whole number is read as a list of its text, so that no digit is lost.
    const exact = line.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?[\d.]+(?:[eE][+-]?\d+)?/g, (token) =>
      /^-?\d{16,}$/.test(token) ? `["${token}"]` : token,
    );
    return [JSON.parse(exact) as unknown].flat().map((message) => {
      const { jsonrpc, method, params } = Object(message) as Record<string, unknown>;
      const id: unknown = Array.isArray(params) ? params[0] : Object(params).id;
      return jsonrpc === "2.0" && method === "cancel"
        ? keyOfId(id, Array.isArray(id) ? String(id[0]) : undefined)
        : undefined;
    });
  } catch {
    // Its fault is answered in its turn.
    return [];
  }
}

/** The `cancel`s that have arrived, but whose turn has not come. Each holds for the requests before it. */
export class Cancellations {
  /** The key of the request whose turn it is. */
  current: string | undefined;
  /** Told when a request starts to wait for a promise. */
  onWait: (() => void) | undefined;
  readonly #counts = new Map<string | undefined, number>();
  #reject: ((error: Error) => void) | undefined;

  get isWaiting(): boolean {
    return this.#reject !== undefined;
  }

  add(key: string): void {
    this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1);
    if (key === this.current) this.#reject?.(cancelled());
  }

  delete(key: string): void {
    const count = this.#counts.get(key) ?? 0;
    if (count > 1) this.#counts.set(key, count - 1);
    else this.#counts.delete(key);
  }

  /** Throws if the current request is not to start. */
  vet(): void {
    if (this.#counts.has(this.current)) throw cancelled();
  }

  /** Awaits `work`, until the current request is cancelled. The work itself goes on. */
  during(work: Promise<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      this.onWait?.();
      work.then(resolve, reject);
    }).finally(() => {
      this.#reject = undefined;
    });
  }
}
