// Runs the examples of each page, in a folder that holds the examples: signals, the game and the service.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { runInThisContext } from "node:vm";
import { expect } from "chai";
import { parseValue } from "ctorlang";
import { BIN, ROOT } from "../support/build.js";
import { ctorlang, hasPython, succeeds } from "../support/command.js";
import { blocksOf, PAGES, read } from "../support/docs.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

/** Each takes all of a page's blocks in its language. */
const RUNNERS = {
  ts(code, cwd, save) {
    const asserted = code.replace(/^(.+); \/\/ => (.+)$/gm, "assertSame($1, $2);");
    succeeds(
      process.execPath,
      [
        "--import=tsx",
        save("page.ts", `import { deepStrictEqual } from "node:assert";\nconst assertSame = (a: unknown, b: unknown) => deepStrictEqual(a, b);\n${asserted}`),
      ],
      { cwd, env: { ...process.env, DATABASE_URL: "postgres://localhost/shop" } },
    );
  },
  ctor(code) {
    for (const [text, value] of code
      .trim()
      .split("\n")
      .map((line) => line.split(" # => ")))
      same(parseValue(text), runInThisContext(`(${value})`));
  },
  console(code, cwd) {
    for (const [, command, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const { stdout } = spawnSync("sh", ["-c", `npx() { shift; "$NODE" "$BIN" "$@"; }; ${command} 2>&1`], {
        cwd,
        encoding: "utf8",
        env: { ...process.env, BIN, NODE: process.execPath },
      });
      expect(stdout, command).to.equal(output);
    }
  },
  jsonrpc(code, cwd) {
    const lines = (arrow) =>
      code
        .split("\n")
        .filter((line) => line.startsWith(arrow))
        .map((line) => `${line.slice(4)}\n`)
        .join("");
    expect(ctorlang(["serve", "--types", "registry.ts"], { cwd, input: lines("-->") }).stdout).to.equal(lines("<--"));
  },
  python(code, cwd) {
    if (hasPython()) succeeds("python3", ["-B", "-c", code], { cwd, env: { ...process.env, PYTHONPATH: join(ROOT, "python") } });
  },
  json: (code) => code.split(/^(?=\{)/m).forEach((text) => JSON.parse(text)),
  // The test with Neovim runs this.
  lua: (code) => expect(code).to.include("vim.lsp"),
  // CI and the install tests run these.
  sh: (code) => expect(code).to.match(/^(npm .*\n)+$/),
};

describe("the docs", () => {
  const folder = temporaryFolder(ROOT);

  // The install tests follow that page in a project of its own.
  for (const page of PAGES.filter((name) => name !== "docs/getting-started.md")) {
    const blocks = blocksOf(page);
    const save = (name, content) => folder.save(`${page}/${name}`, content);
    const languages = new Set(blocks.filter(({ file, language }) => !file && language !== "text" && language !== "ebnf").map(({ language }) => language));

    before(() => {
      cpSync(join(ROOT, "examples/signals"), folder.path(page), { recursive: true });
      cpSync(join(ROOT, "examples/game"), folder.path(`${page}/game`), { recursive: true });
      cpSync(join(ROOT, "examples/service"), folder.path(`${page}/service`), { recursive: true });
      if (page === "README.md") {
        cpSync(join(ROOT, "examples/shop"), folder.path(page), { recursive: true });
        succeeds(process.execPath, [BIN, "derive", "shop.ts", "--out", "shop.registry.ts"], { cwd: folder.path(page) });
      }
      if (page === "docs/embedding.md")
        succeeds("npm", ["install", "--no-save", "--prefer-offline", "--no-audit", "--no-fund", "--prefix", folder.path(page), "awilix@12"]);
      for (const { file, code } of blocks) if (file) save(file, code);
    });

    for (const language of languages) {
      const code = blocks
        .filter((block) => !block.file && block.language === language)
        .map((block) => block.code)
        .join("");
      it(`${page}: its ${language} examples hold`, () => RUNNERS[language](code, folder.path(page), save));
    }
  }

  it("show the service's files as they are", () => {
    const shown = blocksOf("docs/config.md").filter(({ file }) => file?.startsWith("service/"));
    same(
      shown.map(({ code }) => code.slice(code.indexOf("\n") + 1)),
      ["base", "production"].map((name) => read(`examples/service/config/${name}.ctor`)),
    );
  });

  it("have TypeScript examples that compile", () => {
    const files = PAGES.map((page) => folder.path(`${page}/page.ts`)).filter(existsSync);
    expect(
      succeeds("npx", [
        "tsc",
        "--ignoreConfig",
        "--strict",
        "--noEmit",
        "--module",
        "nodenext",
        "--types",
        "node",
        "--lib",
        "esnext",
        "--skipLibCheck",
        ...files,
      ]),
    ).to.equal("");
  });

  it("link to pages and headings that exist", () => {
    for (const page of PAGES) {
      for (const [link, file, anchor] of read(page).matchAll(/\]\(((?!http)[\w./-]*)(?:#([\w-]+))?\)/g)) {
        const headings = [...read(file ? join(dirname(page), file) : page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
          heading
            .toLowerCase()
            .replace(/[^\w -]/g, "")
            .replaceAll(" ", "-"),
        );
        if (anchor) expect(headings, link).to.include(anchor);
      }
    }
  });
});
