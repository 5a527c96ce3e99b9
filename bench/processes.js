// The cases that need other processes: large documents, and the bridge.
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { quantile, rowsOf } from "./measure.js";
import { write } from "./service.js";

const run = (command, file, args = [], input = "") =>
  JSON.parse(execFileSync(command, [fileURLToPath(new URL(file, import.meta.url)), ...args], { encoding: "utf8", input }));

export const cases = {
  "peak memory": () =>
    [5000, 50_000].flatMap((routes) => {
      const { text, data } = write(routes, 0);
      return Object.entries({ ctorlang: text, "JSON.parse and zod": JSON.stringify(data, undefined, 2) }).map(([format, input]) => {
        const runs = Array.from({ length: 5 }, () => run(process.execPath, "document.js", [format, String(routes)], input));
        const [nanos, peak, growth] = ["nanos", "peak", "growth"].map((key) =>
          quantile(
            runs.map((one) => one[key]),
            0.5,
          ),
        );
        const note = `${routes} routes, ${format}: ${(nanos / 1e6).toFixed(1)} ms, peak ${peak.toFixed(0)} MB (+${growth.toFixed(0)})`;
        return { note, routes, format, nanos, peakMegabytes: peak, growthMegabytes: growth };
      });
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
