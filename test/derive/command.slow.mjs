import { readFileSync } from "node:fs";
import { expect } from "chai";
import { derive } from "ctorlang/derive";
import { ROOT } from "../support/build.js";
import { ctorlang, succeeds } from "../support/command.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

describe("derive, with the compiler and the command line", () => {
  const folder = temporaryFolder(ROOT);

  it("writes the same module each time, which passes tsc --strict", () => {
    const [first, second] = [0, 1].map(() => derive({ entries: ["test/derive/sample/index.ts"], out: folder.path("registry.ts") }).code);
    expect(second).to.equal(first);
    folder.save("registry.ts", first);
    const user = folder.save(
      "user.ts",
      `import { Evaluator } from "ctorlang"; import registry, { Drawable } from "./registry.js";
        export const drawn: string = new Evaluator(registry).create("", { as: Drawable }).draw();`,
    );
    expect(succeeds("npx", ["tsc", "--ignoreConfig", "--strict", "--noEmit", "--module", "nodenext", "--skipLibCheck", user])).to.equal("");
  });

  it("writes JavaScript that the command line loads before the source is compiled", () => {
    folder.save("fresh/tsconfig.json", "{}");
    folder.save("fresh/half.ts", "export const half = (x: number): number => x / 2;");
    const run = (...args) => ctorlang(args, { cwd: folder.path("fresh") }).stdout;
    run("derive", "half.ts", "--out", "half.registry.mjs");
    expect(run("eval", "--types", "half.registry.mjs", "-e", "half(3)")).to.equal("1.5\n");
  });

  it("counts a long list of what is left out, and prints it with --verbose", () => {
    folder.save("many.ts", `export class Many { ${Array.from({ length: 11 }, (_, index) => `run${index}?: () => void;`).join(" ")} }`);
    const run = (...more) => ctorlang(["derive", "many.ts", "--out", "many.registry.ts", ...more], { cwd: folder.root });
    same(run(), { status: 0, stdout: "many.registry.ts: 1 declaration; 11 parts left out, which --verbose lists\n", stderr: "" });
    const { stdout, stderr } = run("--verbose");
    same([stdout, stderr.match(/ is left out: /g).length], ["many.registry.ts: 1 declaration; 11 parts left out\n", 11]);
  });

  it("runs from the command line, where --check fails on a stale module and no other file is overwritten", () => {
    const source = folder.save("cli.ts", "export class A { run?: () => void }");
    const run = (...more) => ctorlang(["derive", "cli.ts", "--out", "out/cli.registry.ts", ...more], { cwd: folder.root });
    expect(run("--check")).to.include({ status: 1 });
    same(run("--only", "A"), {
      status: 0,
      stdout: "out/cli.registry.ts: 1 declaration; 1 part left out\n",
      stderr: "cli.ts:1: A.run is left out: () => void is a callback\n",
    });
    expect(run("--only", "A", "--check").status).to.equal(0);
    folder.save("cli.ts", "export class A { size = 1 }");
    expect(run("--only", "A", "--check").status).to.equal(1);
    folder.save("cli.ts", "export class B {}");
    expect(run("--check")).to.include({ status: 1, stderr: "out/cli.registry.ts is stale; run this command without --check\n" });
    same(
      [ctorlang(["derive", source, "--out", source]).status, readFileSync(source, "utf8"), ctorlang(["derive", "nothing", "--out", "a.js"]).status],
      [2, "export class B {}", 2],
    );
  });
});
