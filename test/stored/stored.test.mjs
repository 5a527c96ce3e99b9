// The files in the folders beside this one are as users saved them. They must open in every later release, so they never change.
import { createHash } from "node:crypto";
import { readFileSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { Evaluator, Registry, chain, declarePlatform, decodeValue, encodeValue, parse, parseValue, t } from "ctorlang";
import { load } from "ctorlang/node";
import { same } from "../support/faults.js";
import { Job } from "./format1/library.js";
import registry from "./format1/registry.js";

describe("what was stored", () => {
  const evaluator = new Evaluator(registry);
  const job = new Job(
    'a "b"',
    { kind: "After", seconds: 10 },
    {
      id: 2n ** 53n + 1n,
      mode: "safe",
      weights: new Map([
        [1, -Infinity],
        [2, 0.5],
      ]),
    },
  );
  const file = (name) => new URL(`format1/${name}`, import.meta.url);

  it("opens as a .ctor file of format 1, with a derived registry", () => same(load(file("job.ctor"), evaluator), job));
  it("opens as a .ctor file of format 2", () => {
    const as = t.tuple([t.instance(Job), t.any, t.fn([t.int], t.int), t.string]);
    const url = new URL("format2/job.ctor", import.meta.url);
    const [built, parts, atLeast, folder] = load(url, new Evaluator(chain(registry, declarePlatform(new Registry()))), { as });
    same([built, parts, atLeast(1), folder], [job, [2n ** 53n + 1n, "b", 1, undefined], 60, dirname(realpathSync(fileURLToPath(url)))]);
    const layered = load(url, new Evaluator(chain(registry, declarePlatform(new Registry()))), { as, layers: [new URL("layer.ctor", url)] });
    same([layered[1].length, layered[2](1)], [3, 120]);
  });

  it("opens as a .ctor file of format 3", () =>
    same(load(new URL("format3/choices.ctor", import.meta.url), evaluator, { vars: { SIZE: "big", VERBOSE: "1", NAME: "" } }), {
      size: 9,
      verbose: true,
      isEven: false,
      range: [false, false, true, true, true],
      name: "someone",
    }));

  // Each row has a text, and the hash of the AST and the Value that the release of format 1 gave it.
  it("reads each text of format 1 as it was read", () => {
    const spell = (value) => JSON.stringify(encodeValue(value));
    for (const line of readFileSync(new URL("format1-readings.jsonl", import.meta.url), "utf8")
      .trim()
      .split("\n")) {
      const { text, ast, value } = JSON.parse(line);
      same(
        [
          createHash("sha1")
            .update(spell(parse(text)))
            .digest("hex"),
          spell(parseValue(text)),
        ],
        [ast, JSON.stringify(value)],
        text,
      );
    }
  });

  for (const format of [2, 3])
    it(`opens as a derived registry of format ${format}`, async () => {
      const stored = new Evaluator((await import(`./format${format}/registry.js`)).default);
      same(stored.create("Queue('a', size: 2, mode: lifo).named('b').options"), { size: 2, mode: "lifo" });
      same(stored.create("Queue('a') with (options.size: 3)").options, format === 2 ? { size: 3 } : { size: 3, mode: "fifo" });
      same(stored.check("Queue('a', size: 'big')")[0].code, "type-mismatch");
    });

  it("opens as a Value in JSON", () => same(evaluator.fromValue(decodeValue(JSON.parse(readFileSync(file("job.json"), "utf8")))), job));
});
