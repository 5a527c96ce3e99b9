import { expect } from "chai";
import { same } from "../support/faults.js";
import { compareWithRelease } from "./beside.js";
import { CORRECTIONS } from "./corrections.js";
import { outcomeOfExample } from "./examples.js";
import { hasRelease, released } from "./released.js";

(hasRelease() ? describe : describe.skip)("the release, built from its commit", () => {
  for (const { name, examples } of CORRECTIONS) {
    for (const example of examples) it(`lacks this: ${name}: ${example.text}`, async () => same(outcomeOfExample(await released(), example), example.then));
  }

  it("builds each generated document as the working build does, but for the listed corrections", async () => {
    const { failures, reached, cases } = await compareWithRelease(5000, 1);
    same(
      failures.slice(0, 3).map(({ input, error }) => `${input}\n${error.stack}`),
      [],
    );
    expect(reached["the same"]).to.be.above(cases * 2 * 0.9);
  });
});
