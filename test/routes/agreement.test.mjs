import { expect } from "chai";
import { AMPLE_EFFORT } from "../support/build.js";
import { checkRoutes } from "./agreement.js";

/** The least number of documents in a thousand that must build with each feature, or on each route. */
const REACH = {
  built: 750,
  let: 400,
  "let used twice": 60,
  with: 130,
  overrides: 80,
  variable: 600,
  overloads: 450,
  "named arguments": 550,
  "loose names": 130,
  default: 180,
  validator: 350,
  "unknown type": 400,
  "tuple as class": 50,
  method: 8,
  "planted fault": 30,
  new: 80,
  arithmetic: 40,
  template: 10,
  fallback: 150,
  "unused fallback": 30,
  spread: 30,
  "map spread": 8,
  "spread arguments": 60,
  read: 150,
  "read of a result": 12,
  "read of an argument": 50,
  arrow: 80,
  "changed let": 10,
  removal: 10,
  fromValue: 5,
  byName: 60,
};

describe("well-typed documents over generated registries", () => {
  let result;
  before(async () => (result = await checkRoutes(1000 * AMPLE_EFFORT, 1)));

  it("have one value, sharing and order of calls on every route", () =>
    expect(result.failures.slice(0, 3).map(({ input, error }) => `${input}\n${error.stack}`)).to.deep.equal([]));

  it("are seldom faulty by chance, which the reference interpreter must then confirm", () =>
    expect(result.reached["fault by chance"] ?? 0).to.be.below(15 * AMPLE_EFFORT));

  it("reach every feature", () => {
    for (const [feature, least] of Object.entries(REACH)) expect(result.reached[feature], feature).to.be.at.least(least * AMPLE_EFFORT);
  });
});

describe("such documents with choices, spellings and settable fields", () =>
  it("have one value, sharing and order of calls on every route", async () => {
    const { failures, reached } = await checkRoutes(1000 * AMPLE_EFFORT, 4, true);
    expect(failures.slice(0, 3).map(({ input, error }) => `${input}\n${error.stack}`)).to.deep.equal([]);
    const reach = { conditional: 60, or: 60, "look-up": 60, remainder: 10, "optional entries": 3, shorthand: 8, spelling: 40 };
    for (const [feature, least] of Object.entries({ ...reach, "logic as a test": 12, "settable field": 200, "held object": 100 }))
      expect(reached[feature], feature).to.be.at.least(Math.floor(least * AMPLE_EFFORT));
    expect(reached["fault by chance"] ?? 0).to.be.below(20 * AMPLE_EFFORT);
  }));
