import { spawn } from "node:child_process";
import { once } from "node:events";
import { fstatSync } from "node:fs";
import { constants } from "node:os";

const PASSED_ON = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const POLL_MS = 250;
/** How long the server has to end by itself, once the client has gone. */
const GRACE_MS = 500;
/** What a shell adds to the number of a signal that ends a program. */
const BY_SIGNAL = 128;

/** Resolves soon after the process that started this one has ended, if the replies go to a pipe. */
function orphaned(): Promise<void> {
  const parent = process.ppid;
  const replies = fstatSync(1);
  return new Promise((resolve) => {
    if (!replies.isFIFO() && !replies.isSocket()) return;
    setInterval(() => process.ppid !== parent && setTimeout(resolve, GRACE_MS), POLL_MS);
  });
}

/**
 * Runs this command again in a child, with the protocol on the descriptors of `bridge/descriptors.ts`. Node cannot move
 * its own standard streams, and whatever the user's code starts would read from them and write to them.
 */
export async function supervise(): Promise<number> {
  const [bin, command, ...flags] = process.argv.slice(1);
  const server = spawn(process.execPath, [...process.execArgv, bin, command, "--supervised", ...flags], {
    stdio: ["ignore", 2, 2, 0, 1, "pipe"],
  });
  for (const signal of PASSED_ON) process.on(signal, () => server.kill(signal));
  const ended = once(server, "exit") as Promise<[number | null, NodeJS.Signals]>;
  void orphaned().then(() => server.kill("SIGKILL"));
  const [code, signal] = await ended;
  return code ?? BY_SIGNAL + constants.signals[signal];
}
