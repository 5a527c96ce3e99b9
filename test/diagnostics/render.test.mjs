import { inspect } from "node:util";
import { expect } from "chai";
import { Evaluator, parse, renderDiagnostics } from "ctorlang";
import { errorOf, faultOf, refusal, same } from "../support/faults.js";
import { fixture } from "../support/fixture.js";

const { create, evaluator, registry } = fixture();

describe("diagnostics", () => {
  it("renders the place, the cause and the signature", () => {
    const error = errorOf(() => create("Sample(\n  Momentum(SMA, [200, 50.5, 20], [0.2, 0.3, 0.5]),\n)", { file: "strategy.ctor" }));
    expect(error.message).to.equal(
      [
        "error[type-mismatch]: Momentum's windows[1] must be an int, but is 50.5",
        " --> strategy.ctor:2:23",
        "  |",
        "2 |   Momentum(SMA, [200, 50.5, 20], [0.2, 0.3, 0.5]),",
        "  |                       ^^^^",
        "  = signature: Momentum(ma: MAType, windows: int[], weights: float[])",
      ].join("\n"),
    );
    expect(error.diagnostics[0]).to.include({ start: 30, end: 34, line: 2, column: 23, path: "source.windows[1]", file: "strategy.ctor" });
    same(JSON.parse(JSON.stringify(error.diagnostics)), error.diagnostics);
    expect(inspect(error))
      .to.match(/^CtorError: error\[/)
      .and.not.to.include("suggestions");
  });

  it("counts lines with any ending, and columns past a byte-order mark", () => {
    const places = ["[\r\n\r\n  @", "[\r\r  @", "\uFEFF  @", "$\n"].map((text) => faultOf(() => parse(text))).map(({ line, column }) => `${line}:${column}`);
    same(places, ["3:3", "3:3", "1:3", "1:2"]);
  });

  it("windows a long line, and lines carets up under tabs and wide characters", () => {
    const [text, carets] = faultOf(() => parse(`[${"1, ".repeat(500)}@${", 2".repeat(500)}]`)).excerpt.split("\n");
    expect(text).to.match(/^….{100}…$/);
    expect(text[carets.indexOf("^")]).to.equal("@");
    expect(faultOf(() => parse('\t["日本", @]')).excerpt).to.equal('  ["日本", @]\n           ^');
  });

  it("lets no control character through", () => {
    const { message } = errorOf(() => create('int("\x1b[2J\u202E\u009B") # \x07', { file: "a\x1b.ctor" }));
    expect(message.replaceAll("\n", "")).not.to.match(/\p{Cc}|\p{Cf}/u);
    expect(message).to.include("\\u{1B}[2J");
  });

  it("suggests, and colours on request", () => {
    const diagnostics = evaluator.check("Bnad(1, 2)");
    expect(renderDiagnostics(diagnostics)).to.match(/= did you mean Band or band\?$/);
    expect(renderDiagnostics(diagnostics, { color: true })).to.include("\x1b[1;31merror[unknown-name]\x1b[0m");
  });

  it("words anything that is thrown", () => {
    const thrower = (value) =>
      refusal(() =>
        new Evaluator({
          find: () => ({
            kind: "function",
            name: "f",
            signatures: [
              {
                params: [],
                fn() {
                  throw value;
                },
              },
            ],
          }),
          names: () => [],
        }).create("f()"),
      );
    same(
      [thrower("text"), thrower(new RangeError()), thrower(Object.create(null))],
      ["threw: f threw: text", "threw: f threw: RangeError", "threw: f threw: a value that is not an Error"],
    );
  });
});

describe("limits", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  const TOO_DEEP = "limit: this is nested or chained too deeply (limits.depth is 256)";

  it("allows 256 levels and no more", () => {
    expect(JSON.stringify(create(nested(256)))).to.equal(nested(256));
    expect(refusal(() => create(nested(257)))).to.equal(TOO_DEEP);
    expect(create(`Momentum(SMA, [], [])${".faster()".repeat(250)}`).ma).to.equal("SMA");
  });

  it("counts chains, bindings and paths with brackets", () => {
    const chained = Array.from({ length: 200 }).reduce((inner) => `f(${inner})${".a".repeat(200)}`, "1");
    const wrapped = `let a0 = 1; ${Array.from({ length: 300 }, (_, index) => `let a${index + 1} = [a${index}];`).join("")} 1`;
    for (const text of [chained, wrapped, `[1] with (${"[0]".repeat(300)}: 1)`]) expect(refusal(() => create(text))).to.equal(TOO_DEEP);
  });

  it("builds, explains and compiles at the greatest depth that can be set", () => {
    const deep = new Evaluator(registry, { limits: { depth: 512, textLength: undefined } });
    const text = (core) => "Sample(".repeat(510) + core + ")".repeat(510);
    expect(deep.compile(text("Momentum(SMA, [], [])"))().seconds).to.equal(60);
    expect(deep.check(text("1"))[0].path).to.equal(Array(510).fill("source").join("."));
    expect(faultOf(() => deep.create(text("Broken()"))).code).to.equal("threw");
  });

  it("bounds the text, the expansion and the diagnostics", () => {
    const small = new Evaluator(registry, { limits: { textLength: 70, expansion: 5, diagnostics: 2 } });
    expect(refusal(() => small.create(" ".repeat(71)))).to.equal("limit: the text is too long (limits.textLength is 70)");
    expect(refusal(() => small.create("let a = [1, 2, 3]; [a, a, a]"))).to.equal("limit: repeating values makes this too large (limits.expansion is 5)");
    same(
      small.check("[a, b, c, d]").map(({ code }) => code),
      ["unknown-name", "unknown-name", "limit"],
    );
  });

  it("refuses limits that make no sense", () => {
    for (const limits of [{ dept: 1 }, { depth: 513 }, { digits: 0 }]) expect(() => parse("1", { limits })).to.throw(TypeError, /^limits\./);
  });
});
