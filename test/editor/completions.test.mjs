import { expect } from "chai";
import { declarePlatform, param, Registry, t } from "ctorlang";
import { same } from "../support/faults.js";
import { Band, fixture, Signal } from "../support/fixture.js";
import { ask, at, importsOf } from "./ask.js";

/** The fixture's functions give anything, so they fit everywhere. */
const offered = (text, options) =>
  ask("completions", text, options)
    .items.filter(({ kind, label }) => kind !== "function" || /[A-Z]/.test(label))
    .map(({ label, suffix = "" }) => (label + suffix).trim())
    .join(" ");

describe("completions", () => {
  const signals = "Momentum Sample Broken";
  const statics = "Momentum.standard Momentum.FAST";
  for (const [text, expected] of [
    ["Sample(|", `${signals} source: seconds: ${statics}`],
    ["Sample(source: Mo|)", `${signals} ${statics}`],
    ["Sample(source: $x ?? |)", `${signals} ${statics}`],
    ["let b = Band(1, 2); let m = Momentum.FAST; let all = { m: m }; Sample(source: |", `m ${signals} ${statics} all.`],
    ["Sample(Momentum(ma: |", "SMA EMA KAMA"],
    ['Momentum("|")', '"SMA" "EMA" "KAMA"'],
    ["Sample(source: Momentum(SMA, [1]), |)", "seconds:"],
    ["Sample(sec|: 1)", "source seconds"],
    ["Band(1, 2, |)", ""],
    ['Server("a", |)', "options: port: tags:"],
    ['Server("a", { port: 1, | })', "tags:"],
    ["band((|))", "low: high:"],
    ["shape(x: |)", "Point Circle Line"],
    ["shape(Circle(|", "radius:"],
    ["Momentum.|", "FAST"],
    ["MAType.|", "SMA EMA KAMA"],
    ["net.|", "Server"],
    ["Momentum.FAST.faster().|", "tick faster"],
    ["let m = { a: 1, b: [2] }; [m.|]", "a b"],
    ["Sample(Momentum(SMA, [1])) with (source.|", "ma windows weights"],
    ['Server("a") with (options.|: 1)', "port tags"],
    ["[Band(1, 2)] with ([0].|)", "low high"],
    ["let m = Band(1, 2); [m] with (let m.|", "low high"],
    ["let m = Band(1, 2); [m] with (let m|", "m"],
    ["Sample(Momentum(SMA, [1])) with (source.ma: |)", "SMA EMA KAMA"],
    ['Server("a", port: 1, |)', "tags:"],
    ['Server("a", { "po|" })', '"port": "tags":'],
    ["Momentum('|')", "'SMA' 'EMA' 'KAMA'"],
    ['Server("a"|)', ""],
    ["Band(1, 2) w|", "with"],
    ["Band(...[1], |)", "high:"],
    ["let s = 's'; let n = 2; Band(1, 2 * |)", "n"],
    ["let s = 's'; let unused = 2; [s] with (let |)", "s"],
    ["Band($LOW, $|)", "$LOW"],
    ["Sample( # |", ""],
    ["Band(1|", ""],
    ["let a| = 1; a", ""],
  ]) {
    it(`at ${JSON.stringify(text)} are ${expected || "none"}`, () => same(offered(text), expected));
  }

  it("give the span, the docs and the required parameters", () => {
    const { registry } = fixture();
    registry.class("Band", Band, { doc: "Two bounds." });
    const { start, end, items } = ask("completions", "band(x: B|a)", { provider: registry });
    same(
      [start, end, items[0]],
      [8, 10, { label: "Band", kind: "class", detail: "Band(low: float, high: float)", doc: "Two bounds.", parameters: ["low", "high"] }],
    );
    same(ask("completions", "band(x: B|(1, 2))").items[0].parameters, undefined);
  });

  it("follow overloads, literals, tuples, conversions and the type of the root", () => {
    const { registry } = fixture();
    declarePlatform(registry);
    const mode = t.union([t.literal("a b"), t.literal(null), t.bool]);
    registry.function("f", [param("n", t.int), param("mode", mode)], t.void, () => {});
    registry.function("f", [param("s", t.string), param("pair", t.tuple([t.bool, t.enum("E", ["x", "2d"]), t.int]))], t.void, () => {});
    registry.function("g", [param("of", t.classOf(t.instance(Band)))], t.void, () => {});
    const options = { provider: registry };
    same(offered("f(1, |)", options), '"a b" null true false mode:');
    expect(offered('f("", (true, |))', options)).to.match(/^x "2d"/);
    same(offered("g(of: |)", options), "Band");
    same(offered('Server("a", options: |)', options), "");
    expect(offered("Math.|", options)).to.include("PI");
    same(offered("|", { as: Signal }), `${signals} ${statics} let import`);
  });

  describe("of derived types", () => {
    const provider = declarePlatform(new Registry());
    const level = t.enum("Level", ["debug", "log-all"], { byValue: true });
    const auth = t.variants("Auth", { none: t.void, jwt: t.interface({ issuer: t.string }) }, { tag: "kind" });
    provider.function("app", [param("options", t.struct({ level, auth, "content-type": t.string }))], t.void, () => {});
    for (const [text, expected] of [
      ["app(level: |)", 'debug "log-all"'],
      ['app(level: "|")', '"debug" "log-all"'],
      ["app(level: debug, auth: none, |)", "r#content-type:"],
      ["app({ level: debug, auth: none, | })", '"content-type":'],
      ["app(auth: { | })", "kind: issuer:"],
      ['app(auth: { kind: "|" })', '"none" "jwt"'],
      ['app(auth: { kind: "jwt", | })', "issuer:"],
      ["app(auth: (kind: none, |))", ""],
    ])
      it(`at ${JSON.stringify(text)} are ${expected || "none"}`, () => same(offered(text, { provider }), expected));

    it("carry the name of a raw word", () => same(ask("completions", "app(level: debug, auth: none, |)", { provider }).items[0].name, "content-type"));

    for (const [tag, message, suggestions] of [
      ['kind: "jtw"', 'app\'s auth.kind must be none or jwt, but is the string "jtw"', ["jwt"]],
      ["kind: jtw", "app's auth.kind must be none or jwt, but is jtw", ["jwt"]],
      ["", "app's auth.kind must be none or jwt, but is missing", []],
    ])
      it(`name the tag in { ${tag} }`, () => {
        const [found] = ask("diagnostics", `app(level: debug, r#content-type: "", auth: { ${tag} })`, { provider });
        same([found.message, found.suggestions], [message, suggestions]);
      });
  });

  describe("in a layer", () => {
    const options = { base: "base.ctor", imports: importsOf({ "base.ctor": "let band = Band($LOW, 2); [band]" }) };
    for (const [text, expected] of [
      ["$|", "$base $LOW"],
      ["$base with (let |)", "band"],
      ["$base with (let band.|)", "low high"],
    ])
      it(`at ${JSON.stringify(text)} are ${expected}`, () => same(offered(text, options), expected));
  });

  for (const text of ["Sample(|)", "Band(1,|)", 'Server("a"|)', "[1 /|]", "[...|]", "[1.|]"])
    it(`open no list by themselves at ${text}`, () => {
      const [document, offset] = at(text);
      same(document.completions(offset, { whileTyping: true }).items, []);
    });

  it("offer import paths, and lets without types", () => {
    const imports = importsOf({ "./a.ctor": "1", "./a.png": "", "./parts/b.ctor": "2" });
    same(offered('import a from "./|', { imports }), "a.ctor parts/");
    same(ask("completions", 'import a from "./parts/x|y"; a', { imports }), { start: 23, end: 25, items: [{ label: "b.ctor", kind: "file" }] });
    same(offered("let a = 1; Any((b) => |)", { provider: undefined }), "b a true false null");
  });
});
