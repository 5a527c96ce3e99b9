// The Planner's short cut must give what the general rules give: the same value, or the same faults.
import { Evaluator, param, t } from "ctorlang";
import { expect } from "chai";
import fc from "fast-check";
import { Catalog } from "../../build/lib/catalog/Catalog.js";
import { makeContext } from "../../build/lib/terms/context.js";
import { checkRoot } from "../../build/lib/evaluate/checkRoot.js";
import { checkText } from "../../build/lib/evaluate/checkText.js";
import { valuesOf } from "../../build/lib/evaluate/variables.js";
import { runtimeOf } from "../../build/lib/explain/root.js";
import { makeFrame } from "../../build/lib/plan/frame.js";
import { build } from "../../build/lib/run/build.js";
import { PlannedWord } from "../../build/lib/terms/PlannedCall.js";
import { PlannedList } from "../../build/lib/terms/PlannedList.js";
import { EFFORT } from "../support/build.js";
import { same } from "../support/faults.js";
import { Band, fixture, SEED } from "../support/fixture.js";
import { typesAndValues } from "../reflect/typesAndValues.js";

const VARS = { host: "a", port: "82" };

function outcome(create) {
  try {
    return create();
  } catch (error) {
    if (!error.diagnostics) throw error;
    return error.diagnostics.map(({ code, message, path, file, start, end }) => ({ code, message, path, file, start, end }));
  }
}

/** Checks and builds a call with the short cut and without, and says whether it was taken. */
function compare({ evaluator, registry }, text, overrides) {
  let isPlanned = false;
  const finish = (bindings, term, type) => {
    isPlanned ||= term instanceof PlannedWord || term instanceof PlannedList;
    return checkRoot(bindings, term, type);
  };
  const create = (mayPlan) => {
    const cx = makeContext(Catalog.of(registry), evaluator.limits);
    const { plan, root } = checkText(cx, `let n = 81; ${text}`, t.any, { overrides }, valuesOf(VARS), finish, { mayPlan });
    return build(plan, makeFrame(runtimeOf(root), VARS, []));
  };
  same(
    outcome(() => create(true)),
    outcome(() => create(false)),
  );
  return isPlanned;
}

describe("the short cut from the AST to a plan", () => {
  for (const [text, isPlanned] of [
    [SEED, true],
    ['Server("a", port: 81, tags: ["x"])', true],
    ['Server(options: { "port": 81 }, host: "a")', true],
    ['Server("a")', true],
    ["Pair(b: Band(1, 2), a: Band(3, 4))", true],
    ["Pair(band((1, 2)), band((high: 1, low: 2)))", true],
    ["Sample(Sample(Broken()))", true],
    ["Server($host, port: $port)", true],
    ["Server(`${$host}.local`, port: $other ?? n + 1)", true],
    ["Server($host, port: n - 81)", false],
    ['let h = "a"; Server(`${h}:${n}`)', true],
    ['let h = "a"; Server(`${h}:${n}`, port: 0)', false],
    ['let h = "a"; let s = Server(`${h}:${n}`); [s.host, s with (port: 1), s with (let n: 5)]', false],
    ['let h = "a"; let s = Server(`${h ?? n}`); [s.host, s with (let h: null)]', false],
    ["Server($other)", false],
    ['Server(port: 81, host: "a")', false],
    ['Server("a", port: 0)', false],
    ['Server("a", port: 1, port: 2)', false],
    ["Band(1, low: 2)", false],
    ["Band(1, 2, 3)", false],
    ["Band(1)", false],
    ["Pair(scale(1), Band(1, 2))", false],
    ["shape(Circle(radius: 1))", false],
    ['[1, 2.5, "a", true]', true],
    ["[Band(1, n), Server($host)]", true],
    ["let b = Band(1, n); Pair(b, b)", true],
    ["let b = Band(1, n); [Pair(b, Band(1, 2))]", true],
    ["let b = Band(1, n); Pair(b, b) with (let n: 5)", false],
    ["let b = Band(1, n); Pair(b, b) with (a.low: 0)", false],
    ["let b = Band(1, 2); Server(b)", false],
    ["[Band(1, 2), 1]", false],
    ["[Band(1, 2), Band(1)]", false],
    ["let a = [Band(1, n)]; [a, a[0], a with ([0].low: 0)] with (let n: 5)", false],
    ['let a = ["x"]; [Server("a", tags: a), Server("b", tags: a), a[0]]', false],
  ]) {
    it(`${isPlanned ? "takes" : "leaves"} ${text}`, () => same(compare(fixture(), text), isPlanned));
  }

  for (const [text, overrides, isPlanned] of [
    ['Server("a", port: 81)', { port: "82" }, true],
    ['Server(host: $other ?? "a", options: { port: $unset })', { host: '"b"', "options.port": "82" }, true],
    ['Server("a", port: n)', { "let n": "82" }, true],
    ['Server("a", port: n)', { "let n": "82", port: "83" }, true],
    ["let b = Band(low: 1, high: n); Pair(b, b)", { "let b.low": "0" }, true],
    ["let b = Band(low: 1, high: n); Band(b.low, b.high)", { "let b.low": "0" }, false],
    ['Server("a", port: 81)', { port: "0" }, false],
    ['Server("a", port: 81)', { port: "eighty" }, false],
    ['Server("a", port: 81)', { port: "undefined" }, false],
    ['Server("a", port: 81)', { port: "n" }, false],
    ['Server("a", port: 81)', { port: "1", '["port"]': "2" }, false],
    ['Server("a", port: 81)', { "port#": "1" }, false],
    ['Server("a", port: 81)', { "let n": "82" }, false],
    ['let m = n; Server("a", port: 81)', { "let n": "82" }, false],
    ['Server("a", port: 81, ...{ port: 5 })', { port: "82" }, false],
    ['Server("a", port: 81, port: 5)', { port: "82" }, false],
    ['Server("a")', { port: "82" }, false],
  ]) {
    it(`${isPlanned ? "takes" : "leaves"} ${text} with the overrides ${JSON.stringify(overrides)}`, () => same(compare(fixture(), text, overrides), isPlanned));
  }

  it("hides a secret that an override stands in for", () => {
    const { registry, evaluator } = fixture();
    registry.function("login", [param("key", t.string, { secret: true }), param("port", t.int)], t.any, () => 0);
    const [fault] = evaluator.check('let k = "hunter2"; login(key: k, port: "x")', { overrides: { key: '"other"' } });
    expect(JSON.stringify(fault)).to.contain("port").and.not.to.contain("hunter2");
  });

  it("counts a let that is used once as no repetition, though the short cut gives up on its call", () => {
    const evaluator = new Evaluator(fixture().registry, { limits: { expansion: 5 } });
    const lets = `let tags = [${Array(20).fill('"a"')}]; let b = Pair(Band(1, 2), Band(3, 4));`;
    same(
      evaluator.check(`${lets} [Server("a", tags: tags), Pair(b, scale(1))]`).filter(({ code }) => code === "limit"),
      [],
    );
  });

  it("runs the calls of a shared list once, though a late choice makes another type of it", () => {
    const { registry, evaluator } = fixture();
    let calls = 0;
    class Counter {
      count = (items) => items.size;
    }
    registry.class("Counter", Counter).method("count", [param("items", t.set(t.int))], t.int);
    registry.function("next", [], t.int, () => ++calls).function("counter", [], t.any, () => new Counter());
    same([evaluator.create("let list = [next()]; [list, counter().count(list)]"), calls], [[[1], 1], 1]);
  });

  describe("for a list of calls that is too long to keep its nodes", () => {
    const items = Array.from({ length: 16_700 }, (_, index) => `Band(${index}, ${index % 5000 ? 20_000 : "n * 2"})`);
    const cases = [
      ["builds every item", `[${items}]`, true],
      ["reads past comments and a last comma", `[${items.join(" /* , */ , // ]\n")},\n]`, true],
      ["ends where a run ends", `[${items.slice(0, 16_384 + 256)},]`, true],
      ["holds another such list", `[${items}, any([${items}])]`, false],
      ["is one object, with one of each item", `let a = [${items}]; let Band = 1; [a, a, a[300]]`, false],
      ["places what an item throws", `[${items}, Broken(), Band(2, 1)]`, true],
      ["places a fault of a late item", `[${items}, Band(1, "x")]`, false],
      ["takes a late item that is no call", `[${items}, 7, Band(2, 1)]`, false],
      ["takes an override of an item", `[${items}]`, false, { "[16500].low": "3" }],
    ];
    // Each takes a second with counters, so the quick tests have only the first.
    for (const [name, text, isPlanned, overrides] of EFFORT > 1 ? cases : cases.slice(0, 1))
      it(name, () => same(compare(fixture(), text, overrides), isPlanned));

    it("runs each call once", () => {
      const [list, again, item] = fixture().create(`let n = 1; let a = [${items}]; [a, a, a[300]]`);
      same([list === again, list[300] === item, list.length], [true, true, 16_700]);
    });

    it("warns of a late item", () => {
      const { registry, create } = fixture();
      registry.function("old", [], t.int, () => 1, { deprecated: "use int" });
      const warnings = [];
      create(`let n = 1; [${items.join(",\n")},\nold()]`, { onWarning: ({ code, line }) => warnings.push([code, line]) });
      same(warnings, [["deprecated", 16_701]]);
    });
  });

  it("agrees on generated types, for text that fits and text of another type", () => {
    const world = fixture();
    const typed = typesAndValues(() => world.registry).chain(({ type, values }) => values.map((value) => ({ type, value })));
    const counts = { cases: 0, planned: 0 };
    world.registry.conversion(t.u8, t.instance(Band), (x) => new Band(x, x)).conversion(t.array(t.int), t.string, String);
    fc.assert(
      fc.property(typed, typed, fc.nat(5), (a, b, order) => {
        const name = `f${counts.cases++}`;
        world.registry.function(name, [param("a", a.type), param("b", b.type, { optional: true })], t.any, (...args) => args);
        const [first, second] = [a, b].map(({ type, value }) => world.reflector.print(value, { as: type }));
        const args = [first, `${first}, ${second}`, `b: ${second}, a: ${first}`, `a: ${first}`, second, `${second}, ${first}`][order];
        if (compare(world, `${name}(${args})`)) counts.planned++;
      }),
      { numRuns: 300 * EFFORT, seed: 16 },
    );
    expect(counts.planned / counts.cases).to.be.within(0.25, 0.9);
  });
});
