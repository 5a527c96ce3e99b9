/** Lets `requests` through in each window of `seconds`. */
export class RateLimit {
  #used = 0;
  readonly #timer: NodeJS.Timeout;

  constructor(
    readonly requests: number,
    readonly seconds: number,
  ) {
    this.#timer = setInterval(() => {
      this.#used = 0;
    }, seconds * 1000);
  }

  allows(): boolean {
    this.#used++;
    return this.#used <= this.requests;
  }

  [Symbol.dispose](): void {
    clearInterval(this.#timer);
  }
}
