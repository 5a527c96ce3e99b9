import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { RetryPolicy } from "cockatiel";
import type { Notes } from "./store.js";

export type Answer = readonly [status: number, body: string];

export interface Handler {
  answer(request: IncomingMessage): Promise<Answer>;
}

export class Text implements Handler {
  constructor(readonly body: string) {}

  async answer(): Promise<Answer> {
    return [200, this.body];
  }
}

export class ListNotes implements Handler {
  constructor(
    readonly store: Notes,
    readonly retry: RetryPolicy,
  ) {}

  async answer(): Promise<Answer> {
    return [200, JSON.stringify(await this.retry.execute(() => this.store.all()))];
  }
}

const LONGEST_NOTE = 10_000;

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

/** Stores the body of a request that has the token. */
export class AddNote implements Handler {
  constructor(
    readonly store: Notes,
    readonly token: string,
  ) {}

  async answer(request: IncomingMessage): Promise<Answer> {
    if (!timingSafeEqual(digest(request.headers.authorization ?? ""), digest(`Bearer ${this.token}`)))
      return [401, "wrong token"];
    let note = "";
    for await (const chunk of request.setEncoding("utf8")) if (note.length <= LONGEST_NOTE) note += chunk as string;
    if (note.length > LONGEST_NOTE) return [413, "the note is too long"];
    await this.store.add(note);
    return [201, "stored"];
  }
}
