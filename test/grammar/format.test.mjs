import { expect } from "chai";
import { format } from "ctorlang";
import fc from "fast-check";
import { EFFORT } from "../support/build.js";
import { gives, refusal } from "../support/faults.js";
import { assertFormats } from "../support/formatting.js";
import { documents } from "../support/texts.js";

describe("format", () => {
  gives(
    (text) => format(text, { width: 30 }),
    [
      ["f( 0xFF,'a' ,b=1_0,c :.5, )", "f(0xFF, 'a', b = 1_0, c: .5)\n"],
      ["{a:1,'b':{}}", "{ a: 1, 'b': {} }\n"],
      ["Sample(Momentum(SMA,[200,50]),900)", "Sample(\n  Momentum(SMA, [200, 50]),\n  900,\n)\n"],
      [`f([${Array.from({ length: 12 }, (_, index) => index * 10)}])`, "f([\n  0, 10, 20, 30, 40, 50, 60,\n  70, 80, 90, 100, 110,\n])\n"],
      ["[1,0, // top\n0,1, // bottom\n]", "[\n  1, 0, // top\n  0, 1, // bottom\n]\n"],
      ["# head\n\n\n\nlet a=1; # one\n\nimport b from'c';a::d with(x.y=1)", "# head\n\nlet a = 1; # one\n\nimport b from 'c';\na::d with (x.y = 1)\n"],
      ["f(a,\n\n\nb)", "f(\n  a,\n\n  b,\n)\n"],
      ["f(/* x */ 1, 2 /* y */)", "f(\n  /* x */ 1,\n  2, /* y */\n)\n"],
      ["f(a: // why\n1)", "f(\n  a: // why\n    1,\n)\n"],
      ["f(\n// nothing yet\n)", "f(\n  // nothing yet\n)\n"],
      ["[1 .a, r#b .c]", "[1 .a, r#b .c]\n"],
      ["new  A(1*2,-b,...c[ 0 ],x=>x);", "new A(\n  1 * 2,\n  -b,\n  ...c[0],\n  x => x,\n)\n"],
      ["1000000 * 2 + 2000000 * 3 - 4000000", "1000000 * 2 +\n  2000000 * 3 -\n  4000000\n"],
      ["1 + // one\n2", "1 + // one\n  2\n"],
      ["$STORE??Store(1000000,2000000,3)", "$STORE ?? Store(\n  1000000,\n  2000000,\n  3,\n)\n"],
      ["scale().domain([0,1]).range([0,100])", "scale()\n  .domain([0, 1])\n  .range([0, 100])\n"],
      ["a().b() // why\n.c()", "a()\n  .b() // why\n  .c()\n"],
      ["[(1 + 1,),(1 + 1),- 1,- -a]", "[(1 + 1,), (1 + 1), - 1, - -a]\n"],
      ["`a${ 1 /* b */ }`", "`a${ 1 /* b */ }`\n"],
      ["\uFEFF[a,\r\n\r\nb]", "[\r\n  a,\r\n\r\n  b,\r\n]\r\n"],
    ],
  );

  it("refuses a syntax error, and a width that is none", () => {
    expect(refusal(() => format("f(1"))).to.equal('syntax: the "(" opened at line 1, column 2 is never closed');
    expect(() => format("1", { width: 0 })).to.throw(TypeError);
  });

  it("changes neither the AST nor the comments, and is idempotent", () => {
    fc.assert(fc.property(documents, fc.constantFrom(1, 20, 60, undefined), assertFormats), { seed: 3, numRuns: 300 * EFFORT });
  });
});
