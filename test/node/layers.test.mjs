import { rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { t } from "ctorlang";
import { checkFile, compileFile, load } from "ctorlang/node";
import { faultOf, same } from "../support/faults.js";
import { Band, fixture } from "../support/fixture.js";
import { temporaryFolder } from "../support/folder.js";

const { evaluator } = fixture();

describe("layers", () => {
  const folder = temporaryFolder();
  const loaded = (base, layers, options) =>
    load(folder.save("a/base.ctor", base), evaluator, { ...options, layers: layers.map((text, index) => folder.save(`b/${index}.ctor`, text)) });

  it("complete a template, each from the one before", () =>
    same(loaded("(band: Band(1), tags: [])", ["$base with (tags: [...$base.tags, 1])", "$base with (band.high: $base.tags[0] + 1)"], { vars: { base: 0 } }), {
      band: new Band(1, 2),
      tags: [1],
    }));

  it("change an import for all that import it, and import from their own folder", () => {
    folder.save("a/db.ctor", "Band(1, 2)");
    folder.save("a/cache.ctor", 'import store from "./db.ctor"; [store]');
    folder.save("b/high.ctor", "9");
    const base = 'import db from "./db.ctor"; import cache from "./cache.ctor"; (db: db, cache: cache)';
    const app = loaded(base, ['import high from "./high.ctor"; $base with (let db.high: high)'], { overrides: { again: "db" } });
    same([app.db, app.cache[0] === app.db, app.again === app.db], [new Band(1, 9), true, true]);
  });

  it("refuse the name of two lets", () => {
    folder.save("a/other.ctor", "let n = 1; [n]");
    const { code, notes } = faultOf(() => loaded('import other from "./other.ctor"; let n = 2; [n, other]', ["$base with (let n: 3)"]));
    same([code, notes.length], ["ambiguous-name", 2]);
  });

  it("stay within the limits however often they read $base", () => {
    const base = `(a: 0, b: 0, c: $c, big: [${"1,".repeat(5000)}])`;
    const layers = Array(30).fill("$base with (a: $base.a + 1, b: $base.b + $base.big.length * $base.c)");
    expect(loaded(base, layers, { vars: { c: 1 } })).to.include({ a: 30, b: 150_000 });
  });

  it("pass over only an optional one that is not there", () => {
    const layers = [{ file: pathToFileURL(folder.path("none.ctor")), optional: true }];
    same(load(folder.save("one.ctor", "1"), evaluator, { layers }), 1);
    expect(faultOf(() => load(folder.path("one.ctor"), evaluator, { layers: [{ file: folder.root, optional: true }] })).code).to.equal("file");
    for (const wrong of ["a.ctor", [{}]]) expect(() => load(folder.path("one.ctor"), evaluator, { layers: wrong })).to.throw(TypeError);
  });

  it("are checked and compiled, and need the disk only once", () => {
    const file = folder.save("c/main.ctor", 'import band from "./band.ctor"; band');
    folder.save("c/band.ctor", "Band($low ?? 0, 2)");
    const layers = [folder.save("c/layer.ctor", "$base with (high: $high)")];
    same(
      checkFile(file, evaluator, { layers, params: { low: t.int, high: t.string } }).map(({ file }) => file),
      layers,
    );
    const build = compileFile(file, evaluator, { layers });
    rmSync(folder.path("c"), { recursive: true });
    same([build({ high: 3 }), checkFile(file, evaluator)[0].code], [new Band(0, 3), "file"]);
  });

  it("print warnings to stderr, unless someone listens", () => {
    const [{ error }, printed] = [console, []];
    console.error = (text) => printed.push(text);
    try {
      loaded("0644", []);
      loaded("0644", [], { onWarning() {} });
    } finally {
      console.error = error;
    }
    expect(printed.join()).to.match(/^warning\[suspicious-literal\][^,]*did you mean 0o644\?/);
    expect(printed).to.have.length(1);
  });

  it("say what to do about an import of a package, of YAML or of code", () => {
    for (const [name, text] of Object.entries({ "d.yml": "a: 1", "e.ts": "export default 1", "f.yaml": "[1]" })) folder.save(`a/${name}`, text);
    const says = (specifier) => faultOf(() => loaded(`import x from "${specifier}"; x`, [])).message;
    for (const specifier of ["lodash", "@team/preset/base.ctor", "node:fs"]) expect(says(specifier)).to.contain("name it in the option packages");
    expect(says("missing.ctor")).to.contain("there is no such file").and.not.to.contain("package");
    expect(says("./d.yml")).to.contain("importing YAML is not supported; convert it to JSON");
    expect(says("./e.ts")).to.contain("declare what it exports in the registry");
    same(loaded('import x from "f.yaml"; x', []), [1]);
  });
});
