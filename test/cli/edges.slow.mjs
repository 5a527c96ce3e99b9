// Full disks, interrupts, and a bridge whose client gives up.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { BIN, ROOT } from "../support/build.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

describe("a command that cannot write", () => {
  const folder = temporaryFolder(ROOT);
  const cramped = (words) =>
    spawnSync("sh", ["-c", `trap '' XFSZ; ulimit -f 1; "$0" "$1" ${words}`, process.execPath, BIN], { cwd: folder.root, encoding: "utf8" });

  it("fails, and says so", () => {
    folder.save("long.ctor", `[${Array(900).fill(1)}]`);
    for (const words of [
      "fmt long.ctor > out",
      "eval long.ctor --json > out",
      "parse long.ctor > out",
      ...(existsSync("/dev/full") ? ["fmt long.ctor > /dev/full"] : []),
    ]) {
      const { status, stderr } = cramped(words);
      same([status, stderr.includes("could not be written whole")], [1, true], words);
    }
  });

  it("leaves the file as it was, and no other", () => {
    folder.save("kept/a.ts", "export class A {} export class B {}");
    folder.save("kept/registry.ts", "// Written by `ctorlang derive`.\n");
    expect(cramped("derive kept/a.ts --out kept/registry.ts").status).not.to.equal(0);
    same(
      [readFileSync(folder.path("kept/registry.ts"), "utf8"), readdirSync(folder.path("kept"))],
      ["// Written by `ctorlang derive`.\n", ["a.ts", "registry.ts"]],
    );
  });

  it("leaves no temporary file after Ctrl-C", async () => {
    const files = Array.from({ length: 400 }, (_, index) => folder.save(`many/${index}.ctor`, "[1,2]"));
    const child = spawn(process.execPath, [BIN, "fmt", "--write", ...files], { stdio: "ignore" });
    const ended = once(child, "exit");
    while (readFileSync(files[0], "utf8") === "[1,2]") await sleep(2);
    child.kill("SIGINT");
    await ended;
    same(readdirSync(folder.path("many")).length, 400);
  });
});

describe("a cancel on the bridge", () => {
  const folder = temporaryFolder();
  const never = (id) => `{"jsonrpc":"2.0","id":${id},"method":"create","params":{"text":"never()"}}`;
  const cancel = (id) => `{"jsonrpc":"2.0","method":"cancel","params":{"id":${id}}}`;
  const one = (id) => `{"jsonrpc":"2.0","id":${id},"method":"create","params":{"text":"1"}}`;

  for (const [name, lines, expected] of [
    ["in a batch", [never(1), `[${cancel(1)}, ${" ".repeat(500)}${one(2)}]`], ["1 cancelled", "2 done"]],
    ["in the batch of its request", [`[${never(1)}, ${cancel(1)}]`], ["1 cancelled"]],
    ["after others that miss", [never(1), cancel(0), cancel(2), cancel('"1"'), cancel(1)], ["1 cancelled"]],
    [
      "of a long id",
      [never(1), one("9007199254740992"), one("9007199254740993"), cancel("9007199254740993"), cancel(1)],
      ["1 cancelled", "9007199254740992 done", "9007199254740993 cancelled"],
    ],
  ])
    it(`is seen ${name}`, async () => {
      const types = folder.save("types.mjs", "export const never = () => new Promise(() => {});");
      const server = spawn(process.execPath, [BIN, "serve", "--types", types], { stdio: ["pipe", "pipe", "ignore"] });
      const replies = createInterface(server.stdout)[Symbol.asyncIterator]();
      server.stdin.write(`${one(0)}\n`);
      await replies.next();
      for (const line of lines) await sleep(30, server.stdin.write(`${line}\n`));
      const found = [];
      while (found.length < expected.length)
        found.push(
          ...[...(await replies.next()).value.matchAll(/"id":(\d+),(?:"jsonrpc":"2.0",)?"(\w)/g)].map(
            ([, id, key]) => `${id} ${key === "e" ? "cancelled" : "done"}`,
          ),
        );
      server.kill();
      same(found, expected);
    });
});
