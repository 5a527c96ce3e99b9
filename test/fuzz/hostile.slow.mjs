import { expect } from "chai";
import { Evaluator, Registry, param, t } from "ctorlang";
import { fixture } from "../support/fixture.js";
import { fuzz } from "./fuzz.js";
import { GROWTH } from "./growth.js";
import { HOSTILE, outcomeOf } from "./hostile.js";
import { TARGETS } from "./targets.js";

describe("hostile input", () => {
  const { create } = fixture();
  for (const [name, make, outcome] of HOSTILE) it(`ends ${name}: ${outcome}`, () => expect(outcomeOf(() => create(make()))).to.equal(outcome));
  for (const [name, size, make, outcome] of GROWTH) it(`ends ${size} ${name}: ${outcome}`, () => expect(outcomeOf(make(size))).to.equal(outcome));
  it("compiles a table of more entries than a call takes arguments", () => {
    const evaluator = new Evaluator(new Registry().function("f", [param("x", t.int)], t.int, (x) => x));
    const entries = Array.from({ length: 150_000 }, (_, index) => `k${index}: ${index}`);
    expect(evaluator.compile(`f({ ${entries.join()} }[$K])`)({ K: "k5" })).to.equal(5);
  });
  for (const target of TARGETS) {
    it(`gives only results and placed errors for random ${target.name}`, async () =>
      expect((await fuzz(target, 20_000 * target.share, 7)).failures.slice(0, 3)).to.deep.equal([]));
  }
});
