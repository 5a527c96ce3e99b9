import { describeThrown } from "../diagnostics/wording.js";
import { FAULTS, type Terminal } from "./terminal.js";

const { fstatSync, writeSync } = process.getBuiltinModule("node:fs");

function giveUp(error: NodeJS.ErrnoException): never {
  // A reader that has gone away, as `head` does, wants no more.
  if (error.code === "EPIPE") process.exit(process.exitCode);
  process.stderr.write(`error: the output could not be written whole: ${describeThrown(error)}\n`);
  process.exit(FAULTS);
}

/** Standard output. Node's own stream for a file drops what a short write leaves over, as on a full disk. */
export function checkedOutput(): Terminal["stdout"] {
  const { stdout } = process;
  stdout.on("error", giveUp);
  if (!fstatSync(stdout.fd).isFile()) return stdout;
  return {
    write(text) {
      const bytes = Buffer.from(text);
      try {
        for (let written = 0; written < bytes.length;) written += writeSync(stdout.fd, bytes, written);
      } catch (error) {
        giveUp(error as NodeJS.ErrnoException);
      }
    },
  };
}
