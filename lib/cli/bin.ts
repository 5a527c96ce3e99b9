#!/usr/bin/env node
import { main } from "./main.js";

// A reader that has gone away, as `head` does, wants no more.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? process.exitCode : 1),
);
process.exitCode = await main(process.argv.slice(2), process);
