import { ROOT } from "../support/build.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";
import { project } from "./project.js";

describe("a derived module", () => {
  const folder = temporaryFolder(ROOT);

  it("has shared traits once, and imports no helper for a parameter of its name", async () => {
    const traits = ["a", "b", "c", "d", "e"].map((name) => `TheRatherLongInterfaceWith_${name}`);
    const app = project(folder, {
      "c.ts": `${traits.map((name) => `export interface ${name} { ${name.at(-1)}(): void }`).join("\n")}
        ${["X", "Y"].map((name) => `export class ${name} { a() {} b() {} c() {} d() {} e() {} }`).join("\n")}
        export function all(${traits.map((name) => `_${name.at(-1)}: ${name}`)}, range?: string, alias = "é😀") { return range ?? alias; }`,
    });
    const evaluator = await app.evaluator(["c.ts"]);
    same(evaluator.create("all(X(), Y(), X(), Y(), X())"), "é😀");
    same(app.read("registry.ts").match(/\.implements\(/g).length, traits.length);
    same(app.tsc("registry.ts"), []);
  });
});
