import { chmodSync, lstatSync, readFileSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { expect } from "chai";
import { main } from "../../build/lib/cli/main.js";
import { ROOT } from "../support/build.js";
import { ctorlang } from "../support/command.js";
import { same } from "../support/faults.js";
import { SEED } from "../support/fixture.js";
import { temporaryFolder, utf16 } from "../support/folder.js";

const TYPES = ["--types", "test/support/fixture.js"];

describe("the command line", () => {
  const folder = temporaryFolder();

  async function run(args, { input = "", isTTY = false, env = {} } = {}) {
    const printed = { stdout: "", stderr: "" };
    const stream = (name) => ({ isTTY, write: (text) => (printed[name] += text.replaceAll(folder.root, ".")) });
    const status = await main(args, { stdin: [Buffer.from(input)], stdout: stream("stdout"), stderr: stream("stderr"), env });
    return { status, ...printed };
  }
  const output = async (args, options) => {
    const { status, stdout, stderr } = await run(args, options);
    same([status, stderr], [0, ""]);
    return stdout;
  };

  it("has help and a version", async () => {
    expect(await output(["--help"])).to.include("Exit codes: 0 fine");
    expect(await output(["--version"])).to.equal(`${JSON.parse(readFileSync(`${ROOT}package.json`)).version}\n`);
  });

  it("colours by the terminal, FORCE_COLOR, NO_COLOR and TERM", async () => {
    const rows = [
      [true, {}, true],
      [true, { TERM: "dumb" }, false],
      [true, { FORCE_COLOR: "0" }, false],
      [false, { FORCE_COLOR: "" }, true],
      [false, { FORCE_COLOR: "1", NO_COLOR: "1", TERM: "dumb" }, true],
    ];
    for (const [isTTY, env, isColoured] of rows) same((await run(["check", "-e", "("], { isTTY, env })).stderr.includes("\u001b["), isColoured);
  });

  it("reads back with --value what eval --json wrote", async () => {
    for (const text of [SEED, "[1e20, -0.0, nan, 5n, { 1: 2 }, { '$type': r'${x}' }, { __proto__: 1 }]"]) {
      for (const types of [TYPES, []]) {
        const input = await output(["eval", "--json", "-e", text, ...types]);
        same(await output(["eval", "--value", "--json", "-", ...types], { input }), input);
        same(await output(["check", "--value", "-", ...types], { input }), "");
      }
    }
    same(await output(["eval", "--value", "-e", '{"$type": "Band", "$args": [1, 2]}', "--set", "high=3", ...TYPES]), "Band(1, 3)\n");
  });

  it("names the place of a fault in a Value", async () => {
    const rows = [
      ['{"$type": "Bnd"}', "unknown-name", '"Bnd"'],
      ['{"$type": "Band", "$args": [1, "x"]}', "type-mismatch", '"x"'],
      ['{"$type": "Band", "$args": [1, 2], "wide": 1}', "unknown-argument", '"wide"'],
      ['[{"$type": "$float", "$args": []}]', "type-mismatch", '{"$type": "$float", "$args": []}'],
      ['{"a": 1, "a" : 2}', "duplicate", '"a"'],
      ["[Band(1, 2)]", "syntax", "Band(1, 2)"],
      ["{a: 1}", "syntax", "a: 1"],
    ];
    for (const [text, code, marked] of rows) {
      const [fault] = JSON.parse((await run(["check", "--value", "--json", "-e", text, ...TYPES])).stdout);
      same([fault.code, text.slice(fault.start, fault.end)], [code, marked]);
    }
  });

  it("exits with 2, and one line, on wrong use", async () => {
    const broken = folder.save("broken.mjs", 'throw new Error("oops")');
    const rows = [
      [["evl"], "unknown command"],
      [["eval"], "give exactly one of"],
      [["eval", "a", "-e", "1"], "give exactly one of"],
      [["eval", "-e", "1", "--as", "A"], "--as needs --types"],
      [["eval", "-e", "1", ...TYPES, "--as", "Signl"], "--as: Signl is not a known type; did you mean Signal?"],
      [["eval", "-e", "1", "--set", "a"], "--set takes path=TEXT"],
      [["eval", "-e", "1", "--types", "./none.js"], "there is no such file"],
      [["eval", "-e", "1", "--types", broken], "cannot be loaded: oops"],
      [["types", ...TYPES, "--schema"], "needs the NAME"],
      [["types", ...TYPES, "Zzz"], "NAME: Zzz is not a known type"],
      [["fmt", "a", "--width", "x"], "--width takes"],
      [["fmt", "-", "--write"], "needs files"],
      [["fmt", "a", "--write", "--check"], "cannot be used with"],
    ];
    for (const [args, message] of rows) {
      const { status, stdout, stderr } = await run(args);
      same([status, stdout], [2, ""]);
      expect(stderr).to.include(message).and.not.to.include("    at ");
    }
  });

  describe("eval", () => {
    it("prints the object as text, or as JSON", async () => {
      expect(await output(["eval", ...TYPES, folder.save("seed.ctor", SEED), "--as", "Signal"])).to.equal(`${SEED}\n`);
      same(JSON.parse(await output(["eval", ...TYPES, "-", "--json"], { input: utf16("Band(1, inf)") })), {
        $type: "Band",
        $args: [1, { $type: "$float", $args: ["Infinity"] }],
      });
    });

    it("takes variables as expressions, and overrides", async () => {
      const args = [
        "eval",
        ...TYPES,
        "-e",
        "Pair(Momentum($ma, [$n, $n], []), {})",
        "--var",
        "ma=EMA",
        "--var",
        "$n=1",
        "--set",
        "a.windows[1]=2",
        "--set",
        `b["x=y"]='='`,
      ];
      expect(await output(args)).to.equal('Pair(Momentum(EMA, [1, 2], []), { "x=y": "=" })\n');
    });

    it("prints the Value without --types", async () => {
      folder.save("part.ctor", "(b: $v)");
      const text = await output(["eval", folder.save("top.ctor", 'import part from "./part.ctor"; A(a: part)'), "--var", "v='\u009B'", "--set", "a.c=2"]);
      same([JSON.parse(text), text.includes("\u009B")], [{ $type: "A", a: { b: "\u009B", c: 2 } }, false]);
      same(JSON.parse(await output(["eval", "-e", 'import s from "examples/signals/strategy.ctor"; s'])).$type, "Sample");
    });

    it("loads a package, a CommonJS file and a TypeScript file, from the working folder", () => {
      expect(ctorlang(["eval", "--types", "three", "-e", "Box3(Vector3(0,0,0), Vector3(2,4,6))"]).stdout).to.include("max: Vector3 { x: 2, y: 4, z: 6 }");
      folder.save("old.cjs", "Object.assign(module.exports, { twice: (x) => 2 * x, nothing() {} })");
      same(
        ["twice(21)", "nothing()"].map((text) => ctorlang(["eval", "--types", "old.cjs", "-e", text], { cwd: folder.root }).stdout),
        ["42\n", ""],
      );
      expect(ctorlang(["eval", "--types", "examples/signals/registry.ts", "examples/signals/strategy.ctor"]).stdout).to.equal(`${SEED}\n`);
    });

    it("reports faults on stderr, in colour only on a terminal without NO_COLOR", async () => {
      const results = await Promise.all(
        [{}, { isTTY: true }, { isTTY: true, env: { NO_COLOR: "1" } }].map((options) => run(["eval", ...TYPES, "-e", "Broken()"], options)),
      );
      same(
        results.map(({ status, stdout, stderr }) => [status, stdout, stderr.includes("\x1b")]),
        [
          [1, "", false],
          [1, "", true],
          [1, "", false],
        ],
      );
      expect(ctorlang(["eval", "-"], { input: "f(" })).to.include({ status: 1, stdout: "" });
    });
  });

  it("check reports every fault of every file, once", async () => {
    folder.save("shared.ctor", "Band(1, true)");
    const files = ["one", "two"]
      .map((name) => folder.save(name, 'import band from "shared.ctor"; Pair(band, $later)'))
      .concat(folder.save("three", "f("), folder.path("four"));
    const { status, stdout } = await run(["check", ...TYPES, "--json", ...files]);
    same([status, JSON.parse(stdout).map(({ code, file }) => `${code} ${file}`)], [1, ["type-mismatch ./shared.ctor", "syntax ./three", "file ./four"]]);
    expect((await run(["check", ...files])).stderr).to.match(/\n2 faults in 2 files\n$/);
    same([await output(["check", ...TYPES, "-e", "Broken()"]), await output(["check", files[0], "--json"])], ["", "[]\n"]);
  });

  it("parse prints the AST", async () =>
    same(JSON.parse(await output(["parse", "-e", "1n"])).body, { kind: "bigint", start: 0, end: 2, value: { $type: "$bigint", $args: ["1"] } }));

  describe("fmt", () => {
    it("prints, or checks", async () => {
      expect(await output(["fmt", "-", "--width", "3"], { input: "[a,b]" })).to.equal("[\n  a,\n  b,\n]\n");
      expect(await run(["fmt", "--check", folder.save("neat", "[a]\n"), folder.save("messy", "[ a ]")])).to.include({ status: 1, stdout: "./messy\n" });
    });

    it("writes in place, keeping the mode, the encoding, the line endings and a link, and sparing a broken file", async () => {
      const [wide, plain, broken] = [folder.save("w/wide", utf16("# é\r\n[ a ]").swap16()), folder.save("w/plain", "[ a ]"), folder.save("w/broken", "[ a ")];
      chmodSync(wide, 0o640);
      symlinkSync(plain, folder.path("w/link"));
      expect(await run(["fmt", "--write", wide, broken, folder.path("w/link")])).to.include({ status: 1, stdout: "./w/wide\n./w/link\n" });
      same(
        [readFileSync(wide), statSync(wide).mode & 0o777, readFileSync(plain, "utf8"), readFileSync(broken, "utf8")],
        [utf16("# é\r\n[a]\r\n").swap16(), 0o640, "[a]\n", "[ a "],
      );
      same([lstatSync(folder.path("w/link")).isSymbolicLink(), readdirSync(folder.path("w")).length], [true, 4]);
    });
  });

  it("types lists what a document may say", async () => {
    expect(await output(["types", ...TYPES, "Momentum"])).to.equal(
      [
        "class Momentum implements Signal",
        "  Momentum(ma: MAType, windows: int[], weights: float[])",
        "  Momentum.standard(window: int): Momentum",
        "  Momentum.FAST: Momentum",
        "  .tick(close: float): float",
        "  .faster(): Momentum",
        "  field ma: MAType",
        "  field windows: int[]",
        "  field weights: float[]",
        "",
      ].join("\n"),
    );
    expect(await output(["types", ...TYPES]))
      .to.include("enum Shape\n  Point\n  Circle(radius: float)\n  Line(float, float)\n")
      .and.to.include("trait Signal\n  one of Momentum, Sample, Broken");
    expect(await output(["types", "--types", "examples/game/registry.ts"])).to.include("  field frames: math.URect[] (read-only) (not saved)");
    expect(await output(["types", "--types", "examples/signals/registry.ts", "Bar"])).to.equal("struct Bar\n  time: float\n  close: float\n");
    same(
      [JSON.parse(await output(["types", ...TYPES, "mix", "--json"])).functions.length, JSON.parse(await output(["types", ...TYPES, "Band", "--schema"])).$ref],
      [2, "#/$defs/Band"],
    );
  });
});
