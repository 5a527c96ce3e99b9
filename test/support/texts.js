// Random documents, from the grammar. They use the fixture's names, so that many get past the checker.
import fc from "fast-check";

const pick = fc.constantFrom;
const gap = fc.oneof(
  { weight: 12, arbitrary: pick("", " ") },
  pick("\n", "\n\n", "\r\n", "\t", " /* a */ ", " // b\n", " # c, (\n", "\n/* d\n e */\n", "\n\n// f\n\n", "\u2028"),
);
const spaced = (...parts) =>
  fc.tuple(...parts.flatMap((part) => [typeof part === "string" ? fc.constant(part) : part, gap])).map((all) => all.slice(0, -1).join(""));
const items = (item, open, close, maxLength = 4) =>
  fc
    .tuple(gap, fc.array(spaced(item, ""), { maxLength }), fc.boolean(), gap, gap)
    .map(([first, list, hasComma, between, last]) => open + first + list.join(`,${between}`) + (hasComma && list.length ? `,${last}` : "") + close);

const number = pick("0", "1", "-0", "20", "2.0", "0.5", ".5", "1.", "1e3", "-1_000", "0xFF", "12n", "9007199254740993", "-inf", "+7", "300");
const string = pick('""', '"a"', "'b'", '"900"', '"ema"', '"__proto__"', String.raw`"\n\u{1F600}"`, 'r"C:\\x"', 'r#"a "b" // c"#', '"two\nlines"');
const callee = pick(
  "Sample",
  "Momentum",
  "Band",
  "Pair",
  "Server",
  "net::Server",
  "scale",
  "mix",
  "tags",
  "any",
  "int",
  "band",
  "shape",
  "Circle",
  "Line",
  "Some",
  "Broken",
  "Momentum.standard",
);
const label = pick(
  "a",
  "b",
  "low",
  "high",
  "source",
  "seconds",
  "ma",
  "windows",
  "x",
  "port",
  "options",
  "radius",
  "names",
  "__proto__",
  "constructor",
  "r#2d",
  "true",
);
const word = pick(
  "SMA",
  "EMA",
  "Point",
  "None",
  "true",
  "null",
  "nan",
  "first",
  "second",
  "$n",
  "$s",
  "Band",
  "MAType::KAMA",
  "Momentum.FAST",
  "toString",
  "r#a-b",
  "let",
  "with",
  "x",
  "undefined",
);
const path = fc
  .tuple(label, fc.array(pick(".a", ".low", ".ma", ".windows", "[0]", "[1]", '["a b"]', "::Circle", ".port"), { maxLength: 2 }))
  .map(([head, steps]) => [head, ...steps].join(head.includes("#") ? " " : ""));
const named = (value) =>
  spaced(
    label.map((text) => `${text} `),
    pick(": ", "="),
    value,
  );

const operator = pick(" + ", " - ", "*", " / ", " ?? ", " ** ", " % ", " === ", "!==", " < ", " >= ");

const { expression } = fc.letrec((tie) => {
  const inner = tie("expression");
  const args = fc.oneof(items(inner, "(", ")", 3), items(named(inner), "(", ")", 2), spaced("(", inner, ",", named(inner), ")"));
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: "medium" },
      fc.oneof(number, string, word),
      { weight: 3, arbitrary: spaced(callee, args) },
      pick("Band(1, 2)", "Momentum(SMA, [200, 50], [0.5, 0.5])", 'Server("a", port: 1)', "Circle(2)"),
      items(inner, "[", "]"),
      items(number, "[", "]", 40),
      items(inner, "(", ")"),
      items(named(inner), "(", ")"),
      items(
        spaced(
          fc.oneof(
            label.map((text) => `${text} `),
            inner,
          ),
          " : ",
          inner,
        ),
        "{",
        "}",
      ),
      spaced(inner, " .", pick("tick", "faster", "constructor"), args),
      spaced("(", inner, operator, inner, ")"),
      spaced(inner, operator, inner, operator, inner),
      spaced(pick("- ", "+ ", "+!"), inner),
      spaced("((", inner, pick(") && (", ")||("), inner, "))"),
      spaced("(", inner, " ? ", inner, " : ", inner, ")"),
      spaced("(", inner, ")[ (", inner, ") ]"),
      pick("{ first }", "{first, second,}"),
      spaced("new ", callee, args),
      spaced("`a${", inner, "}\\`\n`"),
      spaced("(", inner, pick(").a", ",).length", ")[0]", ')[ /* i */ "low"]', ").windows")),
      items(fc.oneof(inner, spaced("...", inner)), "[", "]"),
      items(fc.oneof(spaced("a : ", inner), spaced("...", inner)), "{", "}"),
      spaced(callee, items(spaced("...", inner), "(", ")", 2)),
      spaced("curve(", fc.oneof(fc.constant("x"), items(pick("x", "first"), "(", ")", 2)), "=>", "(", inner, ")", ")"),
      spaced(inner, " with", items(spaced(path, pick(" : ", "="), inner), "(", ")", 2)),
    ),
  };
});

const binding = (name) => fc.option(spaced(pick("let ", "const "), name, "=", expression, ";", ""), { nil: "", freq: 2 });
const imports = fc.oneof({ weight: 15, arbitrary: fc.constant("") }, spaced("import ", "other ", "from ", '"./other.ctor"', ";", ""));

const anyDocuments = fc.tuple(gap, imports, binding("first"), binding("second"), expression, gap, pick("", "", ";")).map((parts) => parts.join(""));

/** `**` refuses a sign before it, which the pieces cannot know of. */
export const documents = anyDocuments.filter((text) => !text.includes("**") || !/[-+]/.test(text));
export const paths = path;
