import { expect } from "chai";
import { ROOT } from "../support/build.js";
import { ctorlang } from "../support/command.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

describe("the command line in a monorepo", () => {
  const folder = temporaryFolder(ROOT);
  const run = (...args) => ctorlang(args, { cwd: folder.root });

  it("loads each package's types by its own tsconfig.json", () => {
    for (const type of ["module", "commonjs"]) {
      folder.save(`${type}/package.json`, JSON.stringify({ type, ctorlang: [{ files: "*.ctor", types: "./types.ts" }] }));
      folder.save(`${type}/tsconfig.json`, JSON.stringify({ compilerOptions: { paths: { "@/*": ["./*"] } } }));
      folder.save(`${type}/own.ts`, `export const in_${type} = 1;`);
      folder.save(`${type}/types.ts`, `export { in_${type} } from "@/own";`);
      folder.save(`${type}/a.ctor`, `in_${type}`);
    }
    same(run("check", "module/a.ctor", "commonjs/a.ctor"), { status: 0, stdout: "", stderr: "" });
  });

  it("says so when a package.json takes a file's types away", () => {
    folder.save("package.json", JSON.stringify({ ctorlang: [{ files: "**/*.ctor", types: "./none.mjs" }] }));
    folder.save("inner/a.ctor", "1");
    folder.save("inner/package.json", "{}");
    expect(run("eval", "inner/a.ctor").stderr).to.match(/without types: package.json lists it, but only the nearer inner.package.json counts/);
    folder.save("inner/package.json", "");
    folder.save("types.mjs", "");
    expect(run("eval", "inner/a.ctor")).to.include({ status: 2 }).and.to.have.property("stderr").that.includes("package.json is empty");
    same(run("eval", "inner/a.ctor", "--types", "types.mjs").stdout, "1\n");
  });
});
