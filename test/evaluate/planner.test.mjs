// The Planner's short cut must give what the general rules give: the same value, or the same faults.
import { CtorError, param, t } from "ctorlang";
import { expect } from "chai";
import fc from "fast-check";
import { Catalog } from "../../build/lib/catalog/Catalog.js";
import { makeContext } from "../../build/lib/terms/context.js";
import { Planner } from "../../build/lib/expand/Planner.js";
import { parse } from "../../build/lib/text/parse.js";
import { EFFORT } from "../support/build.js";
import { same } from "../support/faults.js";
import { Band, fixture, SEED } from "../support/fixture.js";
import { typesAndValues } from "../reflect/typesAndValues.js";

function outcome(build) {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof CtorError)) throw error;
    return error.diagnostics.map(({ code, message, path, start, end }) => ({ code, message, path, start, end }));
  }
}

/** An override turns the short cut off. This one replaces a second item, so the text is in the same place both times. */
function compare({ evaluator, registry }, call) {
  const text = `[${call}, 0]`;
  same(
    outcome(() => evaluator.create(text)),
    outcome(() => evaluator.create(text, { overrides: { "[1]": "0" } })),
  );
  const cx = makeContext(Catalog.of(registry), evaluator.limits);
  return outcome(() => !!new Planner(cx, { text: call }).call(parse(call).body)) === true;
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
    ['Server(port: 81, host: "a")', false],
    ['Server("a", port: 0)', false],
    ['Server("a", port: 1, port: 2)', false],
    ["Band(1, low: 2)", false],
    ["Band(1, 2, 3)", false],
    ["Band(1)", false],
    ["Pair(scale(1), Band(1, 2))", false],
    ["shape(Circle(radius: 1))", false],
  ]) {
    it(`${isPlanned ? "takes" : "leaves"} ${text}`, () => same(compare(fixture(), text), isPlanned));
  }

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
