// npm run bench -- --help
import { execFileSync, execSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { isStale } from "../scripts/isStale.js";
import { casesFor, GROUPS } from "./groups.js";
import { isMissed, linesOf, headingOf, LEGEND } from "./table.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const MOST_RUNS = 5;
const HELP = `Usage: npm run bench -- [GROUP…] [WORD…] [--list] [--check] [--json]

${Object.entries(GROUPS)
  .map(([name, { about }]) => `  ${name.padEnd(10)}${about}`)
  .join("\n")}

Each group takes under a minute. Without one, all run. Other words keep the benchmarks whose titles have them all.

  --list    name the benchmarks, and run none
  --check   show the limits that this project sets itself, and fail if a benchmark is over one in ${MOST_RUNS} runs in a row
  --json    print the results as JSON, in nanoseconds and bytes`;

function refuse(message) {
  console.error(`${message}\n\n${HELP}`);
  process.exit(2);
}

function readArguments() {
  const flag = { type: "boolean" };
  try {
    return parseArgs({ options: { help: { ...flag, short: "h" }, list: flag, check: flag, json: flag }, allowPositionals: true });
  } catch (error) {
    return refuse(`${error.message.split(". ")[0]}.`);
  }
}

/** The benchmarks run against the built package. */
function buildIfStale() {
  if (!isStale()) return;
  console.error("The source has changed, so the package is built first.");
  execSync("npm run --silent build", { cwd: ROOT, stdio: ["ignore", 2, 2] });
}

function measure(group, name) {
  const args = ["--expose-gc", fileURLToPath(new URL("case.js", import.meta.url)), group, name];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", 2] }));
}

/** Measures a case until it is within its limits, since some lie as near to them as one run does to the next. */
function judge(group, name, limits, runs = 1) {
  const rows = measure(group, name).map((row) => ({ ...row, limit: limits[row.against ?? row.what] }));
  return runs < MOST_RUNS && rows.some(isMissed) ? judge(group, name, limits, runs + 1) : { rows, runs };
}

function run(chosen, { check, json }) {
  const machine = `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`;
  const say = json ? () => {} : console.log;
  say(`${machine}\n${LEGEND}`);
  const results = [];
  for (const { group, title, name, limits } of chosen) {
    if (results.at(-1)?.group !== group) say(`\n${headingOf(group, check)}`);
    const { rows, runs } = check ? judge(group, name, limits) : { rows: measure(group, name), runs: 1 };
    say(linesOf(runs > 1 ? `${title} (run ${runs})` : title, rows).join("\n"));
    results.push({ group, name: title, rows });
  }
  if (json) console.log(JSON.stringify({ machine, results }, undefined, 2));
  const missed = results.flatMap(({ rows }) => rows.filter(isMissed)).length;
  if (check) say(missed ? `\nOver the limit: ${missed}.` : "\nAll are within their limits.");
  process.exitCode = missed ? 1 : 0;
}

const { values: flags, positionals: words } = readArguments();
const chosen = casesFor(words);
if (flags.help) console.log(HELP);
else if (!chosen.length) refuse(`No benchmark matches ${words.map((word) => JSON.stringify(word)).join(" and ")}.`);
else if (flags.list) console.log(chosen.map(({ group, title }) => group.padEnd(10) + title).join("\n"));
else {
  buildIfStale();
  run(chosen, flags);
}
