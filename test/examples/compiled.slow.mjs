// Every config of the examples compiles, and passes tsc.
import { Evaluator } from "ctorlang";
import { load } from "ctorlang/node";
import { ROOT } from "../support/build.js";
import { ctorlang, succeeds } from "../support/command.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

const SERVICE = ["examples/service/config/base.ctor", "examples/service/registry.ts"];
const CONFIGS = {
  strategy: ["examples/signals/strategy.ctor", "examples/signals/registry.ts"],
  camp: ["examples/game/prototypes/camp.ctor", "examples/game/registry.ts"],
  scene: ["examples/playground/src/samples/scene.ctor", "examples/playground/src/samples/three.registry.ts"],
  service: SERVICE,
  production: [...SERVICE, "--layer", "examples/service/config/production.ctor"],
};

describe("the configs of the examples", () => {
  const folder = temporaryFolder(ROOT);

  it("compile to modules that pass tsc --strict", () => {
    succeeds("npm", ["run", "--silent", "playground:derive"]);
    for (const [name, [file, types, ...flags]] of Object.entries(CONFIGS)) {
      const { status, stderr } = ctorlang(["build", file, "--types", types, ...flags, "--out", folder.path(`${name}.ts`)]);
      same(status, 0, stderr);
    }
    const flags = "--ignoreConfig --strict --noUnusedLocals --noEmit --skipLibCheck --module nodenext --target es2022 --lib esnext,dom --types node".split(" ");
    succeeds("npx", ["tsc", ...flags, ...Object.keys(CONFIGS).map((name) => folder.path(`${name}.ts`))]);
  });

  it("build what load builds", async () => {
    for (const [name, [file, types]] of Object.entries(CONFIGS).slice(0, 2))
      same((await import(folder.path(`${name}.ts`))).default(), load(ROOT + file, new Evaluator((await import(ROOT + types)).default)));
    const closers = [];
    const app = await (await import(folder.path("service.ts"))).default({ STORE: "memory", PORT: "0" }, { scope: { defer: (close) => closers.push(close) } });
    same([app.port, await app.routes["GET /notes"].store.all()], [0, []]);
    await closers[0]();
  });
});
