import type { Bar } from "./signals.js";

/** One-minute bars of a random walk with a slow swing. The same seed gives the same bars. */
export function* generateBars(count: number, seed = 1): Generator<Bar> {
  let close = 100;
  for (let minute = 0; minute < count; minute++) {
    seed = (seed * 48271) % 2147483647;
    close *= 1 + (seed / 2147483647 - 0.5) * 0.002 + Math.sin(minute / 700) * 0.00004;
    yield { time: minute * 60, close };
  }
}
