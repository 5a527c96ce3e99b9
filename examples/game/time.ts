/** A span of time, in whole nanoseconds so that sums are exact. */
export class Duration {
  readonly nanos: number;

  constructor(seconds: number) {
    this.nanos = Math.round(seconds * 1e9);
  }

  static fromSeconds(seconds: number): Duration {
    return new Duration(seconds);
  }

  static fromMillis(millis: number): Duration {
    return new Duration(millis / 1000);
  }

  get seconds(): number {
    return this.nanos / 1e9;
  }
}

export enum TimerMode {
  Once,
  Repeating,
}

export class Timer {
  #elapsed = 0;
  #isFinished = false;
  #timesFinished = 0;

  constructor(
    public duration: Duration,
    public mode: TimerMode,
    public paused = false,
  ) {}

  static fromSeconds(seconds: number, mode: TimerMode): Timer {
    return new Timer(new Duration(seconds), mode);
  }

  /** Seconds since the start, or since a repeating timer last finished. */
  get elapsed(): number {
    return this.#elapsed / 1e9;
  }

  set elapsed(seconds: number) {
    this.#elapsed = new Duration(seconds).nanos;
  }

  tick(delta: Duration): this {
    const repeats = this.mode === TimerMode.Repeating;
    this.#timesFinished = 0;
    if (repeats) this.#isFinished = false;
    if (this.paused || this.#isFinished) return this;
    const { nanos } = this.duration;
    this.#elapsed += delta.nanos;
    if (this.#elapsed < nanos) return this;
    this.#isFinished = true;
    this.#timesFinished = repeats && nanos > 0 ? Math.floor(this.#elapsed / nanos) : 1;
    this.#elapsed = repeats && nanos > 0 ? this.#elapsed % nanos : nanos;
    return this;
  }

  pause(): this {
    this.paused = true;
    return this;
  }

  unpause(): this {
    this.paused = false;
    return this;
  }

  reset(): this {
    [this.#elapsed, this.#isFinished, this.#timesFinished] = [0, false, 0];
    return this;
  }

  /** A repeating timer counts as finished only until its next tick. */
  finished(): boolean {
    return this.#isFinished;
  }

  justFinished(): boolean {
    return this.#timesFinished > 0;
  }

  timesFinishedThisTick(): number {
    return this.#timesFinished;
  }
}
