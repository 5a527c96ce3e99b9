// Python calls a method with one number, beside a Node process that only echoes a line of the same length.
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { rowsOf } from "./measure.js";

export function fromPython() {
  if (spawnSync("python3", ["--version"]).status !== 0) return [{ what: "left out: python3 is not installed" }];
  const { single, batched, bare } = JSON.parse(execFileSync("python3", [fileURLToPath(new URL("bridge.py", import.meta.url))], { encoding: "utf8" }));
  return [...rowsOf({ single, "single: line echo": bare }), ...rowsOf({ batched, "batched: line echo": bare })];
}
