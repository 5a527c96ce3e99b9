// The long run: npm run fuzz [-- CASES [SEED]]
import { format, parse, parseValue } from "ctorlang";
import { checkRoutes } from "../routes/agreement.js";
import { fixture } from "../support/fixture.js";
import { fuzz } from "./fuzz.js";
import { HOSTILE, SCALING, outcomeOf } from "./hostile.js";
import { TARGETS } from "./targets.js";

const [total = 1e6, seed = 1] = process.argv.slice(2).map(Number);
const BATCH = 20_000;
const { evaluator, create } = fixture();

function milliseconds(action) {
  const start = performance.now();
  outcomeOf(action);
  return performance.now() - start;
}

console.log("The slowest of parse, parseValue, check, create and format:");
for (const [name, make] of HOSTILE) {
  const text = make();
  const slowest = Math.max(...[parse, parseValue, (input) => evaluator.check(input), create, format].map((read) => milliseconds(() => read(text))));
  console.log(`${slowest.toFixed(0).padStart(6)} ms  ${name}${slowest > 3000 ? "  (MISSED: the goal is 3 s)" : ""}`);
}

function showGrowth(name, make, read) {
  const [small, large, largest] = [10_000, 100_000, 300_000]
    .map(make)
    .map((text) => Array.from({ length: 9 }, () => milliseconds(() => read(text))).sort((a, b) => a - b)[4]);
  const times = [small, large, largest].map((time) => `${time.toFixed(0).padStart(6)} ms`).join("");
  console.log(`${times}  ${(large / small).toFixed(1)} and ${(largest / large).toFixed(1)} times  ${name}`);
}

console.log("\nThe median time of create for 10,000, 100,000 and 300,000:");
for (const [name, make] of SCALING) showGrowth(name, make, create);
showGrowth("keys, read by JSON.parse for comparison", (size) => `{${Array.from({ length: size }, (_, index) => `"key${index}": ${index}`)}}`, JSON.parse);

/** Runs `total` cases in batches, so that memory stays flat, and shows the shortest that failed. */
async function runBatches(name, total, runBatch) {
  const failures = [];
  const reached = {};
  let cases = 0;
  for (let batch = 0; cases < total; batch++) {
    const result = await runBatch(Math.min(BATCH, total - cases), seed * 100_000 + batch);
    cases += result.cases;
    failures.push(...result.failures);
    for (const [feature, count] of Object.entries(result.reached ?? {})) reached[feature] = (reached[feature] ?? 0) + count;
  }
  console.log(`  ${name}: ${cases} cases, ${failures.length} failed`);
  for (const [feature, count] of Object.entries(reached)) console.log(`${String(count).padStart(12)}  ${feature}`);
  for (const { input, error } of failures.sort((a, b) => a.input.length - b.input.length).slice(0, 8))
    console.log(`\n${JSON.stringify(input)}\n${String(error.stack).slice(0, 700)}`);
  if (failures.length) process.exitCode = 1;
}

console.log(`\nFuzzing with the seed ${seed}:`);
await runBatches("well-typed documents on every route", total, checkRoutes);
for (const target of TARGETS) await runBatches(target.name, total * target.share, (count, batchSeed) => fuzz(target, count, batchSeed));
