// Runs a strategy over a week of generated bars: npm start [-- FILE]
import { CtorError, Evaluator, Reflector } from "ctorlang";
import { load } from "ctorlang/node";
import { generateBars } from "./bars.js";
import registry, { Signal } from "./registry.js";

const HOUR = 3600;

try {
  const signal = load(process.argv[2] ?? new URL("strategy.ctor", import.meta.url), new Evaluator(registry), {
    as: Signal,
  });
  console.log(`${new Reflector(registry).print(signal)}\n\nhour    close      signal`);
  for (const bar of generateBars(7 * 24 * 60)) {
    const value = signal.tick(bar);
    if (bar.time % (12 * HOUR) !== 0) continue;
    console.log(
      String(bar.time / HOUR).padStart(4),
      bar.close.toFixed(2).padStart(8),
      (Number.isNaN(value) ? "warming up" : value.toFixed(6)).padStart(11),
    );
  }
} catch (error) {
  if (!(error instanceof CtorError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
