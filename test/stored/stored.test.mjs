// The files in format1/ are as users saved them. They must open in every later release, so they never change.
import { readFileSync } from "node:fs";
import { Evaluator, decodeValue } from "ctorlang";
import { load } from "ctorlang/node";
import { same } from "../support/faults.js";
import { Job } from "./format1/library.js";
import registry from "./format1/registry.js";

describe("what was stored in format 1", () => {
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

  it("opens as a .ctor file, with a derived registry", () => same(load(file("job.ctor"), evaluator), job));
  it("opens as a Value in JSON", () => same(evaluator.fromValue(decodeValue(JSON.parse(readFileSync(file("job.json"), "utf8")))), job));
});
