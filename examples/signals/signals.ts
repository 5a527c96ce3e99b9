import { type Average, type MAType, average } from "./averages.js";

/** The closing price of an interval that starts at `time`, in seconds. */
export interface Bar {
  time: number;
  close: number;
}

export interface Signal {
  /** Takes the next bar, and returns the signal: NaN while it warms up. */
  tick(bar: Bar): number;
}

/** The weighted sum, over several windows, of how far the price is above its moving average. */
export class Momentum implements Signal {
  readonly #averages: Average[];

  constructor(
    readonly ma: MAType,
    readonly windows: readonly number[],
    readonly weights: readonly number[],
  ) {
    if (windows.length !== weights.length)
      throw new Error(`there are ${windows.length} windows but ${weights.length} weights`);
    this.#averages = windows.map((window) => average(ma, window));
  }

  /** The signal after each close of a series. */
  static evaluate(
    closes: readonly number[],
    ma: MAType = "SMA",
    windows = [200, 50, 20],
    weights = [0.2, 0.3, 0.5],
  ): number[] {
    const momentum = new Momentum(ma, windows, weights);
    return closes.map((close, time) => momentum.tick({ time, close }));
  }

  tick({ close }: Bar): number {
    return this.#averages.reduce((sum, next, index) => sum + this.weights[index] * (close / next(close) - 1), 0);
  }
}

/** Feeds a signal longer bars. Each is passed on once the next has begun, so the signal never sees an unfinished bar. */
export class Sample implements Signal {
  #open: Bar | undefined;
  #value = NaN;

  constructor(
    readonly source: Signal,
    public seconds: number,
  ) {}

  tick({ time, close }: Bar): number {
    const start = Math.floor(time / this.seconds) * this.seconds;
    if (this.#open && this.#open.time !== start) this.#value = this.source.tick(this.#open);
    this.#open = { time: start, close };
    return this.#value;
  }
}
