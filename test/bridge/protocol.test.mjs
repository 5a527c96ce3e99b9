import { PassThrough, Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { serve } from "../../build/lib/bridge/serve.js";
import { Session } from "../../build/lib/bridge/Session.js";
import { EFFORT } from "../support/build.js";
import { ctorlang } from "../support/command.js";
import { same } from "../support/faults.js";
import { SEED } from "../support/fixture.js";
import library from "./library.js";

const request = (method, params, id = 1) => JSON.stringify({ jsonrpc: "2.0", id, method, params });

describe("the bridge's protocol", () => {
  let session;
  beforeEach(() => (session = new Session(library)));
  const send = async (line) => JSON.parse((await session.answer(line)) ?? "null");
  /** The result, or the error's code; for a fault, its first diagnostic's. */
  async function ask(method, params) {
    const { result, error } = await send(request(method, params));
    return error ? (error.data?.diagnostics[0].code ?? error.code) : result;
  }
  const create = (text, vars) => ask("create", { text, vars });
  const held = async () => (await ask("release", {})).remaining;

  it("sends plain results as Values, and objects as one handle each", async () => {
    same(await send(request("create", { text: "twice(21)" }, "a")), { jsonrpc: "2.0", id: "a", result: 42 });
    same(await create("[kept(), kept(), later(), foreign(), 5n]"), [
      { $handle: 1, type: "Band" },
      { $handle: 1, type: "Band" },
      { $handle: 2, type: "Band" },
      { $handle: 3, type: null },
      { $type: "$bigint", $args: ["5"] },
    ]);
    same(await create("data()"), {
      set: [1],
      bytes: [2],
      date: "1970-01-01T00:00:00.000Z",
      map: { $map: [[[1], null]] },
      marked: { $map: [["$handle", 1]] },
      large: 1e20,
    });
  });

  it("constructs, calls, reads, changes and prints by name", async () => {
    const source = await ask("construct", { type: "Momentum", args: ["SMA", [200, 50, 20]], named: { weights: [0.2, 0.3, 0.5] } });
    const object = await ask("create", { text: "Sample($source)", vars: { source }, as: "Signal" });
    same(
      [await ask("set", { object, path: "seconds", value: 900 }), await ask("get", [object.$handle, "source"]), await ask("print", { object })],
      [null, source, SEED],
    );
    same([await ask("call", { object: source, method: "tick", args: [10] }), await ask("callStatic", { method: "twice", named: { x: 2 } })], [2, 4]);
    same(await ask("normalize", { text: "Band(1, $high)", vars: { high: 2 } }), "Band(low: 1, high: 2)\n");
    const made = await ask("callStatic", { type: "Momentum", method: "standard", args: [1] });
    same([await ask("display", [made]), await ask("print", [made, true])], Array(2).fill("Momentum(ma: SMA, windows: [1], weights: [1])"));
    same(
      [(await ask("check", { text: "Band(1)" }))[0].code, (await ask("describe", { type: "Span" })).name, (await ask("describe")).aliases],
      ["missing-argument", "Band", { Span: "Band" }],
    );
  });

  it("never reads data as an expression", async () => {
    for (const x of ["Broken()", { $map: [["$type", "Broken"]] }, { $map: [[1, { $type: "$float", $args: ["NaN"] }]] }, JSON.parse('{"__proto__": 1}')])
      same(await create("$x", { x }), x);
    same(await create("$x", { x: { $type: "Broken" } }), { $map: [["$type", "Broken"]] });
  });

  it("answers each fault with its diagnostics, and holds no handle for it", async () => {
    const deep = JSON.parse("[".repeat(300) + "]".repeat(300));
    const codes = [];
    for (const [text, x] of [
      ["Broken()"],
      ["rejects()"],
      ["symbol()"],
      ["loop()"],
      ["doubled()"],
      ["$x", deep],
      ["$x", { $handle: 9 }],
      ["$x", { $map: 1 }],
      [
        "$x",
        {
          $map: [
            [1, 1],
            [1, 2],
          ],
        },
      ],
    ]) {
      codes.push(await create(text, { x }));
    }
    same([codes, await held()], [["threw", "threw", "unrepresentable", "cycle", "limit", "limit", "unknown-name", "type-mismatch", "duplicate"], 0]);
    const [band, foreign, task] = await create("[kept(), foreign(), Task()]");
    for (const [method, params] of [
      ["call", [band, "constructor"]],
      ["call", [foreign, "test"]],
      ["get", [band, "__proto__"]],
      ["callStatic", { method: "eval" }],
      ["construct", ["Function"]],
    ]) {
      expect(await ask(method, params)).to.equal("unknown-name");
    }
    expect((await send(request("call", [task, "run"]))).error.message).to.equal("error[threw]: the promise was rejected: failed late");
  });

  it("uses the specification's error codes", async () => {
    const lines = [
      "{",
      "[]",
      "null",
      "1",
      '{"jsonrpc":"2.0","method":1,"id":7}',
      '{"method":"describe","id":{}}',
      '{"jsonrpc":"2.0","method":"describe","params":1}',
      request("toString"),
    ];
    same(
      (await Promise.all(lines.map(send))).map(({ id, error }) => [id, error.code]),
      [
        [null, -32700],
        [null, -32600],
        [null, -32600],
        [null, -32600],
        [7, -32600],
        [null, -32600],
        [null, -32600],
        [1, -32601],
      ],
    );
    const wrong = [
      ["create", {}],
      ["create", { text: "1", var: 1 }],
      ["create", ["1", 1]],
      ["get", [1, 2, 3]],
      ["get", { path: "" }],
      ["release", ["a"]],
      ["release", [["a"]]],
    ];
    for (const [method, params] of [...wrong, ["print", [await create("kept()"), 1]]]) expect(await ask(method, params)).to.equal(-32602);
  });

  it("runs batches in order, and stays silent on notifications", async () => {
    const notify = (text) => JSON.stringify({ jsonrpc: "2.0", method: "create", params: { text } });
    same([await send(notify("kept()")), await send(`[${notify("Broken()")}]`), await held()], [null, null, 0]);
    same(await send(`[${notify("1")},${request("create", ["2"])}]`), [{ jsonrpc: "2.0", id: 1, result: 2 }]);
    same(
      (await send(`[${request("create", ["later()"])},null,${request("get", [1, "high"], 2)}]`)).map(
        ({ result, error }) => result?.type ?? result ?? error.code,
      ),
      ["Band", -32600, 2],
    );
  });

  it("holds nothing after many cycles of create and release", async () => {
    for (let cycle = 1; cycle <= 10_000 * EFFORT; cycle++) await ask("release", [[await create("Band(1, 2)")]]);
    same([await held(), await ask("get", [10_000 * EFFORT, "low"]), (await create("kept()")).$handle], [0, "unknown-name", 10_000 * EFFORT + 1]);
  });
});

describe("the bridge's ids, tags and promises", () => {
  const ask = async (method, params, session = new Session(library)) => {
    const { result, error } = JSON.parse(await session.answer(request(method, params)));
    return error?.data.diagnostics[0].message ?? result;
  };
  const call = (method, ...args) => ask("callStatic", { method, args });

  it("answers with the id as it was written", async () => {
    const line = (id) => `{"jsonrpc":"2.0","method":"create","params":["\\"1.5\\""],"id":${id}}`;
    const reply = (id) => `{"id":${id},"jsonrpc":"2.0","result":"1.5"}`;
    const ids = ["9007199254740993", "1e400", "-0.10000000000000000001"];
    same(await new Session(library).answer(line(ids[0])), reply(ids[0]));
    same(await new Session(library).answer(`[${ids.map(line)}]`), `[${ids.map(reply)}]`);
  });

  it("reads dates and bytes, and a large integer as a float if that is exact", async () => {
    const tagged = ($type, text) => ({ $type, $args: [text] });
    same(await call("time", tagged("$date", "1970-01-01T01:00:00.001+01:00")), 1);
    same(await call("bytes", tagged("$bytes", "AP8=")), ["Uint8Array", 0, 255]);
    same(await call("twice", tagged("$bigint", "10000000000000000")), 2e16);
    expect(await call("twice", tagged("$bigint", "10000000000000001"))).to.include("must be a number");
    expect(await call("time", tagged("$date", "1970-02-30"))).to.include("a $date must be a day");
    expect(await call("bytes", tagged("$bytes", "A?P8"))).to.include("a $bytes must be a string in base64");
  });

  it("awaits a thenable only where a promise is declared", async () => {
    same([await call("thenable"), await call("builder")], [42, { $handle: 1, type: null }]);
  });

  it("retains only the handles that it is given", async () => {
    const session = new Session(library);
    await ask("create", ["bands(3, '')"], session);
    same([await ask("retain", [[2, 9]], session), await ask("get", [2, "high"], session)], [{ remaining: 1 }, 2]);
  });
});

describe("the bridge's stream", () => {
  it("cancels a request that is awaited or has not started, and none that comes later", async () => {
    const input = new PassThrough();
    const sent = [];
    const done = serve(library, input, (reply) => void sent.push(JSON.parse(reply)));
    const cancel = (id) => JSON.stringify({ jsonrpc: "2.0", method: "cancel", params: { id } });
    input.write(`[${request("create", ["never()"])},${request("create", ["die()"])}]\n`);
    await sleep(5);
    input.end([request("create", ["die()"], 2), cancel(2), cancel(1), request("create", ["7"]), ""].join("\n"));
    await done;
    same(
      sent.flat().map(({ result, error }) => result ?? error.code),
      [-32800, -32800, -32800, 7],
    );
  });

  it("survives split, oversized, blank and invalid lines", async () => {
    const [line, sent] = [Buffer.from(`${request("create", ['"é"'])}\r\n`), []];
    const cut = line.indexOf(0xa9);
    const chunks = [line.subarray(0, cut), line.subarray(cut), Buffer.alloc(150, "x"), Buffer.from("x\n\n"), Buffer.from([0xff, 10]), line.subarray(0, -2)];
    await serve(library, Readable.from(chunks), (reply) => void sent.push(JSON.parse(reply)), 100);
    same(
      sent.map(({ result, error }) => result ?? error.message),
      ["é", "Parse error: the line is longer than 100 bytes", "Parse error: the line is not valid UTF-8", "é"],
    );
  });

  it("stops reading while its reader is behind", async () => {
    const input = new PassThrough();
    let [sent, drain] = [0];
    const blocked = new Promise((resolve) => (drain = resolve));
    const done = serve(library, input, () => (++sent === 1 ? blocked : undefined));
    for (let index = 0; index < 50; index++) input.write(`${request("create", ["1"])}\n`);
    input.end();
    await sleep(20);
    same([sent, input.isPaused()], [1, true]);
    drain();
    await done;
    expect(sent).to.equal(50);
  });

  it("keeps logs and stray errors off the stream, and exits when its input ends", () => {
    const input = ["noisy()", "shouts()", "later()", `"${"x".repeat(1e6)}"`].map((text) => request("create", [text])).join("\n");
    const { status, stdout, stderr } = ctorlang(["serve", "--types", "test/bridge/library.js"], { input });
    same(
      [
        status,
        stdout
          .trim()
          .split("\n")
          .map((line) => JSON.stringify(JSON.parse(line).result).length),
      ],
      [0, [1, 1, 27, 1e6 + 2]],
    );
    expect(stderr).to.include("noise").and.to.include("stray");
  });
});
