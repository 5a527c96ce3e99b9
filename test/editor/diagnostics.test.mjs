import { expect } from "chai";
import { param, t } from "ctorlang";
import { same } from "../support/faults.js";
import { fixture, Signal } from "../support/fixture.js";
import { applied, at, importsOf } from "./ask.js";

/** Each diagnostic as its code and the text that it marks. */
const found = (text, options) =>
  at(text, options)[0]
    .diagnostics()
    .map(({ code, start, end }) => `${code} ${text.slice(start, end)}`);

describe("an editor's diagnostics", () => {
  const later = "type-mismatch true";
  for (const [text, ...expected] of [
    ["[Band(1 2), Band(1, true)]", "syntax 2", later],
    ["[Band(1,, 2), Band(1, true)]", "syntax ,", later],
    ["[Band(1; 2), Band(1, true)]", "syntax ;", later],
    ["[Band(1, @), Band(1, true)]", "syntax @", later],
    ["[Band(1, 2 +), Band(1, true)]", "syntax +", later],
    ["[Band(low: , high: 2), Band(1, true)]", "syntax ,", later],
    ["[Band(low: 1, 2), Band(1, true)]", "syntax 2", later],
    ["[Band(1, 2)), Band(1, true)]", "syntax )", later],
    ["[Pair([1, 2), 3), Band(1, true)]", "syntax )", later],
    ["[Momentum(SMA, [1, 2, [1]), Band(1, true)]", "syntax )", later],
    ["[\n  Band(1, 2,\n  Band(1, true),\n]", "syntax (", later],
    ['[\n  Server("a, port: 1),\n  Server("b"),\n  Band(1, true),\n]', 'syntax "', later],
    ["[Band(1, 2) with (low 3), Band(1, true)]", "syntax 3", later],
    ["let a = 1\nBand(a, true)", "syntax Band", later],
    ["let a = ;\nBand(a, true)", "syntax ;", later],
    ["let a = Band(1, 2;\nBand(a.low, true)", "syntax ;", later],
    ["var a = 1;\nBand(a, true)", "syntax a", later],
    ['import a form "x";\nBand(a, true)', "syntax form", later],
    ["Sample(Momentum(", "syntax ("],
    ["Band(1), 2)", "syntax ,"],
    ["/* Band(1, 2)", "syntax /*"],
    ["let a = 1;", "syntax "],
    ["[".repeat(1000), "limit ["],
    ["[int(0644), Bnd()]", "suspicious-literal 0644", "unknown-name Bnd"],
  ]) {
    it(`are ${expected.join(" and ")} in ${JSON.stringify(text.slice(0, 60))}`, () => same(found(text), expected));
  }

  it("need no types for syntax, literals and imports", () =>
    same(found('import a from "no.ctor"; [Any(0644) 2]', { provider: undefined, imports: importsOf({}) }), [
      'file "no.ctor"',
      "suspicious-literal 0644",
      "syntax 2",
    ]));

  it("hold the type of the root, and let a template lack arguments", () => {
    same(found("Band(1, 2)", { as: Signal }), ["type-mismatch Band(1, 2)"]);
    same(found("[Band(1), Band(low: true)]", { partial: true }), [later]);
    same(found("Band(1)", { partial: true }), []);
  });

  it("put another file's faults on the import that leads there", () => {
    const imports = importsOf({
      "a.ctor": 'import b from "b.ctor"; b',
      "b.ctor": "[1 2,\nBnd(1, 2)]",
      "main.ctor": "",
      "c.ctor": 'import m from "main.ctor"; m',
    });
    const messages = (text) =>
      at(text, { imports, file: "main.ctor" })[0]
        .diagnostics()
        .map(({ message, start }) => `${start} ${message}`);
    same(messages('import a from "a.ctor"; a'), ['14 in b.ctor, line 1: expected "," or "]", but found "2"', "14 in b.ctor, line 2: Bnd is not a known name"]);
    expect(messages('import c from "c.ctor"; c')[0]).to.include("these files import each other");
  });

  it("check a layer alone, or after its base", () => {
    const text = "let b = $base; b with (seconds: true, source.ma: EMA, x: Bnd()) with (y: $base.source with (z: 1))";
    same(found(text, { as: Signal }), ["unknown-name Bnd"]);
    const options = { imports: importsOf({ base: "Sample(Momentum(SMA, [], []))" }), base: "base" };
    same(found("$base with (seconds: true, source.ma: EMA)", options), [later]);
    same(found("$base with (seconds: true)", { ...options, base: "other" }), ["file "]);
    const [document, offset] = at("$base with (source.|)", options);
    same(
      document.completions(offset).items.map(({ label }) => label),
      ["ma", "windows", "weights"],
    );
  });

  it("build nothing, and show no secret", () => {
    const { registry } = fixture();
    registry.function("login", [param("password", t.int, { secret: true, default: 1234 }), param("n", t.int)], t.any, () => expect.fail("it was built"));
    const text = 'let key = "hunter22"; [login(key, true), login(password: "hunter22" n: 1)]';
    const [document] = at(text, { provider: registry });
    const answers = [...text].flatMap((_, offset) => [document.hover(offset), document.signatureHelp(offset), document.completions(offset)]);
    expect(document.diagnostics()).to.have.length(3);
    expect(JSON.stringify([document.diagnostics(), document.outline(), answers])).not.to.match(/hunter22|1234/);
  });

  it("find the lets and imports that nothing uses", () => {
    const text = 'import i from "i"; let a = 1; let b = 2; let c = 3; let d = 4; [(b) => b, c, { d: 1 }] with (let a: 2)';
    same(
      at(text)[0]
        .unused()
        .map(({ start, end }) => text.slice(start, end)),
      ["i", "b", "d"],
    );
  });
});

describe("quick fixes", () => {
  for (const [text, ...expected] of [
    ["Smaple(Broken())", "Sample(Broken())"],
    ['net.Servr("a")', 'net.Server("a")'],
    ["Band(lwo: 1, high: 2)", "Band(low: 1, high: 2)"],
    ['Momentum("SAM", [], [])', 'Momentum("SMA", [], [])'],
    ["Momentum.FAST.tik(1)", "Momentum.FAST.tick(1)"],
    ['Server("a") with (options.prot: 2)', 'Server("a") with (options.port: 2)'],
    ["Momentum()", "Momentum(ma: SMA, windows: [], weights: [])"],
    ["band((1,))", "band((1, 0,))"],
    ["Sample(\r\n  seconds: 1, # s\r\n)", "Sample(\r\n  seconds: 1,\r\n  source: Momentum(), # s\r\n)"],
    ['text("${HOST}:1")', "text(`${$HOST}:1`)", 'text(r"${HOST}:1")'],
    ['text("C:\\temp")', 'text(r"C:\\temp")'],
    ["int(0644)", "int(0o644)", "int(644)"],
    ["let a = Band(1, 2); [a, a] with ([0].low: 2)", "let a = Band(1, 2); [a, a] with (let a.low: 2)"],
    ["[1 2]", "[1, 2]"],
  ]) {
    it(`mend ${JSON.stringify(text)}`, () =>
      same(
        at(text)[0]
          .quickFixes({ start: 0, end: text.length })
          .map(({ edits }) => applied(text, edits)),
        expected,
      ));
  }
});
