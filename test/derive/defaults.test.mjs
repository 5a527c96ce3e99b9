import { expect } from "chai";
import { Evaluator, Reflector } from "ctorlang";
import { ROOT } from "../support/build.js";
import { gives, refuses, same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";
import { project } from "./project.js";

const SOURCE = `
  const MINUTE = 60 * 1000;
  const RETRY = { attempts: 3, timeoutMs: MINUTE };
  export const SHARED = { attempts: 1 };
  export enum Level { Low, High }
  export interface Retry { attempts?: number; timeoutMs?: number }
  export function client(retry: Retry = RETRY, tags = ["a", ...["b"]], level = Level.High, ttl = -5 * MINUTE, since = Date.now()) { return [...arguments]; }
  export function shared(retry: Retry = SHARED) {}
  export function server({ host = "localhost", port = 80 }: { host?: string; port?: number } = {}) { return [...arguments]; }
  export function pad(text: string): string;
  export function pad(text: string, width?: number, fill?: string): string;
  /** @secret fill */
  export function pad(text: string, width = 8, fill = " ") { return text.padEnd(width, fill); }
  export class Cache { constructor(readonly ttl = 60) {} }
  /** @deprecated Use {@link Cache}. */
  export class Store { static open() { return new Store(); } }
  /** @deprecated */
  export const OLD = 1;
  export class Queue {
    constructor(options?: { /** @deprecated Use size. */ max?: number; size?: number }) {}
    /** @deprecated It does nothing. */
    flush() { return this; }
  }
  export class Jobs extends Queue { count() { return 0; } }`;

describe("a derived registry's defaults and deprecations", () => {
  const folder = temporaryFolder(ROOT);
  let registry, evaluator;
  const create = (text) => evaluator.create(text);
  before(async () => {
    const app = project(folder, { "c.ts": SOURCE });
    app.derive(["c.ts"]);
    ({ default: registry } = await app.import("registry.ts"));
    evaluator = new Evaluator(registry);
  });

  gives(create, [
    ["client()", []],
    ["let c = client(); [c.retry, c.tags, c.level, c.ttl]", [{ attempts: 3, timeoutMs: 60000 }, ["a", "b"], 1, -300000]],
    ["client() with (retry.attempts: 5)", [{ attempts: 5, timeoutMs: 60000 }]],
    ["client() with (tags[1]: 'c')", [undefined, ["a", "c"]]],
    ["[server(port: 1), server(port: 1).host, server().options.port]", [[{ port: 1 }], "localhost", 80]],
    ["pad('a', fill: '-').width", 8],
    ["Jobs().flush().count()", 0],
  ]);

  refuses(create, [
    ["client().since", "unknown-name: the default of since is made by code, so it cannot be read; write it in the text"],
    ["shared() with (retry.attempts: 2)", "bad-path: the default of retry is made by code, so it has no parts to change; replace retry as a whole"],
  ]);

  it("shows a default, and prints without it", () => {
    const reflector = new Reflector(registry);
    same(reflector.describe().types.find(({ name }) => name === "Cache").constructors[0].params[0].default, "60");
    same(reflector.print(create("Cache()"), { defaults: false }), "Cache()");
  });

  it("gives an overload the tags of its implementation", () => expect(evaluator.check("pad('a', 1, 12345)")[0].excerpt).not.to.include("12345"));

  for (const [text, message, marked] of [
    ["Store()", "Store is deprecated: Use Cache.", "Store"],
    ["[Store]", "Store is deprecated: Use Cache.", "Store"],
    ["Cache(OLD)", "OLD is deprecated", "OLD"],
    ["Queue(max: 1)", "Queue's max is deprecated: Use size.", "max"],
    ["Queue() with (max: 1)", "Queue's max is deprecated: Use size.", "max"],
    ["Queue().flush()", "Queue.flush is deprecated: It does nothing.", "Queue().flush"],
  ])
    it(`warns of ${text}`, () => {
      const said = [];
      evaluator.create(text, { onWarning: ({ code, message, start, end }) => said.push([code, message, text.slice(start, end)]) });
      same(said, [["deprecated", message, marked]]);
    });

  it("does not warn of what is not used", () => void evaluator.create("Queue(size: 1)", { onWarning: expect.fail }));
});
