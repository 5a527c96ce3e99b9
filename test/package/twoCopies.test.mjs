import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect } from "chai";
import { CtorError, Evaluator, Reflector, Registry, attribute, param, t } from "ctorlang";
import { ROOT } from "../support/build.js";
import { succeeds } from "../support/command.js";
import { errorOf, same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

describe("two installed copies", () => {
  const folder = temporaryFolder(ROOT);

  it("are one where Node can require an ES module, and work together where it cannot", () => {
    const script = folder.save(
      "both.cjs",
      `const [required, { load }] = [require("ctorlang"), require("ctorlang/node")];
       import("ctorlang").then((imported) => {
         const registry = new required.Registry().function("f", [required.param("a", required.t.int)], required.t.int, (a) => a);
         const evaluator = new imported.Evaluator(imported.restrict(registry, ["f"]));
         const [fault] = evaluator.check("f(true)");
         console.log(imported.Registry === required.Registry, load(process.argv[2], evaluator), fault.expected);
       });`,
    );
    const run = (...flags) => succeeds(process.execPath, [...flags, script, folder.save("f.ctor", "f(3)")]);
    same([run(), run("--no-experimental-require-module")], ["true 3 int\n", "false 3 int\n"]);
  });

  it("exchange attributes, errors, reflected types and files", () => {
    for (const name of ["dist", "package.json"]) cpSync(join(ROOT, name), folder.path(name), { recursive: true });
    const load = createRequire(folder.path("package.json"));
    const other = load("ctorlang");
    expect(other.CtorError).not.to.equal(CtorError);
    const slots = [param("a", t.int, { attributes: [other.range({ min: 0 })] }), param("b", t.int, { attributes: [attribute("range")({ min: 0 })] })];
    const evaluator = new Evaluator(new Registry().function("f", slots, t.int, (a) => a));
    same(
      evaluator.check("f(-1, -1)").map(({ path }) => path),
      ["a"],
    );
    same(
      [errorOf(() => other.parse("(")) instanceof CtorError, new Error() instanceof CtorError, new CtorError([]) instanceof class extends CtorError {}],
      [true, false, false],
    );
    expect(other.expressionSchema(evaluator)["~standard"].validate("g()").issues).to.have.length(1);
    expect(new Reflector(new Registry()).defaultOf(new other.Reflector(new other.Registry()).type("int"))).to.equal(0);
    folder.save("b.ctor", "f(1, 2)");
    same(load("ctorlang/node").load(folder.save("a.ctor", 'import b from "./b.ctor"; [b]'), evaluator), [1]);
  });
});
