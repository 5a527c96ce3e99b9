// The benchmarks' command line. Nothing is timed here.
import { spawnSync } from "node:child_process";
import { expect } from "chai";
import { casesFor, GROUPS } from "../../bench/groups.js";
import { linesOf } from "../../bench/table.js";
import { ROOT } from "../support/build.js";
import { read } from "../support/docs.js";
import { same } from "../support/faults.js";

const bench = (...words) => spawnSync(process.execPath, ["bench/main.js", ...words], { cwd: ROOT, encoding: "utf8" });

describe("npm run bench", () => {
  it("names every group in its help", () => {
    for (const group of Object.keys(GROUPS)) expect(bench("--help").stdout).to.include(`  ${group} `);
  });

  it("joins groups, and narrows them by each other word", () =>
    same(bench("--list", "parse", "config", "5,000", "PLAIN").stdout, "config    5,000 routes of plain values\n"));

  for (const [words, message] of [
    [["dispatch", "nonsense"], 'No benchmark matches "dispatch" and "nonsense".'],
    [["--fast"], "Unknown option '--fast'."],
  ])
    it(`refuses ${words.join(" ")}`, () => {
      const { status, stderr } = bench(...words);
      same([status, stderr.split("\n")[0]], [2, message]);
    });

  it("has the function of each case", () => {
    for (const { group, name } of casesFor([]))
      expect(read(`bench/${group}.js`)).to.match(new RegExp(`^export (?:(?:async )?function|const|\\{) ${name}\\b`, "m"));
  });

  it("marks a row that is over its limit", () => {
    const row = { against: "them", ours: 1500, theirs: 500, ratio: { median: 3, low: 2.5, high: 3.5 }, limit: 2 };
    expect(linesOf("Work", [row])[1]).to.match(/them +1\.5 µs +500 ns +3\.00 \(2\.50–3\.50\) +2 {2}OVER$/);
  });
});
