// The release and the working build, side by side on generated documents.
import { deepStrictEqual, ok } from "node:assert";
import { isDeepStrictEqual } from "node:util";
import { Interpreter } from "../reference/Interpreter.js";
import { documentsOf } from "../routes/documents.js";
import { outcomeOf } from "../routes/outcome.js";
import { CORRECTIONS } from "./corrections.js";
import { released } from "./released.js";

const ROUTES = {
  create: (evaluator, { text, vars, overrides }) => evaluator.create(text, { vars, overrides }),
  compile: (evaluator, { text, vars, overrides, params }) => evaluator.compile(text, { overrides, params })(vars),
};

/** The name of the correction that explains why two outcomes differ, or "the same". Throws if there is none. */
async function compare(world, old, document, route) {
  const [ours, theirs] = [
    await outcomeOf(world, document, () => route(world.evaluator, document)),
    await outcomeOf(world, document, () => route(old, document)),
  ];
  if (ours.error ? theirs.error : isDeepStrictEqual(ours, theirs)) return "the same";
  const created = await outcomeOf(world, document, () => ROUTES.create(old, document));
  const expected = await outcomeOf(world, document, () => new Interpreter(world.registry).create(document.text, document));
  const correction = CORRECTIONS.find(({ explains }) => explains?.({ ours, theirs, created, expected, features: document.features }));
  if (correction) return correction.name;
  ok(!ours.error, `the release builds what is now refused: ${ours.error?.message}`);
  ok(!theirs.error, `the release refuses what now builds: ${theirs.error?.message}`);
  return deepStrictEqual(ours, theirs, "the release builds something else");
}

/** Returns the documents that differ for no listed reason, and how often each reason was met. */
export async function compareWithRelease(count, seed) {
  const { Evaluator } = await released();
  const result = { cases: count, failures: [], reached: {} };
  for (const { world, document } of documentsOf(count, seed)) {
    try {
      for (const route of Object.values(ROUTES)) {
        const reason = await compare(world, new Evaluator(world.registry), document, route);
        result.reached[reason] = (result.reached[reason] ?? 0) + 1;
      }
    } catch (error) {
      result.failures.push({ input: document.text, document, world, error });
    }
  }
  return result;
}
