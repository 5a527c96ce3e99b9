import { once } from "node:events";
import { createReadStream, createWriteStream, fstatSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import { LIFELINE, REPLIES, REQUESTS } from "../bridge/descriptors.js";
import { type Send, serve } from "../bridge/serve.js";
import { endWithParent } from "../node/endWithParent.js";
import { loadProvider } from "./loadProvider.js";
import { FINE } from "./terminal.js";
import { unlessStalled } from "./unlessStalled.js";

const PROBE_MS = 1000;

function isPipe(fd: number): boolean {
  const stats = fstatSync(fd);
  return stats.isFIFO() || stats.isSocket();
}

function openRequests(): Readable {
  return isPipe(REQUESTS)
    ? new Socket({ fd: REQUESTS, writable: false, allowHalfOpen: true })
    : createReadStream("", { fd: REQUESTS });
}

function openReplies(): Writable {
  return isPipe(REPLIES) ? new Socket({ fd: REPLIES, readable: false }) : createWriteStream("", { fd: REPLIES });
}

/** The server itself, as `supervise` starts it. */
export async function serveCommand(flags: { readonly types: string }): Promise<number> {
  endWithParent(LIFELINE);
  for (const log of [process.stdout, process.stderr]) log.removeAllListeners("error").on("error", () => {});
  const provider = await loadProvider(flags.types);
  // What user code throws from a timer belongs to no request, and must not end the session.
  process.on("uncaughtException", (error) => console.error(error));
  const requests = openRequests();
  const replies = openReplies();
  replies.on("error", () => process.exit(FINE));
  // Only a write shows whether the client is still there. JSON allows a space before the next reply.
  if (isPipe(REPLIES)) requests.on("end", () => setInterval(() => replies.write(" "), PROBE_MS).unref());
  const send: Send = (line) => (replies.write(line) ? undefined : once(replies, "drain").then(() => {}));
  await unlessStalled(serve(provider, requests, send), () => "a request");
  await new Promise((flushed) => replies.write("", flushed));
  return FINE;
}
