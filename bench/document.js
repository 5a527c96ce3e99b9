// Builds one document of N constructors, in a process of its own so that its peak memory is its own.
import { equal } from "node:assert";
import { evaluator } from "./world.js";

const text = (size) => `[${Array.from({ length: size / 2 }, (_, n) => `Sample(Momentum(SMA, [200, 50, 20], [0.2, 0.3, 0.5]), ${n})`).join(",\n")}]`;
const size = Number(process.argv[2]);
const [small, document] = [text(20), text(size)];
for (let round = 0; round < 2000; round++) evaluator.create(small);

const before = process.resourceUsage().maxRSS;
const start = process.hrtime.bigint();
const built = evaluator.create(document);
const nanos = Number(process.hrtime.bigint() - start);
equal(built.at(-1).seconds, size / 2 - 1);
const peak = process.resourceUsage().maxRSS;
console.log(JSON.stringify({ nanos, peak: peak / 1024, growth: (peak - before) / 1024 }));
