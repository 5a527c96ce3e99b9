import { isUtf8 } from "node:buffer";
import type { Readable } from "node:stream";
import type { TypeProvider } from "../types/provider.js";
import { type Line, LineSplitter } from "./LineSplitter.js";
import { CANCEL, parseError, Session } from "./Session.js";

const LONGEST_LINE = 64 * 1024 * 1024;

/** Sends a line. It returns a promise if the reader has fallen behind, and nothing more is sent until that settles. */
export type Send = (line: string) => Promise<void> | undefined;

/** Answers the lines of `input` in order, one at a time, until it ends. Input is read ahead only while a promise is awaited, to see a `cancel`. */
export function serve(provider: TypeProvider, input: Readable, send: Send, longest = LONGEST_LINE): Promise<void> {
  const session = new Session(provider);
  const splitter = new LineSplitter(longest);

  function replyTo(line: Line): Promise<string | undefined> | string | undefined {
    if (line === null) return parseError(`the line is longer than ${longest} bytes`);
    if (!isUtf8(line)) return parseError("the line is not valid UTF-8");
    const text = line.toString().trim();
    return text ? session.answer(text) : undefined;
  }

  return new Promise((resolve, reject) => {
    const waiting: Line[][] = [];
    let isBusy = false;
    let isEnded = false;
    /** The bytes of the lines whose turn has not come. */
    let backlog = 0;
    session.cancellations.onWait = () => void (backlog <= longest && input.resume());

    async function work(): Promise<void> {
      isBusy = true;
      for (let lines = waiting.shift(); lines; lines = waiting.shift()) {
        for (const line of lines) {
          backlog -= line?.length ?? 0;
          const reply = await replyTo(line);
          const drained = reply === undefined ? undefined : send(`${reply}\n`);
          if (drained) {
            input.pause();
            await drained;
          }
        }
      }
      isBusy = false;
      if (isEnded) resolve();
      else if (input.isPaused()) input.resume();
    }

    function accept(lines: Line[]): void {
      for (const line of lines) {
        if (line?.includes(CANCEL) && isUtf8(line)) session.lookAhead(line.toString().trim());
        backlog += line?.length ?? 0;
      }
      waiting.push(lines);
      // Pausing costs a system call, so it waits until a second chunk arrives during the first.
      if (!isBusy) work().catch(reject);
      else if (!session.cancellations.isWaiting || backlog > longest) input.pause();
    }

    input.on("data", (chunk: Buffer) => accept(splitter.push(chunk)));
    input.on("error", reject);
    input.on("end", () => {
      isEnded = true;
      accept([splitter.take()]);
    });
  });
}
