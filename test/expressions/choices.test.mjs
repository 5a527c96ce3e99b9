import { expect } from "chai";
import { Evaluator, Registry, analyze, format, normalize, param, parseValue, t } from "ctorlang";
import { EditorDocument } from "ctorlang/editor";
import { errorOf, faultOf, refuses, same } from "../support/faults.js";
import { Band, fixture } from "../support/fixture.js";

const { registry, evaluator } = fixture();
const built = [];
registry
  .function("note", [param("x", t.any)], t.any, (x) => (built.push(x), x))
  .function("bool", [param("x", t.bool, { default: true })], t.any, (x) => x)
  .function("sized", [param("size", t.int, { default: 7 }), param("label", t.string, { optional: true })], t.any, (...args) => args)
  .function("login", [param("password", t.string, { secret: true })], t.any, (x) => x);

/** What a text gives, which must be the same on each route, and once it is formatted or in normal form. */
function valueOf(text, vars = {}, as = undefined) {
  const value = evaluator.create(text, { vars, as });
  same(evaluator.compile(text, { as })(vars), value);
  for (const other of [format(text, { width: 20 }), normalize(text, evaluator, { as })]) same(evaluator.create(other, { vars, as }), value, other);
  return value;
}

function codeOf(text, vars = {}, as = undefined) {
  const { code } = faultOf(() => evaluator.create(text, { vars, as }));
  same(faultOf(() => evaluator.compile(text, { as })(vars)).code, code);
  return code;
}

const each = (rows, check) => rows.forEach(([text, vars, ...rest]) => it(`${text} with ${JSON.stringify(vars)}`, () => check(text, vars, ...rest)));
const giving = (rows) => each(rows, (text, vars, value, as) => same(valueOf(text, vars, as), value));
const failing = (rows) => each(rows, (text, vars, code, as) => same(codeOf(text, vars, as), code));

describe("a test", () => {
  giving([
    ...["true", "no!", "1", 1, {}].map((A) => ["$A ? 1 : 0", { A }, 1]),
    ...["FALSE", "0", "", undefined, null, 0].map((A) => ["$A ? 1 : 0", { A }, 0]),
    ["![$A]", {}, false],
    ["[1, [$A, $A][$I].b][0]", { A: "a", I: 1 }, 1],
    ["!($A || $B)", { A: "a", B: "b" }, false],
    ["[!$A, !!$B, $C.on ? 1 : 0]", { B: "x", C: {} }, [true, true, 0]],
    ["['0' ? 1 : 0, `${$A}` ? 1 : 0]", { A: "0" }, [1, 1]],
    ["[$A || 'us', $B || 80, $C || 1]", { A: "no", B: "" }, ["no", 80, 1]],
    ["[$A && 1, $B && 1, $C && 1, $D && 1]", { A: "0", B: "x", D: 0 }, [false, 1, undefined, 0]],
    ["[bool($A || $B), bool($A || $C), bool($B && $C)]", { A: "false", B: "x" }, [true, false, false]],
    ["let on = $A || $B; [on, on ? 1 : 0, bool(on)]", { A: "0" }, ["0", 0, false]],
    ["int($N > 2 && 5 || 6)", { N: "1" }, 6],
    ["let tls = $CERT ? { cert: $CERT } : null; [tls ? 443 : 80, tls === null]", { CERT: "a" }, [443, false]],
    ["($A ?? $B) ? 1 : 0", {}, 0],
  ]);
  failing([
    ["$A ? 1 : 0", { A: "Off" }, "type-mismatch"],
    ["note(1) && ($A ? 1 : 0)", { A: "no" }, "type-mismatch"],
    ["fast ? 1 : 0", {}, "unknown-name"],
  ]);
});

describe("a choice", () => {
  giving([
    ["$A ? Band($LOW, $HIGH) : null", {}, null],
    ["note(0) ? $UNSET : 2", {}, 2],
    ["band($A ? (1, 2) : Band(3, 4))", { A: "1" }, new Band(1, 2)],
    ["scale($A ? 1 : 1.5)", { A: "1" }, "float"],
    ["[sized($A ? 1 : undefined), sized($B ? 1 : undefined)]", { A: "1" }, [[1], [7]]],
    ["[sized($A && 1), sized($B && 1), sized(false ? 1 : undefined)]", { A: "1" }, [[1], [7], [7]]],
    ["sized(1, ...($L && { label: $L }))", { L: "a" }, [1, "a"]],
    ["let more = $L && { label: $L }; sized(...more)", {}, [7]],
    ["{ ...($A && { a: 1 }), ...($B && { b: 2 }) }", { B: "1" }, { b: 2 }],
    ["($A ? Band(1, 2) : Band(3, 4)) with (high: 9)", {}, new Band(3, 9)],
    ["($A ? Band(1, 2) : Band(3, 4)).low", { A: "1" }, 1],
  ]);
  failing([
    ["int($A ? 1 : 'one')", { A: "1" }, "type-mismatch"],
    ["int($A ? 1 : undefined)", { A: "1" }, "type-mismatch"],
    ["sized($A ? 'one' : undefined)", {}, "type-mismatch"],
    ["sized(...($L && { lable: $L }))", {}, "unknown-argument"],
    ["int($N === 1 && 5)", { N: "1" }, "type-mismatch"],
    ["($A ? Band(1, 2) : Bnad(3, 4)) with (high: 9)", { A: "1" }, "unknown-name"],
    ["$A ? $B : 1", { A: "1" }, "unknown-name"],
    ["[...($A && [1])]", {}, "type-mismatch"],
  ]);

  it("builds only the arm that is taken, and its test once", () => {
    built.length = 0;
    evaluator.create("let unused = note('let'); [note(0) ? unused : note('b'), note('c') || note('d'), note('') && note('e')]");
    same(built, [0, "b", "c", ""]);
  });

  it("names the arms that a change does not fit", () => {
    const warnings = [];
    same(evaluator.check("($A ? Band(1, 2) :\n sized()) with (high: 5)", { onWarning: (one) => warnings.push(one) }), []);
    same(
      warnings.map(({ code, message }) => [code, message]),
      [["some-arms", "the build fails if the choice at line 2 is taken: sized has no parameter high"]],
    );
  });

  it("is a test only where no overload takes its value", () => {
    const overloads = new Registry().function("f", [param("a", t.bool)], t.any, (a) => a).function("f", [param("a", t.string)], t.any, (a) => a);
    same(new Evaluator(overloads).create("f($NAME || 'nobody')", { vars: {} }), "nobody");
  });

  it("can be spread into a list that waits, and is then changed", () => same(valueOf("[1, ...(0 || note([2])), ...([3] ?? [4])] with ([0]: 5)"), [5, 2, 3]));

  it("is a predicate in an arrow", () => same([3, 9].map(evaluator.create("n => n > 2 && n % 9 !== 0", { as: t.fn([t.int], t.bool) })), [true, false]));

  it("needs few of its variables", () =>
    same(
      analyze("[$A ? $B : 1, { a: 1 }[$K], $N > 1, $M === 1]", evaluator).variables.map(({ name, required }) => `${name} ${required}`),
      ["A false", "B false", "K true", "N true", "M false"],
    ));
});

describe("a comparison", () => {
  giving([
    ["[$N === 4, $N !== 4.0, $N === 4n, $N <= 4, $N === '4', $N === $M]", { N: "4", M: "4.0" }, [true, false, true, true, true, false]],
    ["[$B === true, $B === 1, $U === undefined, $U === null, ($U ?? 2) === 2]", { B: "Yes" }, [true, false, true, false, true]],
    ["[$O === undefined, Band(1, 2) !== null, 1n < 2]", { O: [] }, [false, true, true]],
  ]);
  failing([
    ["1 === '1'", {}, "type-mismatch"],
    ["($N ?? 1) + 1 === 'a'", {}, "type-mismatch"],
    ["[1] === [1]", {}, "type-mismatch"],
    ["$O === 1", { O: [] }, "type-mismatch"],
    ["'a' < 'b'", {}, "type-mismatch"],
    ["$N < 1", { N: "few" }, "type-mismatch"],
    ["5 % 0", {}, "arithmetic"],
  ]);
});

describe("a map whose key waits for a variable", () => {
  it("is still no number", () =>
    same(
      evaluator.check("sized({ Some($key): 1 })").map(({ code }) => code),
      ["type-mismatch"],
    ));
});

describe("a look-up", () => {
  giving([
    ["band({ a: (1, 2), b: Band($LOW, 4) }[$K ?? 'a'])", {}, new Band(1, 2)],
    ["[[4, 5][$I], { 1: 'a' }[$I], { a: 1 }[$I] ?? 2, $list[$I], $list[$I + 1] ?? 0]", { I: "1", list: [6, 7] }, [5, "a", 2, 7, 0]],
    ["note({ a: { b: 3 } })[$K].b", { K: "a" }, 3],
    ["($A ? { k: 1 } : { k: 2 })[$K]", { K: "k" }, 2],
    ["let m = Momentum(SMA, [4, 5], [1, 2]); m.windows[$I]", { I: 0 }, 4],
  ]);
  failing([
    ["int({ a: 1, b: 'two' }[$K])", { K: "a" }, "type-mismatch"],
    ...["constructor", "__proto__", "toString"].flatMap((K) => [
      ["{ a: 1 }[$K]", { K }, "unknown-name"],
      ["$map[$K]", { K, map: {} }, "unknown-name"],
    ]),
    ["$list[$K]", { K: "length", list: [] }, "bad-path"],
    ["$band[$K]", { K: "low", band: new Band(1, 2) }, "type-mismatch"],
    ["Band(1, 2)[$K]", { K: "low" }, "type-mismatch"],
    ["[1][$K]", { K: 0.5 }, "type-mismatch"],
    ["[1][$K] ?? 2", {}, "unknown-name"],
  ]);

  it("runs no getter", () =>
    same(codeOf("$map[$K]", { K: "a", map: Object.defineProperty({}, "a", { get: () => expect.fail(), enumerable: true }) }), "unknown-name"));

  it("and a comparison never show a value", () => {
    for (const text of ["{ cpu: 1, gpu: 2 }[$S]", "$map[$S]", "[1][`${$S}`]", "$S < 1", "[1][note($S)]", "let p = 'hunter2'; [login(p), p < 1]"])
      for (const route of [(vars) => evaluator.create(text, { vars }), (vars) => evaluator.compile(text)(vars)])
        expect(errorOf(() => route({ S: "hunter2", map: {} })).message, text).not.to.include("hunter2");
  });
});

describe("a variable's string, as a last resort,", () => {
  const A = (text, value, as) => ["$A", { A: text }, value, as];
  giving([
    A("Yes", true, t.bool),
    A("OFF", false, t.bool),
    A("1", 1, t.union([t.bool, t.int])),
    A("2", 2, t.union([t.literal(1), t.literal(2)])),
    A("null", null, t.literal(null)),
    A("a, b", ["a", "b"], t.array(t.string)),
    A("", [], t.array(t.string)),
    A("1,no", [true, false], t.optional(t.array(t.bool))),
    A("1,2", new Set([1, 2]), t.set(t.int)),
    A("a,b", "a,b", t.union([t.array(t.string), t.string])),
    A('{ "n": "1" }', { n: 1, on: true }, t.struct({ n: t.int, on: t.field(t.bool, { default: true }) })),
    ["$A[note('k')]", { A: { k: "on" } }, true, t.bool],
  ]);
  failing([
    ...[
      ["2", t.bool],
      ["a,,b", t.array(t.string)],
      ["[a, b]", t.array(t.string)],
      ["a", t.array(t.array(t.string))],
      ["[1, 2]", t.instance(Band)],
    ].map(([text, as]) => A(text, "type-mismatch", as)),
    ["'yes'", {}, "type-mismatch", t.bool],
  ]);

  it("gives one list wherever it is used", () => {
    const options = { as: t.array(t.array(t.string)), vars: { A: "a" } };
    for (const [a, b] of [evaluator.create("[$A, $A]", options), evaluator.compile("[$A, $A]", options)(options.vars)]) expect(a).to.equal(b);
  });

  it("never outscores what fits as it is", () => {
    const overloads = new Registry()
      .function("g", [param("a", t.string), param("b", t.any)], t.any, () => "string")
      .function("g", [param("a", t.bool), param("b", t.int)], t.any, () => "bool");
    same(new Evaluator(overloads).create("g($X, 1)", { vars: { X: "yes" } }), "string");
  });
});

describe("the syntax of choices", () => {
  it("has const and a shorthand", () => {
    same(parseValue("const a = 1; let const = 2; { a, const }"), { a: 1, const: 2 });
    same(format("const a=1;{a,b:a?1:!a}"), "const a = 1;\n{ a, b: a ? 1 : !a }\n");
    same(format("aaaa ? bbbb : cccc ? dddd : eeee", { width: 20 }), "aaaa\n  ? bbbb\n  : cccc\n  ? dddd\n  : eeee\n");
  });

  it("keeps the key where the editor renames a shorthand, and completes an arm", () => {
    same(
      new EditorDocument("let a = 1; { a }").rename(4, "b").map(({ text }) => text),
      ["b", "a: b"],
    );
    const labels = new EditorDocument("Momentum($A ? SMA : , [], [])", { provider: registry }).completions(20).items.map(({ label }) => label);
    expect(labels).to.include("EMA").and.not.to.include("Band");
  });

  refuses(evaluator.create.bind(evaluator), [
    ["1 ?? 2 || 3", "syntax: ?? needs parentheses beside && or ||: write (a ?? b) || c or a ?? (b || c)", "||"],
    ["1 ? 2", 'syntax: expected ":" and the other choice, but the text ends here'],
    ["{ True, False }", "syntax: True alone is short for a let, an import or an arrow's parameter, and there is none of that name", "True"],
    ["1 === fast", 'unknown-name: fast is not a let or a constant; if it is text, put it in quotes: "fast"', "fast"],
    ["{ cpu: 1, gpu: 2 }['t' + 'pu']", 'type-mismatch: + takes numbers, but this is the string "t"'],
    ["let k = 'tpu'; { cpu: 1, gpu: 2 }[k]", "unknown-name: the map has no such key; it has cpu and gpu", "k"],
    ["1 === 'a'", "type-mismatch: === compares a number with a string, which are never equal"],
  ]);

  it("warns of a computed key, and of a call that never runs", () => {
    const codes = [];
    evaluator.check("let k = 'a'; let done = Momentum.standard(1).tick(1); { [k]: 1, [1]: 2 }", { onWarning: ({ code }) => codes.push(code) });
    same(codes, ["suspicious-literal", "unused"]);
  });
});
