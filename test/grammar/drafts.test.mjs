import { runInThisContext } from "node:vm";
import { expect } from "chai";
import { format, parse, transform } from "ctorlang";
import fc from "fast-check";
import { EFFORT } from "../support/build.js";
import { same } from "../support/faults.js";
import { documents } from "../support/texts.js";

/** A tree as a program would make it: without spans, and without parentheses that only group. */
const bare = (tree) =>
  transform(tree, ({ start, end, ...node }) =>
    node.kind === "group" && start < end && ["binary", "unary", "conditional", "arrow", "with"].includes(node.value.kind) ? node.value : node,
  );
const name = (text) => ({ kind: "name", name: text });
const int = (value) => ({ kind: "int", value });

describe("format of a node", () => {
  it("is inverted by parse, on generated trees", () => {
    const kinds = new Set();
    fc.assert(
      fc.property(documents, (text) => {
        const tree = bare(parse(text));
        transform(tree, ({ kind }) => void kinds.add(kind));
        same(bare(parse(format(tree))), tree);
      }),
      { numRuns: 500 * EFFORT, seed: 5 },
    );
    expect([...kinds]).to.include.members([
      "binary",
      "unary",
      "arrow",
      "with",
      "template",
      "spread",
      "member",
      "index",
      "lookup",
      "conditional",
      "let",
      "struct",
      "tuple",
      "map",
    ]);
  });

  it("adds parentheses as JavaScript needs them", () => {
    const OPERATORS = { "+": (a, b) => a + b, "-": (a, b) => a - b, "*": (a, b) => a * b };
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        fc.integer({ min: -5, max: 5 }).map(int),
        fc.record({ kind: fc.constant("unary"), operator: fc.constant("-"), operand: tie("tree") }),
        fc.record({ kind: fc.constant("binary"), operator: fc.constantFrom(...Object.keys(OPERATORS)), left: tie("tree"), right: tie("tree") }),
      ),
    }));
    const valueOf = (node) => node.value ?? (node.operand ? -valueOf(node.operand) : OPERATORS[node.operator](valueOf(node.left), valueOf(node.right)));
    fc.assert(
      fc.property(tree, (node) => runInThisContext(format(node)) === valueOf(node)),
      { numRuns: 300 * EFFORT, seed: 5 },
    );
  });

  it("keeps any string a string", () =>
    fc.assert(
      fc.property(fc.string({ unit: "binary" }), (value) => {
        const items = [
          { kind: "string", value },
          { kind: "template", texts: [value, `${value}\${\``], holes: [int(1)] },
        ];
        same(bare(parse(format({ kind: "list", items })).body).items, items);
      }),
      { seed: 5 },
    ));

  const loop = { kind: "list", items: [] };
  loop.items.push(loop);
  for (const [node, message] of [
    [{ kind: "list", items: [{ kind: "nope" }] }, /items\[0\] has the unknown kind "nope"/],
    [{ kind: "list", items: [null] }, /items\[0\] is not a node/],
    [loop, /contains itself/],
    [name("a), evil("), /name/],
    [{ kind: "variable", name: "a b" }, /name/],
    [int("1); evil("), /value/],
    [int(1.5), /value/],
    [{ kind: "binary", operator: "+ evil() +", left: int(1), right: int(2) }, /operator/],
    [{ kind: "call", callee: name("A") }, /args/],
    [{ kind: "template", texts: ["a"], holes: [int(1)] }, /one more text/],
    [{ kind: "list", items: [{ kind: "let", name: name("a"), value: int(1) }] }, /items\[0\]/],
  ])
    it(`refuses a bad node: ${message}`, () => expect(() => format(node)).to.throw(TypeError, message));
});

describe("transform", () => {
  it("goes bottom-up, and leaves the original as it is", () => {
    const tree = parse("[1, [2]]");
    const seen = [];
    const copy = transform(tree, (node) => (seen.push(node.kind), node.kind === "int" ? int(node.value * 2) : undefined));
    same([format(copy), format(tree), seen], ["[2, [4]]\n", "[1, [2]]\n", ["int", "int", "list", "list", "document"]]);
  });

  it("refuses what is no node", () => {
    expect(() => transform(parse("[1]"), () => 5)).to.throw(TypeError, /as it was replaced is not a node/);
    expect(() => transform(parse("1"))).to.throw(TypeError, /a node and a function/);
  });
});
