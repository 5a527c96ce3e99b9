import * as working from "ctorlang";
import { same } from "../support/faults.js";
import { CORRECTIONS } from "./corrections.js";
import { outcomeOfExample } from "./examples.js";

for (const { name, examples } of CORRECTIONS) {
  describe(name, () => {
    for (const example of examples) {
      for (const route of ["create", "compile"]) it(`${route}: ${example.text}`, () => same(outcomeOfExample(working, { ...example, route }), example.now));
    }
  });
}
