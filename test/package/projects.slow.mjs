// The packed package in the kinds of project that teams have. Each starts with the getting-started page.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { succeeds } from "../support/command.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";
import { followGettingStarted } from "./gettingStarted.js";

const QUIETLY = ["--prefer-offline", "--no-audit", "--no-fund"];

describe("the package in a project", function () {
  this.timeout(600_000);
  const folder = temporaryFolder();
  let tarball;
  before(() => {
    tarball = folder.path(succeeds("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder.root]).trim().split("\n").at(-1));
  });

  it("of CommonJS passes tsc and Jest, and installs little for production", () => {
    const compilerOptions = { module: "commonjs", target: "es2022", strict: true, esModuleInterop: true, skipLibCheck: true, outDir: "dist" };
    folder.save("nest/tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
    const cwd = followGettingStarted(folder, "nest", tarball, (code) => code.replace(" && npm pkg set type=module", ""));
    const run = (command, ...args) => succeeds(command, args, { cwd });
    run("npm", "install", "--save-dev", ...QUIETLY, "jest@30", "ts-jest@29", "@types/jest@30", "typescript@5.9");
    folder.save(
      "nest/src/shop.test.ts",
      `import { parse } from "node:querystring";
      import { CtorError, Evaluator, t } from "ctorlang";
      import { EditorDocument } from "ctorlang/editor";
      import { load } from "ctorlang/node";
      import registry from "./registry";
      import { Memory, Server } from "./shop";

      const evaluator = new Evaluator(registry);
      test("loads", () => expect(load("config/base.ctor", evaluator, { as: t.instance(Server), vars: process.env }).port).toBe(8080));
      test("throws", () => expect(() => load("config/none.ctor", evaluator)).toThrow(CtorError));
      test("reads what Node has made", () => {
        const vars = { ...structuredClone({ all: { sizes: [4] } }), query: parse("size=5") };
        expect(evaluator.create("[Memory(...$all.sizes), Memory($query.size)]", { vars })).toEqual([new Memory(4), new Memory(5)]);
      });
      test("has the editor", () => expect(new EditorDocument("1").text).toBe("1"));`,
    );
    run("npx", "--no", "--", "ctorlang", "derive");
    run("npx", "--no", "--", "tsc");
    run("npx", "--no", "--", "jest", "--preset", "ts-jest", "--rootDir", "src");
    run("npm", "ci", "--omit=dev", ...QUIETLY);
    same(run("node", "--no-experimental-require-module", "dist/main.js"), "port 8080, 10000 entries in memory\n");
    expect(readdirSync(join(cwd, "node_modules")).filter((name) => /^(ts-morph|typescript|vscode-)/.test(name))).to.deep.equal([]);
    const initialize = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } });
    const feed = `(printf 'Content-Length: ${initialize.length}\\r\\n\\r\\n%s' '${initialize}'; sleep 3) | npx --no -- ctorlang lsp || true`;
    expect(run("sh", "-c", feed)).to.include("completionProvider");
  });

  it("of Vite or webpack imports a config as a module", () => {
    const cwd = followGettingStarted(folder, "bundled", tarball);
    const run = (command, ...args) => succeeds(command, args, { cwd });
    const npx = (...args) => spawnSync("npx", ["--no", "--", ...args], { cwd, encoding: "utf8" });
    run("npm", "install", "--save-dev", ...QUIETLY, "vite@8", "webpack@5", "webpack-cli", "esbuild-loader", "typescript@5.9");
    const save = (file, text) => folder.save(`bundled/${file}`, text);
    save("index.html", '<script type="module" src="/src/page.ts"></script>');
    save("vite.config.js", 'import ctorlang from "ctorlang/plugin"; export default { plugins: [ctorlang.vite()], build: { modulePreload: false } };');
    save(
      "webpack.config.js",
      `import ctorlang from "ctorlang/plugin";
      export default { mode: "production", entry: "./src/page.ts", output: { filename: "page.cjs" }, plugins: [ctorlang.webpack()], module: { rules: [{ test: /\\.ts$/, loader: "esbuild-loader" }] } };`,
    );
    save("config/parts/size.json", "7");
    const config = 'import size from "./parts/size.json";\n$base with (cache.maxEntries: size)';
    save("config/small.ctor", config);
    save(
      "src/page.ts",
      'import build from "../config/small.ctor";\nconst port: number = build({ PORT: "81" }).port;\nconsole.log(port, build().cache.describe());\n// @ts-expect-error\nbuild().prot;',
    );
    run("npx", "--no", "--", "ctorlang", "build", "config/small.ctor", "--out", "config/small.ctor.ts");
    run(
      "npx",
      "--no",
      "--",
      "tsc",
      "--strict",
      "--noEmit",
      "--target",
      "es2022",
      "--module",
      "preserve",
      "--moduleResolution",
      "bundler",
      "--skipLibCheck",
      "src/page.ts",
    );
    run("npx", "--no", "--", "vite", "build");
    same(run("node", join("dist/assets", readdirSync(join(cwd, "dist/assets"))[0])), "81 7 entries in memory\n");
    run("npx", "--no", "--", "webpack");
    same(run("node", "dist/page.cjs"), "81 7 entries in memory\n");
    save(
      "dev.js",
      `import { writeFileSync } from "node:fs";
      import { setTimeout as sleep } from "node:timers/promises";
      import { createServer } from "vite";
      const server = await createServer({ logLevel: "silent", server: { middlewareMode: true, ws: false } });
      const has = async (text) => (await server.transformRequest("/config/small.ctor")).code.includes(text);
      console.log(await has("Memory(7)"));
      await sleep(500);
      writeFileSync("config/parts/size.json", "8");
      for (let tries = 0; tries < 50 && !(await has("Memory(8)")); tries++) await sleep(200);
      console.log(await has("Memory(8)"));
      await server.close();`,
    );
    same(run("node", "dev.js"), "true\ntrue\n");
    save("config/small.ctor", config.replace("size)", "true)"));
    for (const { status, stdout, stderr } of [npx("vite", "build"), npx("webpack")]) same([status, (stdout + stderr).includes("small.ctor:2")], [1, true]);
  });

  it("of Vite builds a page that has layers and imports", () => {
    const cwd = followGettingStarted(folder, "site", tarball);
    const run = (command, ...args) => succeeds(command, args, { cwd });
    run("npm", "install", "--save-dev", ...QUIETLY, "vite@8");
    folder.save("site/index.html", '<script type="module" src="/src/page.ts"></script>');
    folder.save("site/vite.config.js", "export default { build: { modulePreload: false } };");
    folder.save("site/config/parts/port.ctor", "81");
    folder.save(
      "site/src/page.ts",
      `import { Evaluator } from "ctorlang";
      import registry from "./registry.js";

      const texts = import.meta.glob("./**/*.ctor", { base: "../config", query: "?raw", import: "default", eager: true });
      const read = (file) => ({ file, text: texts[file] });
      const layers = [read("./production.ctor"), { file: "page", text: 'import port from "./parts/port.ctor"; $base with (port: port)' }];
      const server = new Evaluator(registry).create(texts["./base.ctor"], { layers, imports: { read }, vars: { REDIS_URL: "redis://a" } });
      console.log(server.port, server.cache.describe());`,
    );
    expect(run("npx", "--no", "--", "vite", "build")).not.to.include("externalized");
    expect(existsSync(join(cwd, "dist/index.html"))).to.equal(true);
    same(run("node", join("dist/assets", readdirSync(join(cwd, "dist/assets"))[0])), "81 Redis, for 300 s\n");
  });
});
