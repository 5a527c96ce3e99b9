import { expect } from "chai";
import { same } from "../support/faults.js";
import { Band, Momentum, Server } from "../support/fixture.js";
import { applied, ask, at, importsOf } from "./ask.js";

describe("signature help", () => {
  for (const [text, expected] of [
    ["Momentum(SMA, |", "windows: int[]"],
    ["Momentum(SMA, [1, |2])", "windows: int[]"],
    ["Momentum(SMA, | [1])", "windows: int[]"],
    ["Band(high: 1, |)", "low: float"],
    ["Band(high: |", "high: float"],
    ["Sample(Momentum(SMA, [1], [1])|)", "source: Signal"],
    ["band((1, |))", "high: float"],
    ["mix(1.5, |)", "x1: int"],
    ["mix(1, |)", "x1: float"],
    ['tags("a", "b", |)', "...names: string"],
    ["Band(1, 2)|", undefined],
  ]) {
    it(`at ${text} is on ${expected}`, () => {
      const help = ask("signatureHelp", text);
      const active = help?.signatures[help.activeSignature];
      const span = active?.parameters[active.activeParameter];
      same(span && active.label.slice(span.start, span.end), expected);
    });
  }
});

describe("hover and definition", () => {
  for (const [text, code, definition] of [
    ["Ba|nd(1)", "Band(low: float, high: float)", { name: "Band", code: Band }],
    ["Band(1, |2)", "high: float", { name: "Band", code: Band, parameter: "high" }],
    ['Server("a", po|rt: 1)', "port: int(1..65535) = 80", { name: "net.Server", code: Server, parameter: "port" }],
    ['Server("a") with (options.po|rt: 1)', "port: int(1..65535) = 80", { name: "net.Server", code: Server, parameter: "port" }],
    ["Momentum(S|MA)", "MAType.SMA", { name: "MAType", member: "SMA" }],
    ["MAT|ype.SMA", "enum MAType", { name: "MAType", code: undefined }],
    ["shape(Cir|cle(radius: 1))", "Circle(radius: float)", { name: "Shape", member: "Circle" }],
    ["Momentum.FA|ST", "Momentum.FAST: Momentum", { name: "Momentum", member: "FAST", code: Momentum }],
    ["Momentum.FAST.ti|ck(1)", "Momentum.tick(close: float): float", { name: "Momentum", member: "tick", code: Momentum.prototype.tick }],
    ["let a = Band(1, 2); [|a]", "let a: Band", { start: 4, end: 5 }],
    ['import a from "a"; |a', "import a: list", { file: "a", start: 0, end: 0 }],
    ["[1, Unkn|own()]", undefined, undefined],
  ]) {
    it(`of ${text}`, () => {
      const options = { imports: importsOf({ a: "[1]" }) };
      same([ask("hover", text, options)?.code, ask("definition", text, options)], [code, definition]);
    });
  }
});

describe("the structure of a document", () => {
  it("names positional arguments", () => {
    const text = "let low = 1; [Band(low, 2), int(1), band((3, 4)), Sample(Broken(), seconds: 1)]";
    const edits = at(text)[0]
      .inlayHints()
      .map(({ offset, label }) => ({ start: offset, end: offset, text: label }));
    same(applied(text, edits), "let low = 1; [Band(low, high:2), int(1), band((low:3, high:4)), Sample(source:Broken(), seconds: 1)]");
  });

  it("is coloured, also around a fault", () => {
    const text = 'let a = new A.B(x: 1, @ "s"); # c\nf(a, `t${$v}`, true, SMA).g() with (let a.x: null)';
    const coloured = at(text)[0]
      .highlights()
      .map(({ kind, start, end }) => `${kind} ${text.slice(start, end).trim()}`);
    same(
      coloured.join(", "),
      'keyword let, variable a, keyword new, class A, class B, property x, number 1, string "s", comment # c, function f, variable a, string `t${, ' +
        "variable $v, string }`, keyword true, constant SMA, function g, keyword with, keyword let, property a.x, keyword null",
    );
  });

  it("renames a let, and only that", () => {
    const [document, offset] = at("let |a = 1; [a, a.a, { a: a }, f(a: a), (a) => a, `${a}`] with (let a.a: a, a: 1)");
    same(applied(document.text, document.rename(offset, "b")), "let b = 1; [b, b.a, { a: b }, f(a: b), (a) => a, `${b}`] with (let b.a: b, a: 1)");
    same(document.references(offset).length, 8);
  });

  for (const [text, name, message] of [
    ["let |a = 1; let b = 2; a", "b", "already means"],
    ["let |a = 1; Band(a, a)", "Band", "already means"],
    ["let |a = 1; f((x) => x + a)", "x", "already means"],
    ["let a = 1; f((|x) => x + a)", "a", "already means"],
    ["let |a = 1; a", "a b", "cannot be a name"],
    ["let |a = 1; [a a @ a]", "b", "mend the syntax"],
    ["Ba|nd(1, 2)", "b", "only a let"],
  ]) {
    it(`refuses to rename ${text} to ${name}`, () => {
      const [document, offset] = at(text);
      expect(() => document.rename(offset, name)).to.throw(message);
    });
  }

  it("has an outline, folds, links and a layout", () => {
    const text = '# one\n# two\nimport a from "a";\nlet b = Band(1,2);\nSample(\n  source: a with (x.y: 1),\n)\n';
    const [document] = at(text, { imports: importsOf({ a: "1" }) });
    const tree = (items) => items.map(({ name, children }) => (children.length ? `${name}(${tree(children)})` : name)).join(" ");
    same(tree(document.outline()), "a b(Band) Sample(source(x.y))");
    same(
      document.folds().map(({ start, end }) => text.slice(start, end)),
      ["# one\n# two", "(\n  source: a with (x.y: 1),\n)"],
    );
    same(document.links(), [{ start: 26, end: 29, file: "a" }]);
    expect(applied(text, document.format())).to.include("Band(1, 2)");
    same(at("[1 2]")[0].format(), []);
  });
});
