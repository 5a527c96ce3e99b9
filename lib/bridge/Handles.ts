import { raise } from "../diagnostics/CtorError.js";

/** The objects that a client holds. Each has one number, and no number is ever used again. */
export class Handles {
  readonly #objects = new Map<number, object>();
  readonly #numbers = new Map<object, number>();
  #last = 0;

  get size(): number {
    return this.#objects.size;
  }

  numberOf(object: object): number {
    let number = this.#numbers.get(object);
    if (number === undefined) {
      this.#last++;
      number = this.#last;
      this.#numbers.set(object, number);
      this.#objects.set(number, object);
    }
    return number;
  }

  objectOf(number: unknown): object {
    return (
      this.#objects.get(number as number) ??
      raise(
        "unknown-name",
        `${typeof number === "number" ? `the handle ${number}` : "this handle"} is unknown, or has been released`,
      )
    );
  }

  release(number: number): void {
    this.#numbers.delete(this.#objects.get(number) as object);
    this.#objects.delete(number);
  }

  /** Releases all but these. */
  retain(numbers: ReadonlySet<number>): void {
    for (const number of this.#objects.keys()) if (!numbers.has(number)) this.release(number);
  }

  /** Runs `action`. If it fails, the handles that it made are dropped, since the client will never learn of them. */
  allOrNone<T>(action: () => T): T {
    const before = this.#last;
    try {
      return action();
    } catch (error) {
      for (let number = before + 1; number <= this.#last; number++) this.release(number);
      throw error;
    }
  }
}
