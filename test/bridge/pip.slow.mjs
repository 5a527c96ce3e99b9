import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/build.js";
import { succeeds } from "../support/command.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

const PYTHON = "/usr/bin/python3";
const hasPandas = process.env.CI || spawnSync(PYTHON, ["-c", "import pandas, ensurepip"]).status === 0;
if (!hasPandas) console.warn("The test of the Python package was left out: it needs python3-pandas and python3-venv.");

const TYPES = `import { param, t } from "ctorlang";
import registry, { Signal } from "${ROOT}examples/signals/registry.ts";
const Bar = registry.find("Bar").type;
export default registry
  .function("run", [param("signal", Signal), param("bars", t.array(Bar))], t.any, (signal, bars) => bars.map((bar) => signal.tick(bar)))
  .function("nameOf", [param("kind", t.classOf(Signal))], t.string, (kind) => kind.name)
  .function("same", [param("x", t.any)], t.any, (x) => x);`;

const SCRIPT = `
import collections, dataclasses, os, pandas, ctorlang
assert os.path.exists(os.path.join(os.path.dirname(ctorlang.__file__), "py.typed"))
frame = pandas.DataFrame({"time": range(0, 3000, 60), "close": [100.0 + n % 7 for n in range(50)]})
expected = (frame.close / frame.close.rolling(5).mean() - 1).tolist()[4:]
Bar = dataclasses.make_dataclass("Bar", ["time", "close"])
with ctorlang.connect("./types.mjs") as js:
    fresh = lambda: js.create("Momentum(SMA, [5], [1])")
    for bars in frame, list(frame.itertuples(index=False)), [Bar(**row) for row in frame.to_dict("records")]:
        found = js.types.run(fresh(), bars)[4:]
        assert len(found) == 46 and all(abs(a - b) < 1e-12 for a, b in zip(found, expected))
    assert js.types.nameOf(js.types.Sample) == "Sample"
    assert js.types.same(collections.namedtuple("Pair", "a b")(1, 2)) == [1, 2]
    assert js.types.same(pandas.DataFrame({"at": [pandas.NaT], "n": pandas.array([None], dtype="Int64")})) == [{"at": None, "n": None}]
print("done")
`;

(hasPandas ? describe : describe.skip)("the Python package", () => {
  const folder = temporaryFolder(ROOT);

  it("installs with pip, and runs the strategy over a frame of bars", function () {
    this.timeout(300_000);
    cpSync(join(ROOT, "python"), folder.path("source"), { recursive: true });
    folder.save("types.mjs", TYPES);
    const run = (command, ...args) => succeeds(command, args, { cwd: folder.root });
    run(PYTHON, "-m", "venv", "--system-site-packages", "venv");
    run("venv/bin/pip", "install", "--no-build-isolation", "--no-index", "./source");
    succeeds("mkdir", [folder.path("node_modules")]);
    succeeds("ln", ["-s", ROOT, folder.path("node_modules/ctorlang")]);
    same(run("venv/bin/python", "-c", SCRIPT), "done\n");
  });
});
