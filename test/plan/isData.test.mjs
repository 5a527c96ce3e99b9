// The plans of generated documents go through JSON into a second copy of their registry, and must build there what `create` builds.
import { expect } from "chai";
import { param, t } from "ctorlang";
import { Catalog } from "../../build/lib/catalog/Catalog.js";
import { checkRoot } from "../../build/lib/evaluate/checkRoot.js";
import { checkText } from "../../build/lib/evaluate/checkText.js";
import { Inputs } from "../../build/lib/evaluate/variables.js";
import { makeFrame, UNSET } from "../../build/lib/plan/frame.js";
import { allPlans } from "../../build/lib/plan/walk.js";
import { build } from "../../build/lib/run/build.js";
import { makeContext } from "../../build/lib/terms/context.js";
import { documentsOf } from "../routes/documents.js";
import { outcomeOf } from "../routes/outcome.js";
import { AMPLE_EFFORT } from "../support/build.js";
import { same } from "../support/faults.js";
import { Band, fixture, MAType, Options } from "../support/fixture.js";
import { planFromJson, planToJson } from "./planJson.js";

const KINDS = "after array branch call cell concat function guard literals merge object operand operator parameter read spread template value variable".split(
  " ",
);

/** Each reason for which a sound plan may be late, with a text that has it. */
const LATE = { overload: "scale($X)", union: "either($X)", unguarded: "unique($X)", conversion: "joined($X)", spread: "Band(...$X)", method: "$X.tick(1)" };

const GUARDED = {
  range: t.u8,
  enum: MAType,
  literal: t.literal("a"),
  date: t.date,
  url: t.url,
  instance: t.instance(Band),
  optional: t.optional(t.string),
  union: t.union([t.int, t.string, t.bool]),
  list: t.array(t.array(t.float)),
  record: t.record(t.int),
  struct: Options,
};

/** The plan of a document whose variables have no values yet, with their names. */
function planOf({ registry, evaluator }, { text, overrides }) {
  const inputs = new Inputs(undefined);
  const { plan } = checkText(makeContext(Catalog.of(registry), evaluator.limits), text, t.any, { overrides }, inputs, checkRoot);
  return { plan, names: inputs.list.map(({ name }) => name) };
}

function hasOverloads({ classes, functions }, { text, features }) {
  const isAnyClass = features.has("tuple as class") && features.has("choice");
  return features.has("overloads") || isAnyClass || [...classes, ...functions].some(({ name, overloads }) => overloads.length > 1 && text.includes(`${name}(`));
}

/** Runs a plan with no text, terms or checker behind it. */
function runAlone(plan, names, { registry, evaluator }, { vars }) {
  const errorOf = (thrown) => (thrown instanceof Error ? thrown : Object.assign(new Error("halted"), { name: "CtorError" }));
  const runtime = { catalog: Catalog.of(registry), limits: evaluator.limits, hasPromise: false, keepsAll: false, errorOf };
  const inputs = names.map((name) => (name in vars ? vars[name] : UNSET));
  return build(plan, makeFrame(runtime, vars, inputs));
}

describe("the plans of generated documents", () => {
  const counts = { documents: 0, data: 0 };
  const kinds = new Set();
  const late = {};
  const failures = [];

  before(async () => {
    const twins = documentsOf(1000 * AMPLE_EFFORT, 2);
    for (const { world, document } of documentsOf(1000 * AMPLE_EFFORT, 2)) {
      const twin = twins.next().value;
      const { text, vars, overrides, features } = document;
      const created = await outcomeOf(world, document, () => world.evaluator.create(text, { vars, overrides }));
      if (created.error) continue;
      counts.documents++;
      const { plan, names } = planOf(world, document);
      const all = [...allPlans(plan)];
      const reasons = new Set(all.filter(({ kind }) => kind === "late").map(({ reason }) => reason));
      for (const reason of reasons) (late[reason] ??= []).push({ text, features, hasOverloads: hasOverloads(world, document) });
      if (reasons.size) continue;
      counts.data++;
      for (const { kind } of all) kinds.add(kind);
      try {
        const back = planFromJson(planToJson(plan, world), twin.world);
        same(await outcomeOf(twin.world, twin.document, () => runAlone(back, names, twin.world, twin.document)), created);
      } catch (error) {
        failures.push(`${text}\n${error.stack}`);
      }
    }
  });

  it("build the same value, sharing and order of calls after a trip through JSON", () => same(failures.slice(0, 3), []));

  it("are data in a third of the documents, though most of their types have no guard", () => expect(counts.data / counts.documents).to.be.above(0.33));

  it("reach every kind of plan that a text gives", () => same([...kinds].sort(), KINDS));

  it("are late only for the listed reasons", () => same(Object.keys(late).sort(), [...Object.keys(LATE), "fault"].sort()));

  it("wait for a method only where one is called", () =>
    same(
      late.method.filter(({ features }) => !features.has("method")),
      [],
    ));

  it("wait for an overload only where a name has several", () =>
    same(
      late.overload.filter(({ hasOverloads }) => !hasOverloads),
      [],
    ));
});

describe("a plan with variables", () => {
  const world = fixture();
  const reasonsOf = (text) => [...new Set([...allPlans(planOf(world, { text }).plan)].flatMap(({ reason }) => reason ?? []))];
  const taking = (name, type, options) => world.registry.function(name, [param("x", type, options)], t.any, (x) => x);
  for (const [name, type] of Object.entries(GUARDED)) taking(`guarded_${name}`, type);
  taking("either", t.union([t.array(t.int), t.record(t.int)]));
  taking("unique", t.set(t.int));
  taking("joined", t.string, { convert: { from: t.array(t.int), by: String } });

  for (const name of Object.keys(GUARDED)) {
    it(`is data where the type is ${name}`, () => same(reasonsOf(`[guarded_${name}($X), guarded_${name}($Y.a ?? any($Z))]`), []));
  }
  for (const text of ["int($P ?? 80)", "int($P * 2)", "text(`a${$P}`)", "Momentum(SMA, [...$L, 1], [])", "int($C.n)", "curve(x => x + 1)", "{ ...$M, a: 1 }"]) {
    it(`is data for ${text}`, () => same(reasonsOf(text), []));
  }
  for (const [reason, text] of Object.entries(LATE)) it(`is late for ${text}: ${reason}`, () => expect(reasonsOf(text)).to.include(reason));
});
