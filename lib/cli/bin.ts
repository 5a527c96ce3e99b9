#!/usr/bin/env node
import { main } from "./main.js";

// A reader that has gone away, as `head` does, wants no more.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? process.exitCode : 1),
);
process.exitCode = await main(process.argv.slice(2), process);
// The user's modules may hold timers or sockets, which must not keep the command running.
for (const stream of [process.stdout, process.stderr]) await new Promise((flushed) => stream.write("", flushed));
process.exit();
