import { expect } from "chai";
import { errorOf } from "../support/faults.js";
import { fixture } from "../support/fixture.js";

describe("JavaScript that the language lacks", () => {
  const { create } = fixture();
  for (const [text, hint] of [
    ["var a = 1; a", "let name = value;"],
    ["let a: number = 1; a", "leave out TypeScript's annotations"],
    ["[1] as const", "leave out TypeScript's annotations"],
    ["let { a } = b; a", "a let names one value"],
    ["f(a == b)", "write === in place of =="],
    ["a != b", "write !== in place of !="],
    ["job<string>({})", "leave out the type arguments"],
    ["({ id }) => id", "an arrow's parameters are plain names"],
    ["import t from `./${$N}.ctor`; t", "an import names its file in plain quotes"],
    ["let hub = Hub(); hub.attach(1); hub", "there are no statements"],
    ["let m = Mesh(); m.position.y = 1; m", "write m with (position.y: …)"],
    ["a?.b", "there is no ?."],
    ["5 | 2", "there are no bitwise operators"],
    ["1 << 2", "there are no bitwise operators"],
    ["--a", "there is no --"],
    ["2026-01-05", "+ and - need a space on both sides"],
    ["-2 ** 2", "(-a) ** b or -(a ** b)"],
    ["text(/^a/)", 'RegExp("^a+$", "i")'],
    ["{ a, b }", "a: …"],
    ["a with (b[c]: 1)", "an index is a number or a string"],
    ["[a [0]]", "leave no space"],
    ["...a", "spreads only inside brackets"],
    ["String.raw`a`", "a template takes no tag"],
    ["curve(x => { return x })", "write => ({ … })"],
    ["curve((x: number) => x)", "parameters are plain names"],
    ["curve(function (x) { return x })", "write a callback as an arrow"],
    ["curve(async (x) => x)", "leave out async and await"],
    ["await f()", "leave out async and await"],
    ["export default 1", "needs no export"],
    ['import { a } from "b"; a', 'import name from "./file.ctor"'],
    ['require("b")', 'import name from "./file.ctor"'],
    ['"a,b".split(",")', "strings, numbers and lists have no methods"],
    ["process.env.PORT", "write $PORT"],
    ["__dirname", "write import.meta.dirname"],
    ["import.meta.dirname", "only load()"],
    ["Math.PI", "declarePlatform(registry)"],
  ]) {
    it(`says what to write for ${text}`, () => expect(errorOf(() => create(text)).message).to.contain(hint));
  }
});
