#!/usr/bin/env node
import { checkedOutput } from "./checkedOutput.js";
import { main } from "./main.js";

const terminal = {
  get stdin() {
    return process.stdin;
  },
  stdout: checkedOutput(),
  stderr: process.stderr,
  env: process.env,
};
process.exitCode = await main(process.argv.slice(2), terminal);
// The user's modules may hold timers or sockets, which must not keep the command running.
for (const stream of [process.stdout, process.stderr]) await new Promise((flushed) => stream.write("", flushed));
process.exit();
