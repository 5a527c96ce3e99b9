// The modules of generated documents, judged by the reference interpreter and beside `create`.
import { inspect, isDeepStrictEqual } from "node:util";
import { expect } from "chai";
import { Interpreter } from "../reference/Interpreter.js";
import { documentsOf } from "../routes/documents.js";
import { faultOf, outcomeOf } from "../routes/outcome.js";
import { Random } from "../routes/Random.js";
import { EFFORT } from "../support/build.js";
import { same } from "../support/faults.js";
import { built, isRefusal } from "./module.js";

const WRONG = [undefined, null, "x y", "off", -1.5, [[]], { nope: 1 }, {}, { p: [], q: [] }];
const SHARE = 40;

/** Some ways for one variable to be gone or wrong. */
function spoilt(vars, random) {
  return Object.keys(vars).flatMap((name) => {
    const others = Object.entries(vars).filter(([key]) => key !== name);
    return [others, ...WRONG.map((value) => [...others, [name, value]])].filter(() => random.chance(SHARE)).map(Object.fromEntries);
  });
}

/** What a build gives and disposes of, where the call with this number throws. */
async function failingAt(world, document, count, build) {
  const disposed = [];
  const prototypes = world.classes.map(({ Class }) => Class.prototype);
  for (const prototype of prototypes)
    prototype[Symbol.dispose] = function () {
      disposed.push(`${this.name} ${this.args.length}`);
    };
  world.log.push = (entry) => (world.log.length === count ? JSON.parse("{") : Array.prototype.push.call(world.log, entry));
  try {
    const outcome = await outcomeOf(world, document, build);
    return { fault: outcome.error && faultOf(outcome), labels: outcome.labels, disposed };
  } finally {
    delete world.log.push;
    for (const prototype of prototypes) delete prototype[Symbol.dispose];
  }
}

describe("the module of a generated document", () =>
  it("has its value, sharing, order, disposal and faults, or is refused", async () => {
    const counts = { compiled: 0, refused: 0, faults: 0, disposals: 0 };
    const failures = [];
    const random = new Random(3);
    for (const { world, document } of documentsOf(1500 * EFFORT, 12, true)) {
      const { text, vars, overrides } = document;
      const options = { overrides, file: "a.ctor" };
      const create = (given = vars) => world.evaluator.create(text, { ...options, vars: given });
      const created = await outcomeOf(world, document, create);
      if (created.error || world.evaluator.check(text, options).length) continue;
      try {
        const build = built(world.evaluator, text, options);
        counts.compiled++;
        const found = await outcomeOf(world, document, () => build(vars));
        same(found, created);
        same(found.result, (await outcomeOf(world, document, () => new Interpreter(world.registry).create(text, { vars, overrides }))).result);
        const count = random.below(created.labels.length);
        const failed = await failingAt(world, document, count, create);
        same(await failingAt(world, document, count, () => build(vars)), failed);
        counts.disposals += Number(failed.disposed.length > 0);
        for (const wrong of spoilt(vars, random)) {
          const [ours, theirs] = [await outcomeOf(world, { vars: wrong }, () => build(wrong)), await outcomeOf(world, { vars: wrong }, () => create(wrong))];
          // Where a result chooses the arm that holds a wrong variable, `create` may find that out a few calls sooner.
          const essence = (outcome) => (outcome.error ? !theirs.labels.length && outcome.labels : outcome);
          const story = `${inspect(wrong)}\n${ours.error?.message}\n${theirs.error?.message}`;
          same(essence(ours), essence(theirs), story);
          // The module stops at the first fault that it meets, and `create` lists them all.
          const listed = theirs.error?.diagnostics.map(({ code, file, line }) => ({ code, file, line }));
          if (listed && !listed.some((one) => isDeepStrictEqual(one, faultOf(ours)))) throw new Error(`it names another fault\n${story}`);
          counts.faults += Number(!!theirs.error);
        }
      } catch (error) {
        if (isRefusal(error)) counts.refused++;
        else failures.push(`${text}\n${JSON.stringify(overrides)}\n${error.message.slice(0, 900)}`);
      }
    }
    same(failures.slice(0, 3), []);
    // Most types of these registries have no guard, and most names have overloads.
    for (const [key, least] of Object.entries({ compiled: 400, faults: 500, disposals: 50 })) expect(counts[key], key).to.be.above(least * EFFORT);
  }).timeout(900_000));
