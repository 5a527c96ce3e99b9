import { expect } from "chai";
import { Evaluator, Registry, chain, declarePlatform, param, t } from "ctorlang";
import fc from "fast-check";
import { typesAndValues } from "../reflect/typesAndValues.js";
import { JavaScriptText, VARIABLES } from "../expressions/JavaScriptText.js";
import { Random } from "../routes/Random.js";
import { EFFORT } from "../support/build.js";
import { same } from "../support/faults.js";
import { fixture } from "../support/fixture.js";
import { built, emitted, isRefusal } from "./module.js";

const log = [];
class Pool {
  position = { x: 0 };
  constructor(name, ...more) {
    log.push(`new ${name} ${more.length}`);
    this.name = name;
  }
  [Symbol.dispose]() {
    log.push(`close ${this.name}`);
  }
}
class Lazy {
  async [Symbol.asyncDispose]() {
    log.push("close later");
  }
}
const SHARED = new Pool("shared");
const pool = t.instance(Pool);
const registry = declarePlatform(new Registry())
  .constant("SHARED", pool, SHARED)
  .function("same", [param("x", t.any)], t.any, (x) => x)
  .function("shared", [], pool, () => SHARED)
  .function("borrow", [], t.any, () => new Pool("borrowed"), { borrowed: true })
  .function("soon", [param("name", t.string)], t.promise(pool), async (name) => new Pool(name))
  .function("sneaky", [], t.any, () => Promise.resolve(1))
  .function("fail", [param("secret", t.any, { secret: true, optional: true }), param("all", t.any, { rest: true })], t.any, (...args) => {
    throw new Error(`bad ${args.slice(0, 2).filter((one) => typeof one === "string")}`);
  })
  .function("atTwo", [param("f", t.fn([t.float], t.any))], t.any, (f) => f(2))
  .function("later", [param("f", t.fn([], t.promise(t.any)))], t.promise(t.any), (f) => f())
  .function(
    "opts",
    [param("o", t.struct({ a: t.field(t.int, { optional: true }), b: t.field(t.array(t.int), { default: [1] }) })), param("c", t.int, { optional: true })],
    t.any,
    (...args) => args,
  )
  .function("ints", [param("o", t.record(t.int))], t.any, (o) => o)
  .function("set", [param("o", t.set(t.int))], t.any, (o) => o)
  .function("when", [param("d", t.date), param("u", t.url, { optional: true })], t.any, (...args) => args);
registry
  .class("Pool", Pool)
  .ctor([param("name", t.string), param("size", t.int, { optional: true })])
  .field("tag", t.int, { settable: true });
const Spec = t.named("Spec", t.struct({ p: t.int }));
for (const [a, b] of [
  [t.int, t.array(t.int)],
  [t.instance(Pool), t.string],
  [t.bool, Spec],
])
  registry.function("over", [param("a", a), param("b", b)], t.any, () => 0);
const sorted = { "~standard": { version: 1, vendor: "test", validate: (list) => ({ value: list.toSorted() }) } };
registry.class("Sizes", class Sizes {}).ctor([param("all", t.array(t.int), { schema: sorted })]);
registry.function("either", [param("x", t.union([t.map(t.bool, t.int), Spec]))], t.any, (x) => x);
registry.function("whole", [param("x", t.int)], t.int, (x) => x);
const orNone = [t.optional(t.int), { optional: true }];
registry.function("maybe", [param("o", t.struct({ a: t.field(...orNone) })), param("b", ...orNone), param("c", ...orNone)], t.any, (...args) => args);
registry.class("Lazy", Lazy).ctor([]);
const evaluator = new Evaluator(registry);

async function outcome(build) {
  log.length = 0;
  const closers = [];
  try {
    const value = await build({ defer: (close) => closers.push(close) });
    for (const close of closers) await close();
    return { value, log: [...log] };
  } catch (error) {
    if (error.name !== "CtorError") throw error;
    const [{ code, line, file }] = error.diagnostics;
    return { code, line, file, log: [...log] };
  }
}

describe("a compiled module", () => {
  for (const [text, ...environments] of [
    ["let a = Pool('a'); [$X ? a : 1, $Y ? a : Pool($N), a]", { N: "n" }, { X: 1, Y: 1 }, {}],
    ["let a = soon('a'); [same($X) ? a : 1, Lazy(), same(2), a]", {}, { X: 1 }],
    ["[Pool('a'), shared(), borrow(), same(SHARED), same($P), Lazy(), $F ? fail() : 1]", { P: new Pool("given") }, { P: 1, F: 1 }],
    ["[soon('a'), Lazy(),\nfail()]", {}],
    ["let a = Pool('a'); [atTwo(x => [a, Pool('b'), x > $N ? fail() :\n $L]), later(() => soon('c'))]", { N: "3", L: [1] }, { N: "1", L: 1 }, { N: "x" }],
    ["{ a: Pool('a'),\n b: Pool($B) }[$K] ?? Pool('none', $N ?? undefined)", { K: "a" }, { K: "b" }, { K: "c", N: "1" }, { K: "c" }, { K: 1.5 }],
    ["[Pool('a'),\n { a: 1 }[$K], [Pool('b')][same($I)]]", { K: "a", I: 0 }, { K: "b", I: 0 }, { K: "a", I: 1 }],
    ["[$A && 1, $A || 2, !$A, $A === true, $A !== 1, $T[$A ?? 'k'] ?? 3]", ...[undefined, "0", "on", "off", "", 5].map((A) => ({ A, T: { k: 1 } }))],
    ["[opts({ a: $A }, $A), Pool('p', tag: $A), opts({ ...($A && { a: 1 }) })]", { A: undefined }, { A: "1" }],
    [
      "[ints({ ...$M, k: 1 }), set([$A, 1]), set([same(2), $A]), { 1: $A }]",
      { M: { j: "2", k: "x" }, A: 3 },
      { M: { j: "x" }, A: 3 },
      { M: null, A: 1 },
      { M: null, A: 2 },
    ],
    [
      "let d = '2024-02-29'; [when(d, 'https://a.example/'), when($D, $U), new Date(0), new Date('2024-01-01'), new Map([[1, 2]]), Math.PI]",
      { D: "2024-01-01 10:00Z", U: "a:b" },
      { D: "2023-02-29", U: "a:b" },
    ],
    ["Pool('a', tag: 1) with (tag: undefined)", {}],
    ["over(1,\n $V)", { V: "x y" }],
    ["let v = $V;\nover(1,\n v)", { V: ["x"] }, { V: {} }],
    ["let v = $V;\nover(true,\n v)", { V: { q: 1 } }, { V: {} }, { V: { p: "x" } }, { V: 1 }, { V: '{ "q": 1 }' }],
    ["let v = $A ?? $B;\n[whole(\n v)]", { B: "x" }],
    ["let v = $V;\n[$A ? whole(v) : 0,\n $B ? whole(v) : 0]", { B: 1, V: "x" }],
    ["let v = $V;\nover(1, same(1) ?\n [v] : [])", { V: "x" }],
    ["same(0) ? whole($A)\n : whole($B)", {}, { A: "x", B: "y" }],
    ["let v = $V;\n[Pool('a', v),\n whole(v)]", { V: undefined }, { V: "x" }],
    ["let s = Sizes([3, $N]); [s, s.all[0]]", { N: 1 }, { N: "x" }, {}],
    ["either({\n p:\n $V })", { V: "x" }, { V: 1 }],
    ["over(1 + $N,\n [1])", { N: "x" }],
    ["[Pool('a'), `${same(1)}\n${$V}`]", { V: [] }],
    ["let w = whole($N);\n[$M ? whole(\n w.x) : w.x]", { N: "2" }, { N: "x" }, { N: "x", M: 1 }],
    ["let w = whole($N); [w.x ?? 7, w.x ? 1 : 2, w.x === undefined, w.x || 3]", {}, { N: "4" }, { N: "x" }],
    ["let p = Pool('a', $N); [p, p.size ?? $M, p.size || 3]", { N: undefined, M: 1 }, { N: "2" }, { M: 1 }],
    ["let o = opts({ a: $A, b: [2] }); [o.o.b, o.o with (a: 1)]", { A: "x" }, {}],
    ["[maybe({ a: $A }, $A), maybe({ a: $C ? None : $A }, $C ? None : $A, $A)]", ...[undefined, null, 1].flatMap((A) => [{ A }, { A, C: 1 }])],
    ["[maybe({ a: same($A) }), Pool('a', $N, tag: $N), opts({ a: $N })]", { A: null, N: undefined }, { A: undefined, N: 1 }],
    ["[Pool('a', tag: 1), Pool('a', size: $N, tag: $N)]", { N: undefined }, { N: 1 }],
    [String.raw`["</script> \u2028 «x» */", ${"`$${$A}{\\`\\${`"}, { "__proto__": $A, "a b": -0.0, "null": null }]`, { A: "`${1}" }],
  ])
    it(`does what createAsync does for ${text.replaceAll("\n", " ")}`, async () => {
      const build = built(evaluator, text, { file: "a.ctor" });
      const create = (vars, scope) => evaluator[build.constructor.name === "AsyncFunction" ? "createAsync" : "create"](text, { vars, scope, file: "a.ctor" });
      for (const vars of environments) same(await outcome((scope) => build(vars, { scope })), await outcome((scope) => create(vars, scope)));
    });

  it("refuses a promise that nothing declares", async () => same((await outcome(() => built(evaluator, "sneaky()")())).code, "async"));

  it("masks secrets and variables, and warns of a written secret", () => {
    expect(() => built(evaluator, "fail(`a${$S}`, $V)")({ S: "hunter2", V: "visible" })).to.throw(/bad \*\*\*,\$V\n/);
    same(
      emitted(evaluator, "fail('hunter2')").warnings.map(({ code }) => code),
      ["embedded-secret"],
    );
  });

  it("takes the type of a variable, where that chooses an overload", () => {
    const { evaluator: overloaded } = fixture();
    expect(() => built(overloaded, "scale($X)")).to.throw(/chooses the overload[^]*--param X=TYPE/);
    const build = built(overloaded, "[scale($X), $Y]", { params: { X: t.int } });
    same(build({ X: "2", Y: 1 }), ["int", 1]);
    expect(() => build({ X: "2.5", Y: 1 })).to.throw(/\$X must be an int/);
  });

  for (const text of [
    "set($X)",
    "Pool(...$X)",
    "let s = Sizes([3, $N]); s.all[0]",
    "Pool('a', $N).size ?? 1",
    "let p = Pool('a', $N); [$C ? p : 0, p.size || 1]",
    "$X.m()",
    "($X ? Pool('a') : Lazy()) with (name: 'b')",
    "new Date(`${$X}`)",
    "let l = [$X]; [ints({ k: 1 }), opts({ b: l }), same(l)]",
  ])
    it(`refuses ${text}`, () => expect(() => built(evaluator, text)).to.throw(/cannot be compiled ahead of time/));

  it("takes no list of a variable for a number", () => {
    for (const text of ["`${$X ?? $Y + 1}`", "($X ?? $Y * 2.0) + 1", "($X ?? $Y / 2) < 3"])
      expect(() => built(evaluator, text)({ X: [1], Y: 2 }), text).to.throw(/type-mismatch/);
    same(built(evaluator, "[($X ?? $Y + 1) === 1]")({ X: 1, Y: 2 }), [true]);
  });

  it("gives what create gives for texts that are also JavaScript", async () => {
    let compiled = 0;
    for (let seed = 0; seed < 1500 * EFFORT; seed++) {
      const generated = new JavaScriptText(new Random(seed));
      const text = generated.lets.map((one) => `let ${one.name} = ${one.text}; `).join("") + generated.body;
      if (evaluator.check(text).length) continue;
      try {
        const [ours, theirs] = [await outcome(() => built(evaluator, text)(VARIABLES)), await outcome(() => evaluator.create(text, { vars: VARIABLES }))];
        if (ours.code === "unrepresentable") continue;
        same(theirs.code ? !!ours.code : ours, theirs.code ? true : theirs, text);
        compiled++;
      } catch (error) {
        throw new Error(`${text}\n${error.message}`, { cause: error });
      }
    }
    expect(compiled).to.be.above(700 * EFFORT);
  });

  it("makes a let's choice once, under its name", () => {
    const { code } = emitted(new Evaluator(registry), "let main = { a: Pool('a'), b: Pool($B) }[$K || 'a']; [main, main]");
    expect(code).to.include("const mainKey").and.include("[main, main]");
    expect(code).not.to.match(/once\(|\) \{\}/);
  });

  it("converts a variable as the checker does", () => {
    const world = fixture();
    const typed = typesAndValues(() => world.registry).chain(({ type, values }) => values.map((value) => ({ type, value })));
    const spelt = fc.oneof(
      fc.stringMatching(/^[-+]?[0-9_.xeEnb]{1,5}$/),
      fc.constantFrom("yes", "a, b", "1,2", "[1]", '{"a":1}', "null", "", "1e999", "1e-999", "9007199254740993"),
    );
    let guarded = 0;
    fc.assert(
      fc.property(typed, typed, spelt, ({ type, value }, other, text) => {
        const evaluator = new Evaluator(
          chain(
            new Registry().function("f", [param("x", type)], t.any, (x) => x),
            world.registry,
          ),
        );
        const attempt = (build) => {
          try {
            return { value: build() };
          } catch (error) {
            if (error.name !== "CtorError") throw error;
            return isRefusal(error) ? undefined : "refused";
          }
        };
        const build = attempt(() => built(evaluator, "f($x)"))?.value;
        guarded += Number(!!build);
        for (const x of build ? [value, other.value, text] : [])
          same(
            attempt(() => build({ x })),
            attempt(() => evaluator.create("f($x)", { vars: { x } })),
          );
      }),
      { numRuns: 500 * EFFORT, seed: 25 },
    );
    expect(guarded).to.be.above(150 * EFFORT);
  });
});
