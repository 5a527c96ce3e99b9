// npm run bench [-- FILTER] [--json]
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { cases as built } from "./built.js";
import { cases as calls } from "./calls.js";
import { cases as configs } from "./configs.js";
import { cases as editor } from "./editor.js";
import { cases as processes } from "./processes.js";
import { cases as start } from "./start.js";
import { cases as text } from "./text.js";
import { warmUp } from "./world.js";

const {
  values: flags,
  positionals: [filter = ""],
} = parseArgs({ options: { json: { type: "boolean" } }, allowPositionals: true });
const all = Object.entries({ ...configs, ...start, ...built, ...editor, ...text, ...calls, ...processes });
const chosen = all.filter(([name]) => name.includes(filter));
if (!chosen.length) {
  console.error(`No benchmark has "${filter}" in its name. They are: ${all.map(([name]) => name).join("; ")}.`);
  process.exit(2);
}

const duration = (nanos) =>
  nanos >= 1e6 ? `${(nanos / 1e6).toFixed(1)} ms` : nanos < 1000 ? `${nanos.toFixed(nanos < 100 ? 1 : 0)} ns` : `${(nanos / 1000).toFixed(2)} µs`;

function show({ note, against, ours, theirs, ratio, must, aim }) {
  if (note) return `  ${note}`;
  const goals = [
    ["must", must],
    ["aim", aim],
  ]
    .filter(([, goal]) => goal)
    .map(([word, goal]) => `${word} ${goal}: ${ratio.median <= goal ? "met" : "MISSED"}`);
  const figures = `${ratio.median.toFixed(2)} (${ratio.low.toFixed(2)}–${ratio.high.toFixed(2)})`;
  return `  ${against.padEnd(26)}${figures.padEnd(22)}${duration(ours).padStart(9)} /${duration(theirs).padStart(10)}  ${goals.join(", ")}`.trimEnd();
}

const machine = `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`;
if (!flags.json) console.log(`${machine}\nOur time over theirs: the median of interleaved rounds, with the quartiles.\n`);
console.error("warming up");
warmUp();
const results = [];
for (const [index, [name, measure]] of chosen.entries()) {
  console.error(`[${index + 1}/${chosen.length}] ${name}`);
  const rows = await measure();
  if (!flags.json) console.log([name, ...rows.map(show)].join("\n"));
  results.push({ name, rows });
}
if (flags.json) console.log(JSON.stringify({ machine, results }, undefined, 2));
