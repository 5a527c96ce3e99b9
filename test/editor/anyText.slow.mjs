// Every question, at every offset, of generated documents and of damaged copies.
import { ok } from "node:assert";
import { expect } from "chai";
import { CtorError } from "ctorlang";
import { EditorDocument } from "ctorlang/editor";
import { Document } from "../routes/Document.js";
import { Random } from "../routes/Random.js";
import { World } from "../routes/World.js";
import { EFFORT } from "../support/build.js";
import { same } from "../support/faults.js";

const DEBRIS = [..."()[]{},;:.\"'`#$=\n\\@😀", "let ", " with ", "...", "=>", "/*", "${", "r#", "import ", "\r\n", " ?? "];
const LONGEST = 160;

function damaged(text, random) {
  const at = random.below(text.length + 1);
  const kind = random.below(4);
  if (kind === 0) return text.slice(0, at);
  return text.slice(0, at) + (kind === 1 ? "" : random.pick(DEBRIS)) + text.slice(at + (kind === 2 ? 0 : 1 + random.below(3)));
}

function spansIn(answer) {
  if (Object(answer) !== answer || typeof answer === "function") return [];
  return [...("start" in answer ? [answer] : []), ...Object.entries(answer).flatMap(([key, part]) => (key === "signatures" ? [] : spansIn(part)))];
}

function askAll(text, provider, counts) {
  const document = new EditorDocument(text, { provider });
  const note = (name, answer) => {
    for (const { start, end } of spansIn(answer)) ok(start >= 0 && start <= end && end <= text.length, `${name} gives a span outside the text`);
    if ((answer?.items ?? answer)?.length ?? answer) counts[name] = (counts[name] ?? 0) + 1;
    ok(!JSON.stringify(answer ?? "").includes("ǂ"), `${name} shows the mark of the cursor`);
  };
  for (const name of ["diagnostics", "unused", "inlayHints", "format", "folds", "outline", "links", "highlights"]) note(name, document[name]());
  for (let offset = 0; offset <= text.length; offset++) {
    for (const name of ["completions", "signatureHelp", "hover", "definition", "references"]) note(name, document[name](offset));
    note("quickFixes", document.quickFixes({ start: offset, end: offset }));
    try {
      note("rename", document.rename(offset, "renamed"));
    } catch (error) {
      if (!(error instanceof CtorError)) throw error;
    }
  }
  return document.diagnostics().filter(({ severity }) => !severity);
}

describe("any text in an editor", () => {
  it("can be a great many slips", () => {
    for (const text of [`[${"a ".repeat(20_000)}]`, `[${"@,".repeat(20_000)}]`, "let a = @;".repeat(20_000)])
      expect(new EditorDocument(text).diagnostics()).to.have.length.within(1, 100);
  });

  it("can be nested too deeply", () => {
    for (const text of ["(".repeat(100_000), `[@, ${"[".repeat(100_000)}`]) same(new EditorDocument(text).diagnostics().at(-1).code, "limit");
  });

  it("can have a colour without quotes", () => {
    for (const text of ['let a = f(x: "b", c: #ff0000, d: 1);\n[a]', "[\n  f(c: #f00),\n  g(p: 1),\n]", "[#f00, #0f0]"])
      same(new EditorDocument(text).diagnostics().map(({ start, message }) => [start, message])[0], [
        text.indexOf("#"),
        'this # starts a comment; a colour goes in quotes, as in "#ff0000"',
      ]);
  });

  it("has an answer to every question, and has faults exactly if check finds some", () => {
    const counts = { documents: 0, oneError: 0, slips: 0 };
    for (let seed = 0; counts.documents < 20 * EFFORT; seed++) {
      const random = new Random(seed);
      const world = new World(random);
      const generated = new Document(world, random, { hasFault: seed % 4 === 0 });
      generated.write();
      if (generated.text.length > LONGEST) continue;
      counts.documents++;
      world.log.length = 0;
      const isSound = !world.evaluator.check(generated.text).length;
      for (const text of [generated.text, damaged(generated.text, random), damaged(generated.text, random)]) {
        try {
          const faults = askAll(text, world.registry, counts);
          const strict = world.evaluator.check(text);
          same(faults.length > 0, strict.length > 0);
          if (isSound && strict[0]?.code === "syntax") counts.slips++;
          if (isSound && strict[0]?.code === "syntax" && faults.length === 1) counts.oneError++;
        } catch (cause) {
          throw new Error(`${JSON.stringify(text)}, seed ${seed}: ${cause.stack}`, { cause });
        }
      }
      same(world.log, []);
    }
    if (process.env.SHOW) console.log(counts);
    for (const name of ["completions", "signatureHelp", "hover", "definition", "references", "rename", "quickFixes", "inlayHints", "outline", "slips"])
      expect(counts[name], name).to.be.above(5);
    expect(counts.oneError / counts.slips).to.be.above(0.6);
  });
});
