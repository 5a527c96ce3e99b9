import { expect } from "chai";
import { fixture } from "../support/fixture.js";
import { fuzz } from "./fuzz.js";
import { HOSTILE, SCALING, outcomeOf } from "./hostile.js";
import { TARGETS } from "./targets.js";

describe("hostile input", () => {
  const { create } = fixture();
  for (const [name, make, outcome] of HOSTILE) it(`ends ${name}: ${outcome}`, () => expect(outcomeOf(() => create(make()))).to.equal(outcome));
  for (const [name, make, outcome] of SCALING) it(`ends 100,000 ${name}: ${outcome}`, () => expect(outcomeOf(() => create(make(100_000)))).to.equal(outcome));
  for (const target of TARGETS) {
    it(`gives only results and placed errors for random ${target.name}`, async () =>
      expect((await fuzz(target, 20_000 * target.share, 7)).failures.slice(0, 3)).to.deep.equal([]));
  }
});
