import { inspect } from "node:util";
import { expect } from "chai";
import { CtorError, Evaluator, Reflector, Registry, format, param, t } from "ctorlang";
import { Random } from "../routes/Random.js";
import { EFFORT } from "../support/build.js";
import { errorOf, faultOf, same } from "../support/faults.js";
import { SECRET, SecretDocument } from "./SecretDocument.js";
import { App, Db, Login, evaluator, reflector } from "./world.js";

/** All that an action shows: its result, or its error without the cause. */
function shownBy(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof CtorError) return [error.message, error.diagnostics];
    throw error;
  }
}
const spell = (value) => inspect(value, { depth: null, maxStringLength: null });

describe("a secret anywhere in a generated document", () =>
  it("is in no message and no masked output", () => {
    const reached = {};
    const other = new App(new Db(2, "other"), []);
    for (let seed = 0; seed < 1500 * EFFORT; seed++) {
      const { text, vars, overrides, features } = new SecretDocument(new Random(seed));
      const warnings = [];
      const options = { overrides, onWarning: (warning) => warnings.push(warning) };
      let app;
      const shown = [
        shownBy(() => void (app = evaluator.create(text, { ...options, vars }))),
        shownBy(() => void evaluator.compile(text, options)(vars)),
        evaluator.check(text, { ...options, vars }),
        warnings,
      ];
      if (app) {
        const printed = reflector.print(app);
        shown.push(format(printed), reflector.toValue(app), reflector.display(app), reflector.diff(other, app), reflector.diff(app, other));
        expect(faultOf(() => evaluator.create(printed)).message).to.contain("this secret was masked");
        expect(faultOf(() => evaluator.fromValue(reflector.toValue(app))).message).to.contain("this secret was masked");
        same(evaluator.create(reflector.print(app, { reveal: true })), app);
      }
      expect(spell(shown), `${text}\n${spell({ vars, overrides })}`).not.to.contain(SECRET);
      const outcome = app ? "built" : shown[0][1][0].code;
      for (const feature of [outcome, ...(warnings.length ? ["warning"] : []), ...features]) reached[feature] = (reached[feature] ?? 0) + 1;
    }
    expect(Object.keys(reached)).to.include.members(["built", "threw", "type-mismatch", "unknown-name", "unknown-argument", "arithmetic", "warning"]);
    expect(Object.keys(reached)).to.have.length.at.least(34);
    for (const [feature, count] of Object.entries(reached)) expect(count, feature).to.be.at.least(3 * EFFORT);
  }));

describe("secrets", () => {
  it("leave the rest of a line as it is, with the carets in place", () => {
    const { excerpt, message } = faultOf(() => evaluator.create(`[Db(1, "${SECRET}"), Db("x", "b")]`));
    same([message, excerpt], ['Db\'s port must be an int, but is the string "x"', '[Db(1, ***), Db("x", ***)]\n                ^^^']);
  });

  const key = t.field(t.string, { secret: true });
  const Vault = t.trait("Vault");
  for (const [where, declare, text] of [
    [
      "under a former name",
      (registry) => registry.function("f", [param("key", t.string, { secret: true, formerly: ["old"] })], t.any, String),
      'f(old: "%" 1)',
    ],
    [
      "under a struct's other keys",
      (registry) => registry.function("f", [param("o", t.struct({}, t.struct({ key })))], t.any, String),
      '[f({ a: { key: "%" } }), no()]',
    ],
    [
      "in a trait's method",
      (registry) =>
        registry
          .function("f", [], Vault, Object)
          .type(Vault)
          .method("open", [param("key", t.string, { secret: true })], t.any),
      '[f().open("%"), no()]',
    ],
  ])
    it(`are masked where the only one is ${where}`, () => {
      const registry = new Registry();
      declare(registry);
      expect(errorOf(() => new Evaluator(registry).create(text.replace("%", SECRET))).message)
        .to.contain("***")
        .and.not.contain(SECRET);
    });

  it("are masked by their names in a text that does not parse", () => {
    const texts = [
      `Db(port: 1 password: "${SECRET}")`,
      `Db(password: "${SECRET})`,
      `Db(password: my ${SECRET})`,
      `let password = "a"${SECRET}"; 1`,
      `{ "token":\n'${SECRET}' ]`,
    ];
    for (const text of texts) expect(errorOf(() => evaluator.create(text)).message, text).not.to.contain(SECRET);
    expect(errorOf(() => evaluator.create("Db(1, 'a')", { overrides: { password: `a"${SECRET}` } })).message).not.to.contain(SECRET);
  });

  it("are masked in calls by name, in set and in patch", () => {
    const db = new Db(1, SECRET);
    const actions = [
      () => reflector.type("Db").create([1, 271828]),
      () => reflector.type("Db").create([13, SECRET]),
      () => reflector.set(db, "password", 271828),
      () => reflector.patch(db, { options: { keys: [271828] } }),
      () => reflector.get(db, "password.a"),
      () => reflector.print(new Db(1, 271828)),
    ];
    for (const action of actions) expect(errorOf(action).message).not.to.match(/271828|hunter/);
  });

  it("are shown on request, and by get", () => {
    const [before, after] = [new Db(1, "a"), new Db(1, SECRET)];
    same(
      [reflector.display(after), reflector.diff(before, after)],
      ["Db(port: 1, password: ***, options: undefined)", [{ kind: "changed", path: "password", before: "***", after: "***" }]],
    );
    for (const shown of [
      reflector.display(after, { reveal: true }),
      reflector.diff(before, after, { reveal: true }),
      reflector.toValue(after, { reveal: true }),
      reflector.get(after, "password"),
    ])
      expect(spell(shown)).to.contain(SECRET);
    same(reflector.print({ user: "u", token: SECRET }, { as: Login }), '(user: "u", token: secret.masked)');
  });

  it("do not show their defaults, or come back from a validator of a result", () => {
    const registry = new Registry().function("f", [param("n", t.int), param("key", t.string, { secret: true, default: SECRET })], t.any, () => 1);
    expect(spell([new Evaluator(registry).check("f()"), new Reflector(registry).describe()])).not.to.contain(SECRET);
    const made = new Registry().add(Login).function("read", [], t.string, () => `${SECRET}!`);
    expect(faultOf(() => new Evaluator(made).create("Login('u', read())")).message).to.equal("Login's token is not valid: *** is too loud");
  });

  it("in variables are named, not quoted", () => {
    const says = (text) => errorOf(() => evaluator.create(text, { vars: { K: SECRET } })).message;
    for (const text of ["Db(1, 'a', { Some($K): 1 })", "{ Some($K): 1, Some($K): 2 }", "{ Some($K): nosuch }", "Db(`a${$K}`, 'b')"])
      expect(says(text), text).to.contain("$K").and.not.to.contain(SECRET);
  });
});
