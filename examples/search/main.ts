// Searches for a better strategy, and goes on from the best that an earlier run saved: npm run search [-- FILE]
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { scoreOf, search } from "./search.js";

const FIRST = "Momentum(SMA, [200, 50, 20], [0.2, 0.3, 0.5])";
const file = process.argv[2] ?? "best.ctor";

const start = existsSync(file) ? readFileSync(file, "utf8") : FIRST;
const { best, duplicates } = search([start], 8);
writeFileSync(file, best[0]);
console.log(`${scoreOf(start).toFixed(4)} → ${scoreOf(best[0]).toFixed(4)}, with ${duplicates} duplicates dropped`);
console.log(`Saved in ${file}:\n${best[0].trimEnd()}`);
