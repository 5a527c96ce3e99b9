// Builds one large service, with ctorlang or with JSON and zod, in a process of its own so that its peak memory is its own.
import { equal } from "node:assert";
import { readFileSync } from "node:fs";
import { Evaluator } from "ctorlang";
import { timed } from "./measure.js";
import { registry, schema, write } from "./service.js";

const [format, routes] = [process.argv[2], Number(process.argv[3])];
const evaluator = new Evaluator(registry);
const build = format === "ctorlang" ? (text) => evaluator.create(text) : (text) => schema.parse(JSON.parse(text));
const small = write(12, 0);
for (let round = 0; round < 500; round++) build(format === "ctorlang" ? small.text : JSON.stringify(small.data));

const text = readFileSync(0, "utf8");
const before = process.resourceUsage().maxRSS;
const nanos = timed(() => equal(build(text).endpoints.length, routes));
const peak = process.resourceUsage().maxRSS;
console.log(JSON.stringify({ nanos, peak: peak / 1024, growth: (peak - before) / 1024 }));
