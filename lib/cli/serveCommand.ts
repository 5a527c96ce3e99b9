import { once } from "node:events";
import { type Send, serve } from "../bridge/serve.js";
import { loadProvider } from "./loadProvider.js";
import { FINE } from "./terminal.js";

/** Takes over the process: standard output becomes the protocol's alone, and the end of input is the end. */
export async function serveCommand(flags: { readonly types: string }): Promise<never> {
  const { stdin, stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  const send: Send = (line) => (write(line) ? undefined : once(stdout, "drain").then(() => {}));
  stdout.write = stderr.write.bind(stderr);
  const provider = await loadProvider(flags.types);
  // What user code throws from a timer belongs to no request, and must not end the session.
  process.on("uncaughtException", (error) => console.error(error));
  stderr.on("error", () => {});
  await serve(provider, stdin, send);
  await new Promise((flushed) => write("", flushed));
  return process.exit(FINE);
}
