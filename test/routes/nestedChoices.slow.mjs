// Every nesting of a few choices, in each place where its meaning depends on the slot. Random documents seldom stack these.
import { expect } from "chai";
import { CtorError, Evaluator, Registry, normalize, param, t } from "ctorlang";
import { built, isRefusal } from "../emit/module.js";
import { Interpreter } from "../reference/Interpreter.js";
import { Refused } from "../reference/tree.js";
import { same } from "../support/faults.js";

const log = [];
const logged = (entry, result) => log.push(entry) && result;
const schema = { "~standard": { version: 1, vendor: "test", validate: (value) => logged(`validated ${value}`, { value }) } };
const SLOTS = {
  required: [t.bool],
  optional: [t.bool, { optional: true }],
  defaulted: [t.bool, { default: true }],
  validated: [t.bool, { optional: true, schema }],
  fromText: [t.bool, { optional: true, convert: { from: t.string, by: (text) => logged(`converted ${text}`, !!text) } }],
  fromSet: [t.bool, { optional: true, convert: { from: t.set(t.int), by: () => logged("converted", true) } }],
  anything: [t.any, { optional: true }],
};
const registry = new Registry().function("id", [param("x", t.any)], t.any, (x) => logged("id", x));
registry.function("list", [param("all", t.array(t.bool))], t.string, String);
for (const [name, [type, options]] of Object.entries(SLOTS)) registry.function(name, [param("on", type, options)], t.string, (on) => `=${on}`);
const evaluator = new Evaluator(registry);

const INNER = ["$a || $b", "$a && $b", "id($a) || $b", "$a && id($b)", "$a ? $b : undefined", "$a || undefined", "$a ?? false"];
const OUTER = ["%", "$unset ?? (%)", "$no ?? (%)", "id(None) ?? (%)", "(%) ?? true", "[%][0]", "$yes ? (%) : false", "id(1) ? (%) : false", "$unset || (%)"];
const PLACES = [
  ...Object.keys(SLOTS).flatMap((f) => [`let f = ${f}(%); [f.on, f]`, `let l = %; [${f}(l), id(l)]`, `${f}(true) with (on: %)`]),
  "let f = list([%]); [...f.all, f]",
  "(%) ? 1 : 2",
  "!(%)",
  "(%) === false",
];
const VARS = ["0", "1", undefined].flatMap((a) => ["0", "x", true].map((b) => ({ a, b, yes: "1", no: "0" })));

function outcomeOf(build) {
  log.length = 0;
  try {
    return { value: build(), calls: log.toSorted() };
  } catch (error) {
    if (!(error instanceof CtorError || error instanceof Refused || error.name === "CtorError")) throw error;
    return isRefusal(error) ? "refused" : "fault";
  }
}

function routesOf(text) {
  const once = (make, made) => (vars) => (made ??= make())(vars);
  const creator = (normal) => (vars) => evaluator.create(normal, { vars });
  // The reference lets `undefined` be an arm anywhere, and asks of a whole choice whether it is converted.
  const isJudged = !/: undefined|from(Text|Set)/.test(text);
  return {
    compile: once(() => evaluator.compile(text)),
    build: once(() => built(evaluator, text)),
    normalize: once(() => creator(normalize(text, evaluator))),
    "normalize with vars": (vars) => evaluator.create(normalize(text, evaluator, { vars })),
    ...(isJudged && { reference: (vars) => new Interpreter(registry).create(text, { vars }) }),
  };
}

describe("nested choices have one meaning", () => {
  for (const place of PLACES)
    it(`in ${place}`, () => {
      const [differences, agreed] = [[], {}];
      for (const text of OUTER.flatMap((outer) => INNER.map((inner) => place.replace("%", () => outer.replace("%", () => inner))))) {
        const routes = Object.entries(routesOf(text));
        for (const vars of VARS) {
          const expected = outcomeOf(() => evaluator.create(text, { vars }));
          for (const [name, route] of routes) {
            const actual = outcomeOf(() => route(vars));
            if (actual === "refused") continue;
            if (JSON.stringify(actual) !== JSON.stringify(expected)) differences.push(JSON.stringify({ name, text, vars, expected, actual }));
            else if (expected !== "fault") agreed[name] = (agreed[name] ?? 0) + 1;
          }
        }
      }
      same(differences.slice(0, 3), []);
      for (const name of ["compile", "normalize", "normalize with vars"]) expect(agreed[name], name).to.be.above(100);
    });
});
