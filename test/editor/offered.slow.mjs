// Every item that is offered in place of a word or a literal of a generated document is accepted, and must be right there.
import { expect } from "chai";
import { declarePlatform, parse, visit } from "ctorlang";
import { EditorDocument } from "ctorlang/editor";
import { childrenOf } from "../../build/grammar/visit.js";
import { Interpreter } from "../reference/Interpreter.js";
import { documentsOf } from "../routes/documents.js";
import { outcomeOf } from "../routes/outcome.js";
import { EFFORT } from "../support/build.js";
import { same } from "../support/faults.js";

const LONGEST = 200;
const LEAVES = ["name", "int", "float", "string", "boolean"];

/** The spans of the words and literals. For a label, that is the whole argument; a callee's arguments were written for another. */
function placesIn(text) {
  const places = [];
  const enter = (node, parent) => {
    const isLabel = parent?.name === node && parent.kind === "named";
    if (LEAVES.includes(node.kind) && (parent.callee !== node || !parent.args.length)) places.push(isLabel ? parent : node);
  };
  visit(parse(text), { enter });
  return places;
}

/** An item as a person would finish it: each value that it still needs is a variable, which may be anything. */
function finished({ label, parameters, suffix = "" }) {
  if (parameters) return `${label}(${parameters.map(() => "$open").join(", ")})`;
  return label + (suffix === ": " ? ": $open" : "");
}

/** Whether a fault is only that more must be written: an argument that is missing, here or for another overload. An index may be too large. */
function isUnfinished({ code, start, message }, { classes, functions }, text) {
  let [callee, args] = [undefined, []];
  const enter = (node) => {
    if (node.kind === "call" && node.callee.end < start && start < node.end) [callee, args] = [node.callee.name, node.args];
    else if (/^(tuple|struct)$/.test(node.kind) && node.start < start && start < node.end) args = childrenOf(node);
  };
  visit(parse(text), { enter });
  const overloads = [...classes, ...functions].find(({ name }) => name === (/^no overload of (\w+)/.exec(message)?.[1] ?? callee))?.overloads ?? [];
  const isGiven = ({ name }, index) => args.some((arg, at) => (arg.kind === "named" ? arg.name.name === name : at === index));
  const needsMore = ({ slots }) => slots.some((slot, index) => !slot.optional && !slot.rest && !slot.default && !isGiven(slot, index));
  return message.includes(" is missing") || code === "bad-path" || (overloads.length > 1 && overloads.some(needsMore));
}

describe("an item that is offered", () => {
  it("is never itself a fault", async () => {
    const counts = { built: 0 };
    const worlds = new Set();
    for (const { world, document } of documentsOf(100 * EFFORT, 28)) {
      if (!worlds.has(world)) worlds.add(world, declarePlatform(world.registry));
      const { text } = document;
      if (text.length > LONGEST || world.evaluator.check(text).length) continue;
      for (const place of placesIn(text)) {
        // A string is emptied, and a word or a number is deleted.
        const begun = place.kind === "string" ? '""' : "";
        const draft = text.slice(0, place.start) + begun + text.slice(place.end);
        const { start, end, items } = new EditorDocument(draft, { provider: world.registry }).completions(place.start + begun.length / 2);
        const few = items.filter(
          ({ label, suffix }, index) => !/[. ]$/.test(suffix?.replace(": ", "") ?? "") && (!label.startsWith("Math.") || index % 9 === 0),
        );
        // Which overload an item means depends on the arguments that it will get.
        for (const item of few.filter(({ label }) => !(world.functions.find(({ name }) => name === label)?.overloads.length > 1))) {
          const written = finished(item);
          const after = draft.slice(0, start) + written + draft.slice(end);
          const faults = world.evaluator.check(after).filter(({ severity }) => !severity);
          const own = faults.filter((fault) => fault.start === start && fault.end <= start + written.length && !isUnfinished(fault, world, after));
          same(
            own.map(({ message }) => message),
            [],
            `${item.label} in ${after}`,
          );
          counts[item.kind] = (counts[item.kind] ?? 0) + 1;
          // The reference interpreter builds, and so also finds what is wrong only in a function's result. It knows no `Math.PI`.
          // What `markInt` gives back may be out of range further on.
          if (/mark\w+\(\d+, $/.test(draft.slice(0, start))) continue;
          if (faults.length || /function|constant/.test(item.kind) || /\$\w|markAny|identity|nothing|boxed/.test(after)) continue;
          const { error } = await outcomeOf(world, document, () => new Interpreter(world.registry).create(after, {}));
          same(error?.message, undefined, after);
          counts.built++;
        }
      }
    }
    if (process.env.SHOW) console.log(counts);
    for (const kind of ["class", "function", "constant", "variant", "literal", "parameter", "let", "built"]) expect(counts[kind], kind).to.be.above(5);
  });
});
