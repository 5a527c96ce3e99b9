import { spawnSync } from "node:child_process";
import { BIN, ROOT } from "./build.js";

/** Runs the real command. */
export function ctorlang(args, { input, cwd = ROOT, env, nodeOptions = [] } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeOptions, BIN, ...args], {
    input,
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 1e9,
  });
  return { status, stdout, stderr };
}

/** Runs a program that must succeed, and returns what it printed. */
export function succeeds(command, args, options) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: ROOT, encoding: "utf8", ...options });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error ?? ""}\n${stdout}${stderr}`);
  return stdout;
}

/** Whether Python is there. CI must have it; elsewhere its tests are left out, and say so. */
export function hasPython() {
  const isThere = spawnSync("python3", ["--version"]).status === 0;
  if (!isThere && process.env.CI) throw new Error("CI needs python3");
  if (!isThere) console.warn("The tests that need Python were left out: python3 is not installed.");
  return isThere;
}
