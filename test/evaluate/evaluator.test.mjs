import { expect } from "chai";
import { CtorError, Evaluator, fromModule, param, t } from "ctorlang";
import { errorOf, faultOf, gives, refusal, refuses, same } from "../support/faults.js";
import { Band, MAType, Momentum, Pair, SEED, Sample, Signal, fixture, seed } from "../support/fixture.js";

const { create, evaluator, registry } = fixture();
registry.constant("LIMIT", t.float, 2).constant("DEFAULT", MAType, "EMA").constant("NAMES", t.array(t.string), ["a"]);
registry.function("signal", [], Signal, () => Momentum.standard(2));

describe("Evaluator.create", () => {
  gives(create, [
    [SEED, seed()],
    ["Sample(Momentum::standard(20))", new Sample(Momentum.standard(20), 60)],
    ["Momentum.FAST", Momentum.FAST],
    ["Momentum.FAST.faster().tick(3)", 3],
    ["Momentum(MAType.KAMA, [1, 2.0], [])", new Momentum("KAMA", [1, 2], [])],
    ["[scale(LIMIT), Momentum(DEFAULT, [], []).faster(), NAMES]", ["float", new Momentum("EMA", [], []), ["a"]]],
    ["[True, False, None, Some(1), inf, Infinity, NaN]", [true, false, null, 1, Infinity, Infinity, NaN]],
    ["signal().tick(any(5))", 5],
    ["any(signal()).faster().tick(1)", 1],
    ["let ma = EMA; let unused = Broken(); let idle = KAMA; Momentum(ma, [], [])", new Momentum("EMA", [], [])],
    ["let SMA = EMA; Momentum(SMA, [], [])", new Momentum("EMA", [], [])],
    ["let m = Momentum.FAST; let alias = m; alias.tick(2)", 2],
  ]);

  refuses(create, [
    ["Momentun(SMA, [1], [1])", "unknown-name: Momentun is not a known name", "Momentun", { suggestions: ["Momentum"] }],
    ["Sever('a')", "unknown-name: Sever is not a known name", "Sever", { suggestions: ["net.Server"] }],
    ["Momentum(SMB, [], [])", "unknown-name: Momentum's ma must be a MAType (SMA, EMA or KAMA), but SMB is not a known name", "SMB", { suggestions: ["SMA"] }],
    ["Pair(SMA, 1)", "unknown-name: SMA is not a known name", "SMA", { suggestions: ["MAType.SMA"] }],
    ["text(localhost)", "unknown-name: text's x must be a string, but localhost is not a known name"],
    ["let width = 1; int(widht)", "unknown-name: int's x must be an int, but widht is not a known name", "widht", { suggestions: ["width"] }],
    ["Sample(Band(1, 2))", "type-mismatch: Sample's source must be a Signal, but is a Band", "Band(1, 2)"],
    ["Sample(Momentum)", "type-mismatch: Sample's source must be a Signal, but is the class Momentum"],
    ["int(Momentum.FAST.tick(1))", "type-mismatch: int's x must be an int, but is a float"],
    ["Momentum.standrad(1)", "unknown-name: Momentum has no declared static function standrad", "standrad", { suggestions: ["standard"] }],
    ["Momentum.standard", "type-mismatch: Momentum.standard is a function; call it: Momentum.standard(…)"],
    ["Momentum.FAST()", "type-mismatch: Momentum.FAST is a constant, and cannot be called"],
    ["LIMIT()", "type-mismatch: LIMIT is a constant, and cannot be called"],
    ["MAType", "type-mismatch: MAType is an enum, not a value; write one of its variants: SMA, EMA or KAMA"],
    ["Signal()", "type-mismatch: Signal is a trait, not a value; write a value of that type"],
    ["MAType.WMA", "unknown-name: MAType has no variant WMA; it has SMA, EMA and KAMA"],
    ["MAType.SMA()", "type-mismatch: MAType.SMA takes no arguments; write it without parentheses"],
    ["Momentum.FAST.secret()", "unknown-name: Momentum has no declared method secret", "secret"],
    ["signal().secret()", "unknown-name: Momentum has no declared method secret"],
    ["signal().tick(nope)", "unknown-name: nope is not a known name"],
    ["'a'.trim()", 'unknown-name: the string "a" has no declared method trim'],
    ["Band(1).width()", "unknown-name: Band has no declared method width"],
    ["process.exit(1)", "unknown-name: process.exit is not a known name"],
    ["Band.prototype", "unknown-name: Band has no declared constant prototype"],
    ["Band.constructor.call(1)", "unknown-name: Band has no declared constant constructor"],
    ["__proto__", "unknown-name: __proto__ is not a known name"],
    ["Band(1, 2)(3)", "type-mismatch: only a class, a function or a method can be called; a comma may be missing before the parenthesis"],
    ["let b = Band(1, 2); b(3)", "type-mismatch: b is a value, and cannot be called; to change parts of it, write b with (…)"],
    ["let a = 1; let a = 2; a", "duplicate: a is already defined; choose another name"],
    ["let a = b; let b = 1; a", "unknown-name: b is not a known name"],
    ["let unused = Band(1); 1", "missing-argument: Band's high is missing; it must be a number"],
    ["let s = 'a'; int(s)", `type-mismatch: int's x must be an int, but is the string "a"`, "s"],
    [
      "import a from './a.ctor'; a",
      "import: ./a.ctor cannot be imported: this text may read no files; use load() from ctorlang/node, or give the option imports",
    ],
    ["int($n)", "unknown-name: the variable $n was given no value", "$n"],
  ]);

  it("enforces `as`, and resolves bare words by it", () => {
    expect(refusal(() => create("Band(1, 2)", { as: Signal }))).to.equal("type-mismatch: the value must be a Signal, but is a Band");
    expect(refusal(() => create("[1, true]", { as: t.array(t.int) }))).to.equal("type-mismatch: the item [1] must be an int, but is true");
    same(create("[EMA]", { as: t.array(MAType) }), ["EMA"]);
  });

  it("takes variables as they are: own properties, with their identity, never as text", () => {
    const source = Momentum.FAST;
    expect(create("Sample($source)", { vars: { source } }).source).to.equal(source);
    same(create("[text($x), $source.tick(2)]", { vars: { x: "Broken()", source } }), ["Broken()", 2]);
    expect(faultOf(() => create("[$toString, $sorce]", { vars: { source } })).code).to.equal("unknown-name");
    same(errorOf(() => create("$sorce", { vars: { source } })).diagnostics[0].suggestions, ["$source"]);
  });

  it("builds bottom-up, left to right, and each let once", () => {
    const order = [];
    const logging = new Evaluator(fromModule({ f: (label) => order.push(label) }));
    logging.create("let shared = f('b'); f('e', f('a'), [shared, {k: f('c')}], shared, f('d'))");
    same(order, ["a", "b", "c", "d", "e"]);
  });

  it("shares a let across types that build alike, and its inner calls across those that do not", () => {
    const [momentum, list] = create("let w = [1, 2]; [Momentum(SMA, w, w), w]");
    expect(momentum.windows).to.equal(momentum.weights).and.to.equal(list);
    const as = t.tuple([t.array(t.any), t.set(t.any), t.record(t.any), t.record(t.instance(Band)), t.instance(Band), t.nullable(t.instance(Band))]);
    const [array, set, first, second, one, two] = create("let b = [Band(1, 2)]; let m = {k: Band(1, 2)}; let p = (1, 2); (b, b, m, m, p, p)", { as });
    same([set.has(array[0]), first === second, one === two], [true, true, true]);
  });
});

describe("Evaluator.check", () => {
  it("reports every fault, in order, and runs nothing", () => {
    same(evaluator.check("Sample(Broken())"), []);
    same(
      evaluator.check("Sample(Momentum(SMB, [1.5, 2, true], Nope(Band(1))), 'x')").map(({ code, path }) => `${code} ${path}`),
      [
        "unknown-name source.ma",
        "type-mismatch source.windows[0]",
        "type-mismatch source.windows[2]",
        "unknown-name source.weights",
        "missing-argument source.weights.high",
        "type-mismatch seconds",
      ],
    );
  });
  it("returns a syntax fault, and reports a let's fault once", () => {
    same(
      ["Band(", "let b = Band(1, true); [b, b, b with (low: 2)]"].map((text) => evaluator.check(text).map(({ code }) => code)),
      [["syntax"], ["type-mismatch"]],
    );
  });
});

describe("Evaluator.compile", () => {
  it("builds fresh objects and arrays on each call, as create would", () => {
    const texts = [SEED, "let b = Band(1, 2); Pair(b, {k: [b, 'a'], 1: [1]})", "scale(any(1))", "Server('a')", "[Momentum.FAST.tick(2), ['a', 'b'], (x: 1)]"];
    for (const text of texts) {
      const build = evaluator.compile(text);
      same([build(), build()], [create(text), create(text)]);
    }
    const [first, second] = [0, 1].map(evaluator.compile("let b = Band(1, 2); [b, b, [1, 2]]"));
    same([first[0] === first[1], first[0] === second[0], first[2] === second[2]], [true, false, false]);
  });

  it("constructs at every arity, and places what throws", () => {
    class Args {
      constructor(...args) {
        if (args.includes("boom") || Args.fails) throw new Error("boom");
        this.args = args;
      }
    }
    const loose = new Evaluator(fromModule({ Args }));
    for (const args of [[], [1], [1, 2], [1, 2, 3], [1, 2, 3, 4], [1, 2, 3, 4, 5]]) {
      const build = loose.compile(`[Args(${args})]`);
      same(build()[0].args, args);
      Args.fails = true;
      expect(faultOf(build)).to.include({ message: "Args threw: boom", path: "[0]" });
      Args.fails = false;
    }
  });

  it("checks and converts its variables before it builds anything", () => {
    const build = evaluator.compile("[Sample(Momentum($ma, $w, []), $n), $n, $extra]", {
      params: { n: t.int, ma: MAType, w: t.array(t.int), extra: t.optional(t.int) },
    });
    same(build({ n: "5", ma: "ema", w: [1] }), [new Sample(new Momentum("EMA", [1], []), 5), 5, undefined]);
    expect(refusal(() => build({ n: 1, ma: "SMA", w: [0.5] }))).to.equal("type-mismatch: $w[0] must be an int, but is 0.5");
    expect(refusal(() => build(Object.create({ n: 1, ma: "SMA", w: [] })))).to.equal("unknown-name: the variable $ma was given no value");
    expect(refusal(() => evaluator.compile("$m", { params: { n: t.int } }))).to.equal("unknown-name: the variable $m was given no type in params");
  });

  it("checks variables when they come if it has no params", () => {
    const build = evaluator.compile("Pair(scale($a), int($b))");
    same([build({ a: 1, b: 2 }), build({ a: 0.5, b: 2 })], [new Pair("int", 2), new Pair("float", 2)]);
    expect(refusal(() => build({ a: 1, b: 0.5 }))).to.equal("type-mismatch: int's x must be an int, but is 0.5");
  });
});

describe("a build that fails halfway", () => {
  function world() {
    const made = fixture();
    const log = [];
    class File {
      constructor(name) {
        this.name = name;
      }
      [Symbol.dispose]() {
        log.push(this.name);
        if (this.name === "stuck") throw new Error("still in use");
      }
    }
    made.registry.class("File", File).ctor([param("name", t.string)]);
    made.registry.function("open", [param("name", t.string)], t.promise(t.any), async (name) => ({ [Symbol.asyncDispose]: async () => log.push(name) }));
    return { ...made, log, File };
  }

  it("keeps the cause and the place", () => {
    const error = errorOf(() => create("Sample(\r\n  Broken())"));
    expect(error.cause.message).to.equal("disk is full");
    expect(error.diagnostics[0]).to.include({ code: "threw", message: "Broken threw: disk is full", line: 2, column: 3, path: "source" });
  });

  it("disposes of what it built, newest first and once, but not of what it was given", () => {
    const text = "let c = File('c'); [File('a'), any(File('stuck')), c, c, any($given), Broken(), File('never')]";
    for (const run of [(made, vars) => made.create(text, { vars }), (made, vars) => made.evaluator.compile(text)(vars)]) {
      const made = world();
      const error = errorOf(() => run(made, { given: new made.File("given") }));
      same(
        [made.log, error.diagnostics.map(({ message }) => message)],
        [
          ["c", "stuck", "a"],
          ["Broken threw: disk is full", "disposing of what was built threw: still in use"],
        ],
      );
    }
  });

  it("awaits asynchronous disposal", async () => {
    const made = world();
    const error = await made.evaluator.createAsync("[File('stuck'), open('b'), Broken()]").catch((thrown) => thrown);
    same([error instanceof CtorError, error.diagnostics.length, made.log], [true, 2, ["b", "stuck"]]);
  });
});

describe("Evaluator.createAsync", () => {
  const made = fixture();
  class Thenable {
    then() {
      throw new Error("awaited");
    }
  }
  made.registry.class("Thenable", Thenable).ctor([]);
  made.registry
    .function("later", [param("x", t.float)], t.promise(t.float), async (x) => x)
    .function("sly", [], t.any, () => Promise.reject(new Error("gone")));

  it("awaits factories, and nothing else", async () => {
    const [band, pair, rest] = await made.evaluator.createAsync("let b = Band(later(1), $n); [b, Pair(b, Thenable()), (k: scale(any(later(2))), w: [1])]", {
      vars: { n: 2 },
    });
    same([band, pair.a === band, pair.b, rest], [new Band(1, 2), true, new Thenable(), { k: "int", w: [1] }]);
    expect((await made.evaluator.createAsync("[sly()]").catch((error) => error)).diagnostics[0]).to.include({ message: "sly threw: gone", path: "[0]" });
  });

  it("is what create names when it meets a promise", () => {
    for (const name of ["later(1)", "sly()"])
      expect(refusal(() => made.create(name))).to.equal(`async: ${name.split("(")[0]} returns a promise; use createAsync or loadAsync, which await it`);
  });
});
