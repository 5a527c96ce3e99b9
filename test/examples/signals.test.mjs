import { expect } from "chai";
import { Evaluator } from "ctorlang";
import { average } from "../../examples/signals/averages.ts";
import registry from "../../examples/signals/registry.ts";
import { succeeds } from "../support/command.js";
import { refusal, same } from "../support/faults.js";

const evaluator = new Evaluator(registry);
const PRICES = [10, 12, 11, 15, 14, 14];

function near(actual, expected) {
  same(actual.map(Number.isNaN), expected.map(Number.isNaN));
  expected.forEach((value, index) => Number.isNaN(value) || expect(actual[index]).to.be.closeTo(value, 1e-12));
}

describe("the signals example", () => {
  it("computes the simple and the exponential average", () => {
    near(PRICES.map(average("SMA", 3)), [NaN, NaN, 11, 38 / 3, 40 / 3, 43 / 3]);
    near(PRICES.map(average("EMA", 3)), [NaN, NaN, 11, 13, 13.5, 13.75]);
  });

  it("computes Kaufman's average", () => {
    // Worked in exact fractions: the efficiency ratios are 5/7, 1/3 and 3/5.
    near(PRICES.map(average("KAMA", 3)), [NaN, NaN, 11, 11.978610243958839, 12.120812043833988, 12.461529743607521]);
    near([5, 5, 5].map(average("KAMA", 1)), [5, 5, 5]);
  });

  it("weighs the momenta, and resamples without looking ahead", () => {
    near(evaluator.create("Momentum.evaluate([10, 12, 11, 15], SMA, [2, 3], [0.25, 0.75])"), [
      NaN,
      NaN,
      0.25 * (11 / 11.5 - 1),
      0.25 * (15 / 13 - 1) + 0.75 * (45 / 38 - 1),
    ]);
    const sample = evaluator.create("Sample(Momentum(SMA, [2], [1]), 120)");
    near(
      PRICES.map((close, minute) => sample.tick({ time: minute * 60, close })),
      [NaN, NaN, NaN, NaN, 15 / 13.5 - 1, 15 / 13.5 - 1],
    );
    expect(refusal(() => evaluator.create("Momentum(SMA, [2], [])"))).to.equal("threw: Momentum threw: there are 1 windows but 0 weights");
  });

  it("is what npm start runs", () => {
    const printed = succeeds("npm", ["start", "--silent"]);
    expect(printed)
      .to.match(/^Sample\(Momentum\(SMA, \[200, 50, 20\], \[0.2, 0.3, 0.5\]\), 900\)\n/)
      .and.to.match(/\n 156 +\d+\.\d\d +-?0\.\d{6}\n$/);
  });
});
