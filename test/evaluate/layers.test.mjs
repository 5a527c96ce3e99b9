import { expect } from "chai";
import { Evaluator, Registry, format, param, parseValue, renderDiagnostics, t } from "ctorlang";
import { faultOf, gives, refuses, same } from "../support/faults.js";
import { Band, Pair, Server, fixture } from "../support/fixture.js";
import { agreeOn } from "../support/routes.js";

const { evaluator, create } = fixture();
const SHARED = "let db = Band(1, 2); let cache = Pair(db, 0); let other = Band(3, 4); let app = (db: db, cache: cache, other: other);";

describe("a change of a let", () => {
  agreeOn(evaluator, [[`${SHARED} [app with (let db.high: $n, more: [db]), app]`, [9, 2, true, true, false, true], { vars: { n: 9 } }]], async (build) => {
    const [changed, base] = await build();
    return [
      changed.db.high,
      base.db.high,
      changed.cache.a === changed.db,
      changed.more[0] === changed.db,
      changed.cache === base.cache,
      changed.other === base.other,
    ];
  });
  agreeOn(evaluator, [
    ["let a = 1; let b = a; [a, b] with (let b: 2)", [1, 2]],
    ["let a = 1; let b = a; [a, b] with (let a: 2)", [2, 2]],
    ["let a = 1; let b = 2; [a, b] with (let a: a + 10, let b: a * 2)", [11, 22]],
    ["let a = Band(1, 2); [a, a.low] with (let a.low: 0) with (let a.high: 5, let a.low: -1)", [new Band(-1, 5), -1]],
    ["let a = Band(1, 2); let b = Band(3, 4); [a, b] with (let a: b)", Array(2).fill(new Band(3, 4))],
    ["let k = 1; curve(x => x * k) with (let k: 5)", 10],
    ["let db = Band(1); [db] with (let db.high: 2)", [new Band(1, 2)]],
    ["(let: 1, a: (b: 1)) with (let: 2)", { let: 2, a: { b: 1 } }],
    ["let n = 1; [n, `${n}`]", [5, "5"], { overrides: { "let n": "n * 5" } }],
  ]);
  gives(parseValue, [["let a = F(x: 1); [a, a] with (let a.x: 2)", Array(2).fill({ $type: "F", x: 2 })]]);
  gives(format, [["a with(let  b.c:1)", "a with (let  b.c: 1)\n"]]);
  refuses(create, [
    ["let db = 1; let spare = 2; [db] with (let spare: 1)", "unknown-name: what is changed here uses no let or import called spare", "let spare"],
    ["let a = 1; [a] with (let a: 1, let a: 2)", "duplicate: this is changed twice; remove one of them", "let a"],
    ["let a = Band(1, 2); [a] with (let a.hihg: 1)", "unknown-argument: Band has no parameter hihg", "let a.hihg"],
  ]);
});

describe("a change to undefined", () => {
  agreeOn(evaluator, [
    ["Server('a', port: 1, tags: ['x']) with (port: undefined, tags[0]: undefined)", new Server("a", { port: 80, tags: [] })],
    ["Server('a') with (tags: undefined)", new Server("a", { port: 80 })],
    ["[tags('a', 'b') with (names[0]: undefined), tags('a') with (names: undefined)]", [["b"], []]],
    ["{ a: 1, b: 2 } with (a: undefined) with (a: 3)", { b: 2, a: 3 }],
    ["[1, 2, 3] with ([0]: undefined) with ([0]: undefined)", [3]],
    ["{ a: 1 } with (a: $u)", { a: undefined }, { vars: { u: undefined } }],
    ["Pair(1, 2) with (b: undefined) with (b: 3)", new Pair(1, 3)],
  ]);
  gives(parseValue, [["F(a: 1, b: [1]) with (a: undefined, b[0]: undefined)", { $type: "F", b: [] }]]);
  refuses(create, [
    ["Pair(1, 2) with (b: undefined)", "missing-argument: Pair's b is missing; it must be a value"],
    ["{ a: 1 } with (b: undefined)", "bad-path: the value has no part b to change"],
    ["Server('a') with (prot: undefined)", "unknown-argument: net.Server has no parameter prot"],
  ]);
});

describe("$base in an override", () => {
  agreeOn(evaluator, [
    ["(a: [1])", { a: [1, 2] }, { overrides: { a: "[...$base.a, 2]" } }],
    ["(a: [1])", { a: [7, 2] }, { overrides: { a: "[...$base.a, 2]" }, vars: { base: { a: [7] } } }],
    ["(a: 1)", { a: 7 }, { overrides: { a: "$base" }, vars: { base: 7 } }],
    ["(a: 1)", { a: { a: 1 } }, { overrides: { a: "$base" } }],
  ]);
  it("is checked", () =>
    same(
      evaluator.check("tags('a')", { overrides: { names: "[...$base.names, 1]" } }).map(({ path }) => path),
      ["names[1]"],
    ));
});

describe("check with vars", () =>
  it("checks those values, and needs the others in params", () => {
    const codes = (options) => evaluator.check("Band($a, $b)", options).map(({ code }) => code);
    same(
      [codes({ vars: { a: "x", b: 1 } }), codes({ vars: { a: 1 } }), codes({ vars: { a: 1 }, params: { b: t.int } })],
      [["type-mismatch"], ["unknown-name"], []],
    );
  }));

describe("warnings", () => {
  function warningsOf(text, options) {
    const found = [];
    evaluator.check(text, { ...options, onWarning: (warning) => found.push(warning) });
    return found;
  }

  it("say where a change splits a shared object, and what to write", () =>
    expect(renderDiagnostics(warningsOf(`${SHARED}\napp with (db.high: 9)`))).to.equal(
      [
        "warning[split]: this changes one use of db, but another (line 1) keeps db as it was",
        " --> 2:11",
        "  |",
        "2 | app with (db.high: 9)",
        "  |           ^^^^^^^",
        "  = did you mean let db.high?",
        "  = to change every use, write let db.high: …",
        "  = to change only this one, give it db with (high: …)",
      ].join("\n"),
    ));

  for (const [text, codes] of [
    [`${SHARED} app with (cache.a.high: 9)`, ["split"]],
    ["let db = Band(1, 2); (db: db, note: `${db.high}`) with (db.high: 9)", ["split"]],
    [`${SHARED} app with (cache.a.high: 9, db.high: 9)`, []],
    [`${SHARED} app with (other.high: other.high + 1)`, []],
    [`${SHARED} app with (db.high: 9, cache: 0)`, []],
    [`${SHARED} app with (let db.high: 9)`, []],
    [String.raw`[-007, 09, '.\new', "\\host\temp", nosuch]`, Array(4).fill("suspicious-literal")],
    [String.raw`[0, 0.5, 0n, 0x0F, "C:\\temp\\new", "a\tb", r"${"${a}"}", "$5 {a}"]`, []],
  ]) {
    it(`of ${text.replace(SHARED, "…")}`, () =>
      same(
        warningsOf(text).map(({ code }) => code),
        codes,
      ));
  }

  it("come once from compile, however it is called", () => {
    let count = 0;
    const build = evaluator.compile("$a ?? 0644", { onWarning: () => count++ });
    same([build({ a: 1 }), build(), count], [1, 644, 1]);
  });
});

describe("a scope", () => {
  const closed = [];
  const opener = (symbol, close) => (name) => ({ [symbol]: () => close(name) });
  const registry = new Registry()
    .function(
      "open",
      [param("name", t.string)],
      t.any,
      opener(Symbol.dispose, (name) => closed.push(name)),
    )
    .function(
      "slow",
      [param("name", t.string)],
      t.any,
      opener(Symbol.asyncDispose, async (name) => closed.push(await name)),
    )
    .function("stuck", [param("name", t.string)], t.any, opener(Symbol.dispose, expect.fail));
  const files = new Evaluator(registry);
  const scoped = (deferred = []) => ({ deferred, scope: { defer: (callback) => deferred.push(callback) } });
  beforeEach(() => (closed.length = 0));

  it("disposes of a build once, newest first, and not of its variables", async () => {
    for (const method of ["create", "createAsync"]) {
      const { deferred, scope } = scoped();
      await files[method]("[open('a'), slow('b'), $given, open('c')]", { scope, vars: { given: opener(Symbol.dispose, expect.fail)() } });
      await deferred[0]();
      await deferred[0]();
      same([deferred.length, closed.splice(0)], [1, ["c", "b", "a"]]);
    }
  });

  it("disposes of all, and then throws what they threw", () => {
    const { deferred, scope } = scoped();
    files.create("[open('a'), stuck('x'), stuck('y')]", { scope });
    expect(deferred[0]).to.throw(AggregateError);
    same(closed, ["a"]);
  });

  it("gets nothing from a failed build, and leaves nothing open if it has ended", () => {
    const { deferred, scope } = scoped();
    same([faultOf(() => files.create("[open('a'), 1 / open('b').n]", { scope })).code, deferred], ["unknown-name", []]);
    expect(() => files.create("open('c')", { scope: { defer: expect.fail } })).to.throw();
    expect(() => files.create("open('d')", { scope: {} })).to.throw(TypeError);
    same(closed, ["b", "a", "c"]);
  });
});
