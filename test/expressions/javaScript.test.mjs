import { inspect } from "node:util";
import { runInThisContext } from "node:vm";
import { expect } from "chai";
import { CtorError, Evaluator, Registry, declarePlatform, format, param, t } from "ctorlang";
import { Random } from "../routes/Random.js";
import { EFFORT } from "../support/build.js";
import { JavaScriptText, VARIABLES } from "./JavaScriptText.js";

const same = (value) => value;
const atTwo = (f) => f(2);
const evaluator = new Evaluator(
  declarePlatform(new Registry().function("same", [param("x", t.any)], t.any, same).function("atTwo", [param("f", t.fn([t.float], t.any))], t.any, atTwo)),
);
const spell = (value) => inspect(value, { depth: null, maxStringLength: null });

function ours(build) {
  try {
    return spell(build());
  } catch (error) {
    if (error instanceof CtorError) return undefined;
    throw error;
  }
}

function theirs({ lets, body }) {
  const names = ["same", "atTwo", ...Object.keys(VARIABLES).map((name) => `$${name}`)];
  // A `let` is built only if it is used.
  const lazy = lets.map(({ name, text }) => `const ${name}_ = () => (${text});`).join("");
  const code = `(${names}) => { ${lazy} return (${body}); }`.replace(/\bl(\d+)\b/g, "l$1_()");
  try {
    return spell(runInThisContext(code)(same, atTwo, ...Object.values(VARIABLES)));
  } catch {
    return undefined;
  }
}

/** A read, a spread or a test does not build what it leaves unused, where JavaScript may throw for the value of a variable or a result. */
const mayLeaveOut = ({ features }, text) =>
  ["read", "map spread", "look-up", "spread of a condition", "conditional", "logic", "not", "equality"].some((one) => features.has(one)) &&
  /\$[a-z]|same|atTwo|Math/.test(text);

describe("generated texts that are also JavaScript", () =>
  it("mean what JavaScript says, or are refused", () => {
    const reached = {};
    const count = 3000 * EFFORT;
    for (let seed = 0; seed < count; seed++) {
      const generated = new JavaScriptText(new Random(seed));
      const text = generated.lets.map(({ name, text }) => `let ${name} = ${text}; `).join("") + generated.body;
      const created = ours(() => evaluator.create(text, { vars: VARIABLES }));
      const compiled = ours(() => evaluator.compile(text)(VARIABLES));
      expect(compiled, `compile: ${text}`).to.equal(created);
      if (created === undefined) continue;
      expect(created, text).to.equal(theirs(generated) ?? (mayLeaveOut(generated, text) ? created : "an exception"));
      expect(
        ours(() => evaluator.create(format(text, { width: 20 }), { vars: VARIABLES })),
        `formatted: ${text}`,
      ).to.equal(created);
      for (const feature of ["built", ...generated.features]) reached[feature] = (reached[feature] ?? 0) + 1;
    }
    expect(reached.built).to.be.above(count / 2);
    for (const feature of [
      "arithmetic",
      "bigint",
      "sign",
      "template",
      "spread",
      "map spread",
      "read",
      "fallback",
      "let",
      "result",
      "arrow",
      "math",
      "conditional",
      "logic",
      "look-up",
      "order",
      "equality",
      "not",
      "spread of a condition",
    ])
      expect(reached[feature], feature).to.be.above(count / 100);
  }));
