// The normal form of generated documents, judged by the reference interpreter.
import { expect } from "chai";
import { format, normalize, parse, transform } from "ctorlang";
import { Interpreter } from "../reference/Interpreter.js";
import { documentsOf } from "../routes/documents.js";
import { allCallsOf, outcomeOf } from "../routes/outcome.js";
import { EFFORT } from "../support/build.js";
import { same } from "../support/faults.js";

const COUNT = 600 * EFFORT;
const name = (text) => ({ kind: "name", name: text });

/** The same config with `new`, other names for its lets, sums for its ints, and its body behind one more let. */
function respelt(text) {
  const tree = transform(parse(text), (node, original) => {
    if (node.kind === "member") return { ...node, name: original.name };
    if (node.kind === "name" && /^l\d+$/.test(node.name)) return name(`other_${node.name}`);
    if (node.isShorthand) return { kind: "entry", key: name(node.key.name.replace("other_", "")), value: node.value };
    if (node.kind === "path" && node.isLet) return { ...node, steps: [`other_${node.steps[0]}`, ...node.steps.slice(1)] };
    if (node.kind === "call" && /^C\d$/.test(node.callee.name)) return { ...node, isNew: !node.isNew || undefined };
    const isSmall = (item) => item.kind === "int" && Math.abs(item.value) < 1000;
    const sum = (item) => ({ kind: "binary", operator: "-", left: { kind: "int", value: item.value + 1 }, right: { kind: "int", value: 1 } });
    return node.kind === "list" ? { ...node, items: node.items.map((item) => (isSmall(item) ? sum(item) : item)) } : undefined;
  });
  return format({ ...tree, statements: [...tree.statements, { kind: "let", name: name("whole"), value: tree.body }], body: name("whole") });
}

describe("the normal form of a generated document", () => {
  it("builds the same, is its own normal form, and is that of a respelling", async () => {
    const counts = { written: 0, refused: 0, respelt: 0, open: 0, shared: 0 };
    const failures = [];
    for (const { world, document } of documentsOf(COUNT, 7, true)) {
      const { text, vars, overrides, features } = document;
      const { evaluator, registry } = world;
      const expected = await outcomeOf(world, document, () => evaluator.create(text, { vars, overrides }));
      if (expected.error || evaluator.check(text, { overrides }).length) continue;
      world.log.length = 0;
      let normal;
      try {
        normal = normalize(text, evaluator, { overrides });
      } catch (error) {
        if (error.diagnostics?.[0].code !== "unrepresentable") failures.push(`${text}\n${error.stack}`);
        counts.refused++;
        continue;
      }
      try {
        same(world.log, []);
        same(normalize(normal, evaluator), normal);
        const found = await outcomeOf(world, document, () => new Interpreter(registry).create(normal, { vars }));
        same(found.error?.message ?? found.result, expected.result);
        const isCall = (label) => !/^(default|validator)/.test(label);
        if (!features.has("overloads") && !features.has("arrow")) same(allCallsOf(found).filter(isCall), allCallsOf(expected).filter(isCall));
        if (!overrides) same(normalize(respelt(text), evaluator), normal);
      } catch (error) {
        failures.push(`${text}\n${JSON.stringify(overrides)}\n${normal}\n${error.message.slice(0, 700)}`);
      }
      counts.written++;
      counts.respelt += Number(!overrides);
      counts.open += Number(normal.includes("$"));
      counts.shared += Number(normal.startsWith("let "));
    }
    same(failures.slice(0, 3), []);
    expect(counts.refused / counts.written).to.be.below(0.03);
    for (const key of ["respelt", "open", "shared"]) expect(counts[key], key).to.be.above(COUNT / 30);
  });
});
