import { expect } from "chai";
import { parse, parsePath, parseValue, printPath, visit } from "ctorlang";
import fc from "fast-check";
import { faultOf, gives, refusal, refuses, same } from "../support/faults.js";

describe("numbers", () => {
  gives(parseValue, [
    ["0", 0],
    ["-0", -0],
    ["+5", 5],
    ["007", 7],
    ["1_000", 1000],
    ["0xFF", 255],
    ["-0x0", -0],
    ["0o17", 15],
    ["0b1_01", 5],
    ["1.", 1],
    [".5", 0.5],
    ["-.5e1", -5],
    ["1E+2", 100],
    ["0.1234567890123456789", 0.12345678901234568],
    ["0e-999", 0],
    ["12n", 12n],
    ["-0xFn", -15n],
    ["9007199254740991", 9007199254740991],
    ["-9007199254740992", -9007199254740992n],
    ["-inf", -Infinity],
    ["+Infinity", Infinity],
    ["-NaN", NaN],
    ["nan", NaN],
  ]);
  refuses(parse, [
    ["1.2.3", "syntax: this is not a number; if it is text, put it in quotes", "1.2.3"],
    ["[10px]", "syntax: this is not a number; if it is text, put it in quotes", "10px"],
    ["1._0", "syntax: a _ in a number must follow a digit"],
    ["0x_1", "syntax: a _ in a number must follow a digit"],
    ["f(-, 2)", 'syntax: expected a value, but found ","'],
    ["1e999", "syntax: this number is too large for a float; write inf if you mean infinity"],
    ["1e-999", "syntax: this number is too small for a float, and would become 0"],
    ["9".repeat(10_001), "limit: this number has too many digits (limits.digits is 10000)"],
  ]);
  it("keeps ints and floats apart", () =>
    same(
      ["2", "2.0", "2e0", "2n"].map((text) => parse(text).body.kind),
      ["int", "float", "float", "bigint"],
    ));
  it("reads decimals exactly as JavaScript does", () =>
    fc.assert(
      fc.property(fc.nat(), fc.stringMatching(/^\d{1,12}$/), (whole, fraction) => {
        same(parseValue(`${whole}.${fraction}`), Number(`${whole}.${fraction}`));
      }),
      { seed: 1, numRuns: 3000 },
    ));
});

describe("strings", () => {
  gives(parseValue, [
    [String.raw`"\n\r\t\b\f\v\0\\\/\"\'"`, "\n\r\t\b\f\v\0\\/\"'"],
    [String.raw`'\x41\u00e9\u{1F600}\ud83d\ude00'`, "Aé😀😀"],
    ['"a\\\r\nb"', "ab"],
    ['"a\r\nb\rc"', "a\nb\nc"],
    [String.raw`r"C:\new"`, "C:\\new"],
    ['r##"a"#b"##', 'a"#b'],
    ["r'\r\n'", "\n"],
    ['"# not /* a comment"', "# not /* a comment"],
  ]);
  const remedy = String.raw`write \\ for a backslash, or use a raw string such as r"C:\data"`;
  refuses(parse, [
    [String.raw`"C:\data"`, String.raw`syntax: \d does not start a valid escape here; ${remedy}`, "\\d"],
    [String.raw`"\u{110000}"`, String.raw`syntax: \u does not start a valid escape here; ${remedy}`],
    [String.raw`"\012"`, String.raw`syntax: \0 does not start a valid escape here; ${remedy}`],
    ['f("a)', 'syntax: this string is never closed: its final " is missing', '"'],
    ["'a\\", "syntax: this string is never closed: its final ' is missing"],
    ['r#"a"', 'syntax: this string is never closed: its final "# is missing'],
  ]);
});

describe("the grammar", () => {
  gives(parseValue, [
    ["\uFEFF#![enable(implicit_some)]\r\n/* a */ [1, // b\u2028 2,\u00A0]", [1, 2]],
    ["(1)", [1]],
    ["()", []],
    ["(a = 1, true: 2)", { a: 1, true: 2 }],
    ["{true: 1, $x: 2, _$_: 3, while: 4, $: 5, r#a-b: 6}", { true: 1, $x: 2, _$_: 3, while: 4, $: 5, "a-b": 6 }],
    ["{a::b: 1}", { $map: [[{ $name: "a.b" }, 1]] }],
    ["r#2d", { $name: "2d" }],
    ["größe·𝒳", { $name: "größe·𝒳" }],
    ["r#true", { $name: "true" }],
    ["let(import, from, with)", { $type: "let", $args: ["import", "from", "with"].map(($name) => ({ $name })) }],
    ["let let = [1]; let with ([0]: 2)", [2]],
    ["[1, 2, 3, 4, 5]", [1, 2, 3, 4, 5]],
  ]);
  refuses(parse, [
    ["", "syntax: expected a value, but the text is empty"],
    ["let a = 1;\n", "syntax: expected a value, but the text ends here"],
    ["f(a=1 b=2)", 'syntax: expected "," or ")", but found "b"', "b", { notes: ["a comma may be missing before this"] }],
    ['[1 "a"]', 'syntax: expected "," or "]", but found a string'],
    ["f(1,,2)", 'syntax: expected a value, but found ","'],
    ["f(\n  [1, 2", 'syntax: the "[" opened at line 2, column 3 is never closed', "["],
    ["f([1, 2)", 'syntax: expected "," or "]", but found ")"; the "[" opened at line 1, column 3 is still open', ")"],
    ["f(a: 1, 2)", "syntax: this argument needs a name, because the one before it has a name", "2"],
    ["(1, a: 2)", "syntax: name all the items in these parentheses (a struct) or none of them (a tuple)", "a: 2"],
    ["f(a: )", 'syntax: expected a value, but found ")"'],
    ["{a = 1}", 'syntax: expected ":", but found "="'],
    ["let a = 1\nf(a)", 'syntax: expected ";", but found "f"'],
    ["a = 1; a", 'syntax: expected the end of the text, but found "="', "=", { notes: ["to name a value, write: let name = value;"] }],
    ["A{b: 1}", 'syntax: expected the end of the text, but found "{"', "{", { notes: ["arguments go in parentheses: Name(field: value)"] }],
    ["f(g()), 1)", 'syntax: expected the end of the text, but found ","', ",", { notes: ["a bracket before this may close too early"] }],
    ["import a from b; a", 'syntax: expected a string in quotes, but found "b"'],
    ["a with b", 'syntax: expected "(", but found "b"'],
    ["a with (b[1.5]: 1)", "syntax: an index must be a whole number", "1.5"],
    ["a.", "syntax: expected a name, but the text ends here"],
    ["$ x", 'syntax: expected a name, but found " "'],
    ["r#", "syntax: expected a name or a quote after r#, but the text ends here"],
    ["1 /* a", "syntax: this comment is never closed: its */ is missing", "/*"],
    ["f(\u201Ca\u201D)", "syntax: expected a value, but found a curly quote (U+201C)", "\u201C"],
    ["f(1\u200B)", 'syntax: expected "," or ")", but found an invisible zero-width character (U+200B)'],
    ["\u22121", "syntax: expected a value, but found a typographic dash (U+2212)"],
  ]);

  it("gives a plain-data AST with offsets", () =>
    same(parse("let a = $b; f.g(1, c: 2)"), {
      kind: "document",
      start: 0,
      end: 24,
      statements: [
        { kind: "let", start: 0, end: 11, name: { kind: "name", start: 4, end: 5, name: "a" }, value: { kind: "variable", start: 8, end: 10, name: "b" } },
      ],
      body: {
        kind: "call",
        start: 12,
        end: 24,
        callee: {
          kind: "member",
          start: 12,
          end: 15,
          object: { kind: "name", start: 12, end: 13, name: "f" },
          name: { kind: "name", start: 14, end: 15, name: "g" },
        },
        args: [
          { kind: "int", start: 16, end: 17, value: 1 },
          { kind: "named", start: 19, end: 23, name: { kind: "name", start: 19, end: 20, name: "c" }, value: { kind: "int", start: 22, end: 23, value: 2 } },
        ],
      },
    }));

  it("tells apart words that share a slot of its word table", () =>
    same(
      parseValue("[abc, axc, abc]").map(({ $name }) => $name),
      ["abc", "axc", "abc"],
    ));

  it("never lets Parsimmon's position cache see the text", () => {
    for (const text of ["__proto__", "constructor", "__proto__ ("])
      try {
        parse(text);
      } catch {
        /* Only the side effects matter. */
      }
    same([Object.keys(Object), Object.keys(Object.prototype)], [[], []]);
  });

  it("wants a string", () => expect(() => parse(null)).to.throw(TypeError, "ctorlang reads strings, but was given null"));
});

describe("visit", () => {
  it("enters and leaves in the order of the text, and can skip children", () => {
    const seen = [];
    visit(parse('import a from "b"; {k: (x: [1])} with (p: (2, 3))'), {
      enter: (node, parent) => seen.push(`${parent?.kind}>${node.kind}`) && node.kind !== "list",
      leave: (node) => node.kind === "map" && seen.push("left"),
    });
    expect(seen.join(" ")).to.equal(
      "undefined>document document>import import>name import>string document>with with>map map>entry entry>name entry>struct " +
        "struct>named named>name named>list left with>change change>path change>tuple tuple>int tuple>int",
    );
  });
});

describe("key paths", () => {
  gives(parsePath, [
    ["", []],
    ["a.b[0]", ["a", "b", 0]],
    ['[1]["a b"]', [1, "a b"]],
    ["shape::Circle.radius", ["shape", { variant: "Circle" }, "radius"]],
    ["::A", [{ variant: "A" }]],
  ]);
  it("says where a path is wrong", () => {
    expect(refusal(() => parsePath("a[b]"))).to.equal('syntax: expected an index or a string in quotes, but found "b"');
    expect(faultOf(() => parsePath("a b")).column).to.equal(3);
  });
  it("reads back what it prints", () => {
    const step = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.constantFrom("a", "true", "r"),
      fc.integer(),
      fc.constantFrom("A", "2d", "true").map((variant) => ({ variant })),
    );
    fc.assert(
      fc.property(fc.array(step), (path) => same(parsePath(printPath(path)), path)),
      { seed: 2, numRuns: 1000 },
    );
  });
});
