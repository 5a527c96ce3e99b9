import { expect } from "chai";
import { parse } from "ctorlang";
import { document, expression } from "ctorlang/grammar";
import P from "parsimmon";
import { same } from "../support/faults.js";

describe("the grammar inside another", () => {
  it("gives the AST of parse, and takes nothing after an expression's last token", () => {
    const text = "f(1 + 2) with (a.b: [x])";
    same(P.seq(expression, P.all).parse(`${text} // more`).value, [parse(text).body, " // more"]);
    same(document.parse(` let a = 1; ${text}; # end`).value, parse(` let a = 1; ${text}; # end`));
    for (const rest of [" => go", " -> go", " [x]", " ? y", ": z", ".", "/>", " with care", " +", "::", " ? y : z", " < 1", " || b", " % 2", " !== 1"])
      same(P.seq(expression, P.all).parse(`f(1)${rest}`).value[1], rest);
  });

  it("takes a choice or a comparison only in brackets, and leaves the others to the host", () => {
    for (const text of ["(a ? b : c)", "f(a < b)", "x => !x ?? `${a || b}`", "a[b % 2].c"])
      same(expression.skip(P.string(" > 1")).tryParse(`${text} > 1`), parse(text).body);
  });

  for (const [production, text, offset, expected] of [
    [expression, "f(1, ]", 5, "a value"],
    [expression, "a with (b.: 1)", 10, "a name"],
    [expression, "[1 2]", 3, '"," or "]"'],
    [expression, "['a]", 1, "something else: this string is never closed: its final ' is missing"],
    [expression, "[".repeat(300), 256, "less: this is nested or chained too deeply (limits.depth is 256)"],
    [document, "let a = ; a", 8, "a value"],
  ]) {
    it(`fails on ${text.slice(0, 20)} at the furthest offset, in words`, () => {
      const failure = P.alt(production, P.string("~")).parse(text);
      same([failure.status, failure.index.offset, failure.expected], [false, offset, [expected]]);
    });
  }

  it("joins its expectations with those of the other", () => same(P.alt(expression, P.string("~")).parse(")").expected, ["'~'", "a value"]));

  it("starts afresh after a failure", () => {
    const items = P.alt(expression, P.string("[[(")).sepBy(P.string(";"));
    expect(items.parse(`${"[[(;".repeat(300)}[[1]]`).value.at(-1).kind).to.equal("list");
  });
});
