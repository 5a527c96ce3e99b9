// The cases that need other processes: large documents, and the bridge.
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { quantile, rowsOf } from "./measure.js";

const run = (command, file, ...args) => JSON.parse(execFileSync(command, [fileURLToPath(new URL(file, import.meta.url)), ...args], { encoding: "utf8" }));

export const cases = {
  "large documents": () =>
    [1000, 10_000, 100_000].map((size) => {
      const runs = Array.from({ length: 5 }, () => run(process.execPath, "document.js", String(size)));
      const [nanos, peak, growth] = ["nanos", "peak", "growth"].map((key) =>
        quantile(
          runs.map((one) => one[key]),
          0.5,
        ),
      );
      const note = `${size} constructors: ${(nanos / 1e6).toFixed(1)} ms, ${(nanos / size / 1000).toFixed(1)} µs each, peak ${peak.toFixed(0)} MB (+${growth.toFixed(0)})`;
      return { note, constructors: size, nanos, peakMegabytes: peak, growthMegabytes: growth };
    }),

  bridge: () => {
    if (spawnSync("python3", ["--version"]).status !== 0) return [{ note: "left out: python3 is not installed" }];
    const { single, batched, bare } = run("python3", "bridge.py");
    const rate = (times) => Math.round(1e9 / quantile(times, 0.5));
    const callsPerSecond = { single: rate(single), batched: rate(batched), echo: rate(bare) };
    return [
      ...rowsOf({ single, "line echo (single calls)": bare }, { "line echo (single calls)": { must: 2 } }),
      ...rowsOf({ batched, "line echo (batched calls)": bare }),
      { note: `calls per second: ${callsPerSecond.single} single, ${callsPerSecond.batched} batched, ${callsPerSecond.echo} echo`, callsPerSecond },
    ];
  },
};
