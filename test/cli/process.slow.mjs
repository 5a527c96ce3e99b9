// What needs a process of its own.
import { expect } from "chai";
import { ROOT } from "../support/build.js";
import { ctorlang } from "../support/command.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

describe("the command's process", () => {
  const folder = temporaryFolder();
  const project = temporaryFolder(ROOT);

  it("ends once all its output is written, though the module holds a timer", () => {
    const types = folder.save("timer.mjs", 'setInterval(() => {}, 1000); export const long = "x".repeat(2e6);');
    const { status, stdout } = ctorlang(["eval", "--json", "--types", types, "-e", "long"]);
    same([status, stdout.length], [0, 2e6 + 3]);
  });

  it("names a promise that never settles, and exits with 13", () => {
    const types = folder.save("never.mjs", "export const never = () => new Promise(() => {});");
    const stuck = folder.save("stuck.mjs", "await new Promise(() => {});");
    const input = '{"jsonrpc":"2.0","id":1,"method":"create","params":["never()"]}';
    const rows = [
      [["eval", "--types", types, "-e", "[1, never()]"], "never, at 1:5,"],
      [["check", "--types", stuck, "-e", "1"], `--types ${stuck}`],
      [["serve", "--types", types], "a request"],
    ];
    for (const [args, subject] of rows)
      same(ctorlang(args, { input }), { status: 13, stdout: "", stderr: `error: ${subject} waits for a promise that will never settle\n` });
  });

  it("loads TypeScript behind JavaScript, .tsx, and a name without its ending", () => {
    project.save("shapes.tsx", "export enum Size { Small = 2 }\nexport const small: number = Size.Small;");
    project.save("middle.mjs", 'export * from "./shapes.js";');
    project.save("top.mjs", 'export * from "./middle.mjs";');
    for (const types of ["top.mjs", "./shapes"]) same(ctorlang(["eval", "--types", types, "-e", "small"], { cwd: project.root }).stdout, "2\n");
  });

  it("finds a package by Node's own conditions, or else as require does", () => {
    const exports = { ".": { custom: "./1.mjs", "module-sync": "./2.mjs", default: "./3.mjs" }, "./old": { require: "./3.mjs" }, "./broken": "./broken.mjs" };
    folder.save("node_modules/kit/package.json", JSON.stringify({ exports }));
    for (const n of [1, 2, 3]) folder.save(`node_modules/kit/${n}.mjs`, `export const n = ${n};`);
    folder.save("node_modules/kit/broken.mjs", 'import "missing";');
    const run = (types, nodeOptions) => ctorlang(["eval", "--types", types, "-e", "n"], { cwd: folder.root, nodeOptions });
    same([run("kit", ["--conditions=custom"]).stdout, run("kit").stdout, run("kit/old").stdout], ["1\n", "2\n", "3\n"]);
    expect(run("kit/broken").stderr).to.include("cannot be loaded: Cannot find package 'missing'");
  });
});
