// Builds one large service, with ctorlang or with JSON and zod, and prints by how many bytes that raised the peak memory of this process.
import { equal } from "node:assert";
import { readFileSync } from "node:fs";
import { Evaluator } from "ctorlang";
import { registry, schema, write } from "./service.js";

const [format, routes] = [process.argv[2], Number(process.argv[3])];
const evaluator = new Evaluator(registry);
const build = format === "ctorlang" ? (text) => evaluator.create(text) : (text) => schema.parse(JSON.parse(text));
const small = write(12, 0);
for (let round = 0; round < 500; round++) build(format === "ctorlang" ? small.text : JSON.stringify(small.data));

const text = readFileSync(0, "utf8");
const before = process.resourceUsage().maxRSS;
equal(build(text).endpoints.length, routes);
console.log(1024 * (process.resourceUsage().maxRSS - before));
