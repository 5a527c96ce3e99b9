import { readFileSync } from "node:fs";
import { expect } from "chai";
import { Evaluator, normalize } from "ctorlang";
import { mutate, scoreOf, search } from "../../examples/search/search.ts";
import registry from "../../examples/signals/registry.ts";
import { succeeds } from "../support/command.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

const evaluator = new Evaluator(registry);
const FIRST = "Momentum(SMA, [200, 50, 20], [0.2, 0.3, 0.5])";

describe("the search example", () => {
  const folder = temporaryFolder();

  it("mutates every kind of place, and never into a fault", () => {
    const mutants = Array.from({ length: 100 }, (_, index) => mutate(FIRST, () => index / 100));
    same(
      mutants.flatMap((text) => evaluator.check(text)),
      [],
    );
    for (const change of [/^Sample\(/, /EMA|SMA/, /\[(?!200, 50, 20)\d+, \d+, \d+\]/, /\[(?!0.2, 0.3, 0.5)0\./])
      expect(mutants.some((text) => change.test(text))).to.equal(true);
  });

  it("finds the same better strategy each time, and drops duplicates", () => {
    const found = search([FIRST, "new Momentum(ma: 'SMA', weights: [.2, .3, .5], windows: [2 * 100, 50, 20])"], 2);
    same(search([FIRST], 2), { ...found, duplicates: found.duplicates - 1 });
    expect(scoreOf(found.best[0])).to.be.above(scoreOf(FIRST));
  });

  it("saves its best in normal form, and goes on from there", () => {
    const run = () =>
      succeeds("npm", ["run", "--silent", "search", "--", folder.path("best.ctor")])
        .match(/^(\S+) → (\S+),/)
        .slice(1);
    const [, reached] = run();
    const saved = readFileSync(folder.path("best.ctor"), "utf8");
    same([normalize(saved, evaluator), run()[0]], [saved, reached]);
  });
});
