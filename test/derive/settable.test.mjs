import { expect } from "chai";
import { Evaluator } from "ctorlang";
import { faultOf, same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";
import { project } from "./project.js";

const SOURCE = `
  export class Vec { constructor(public x = 0, public y = 0) {} }
  export class Mesh { readonly position = new Vec(); mode: "a" | "b" = "a"; readonly id = 1; protected owner = ""; }
  const one = new Vec();
  /** @borrowed */
  export function origin() { return one; }`;

describe("derive --settable", () => {
  const folder = temporaryFolder();

  it("lets text set public fields, also after deriving again", async () => {
    const app = project(folder, { "scene.ts": SOURCE });
    for (const flags of [["scene.ts", "--settable"], []]) {
      same(app.run("derive", ...flags, "--out", "registry.ts").status, 0);
      const evaluator = new Evaluator((await app.import("registry.ts")).default);
      const { mode, position } = evaluator.create("Mesh(mode: b, position: (1, 2))");
      same([mode, { ...position }], ["b", { x: 1, y: 2 }]);
      for (const text of ["Mesh(id: 2)", "Mesh(owner: 'me')"]) same(faultOf(() => evaluator.create(text)).code, "unknown-argument");
    }
    same(app.tsc("registry.ts"), []);
    expect(app.read("registry.ts")).to.include("borrowed: true");
  });

  it("is named by the error where it was not given", async () => {
    const evaluator = await project(folder, { "scene.ts": SOURCE }).evaluator(["scene.ts"]);
    expect(faultOf(() => evaluator.create("Mesh(mode: b)")).notes.join()).to.include("--settable");
  });
});
