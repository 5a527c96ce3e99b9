// What must hold for a generated document: every route gives it one meaning.
import { deepStrictEqual, ok } from "node:assert";
import { CtorError, parseValue } from "ctorlang";
import { Document } from "./Document.js";
import { Random } from "./Random.js";
import { World } from "./World.js";

const DOCUMENTS_PER_WORLD = 25;

function resultOf(callback, argument) {
  try {
    return callback(argument);
  } catch (error) {
    if (error instanceof CtorError) return "refused";
    throw error;
  }
}

/** A graph as text, in which an object that is met again is only its number. */
function spell(value, seen) {
  if (typeof value === "function" && !seen.has(value)) {
    seen.set(value, seen.size);
    return `a function that gives ${[1, 2].map((argument) => spell(resultOf(value, argument), seen))}`;
  }
  if (typeof value === "function") return `#${seen.get(value)}`;
  if (typeof value !== "object" || value === null) return `${typeof value} ${String(value)}`;
  if (seen.has(value)) return `#${seen.get(value)}`;
  seen.set(value, seen.size);
  const entries = value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value);
  return `${value.constructor.name}{${entries.map(([key, part]) => `${spell(key, seen)}: ${spell(part, seen)}`).join(", ")}}`;
}

/** The calls that ran, with their arguments, and the result, with what is shared among all of them and the variables. */
async function outcomeOf({ log }, { vars }, build) {
  log.length = 0;
  try {
    const result = await build();
    const seen = new Map();
    const built = [...log];
    spell(vars, seen);
    const outcome = { calls: built.map((entry) => spell(entry, seen)), result: spell(result, seen), labels: built.map(([label]) => label) };
    return { ...outcome, inCallbacks: log.slice(built.length).map(([label]) => label) };
  } catch (error) {
    if (!(error instanceof CtorError)) throw error;
    return { error, labels: log.map(([label]) => label) };
  }
}

function routesOf({ evaluator, reflector }, { text, vars, params, overrides, byName, isPlain, features }) {
  const twice = (options) => {
    let build;
    const once = () => {
      build ??= evaluator.compile(text, options);
      return build(vars);
    };
    return [once, once];
  };
  const [compile, compileAgain] = twice({ overrides });
  const [withParams, withParamsAgain] = twice({ overrides, params });
  const routes = { createAsync: () => evaluator.createAsync(text, { vars, overrides }), compile, compileAgain, withParams, withParamsAgain };
  // The same text as a `let` is checked by the general rules alone, with no short cut to its plan.
  if (isPlain && !text.includes(";")) routes.asLet = () => evaluator.create(`let all = ${text}; all`, { vars, overrides });
  // A Value does not tell lists from tuples, which a choice between types may go by.
  if (isPlain && !(features.has("choice") && /[[({]/.test(text.slice(1).replace(/\w\(/g, ""))) && !features.has("planted fault"))
    routes.fromValue = () => evaluator.fromValue(parseValue(text));
  if (byName) {
    routes.byName = () => reflector.type(byName.name).create(byName.args, byName.named);
    routes.byNameAgain = routes.byName;
  }
  return routes;
}

/** Checks one document, and returns the features that it reached. */
async function checkDocument(world, document) {
  const { text, vars, overrides, features, marks } = document;
  const created = await outcomeOf(world, document, () => world.evaluator.create(text, { vars, overrides }));
  world.log.length = 0;
  const faults = world.evaluator.check(text, { overrides });
  deepStrictEqual(world.log, [], "check ran user code");
  const isChanged = features.has("with") || features.has("overrides");
  if (faults.length) deepStrictEqual([!!created.error, created.labels], [true, []], `check refuses what create builds: ${faults[0].message}`);
  // A change may replace the fault, and what a method takes depends on its receiver.
  if (features.has("planted fault") && !isChanged) ok(faults.length, "check missed the planted fault");

  const reached = [];
  for (const [name, build] of Object.entries(routesOf(world, document))) {
    const other = await outcomeOf(world, document, build);
    if (created.error) ok(other.error, `${name} builds what create refuses: ${created.error.message}`);
    else deepStrictEqual(other, created, other.error && `${name} refuses what create builds: ${other.error.message}`);
    if (!created.error) reached.push(name);
  }
  if (created.error) return features.has("planted fault") && faults.length ? ["planted fault"] : [];
  const ran = created.labels.filter((label) => label.startsWith("mark ")).map((label) => Number(label.slice(5)));
  // A read builds a part of a `let` early, and an arrow builds the `let`s that it uses.
  if (features.has("read of an argument") || features.has("arrow")) ok(isChanged || new Set(ran).size === ran.length, "a call ran twice");
  else if (!isChanged) deepStrictEqual(ran, marks, "the calls did not each run once, in written order");
  return ["built", ...reached, ...[...features].filter((feature) => feature !== "planted fault")];
}

/** Checks `count` documents. Returns those that failed, and how many reached each feature or route while they built. */
export async function checkRoutes(count, seed) {
  const result = { cases: 0, failures: [], reached: {} };
  for (let round = 0; result.cases < count; round++) {
    const random = new Random(seed * 1_000_003 + round);
    const world = new World(random);
    for (let index = 0; index < DOCUMENTS_PER_WORLD; index++, result.cases++) {
      const kind = random.below(10);
      const document = new Document(world, random, { hasFault: kind === 0, isPlain: kind === 1 });
      if (kind === 2) document.writeCallByName();
      else document.write();
      try {
        for (const name of await checkDocument(world, document)) result.reached[name] = (result.reached[name] ?? 0) + 1;
      } catch (error) {
        result.failures.push({ input: document.text, document, world, error });
      }
    }
  }
  return result;
}
