// The long run: npm run fuzz [-- CASES [SEED]]
import { format, parse, parseValue } from "ctorlang";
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
  console.log(`${slowest.toFixed(0).padStart(6)} ms  ${name}`);
  if (slowest > 3000) process.exitCode = 1;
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

console.log(`\nFuzzing with the seed ${seed}:`);
for (const target of TARGETS) {
  let [cases, failures] = [0, []];
  for (let batch = 0; cases < total * target.share; batch++) {
    const result = await fuzz(target, Math.min(BATCH, total * target.share - cases), seed * 100_000 + batch);
    [cases, failures] = [cases + result.cases, failures.concat(result.failures)];
  }
  console.log(`  ${target.name}: ${cases} cases, ${failures.length} failed`);
  for (const { input, error } of failures.sort((a, b) => a.input.length - b.input.length).slice(0, 8))
    console.log(`\n${JSON.stringify(input)}\n${String(error.stack).slice(0, 700)}`);
  if (failures.length) process.exitCode = 1;
}
