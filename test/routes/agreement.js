// What must hold for a generated document: every route gives it one meaning.
import { deepStrictEqual, ok } from "node:assert";
import { parseValue } from "ctorlang";
import { Interpreter } from "../reference/Interpreter.js";
import { documentsOf } from "./documents.js";
import { allCallsOf, faultOf, marksOf, outcomeOf } from "./outcome.js";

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
  // A Value does not tell lists from tuples, which a choice between types may go by.
  if (isPlain && !(features.has("choice") && /[[({]/.test(text.slice(1).replace(/\w\(/g, ""))) && !features.has("planted fault"))
    routes.fromValue = () => evaluator.fromValue(parseValue(text));
  if (byName) {
    routes.byName = () => reflector.type(byName.name).create(byName.args, byName.named);
    routes.byNameAgain = routes.byName;
  }
  return routes;
}

/** Whether one sorted list is part of another. */
const isAmong = (part, whole) => whole.reduce((found, item) => found + Number(part[found] === item), 0) === part.length;

/**
 * A document with no planted fault must build, unless the reference interpreter finds that it has a fault all the same.
 * That one builds the `let`s of an arrow at its first call, and so has another order beside one.
 */
async function checkAgainstReference(world, document, created) {
  const { text, vars, overrides, features } = document;
  const expected = await outcomeOf(world, document, () => new Interpreter(world.registry).create(text, { vars, overrides }));
  const isWrong = () => JSON.stringify(expected).includes("refused") || new Interpreter(world.registry).hasFaultAnywhere(text, { vars, overrides });
  ok(!created.error || expected.error || isWrong(), `create refuses what the reference interpreter builds: ${created.error?.message}`);
  ok(created.error || !expected.error, `create builds what the reference interpreter refuses: ${expected.error?.message}`);
  if (created.error) return;
  deepStrictEqual(created.result, expected.result, "the reference interpreter gives another value");
  // An arrow that another gives may never be called here.
  if (features.has("arrow in an arrow")) return;
  const [ours, theirs] = [created, expected].map(allCallsOf);
  // For a read or a change, the reference runs all that the choice of an overload could need. The library may see that it needs less.
  const isChanged = features.has("with") || features.has("overrides");
  const mayNeedLess = (isChanged || features.has("read of an argument")) && features.has("overloads") && ours.length < theirs.length;
  if (mayNeedLess) return ok(isAmong(ours, theirs), "the reference interpreter does not make these calls");
  deepStrictEqual(ours, theirs, "the reference interpreter makes other calls");
  // The manual does not say which call runs first where a choice decides what a change replaces, or a change adds a loose name.
  const isOpen = isChanged && (features.has("choice") || features.has("loose names"));
  if (!features.has("arrow") && !isOpen) deepStrictEqual(marksOf(created), marksOf(expected), "the reference interpreter has another order");
}

/**
 * A fault that is found without the variables' values is among those that `create` finds, or lies in one or in a `let` that it uses. With the values, another overload may
 * come closest, and the faults are then those of that one.
 */
function checkEarlyFault(name, other, created, { text }) {
  const [ours, theirs] = [other, created].map(({ error }) => error.diagnostics);
  const isOfClosest = ({ code }) => code === "no-overload";
  const isWithin = (one, { code, file, line, start, end }) =>
    one.file === file && (one.code === code ? one.line === line : start <= one.start && one.end <= end);
  const isSame = ours.some((one) => theirs.some((other) => isWithin(one, other)));
  const marksLet = ({ file, start, end }) => !file && /\bl\d+\b/.test(text.slice(start, end));
  ok(isSame || theirs.some(marksLet) || [...ours, ...theirs].some(isOfClosest), `${name} has other faults:\n${other.error.message}\n${created.error.message}`);
}

function checkRoute(name, other, created, document, isEarly) {
  // A declared type may choose an overload for which `create` must first build the arguments.
  const mayNeedLess = name.startsWith("withParams") && document.features.has("read of an argument") && document.features.has("overloads");
  if (mayNeedLess && !created.error && !other.error && other.labels.length < created.labels.length) {
    deepStrictEqual(other.result, created.result);
    return ok(isAmong(allCallsOf(other), allCallsOf(created)), `create does not make the calls of ${name}`);
  }
  // A string of no declared type may spell what another overload takes, so the calls that decide that run before any validator.
  const maySpell =
    name.startsWith("withParams") && document.features.has("overloads") && Object.values(document.vars).some((value) => typeof value === "string");
  if (maySpell && document.features.has("validator") && !created.error && !other.error) {
    const essence = (outcome) => [outcome.result, allCallsOf(outcome), marksOf(outcome)];
    return deepStrictEqual(essence(other), essence(created));
  }
  if (!created.error) return deepStrictEqual(other, created, other.error && `${name} refuses what create builds: ${other.error.message}`);
  ok(other.error, `${name} builds what create refuses: ${created.error.message}`);
  // A call by name and a Value have no lines.
  if (name.startsWith("byName") || name === "fromValue") return;
  if (isEarly) return checkEarlyFault(name, other, created, document);
  deepStrictEqual(faultOf(other), faultOf(created), `${name} has another fault:\n${other.error.message}\n${created.error.message}`);
  deepStrictEqual(other.labels, created.labels, `${name} builds something else before its fault`);
}

/** Checks one document, and returns the features that it reached. */
async function checkDocument(world, document) {
  const { text, vars, overrides, features, marks } = document;
  const created = await outcomeOf(world, document, () => world.evaluator.create(text, { vars, overrides }));
  world.log.length = 0;
  const faults = world.evaluator.check(text, { overrides });
  deepStrictEqual(world.log, [], "check ran user code");
  const isChanged = features.has("with") || features.has("overrides");
  // Only the value of a variable key says whether a change replaces the entry with the fault.
  if (faults.length && !created.error && isChanged && features.has("planted fault") && text.includes("Some($")) return [];
  if (faults.length) deepStrictEqual([!!created.error, created.labels], [true, []], `check refuses what create builds: ${faults[0].message}`);
  // A change may replace the fault, and what a method takes depends on its receiver.
  if (features.has("planted fault") && !isChanged) ok(faults.length, "check missed the planted fault");
  if (!features.has("planted fault")) await checkAgainstReference(world, document, created);

  const reached = [];
  for (const [name, build] of Object.entries(routesOf(world, document))) {
    const isEarly = name.startsWith("withParams")
      ? world.evaluator.check(text, { overrides, params: document.params })
      : name.startsWith("compile")
        ? faults
        : [];
    checkRoute(name, await outcomeOf(world, document, build), created, document, /\$\w/.test(text + JSON.stringify(overrides)) && isEarly.length > 0);
    if (!created.error) reached.push(name);
  }
  if (created.error) return features.has("planted fault") ? (faults.length ? ["planted fault"] : []) : ["fault by chance"];
  const ran = marksOf(created);
  // A read builds a part of a `let` early, and an arrow builds the `let`s that it uses.
  if (features.has("read of an argument") || features.has("arrow")) ok(isChanged || new Set(ran).size === ran.length, "a call ran twice");
  else if (!isChanged) deepStrictEqual(ran, marks, "the calls did not each run once, in written order");
  return ["built", ...reached, ...[...features].filter((feature) => feature !== "planted fault")];
}

/** Checks `count` documents. Returns those that failed, and how many reached each feature or route while they built. */
export async function checkRoutes(count, seed, hasChoices = false) {
  const result = { cases: count, failures: [], reached: {} };
  for (const { world, document } of documentsOf(count, seed, hasChoices)) {
    try {
      for (const name of await checkDocument(world, document)) result.reached[name] = (result.reached[name] ?? 0) + 1;
    } catch (error) {
      result.failures.push({ input: document.text, document, world, error });
    }
  }
  return result;
}
