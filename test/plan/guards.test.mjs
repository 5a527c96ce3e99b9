// A guard converts a value without the checker, and must do as the checker does.
import { expect } from "chai";
import { param, t } from "ctorlang";
import fc from "fast-check";
import { Catalog } from "../../build/lib/catalog/Catalog.js";
import { guardOf } from "../../build/lib/plan/guards.js";
import { typesAndValues } from "../reflect/typesAndValues.js";
import { AMPLE_EFFORT } from "../support/build.js";
import { same } from "../support/faults.js";
import { fixture } from "../support/fixture.js";

function outcome(build) {
  try {
    return { value: build() };
  } catch (error) {
    if (!error.diagnostics) throw error;
    return { code: error.diagnostics[0].code };
  }
}

describe("a guard", () =>
  it("gives what the checker gives, for values of its type and of another", () => {
    const { registry, evaluator } = fixture();
    const typed = typesAndValues(() => registry).chain(({ type, values }) => values.map((value) => ({ type, value })));
    const counts = { cases: 0, guarded: 0, refused: 0, converted: 0 };
    fc.assert(
      fc.property(typed, typed, fc.nat(2), ({ type, value }, other, choice) => {
        const name = `f${counts.cases++}`;
        registry.function(name, [param("x", type)], t.any, (x) => x);
        if (!guardOf(Catalog.of(registry), type)) return;
        const x = [value, other.value, typeof value === "object" ? value : String(value)][choice];
        // The checker has the value of a constant, and a guard takes that of a result.
        registry.constant(`${name}x`, t.any, x);
        const checked = outcome(() => evaluator.create(`${name}(${name}x)`));
        // A variable's string may spell more, and does so alike for both.
        const spelt = outcome(() => evaluator.create(`${name}($x)`, { vars: { x } }));
        const looked = outcome(() => evaluator.create(`${name}($all[any(0)])`, { vars: { all: [x] } }));
        same(spelt.code ? !!looked.code : looked, spelt.code ? true : spelt);
        const guarded = outcome(() => evaluator.create(`${name}(any($x))`, { vars: { x } }));
        if (checked.code) expect(guarded).to.have.key("code");
        else same([guarded.value, Object.is(guarded.value, x)], [checked.value, Object.is(checked.value, x)]);
        counts.guarded++;
        if (checked.code) counts.refused++;
        else if (!Object.is(checked.value, x)) counts.converted++;
      }),
      { numRuns: 600 * AMPLE_EFFORT, seed: 21 },
    );
    for (const [what, least] of Object.entries({ guarded: 200, refused: 50, converted: 10 })) expect(counts[what], what).to.be.above(least * AMPLE_EFFORT);
  }));
