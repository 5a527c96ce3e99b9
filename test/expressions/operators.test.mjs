import { expect } from "chai";
import { parseValue, t } from "ctorlang";
import { faultOf, gives, refusal, refuses, same } from "../support/faults.js";
import { Band, Server } from "../support/fixture.js";
import { agreeOn } from "../support/routes.js";
import { world } from "./world.js";

const { evaluator, create, log } = world();
const codesOf = (text, options) => evaluator.check(text, options).map(({ code }) => code);
const calls = async (build) => {
  log.length = 0;
  await build();
  return [...log];
};

describe("new", () =>
  agreeOn(evaluator, [
    ["new Band(1, high: 2);", new Band(1, 2)],
    ["new net::Server('a')", new Server("a", { port: 80 })],
    ["[new Set, new Momentum(SMA, [2], [1]).windows]", [new Set(), [2]]],
    ["let new = (a: 1); new with (a: 2)", { a: 2 }],
  ]));

describe("arithmetic", () => {
  agreeOn(evaluator, [
    ["[scale(6 / 2), scale(7 / 2), scale(7 / 2 * 2), scale(2.0 * 2), scale(-(2))]", ["int", "float", "float", "float", "int"]],
    ["[scale($a * 2), scale($a * 2.0), int($a * 1.5)]", ["int", "float", 3], { vars: { a: 2 }, params: { a: t.int } }],
    ["[scale(square(2) + 1), scale(logInt(2) + 1)]", ["float", "int"]],
    ["[$a + $b, -$a, +$b, $c.n * 2, $big * 2n]", [3, -1, 2, 1, 10n], { vars: { a: "1", b: "2", c: { n: "0.5" }, big: "5n" } }],
    ["[7n / 2n, -(3n), 1n ** 99999999999n, inf - 1]", [3n, -3n, 1n, Infinity]],
  ]);
  refuses(
    (text) => create(text, { vars: { n: "12px" } }),
    [
      ["[1.0 / 0]", "arithmetic: this divides by zero", "1.0 / 0", { path: "[0]" }],
      ["1n / 0n", "arithmetic: this divides by zero"],
      ["square(2) / 0", "arithmetic: this divides by zero", "square(2) / 0"],
      ["(-8) ** 0.5", "arithmetic: the result is not a real number"],
      ["1e308 * 10", "arithmetic: the result is too large for a float"],
      ["2n ** -1n", "arithmetic: a bigint cannot be raised to a negative power"],
      ["9007199254740993 + 1", "arithmetic: this is too large for an int; for a bigint, end it with n"],
      ["10n ** 10000n", "limit: this number has too many digits (limits.digits is 10000)"],
      ["1n + logInt(1)", "type-mismatch: + cannot mix a bigint and a number; write both as bigints, such as 2n, or neither"],
      ["+(1n)", "type-mismatch: the sign + takes a number, but this is 1n"],
      ['"a`" + $n', 'type-mismatch: + takes numbers, but this is the string "a`"', '"a`"', { notes: ["+ never joins strings; write a template: `a\\`${$n}`"] }],
      ["`${1}` + 1", 'type-mismatch: + takes numbers, but this is the string "1"'],
      ["logAny('1') + 1", 'type-mismatch: + takes numbers, but this is the string "1"'],
      ["$n * 2", "type-mismatch: * takes numbers, and strings that are wholly a number, but this is a string from $n"],
      ["int(7 / 2)", "type-mismatch: int's x must be an int, but is 3.5", "7 / 2"],
      ["(1,) * 2", "type-mismatch: * takes numbers, but this is a tuple of 1 item"],
    ],
  );
  it("takes a bigint of as many digits as the limit", () => same(create("10n ** 9999n"), 10n ** 9999n));
  it("is checked by its type before it has values", () =>
    same(
      ["text($a * 2)", "int($a * 2)", "Band(1, 2) * $a", "Server('a', port: 70 * 1000)"].map((text) => codesOf(text).length),
      [1, 0, 1, 1],
    ));
});

describe("??", () => {
  agreeOn(evaluator, [
    ["[$a ?? 1, $b ?? 1, $c ?? 1, $d ?? $e ?? 1]", [1, 1, 0, 1], { vars: { b: null, c: 0 }, params: { a: t.int, b: t.any, c: t.int, d: t.any, e: t.any } }],
    ["$URL ?? `pg://${$HOST}`", "given", { vars: { URL: "given" } }],
    ["$URL ?? `pg://${$HOST}`", "pg://a", { vars: { HOST: "a" } }],
    ["let port = $PORT; int(port ?? 80)", 80],
    ["[$c.a ?? 1, { a: 2 }.b ?? 3, parse('1').host ?? 4]", [1, 3, 4], { vars: { c: {} } }],
    ["Momentum($ma ?? EMA, [], []).ma", "EMA"],
    ["Sample(Momentum.FAST, $s ?? undefined).seconds", 60],
    ["($band ?? Band(1, 2)) with (high: 5)", new Band(1, 5)],
  ]);
  agreeOn(
    evaluator,
    [
      ["[logAny(1) ?? logInt(2), logAny(null) ?? logInt(3)]", [1, null, 3]],
      ["mix(logAny(null) ?? logInt(1), logAny(2.5))", [null, 1, 2.5]],
    ],
    calls,
  );
  it("checks a right side that is not used, whatever the variables hold", () => {
    for (const text of ["int($a ?? 'x')", "$a ?? Band($b)", "let d = { port: 1 }; $a ?? d.prot", "let b = Band($b, 'x'); $a ?? b"]) {
      expect(codesOf(text), text).to.have.length(1);
      same([faultOf(() => create(text, { vars: { a: 1 } })).code], codesOf(text));
    }
  });
  it("does not hide a variable that params lacks, or one that is needed", () => {
    same(codesOf("$PROT ?? 1", { params: { PORT: t.int } }), ["unknown-name"]);
    const build = evaluator.compile("[$a ?? 1, $b]");
    expect(refusal(() => build({ a: 1 }))).to.equal("unknown-name: the variable $b was given no value");
    same([build({ b: 2 }), build({ a: 3, b: 4 }), build({ b: 5 })].flat(), [1, 2, 3, 4, 1, 5]);
  });
});

describe("templates", () => {
  agreeOn(evaluator, [
    ["`${$a}:${1n}${true}${0.5}\\${}`", "`${b}:1true0.5${}", { vars: { a: "`${b}" }, params: { a: t.string } }],
    ["{ `k${$n}`: 1, `j${logInt(2)}`: 2 }", { k1: 1, j2: 2 }, { vars: { n: 1 } }],
    ["`https://${$host}/a`", new URL("https://b/a"), { vars: { host: "b" }, as: t.url }],
  ]);
  refuses(
    (text) => create(text, { vars: { HOST: "a" } }),
    [
      ["`${null}`", "type-mismatch: a template takes a string, a number or a boolean, but this is null", "null"],
      ["`${Band(1, 2)}`", "type-mismatch: a template takes a string, a number or a boolean, but this is a Band"],
      ["`${HOST}`", "unknown-name: HOST is not a known name", "HOST", { suggestions: ["$HOST"] }],
      ["int(`${1}`)", 'type-mismatch: int\'s x must be an int, but is the string "1"'],
      ["int(`x${$HOST}`)", "type-mismatch: int's x must be an int, but is a string from $HOST"],
    ],
  );
  it("stay within the limit of a text's length", () =>
    expect(faultOf(() => world({ limits: { textLength: 20 } }).create("`${$a}${$a}`", { vars: { a: "x".repeat(11) } })).code).to.equal("limit"));
});

describe("the Value of an operation", () => {
  gives(parseValue, [
    ["let a = [1, 2]; new F(...a, x: a[1] * 3, y: `${a.length}`, z: null ?? G(k: 1).k)", { $type: "F", $args: [1, 2], x: 6, y: "2", z: 1 }],
    ["[undefined, import.meta.dirname]", [{ $name: "undefined" }, { $name: "import.meta.dirname" }]],
  ]);
  refuses(parseValue, [
    ["Math.PI / 2", "unrepresentable: this has no Value: only types can say what its names and calls give", "Math.PI / 2"],
    ["f() ?? 1", "unrepresentable: this has no Value: only types can say what its names and calls give"],
    ["f(x => x)", "unrepresentable: an arrow has no Value, since a Value is plain data", "x => x"],
    ["1 + 1 / 0", "arithmetic: this divides by zero"],
  ]);
});

describe("undefined", () =>
  agreeOn(evaluator, [
    ["Server('a', port: undefined)", new Server("a", { port: 80 })],
    ["undefined", "Undefined", { as: t.optional(t.enum("Kind", ["Undefined"])) }],
  ]));
