import { main } from "../../build/lib/cli/main.js";

/** Runs the command line in this process. */
export async function run(args, env = {}) {
  const printed = { stdout: "", stderr: "" };
  const stream = (name) => ({ write: (text) => (printed[name] += text) });
  return { status: await main(args, { stdin: [], stdout: stream("stdout"), stderr: stream("stderr"), env }), ...printed };
}
