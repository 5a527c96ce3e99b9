// The long run: npm run fuzz [-- CASES [SEED]]
import { format, parse, parseValue } from "ctorlang";
import { checkRoutes } from "../routes/agreement.js";
import { fixture } from "../support/fixture.js";
import { fuzz } from "./fuzz.js";
import { GROWTH, parsingJson } from "./growth.js";
import { HOSTILE, outcomeOf } from "./hostile.js";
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

function showGrowth(name, size, make) {
  const [small, large] = [size / 10, size].map(make).map((work) => Array.from({ length: 9 }, () => milliseconds(work)).sort((a, b) => a - b)[4]);
  const times = [small, large].map((time) => `${time.toFixed(1).padStart(8)} ms`).join("");
  console.log(`${times}  ${(large / small).toFixed(1).padStart(5)} times  ${size.toLocaleString("en")} ${name}`);
}

console.log("\nThe median time for a tenth, and for the whole:");
for (const [name, size, make] of GROWTH) showGrowth(name, size, make);
showGrowth("keys, read by JSON.parse for comparison", 100_000, parsingJson);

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
await runBatches("such documents with choices and fields", total / 10, (count, batchSeed) => checkRoutes(count, batchSeed, true));
for (const target of TARGETS) await runBatches(target.name, total * target.share, (count, batchSeed) => fuzz(target, count, batchSeed));
