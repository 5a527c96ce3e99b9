import { expect } from "chai";
import { fuzz } from "./fuzz.js";
import { TARGETS } from "./targets.js";

describe("random input", () => {
  for (const target of TARGETS) {
    it(`gives only results and placed errors for ${target.name}`, async () =>
      expect((await fuzz(target, 1000 * target.share, 3)).failures.slice(0, 3)).to.deep.equal([]));
  }
});
