// Measures how much set-up code for popular packages builds with derived registries: npm run bench:packages [-- PACKAGE…]
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect, isDeepStrictEqual } from "node:util";
import { Evaluator } from "ctorlang";
import { derive } from "ctorlang/derive";
import { ROOT } from "../../test/support/build.js";
import { succeeds } from "../../test/support/command.js";
import { PACKAGES } from "./setups.js";

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PACKAGES);
const unknown = names.find((name) => !Object.hasOwn(PACKAGES, name));
if (unknown) {
  console.error(`There are no set-ups for ${unknown}. The packages are: ${Object.keys(PACKAGES).join(", ")}.`);
  process.exit(2);
}

const cwd = mkdtempSync(join(tmpdir(), "ctorlang-packages-"));
process.on("exit", () => rmSync(cwd, { recursive: true, force: true }));
writeFileSync(join(cwd, "package.json"), "{}");
succeeds("npm", ["install", "--ignore-scripts", "@types/node@20", ...names.flatMap((name) => PACKAGES[name].install)], { cwd });
symlinkSync(ROOT, join(cwd, "node_modules/ctorlang"), "junction");

function importCode(file, code) {
  writeFileSync(join(cwd, file), code);
  return import(pathToFileURL(join(cwd, file)));
}

/** A function that runs a text as JavaScript, with the package's exports in scope. */
async function javaScriptFor(name) {
  const { exports } = await importCode(`${name}.exports.mjs`, `export * as exports from "${name}";`);
  const camel = name.replace(/\W(\w)/g, (_, letter) => letter.toUpperCase());
  const aliases = [camel, camel[0].toUpperCase() + camel.slice(1), PACKAGES[name].alias ?? camel];
  const scope = { ...Object.fromEntries(aliases.map((alias) => [alias, exports.default ?? exports])), ...exports.default, ...exports };
  // eslint-disable-next-line no-new-func -- JavaScript is the reference
  return (text) => new Function("scope", `with (scope) return ${text}`)(scope);
}

/** Why a text does not give what JavaScript gives, if it does not. */
function faultOf(evaluator, text, look, expected) {
  const [diagnostic] = evaluator.check(text);
  if (diagnostic) return diagnostic.message;
  try {
    const found = look(evaluator.create(text));
    return isDeepStrictEqual(found, expected) ? undefined : `gives ${inspect(found)}, not ${inspect(expected)}`;
  } catch (error) {
    return error.message;
  }
}

const built = [];
const caught = [];
for (const name of names) {
  console.error(name);
  const out = `${name}.registry.mjs`;
  const evaluator = new Evaluator((await importCode(out, derive({ entries: [name], out, cwd }).code)).default);
  const run = await javaScriptFor(name);
  for (const [text, look] of PACKAGES[name].good) {
    const fault = faultOf(evaluator, text, look, look(run(text)));
    if (fault) console.log(`${text}\n  ${fault}`);
    built.push(!fault);
  }
  for (const text of PACKAGES[name].wrong) {
    const isCaught = evaluator.check(text).length > 0;
    if (!isCaught) console.log(`${text}\n  passes check`);
    caught.push(isCaught);
  }
}

const share = (results) => `${results.filter(Boolean).length} of ${results.length}`;
console.log(`${names.length} packages: ${share(built)} set-ups agree with JavaScript; ${share(caught)} mistakes fail check.`);
// Some of the objects hold timers.
process.exit(0);
