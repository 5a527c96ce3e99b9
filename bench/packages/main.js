// Checks the calls in popular packages' own READMEs against derived registries, with the compiler as the judge:
// npm run bench:packages [-- PACKAGE…]
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Evaluator } from "ctorlang";
import { derive } from "ctorlang/derive";
import ts from "typescript";
import { ROOT } from "../../test/support/build.js";
import { succeeds } from "../../test/support/command.js";
import { PACKAGES } from "./packages.js";
import { mistakesIn, Readme } from "./snippets.js";

/** So that one long README does not decide the result. */
const MOST_CALLS = 25;

const wanted = process.argv.slice(2);
const chosen = PACKAGES.filter(({ name }) => !wanted.length || wanted.includes(name));
if (chosen.length < wanted.length) {
  console.error(`The packages are: ${PACKAGES.map(({ name }) => name).join(", ")}.`);
  process.exit(2);
}

const cwd = mkdtempSync(join(tmpdir(), "ctorlang-packages-"));
process.on("exit", () => rmSync(cwd, { recursive: true, force: true }));
writeFileSync(join(cwd, "package.json"), "{}");
succeeds("npm", ["install", "--ignore-scripts", "@types/node@20", ...chosen.flatMap(({ install }) => install)], { cwd });
symlinkSync(ROOT, join(cwd, "node_modules/ctorlang"), "junction");

/** Those of some calls that the compiler accepts. */
function accepted(readme, calls) {
  const paths = calls.map((_, index) => join(cwd, `call${index}.ts`));
  for (const [index, call] of calls.entries()) writeFileSync(paths[index], readme.asTypeScript(call));
  const options = { module: ts.ModuleKind.Preserve, strict: false, types: ["node"], typeRoots: [join(cwd, "node_modules/@types")] };
  const program = ts.createProgram(paths, options);
  return calls.filter((_, index) => {
    const file = program.getSourceFile(paths[index]);
    return !program.getSyntacticDiagnostics(file).length && !program.getSemanticDiagnostics(file).length;
  });
}

const counts = { calls: 0, configs: 0, passed: 0, mistakes: 0, caught: 0 };
for (const { name } of chosen) {
  const folder = join(cwd, "node_modules", name);
  const readme = new Readme(
    name,
    readFileSync(
      join(
        folder,
        readdirSync(folder).find((file) => /^readme\.md$/i.test(file)),
      ),
      "utf8",
    ),
  );
  const out = join(cwd, `${name}.registry.mjs`);
  writeFileSync(out, derive({ entries: [name], out, cwd }).code);
  const evaluator = new Evaluator((await import(pathToFileURL(out))).default);
  const faultOf = (call) => evaluator.check(readme.asConfig(call))[0]?.message;
  const calls = accepted(readme, readme.calls).slice(0, MOST_CALLS);
  const configs = calls.filter((call) => !readme.holdsCode(call));
  const passed = configs.filter((call) => !faultOf(call));
  const changed = passed.flatMap(mistakesIn);
  const harmless = new Set(accepted(readme, changed));
  const mistakes = changed.filter((call) => !harmless.has(call));
  const show = (call, what) => console.log(`  ${call.replace(/\s+/g, " ").slice(0, 140)}\n    ${what}`);
  console.log(`${name}: ${passed.length} of ${configs.length}`);
  for (const call of configs.filter(faultOf)) show(call, faultOf(call));
  for (const call of mistakes.filter((one) => !faultOf(one))) show(call, "passes check, but not the compiler");
  const found = { calls, configs, passed, mistakes, caught: mistakes.filter(faultOf) };
  for (const key of Object.keys(counts)) counts[key] += found[key].length;
}

console.log(`\n${counts.calls} calls pass the compiler, and ${counts.configs} of them hold no code. ${counts.passed} of those pass check.`);
console.log(`${counts.caught} of ${counts.mistakes} mistakes that the compiler finds fail check.`);
// Some of the packages hold timers.
process.exit(0);
