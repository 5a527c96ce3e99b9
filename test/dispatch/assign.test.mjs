import { ok } from "node:assert";
import { expect } from "chai";
import { CtorError, t } from "ctorlang";
import { Random } from "../routes/Random.js";
import { liveValue } from "../routes/variables.js";
import { World } from "../routes/World.js";
import { AMPLE_EFFORT } from "../support/build.js";
import { same } from "../support/faults.js";

function outcome(build) {
  try {
    return [build()];
  } catch (error) {
    if (error instanceof CtorError) return undefined;
    throw error;
  }
}

describe("a value whose type is declared", () =>
  it("fits only where the value alone would, and gives the same", () => {
    const counts = { refusedByType: 0, refusedByValue: 0, unchanged: 0, converted: 0 };
    for (let seed = 0; seed < 12 * AMPLE_EFFORT; seed++) {
      const random = new Random(seed);
      const world = new World(random);
      const { evaluator } = world;
      const types = [...world.classes, ...world.functions].flatMap(({ overloads }) => overloads.flatMap(({ slots }) => slots.map(({ type }) => type)));
      for (const from of types.slice(0, 20)) {
        // Built once, so that it is a true value of its type, with its defaults filled in.
        const x = evaluator.create("$x", { vars: { x: liveValue(world, random, from)[0] }, as: from });
        for (const as of [...random.shuffled(types).slice(0, 12), t.optional(from), { ...from }]) {
          const build = outcome(() => evaluator.compile("$x", { params: { x: from }, as }));
          const typed = build && outcome(() => build[0]({ x }));
          const live = outcome(() => evaluator.create("$x", { vars: { x }, as }));
          // A whole float is the one value that says something other than its type does.
          if (typed && !(Number.isInteger(x) && as.kind === "union")) same(typed, live);
          if (build && !typed) ok(!live, "its type was refused at build, though the value fits");
          counts[!build ? "refusedByType" : !typed ? "refusedByValue" : typed[0] === x ? "unchanged" : "converted"]++;
        }
      }
    }
    for (const [kind, count] of Object.entries(counts)) expect(count, kind).to.be.above(20);
  }));
