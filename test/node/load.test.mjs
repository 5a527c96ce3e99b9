import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { Evaluator, t } from "ctorlang";
import { load, loadAsync, watch } from "ctorlang/node";
import { faultOf, refusal, same } from "../support/faults.js";
import { Band, Pair, fixture } from "../support/fixture.js";
import { temporaryFolder, utf16 } from "../support/folder.js";

const { evaluator, registry } = fixture();
registry.function("later", [], t.promise(t.int), async () => 1);

describe("load", () => {
  const folder = temporaryFolder();
  const says = (file, options) => refusal(() => load(file, evaluator, options)).replaceAll(folder.root, ".");
  const TEXT = '# café\nPair("é😀\n", 1)\n';

  const saved = {
    "UTF-8": TEXT,
    "a byte-order mark": `\uFEFF${TEXT}`,
    "UTF-16LE": utf16(TEXT),
    "UTF-16BE": utf16(TEXT).swap16(),
    "UTF-16LE with no mark": utf16(TEXT, ""),
    "UTF-16BE with no mark": utf16(TEXT, "").swap16(),
    CRLF: TEXT.replaceAll("\n", "\r\n"),
    CR: TEXT.replaceAll("\n", "\r"),
    "no final newline": TEXT.trim(),
  };
  for (const [how, bytes] of Object.entries(saved))
    it(`reads a file with ${how}`, () => same(load(folder.save(`año ${how}/a b.ctor`, bytes), evaluator), new Pair("é😀\n", 1)));

  it("names the cause when a file cannot be read", () => {
    const files = {
      latin: Buffer.from('\ntext("café")', "latin1"),
      cut: utf16("1").subarray(0, 3),
      wide: Buffer.from([0xff, 0xfe, 0, 0, 49, 0, 0, 0]),
      empty: "\uFEFF \n",
    };
    same(
      [...Object.entries(files).map(([name, bytes]) => folder.save(name, bytes)), folder.path("none"), folder.root, "/dev/null", "a\0"].map((file) =>
        says(file).replace(/(?<=0}).*/, ""),
      ),
      [
        "encoding: the bytes here are not valid UTF-8: it may be in a legacy encoding such as Windows-1252; save the file as UTF-8",
        "encoding: the bytes here are not valid UTF-16: it ends in the middle of a character; save the file as UTF-8",
        "encoding: cannot read ./wide: it is UTF-32, or not text; save it as UTF-8",
        "file: cannot read ./empty: it is empty",
        "file: cannot read ./none: there is no such file",
        "file: cannot read .: it is a folder, not a file",
        "file: cannot read /dev/null: it is not a regular file",
        "file: cannot read a\\u{0}",
      ],
    );
    expect(faultOf(() => load(folder.path("latin"), evaluator))).to.include({ line: 2, column: 10, file: folder.path("latin") });
    expect(faultOf(() => load(folder.path("latin"), new Evaluator(registry, { limits: { textLength: 1 } }))).code).to.equal("limit");
    expect(() => load(folder.path("latin"))).to.throw(TypeError, "must be an Evaluator");
  });

  it("imports relative to the importer, once per build, with variables and overrides", async () => {
    folder.save("app/parts/band.ctor", "let low = 1; Band(low, $high)");
    folder.save("app/parts/pair.ctor", 'import band from "./band.ctor"; Pair(band, band with (low: 0))');
    const main = folder.save("app/main.ctor", 'import pair from "parts/pair.ctor"; import band from "./parts/../parts/band.ctor"; Pair(pair, band)');
    const { a, b } = load(pathToFileURL(main), evaluator, { vars: { high: 2 } });
    same([a, a.a === b], [new Pair(new Band(1, 2), new Band(0, 2)), true]);
    same(await loadAsync(main, evaluator, { vars: { high: 2 }, overrides: { "b.low": "later()", a: "0" } }), new Pair(0, new Band(1, 2)));
  });

  it("puts a fault in the file where it lies", () => {
    const importing = (text) => {
      folder.save("part.ctor", text);
      const { code, file, line } = faultOf(() => load(folder.save("top.ctor", 'import part from "./part.ctor"; Pair(part, 1)'), evaluator));
      return `${code} ${file.replace(folder.root, ".")}:${line}`;
    };
    same(["\nBand(1, true)", "\n\nBand(", "\nBroken()", Buffer.from([10, 255]), ""].map(importing), [
      "type-mismatch ./part.ctor:2",
      "syntax ./part.ctor:3",
      "threw ./part.ctor:2",
      "encoding ./part.ctor:2",
      "file ./top.ctor:1",
    ]);
  });

  it("names a cycle, and bounds a chain of imports", () => {
    folder.save("b.ctor", 'import a from "./a.ctor"; 1');
    expect(says(folder.save("a.ctor", 'import b from "./b.ctor"; b'))).to.equal("cycle: these files import each other: ./a.ctor → ./b.ctor → ./a.ctor");
    for (let index = 0; index < 300; index++) folder.save(`chain/${index}`, `import next from "${index + 1}"; next`);
    expect(says(folder.path("chain/0"))).to.match(/^limit/);
  });

  it("reads nothing outside the root, by any route", () => {
    const secret = folder.save("secret.ctor", "1");
    mkdirSync(folder.path("root"));
    symlinkSync(secret, folder.path("root/link.ctor"));
    for (const target of ["../secret.ctor", "../missing.ctor", secret, "link.ctor"]) {
      expect(says(folder.save("root/main.ctor", `import x from ${JSON.stringify(target)}; x`))).to.match(/^import: .* lies outside the root folder, \.\/root;/);
    }
    expect(load(folder.path("root/main.ctor"), evaluator, { root: pathToFileURL(folder.root) })).to.equal(1);
  });
});

describe("watch", () => {
  const folder = temporaryFolder();

  it("follows edits, renames and imports, and keeps the last good object", async () => {
    folder.save("part.ctor", "1");
    let notify;
    const watcher = watch(folder.save("main.ctor", 'import part from "./part.ctor"; [part]'), evaluator, {
      interval: 5,
      onChange: (current, previous) => notify([current, previous]),
      onError: (error) => notify(error.diagnostics[0].code),
    });
    const after = (edit) =>
      new Promise((resolve) => {
        notify = resolve;
        edit();
      });
    try {
      same(await after(() => folder.save("part.ctor", "2")), [[2], [1]]);
      same(await after(() => renameSync(folder.save("part.tmp", "3"), folder.path("part.ctor"))), [[3], [2]]);
      same([await after(() => folder.save("part.ctor", "(")), watcher.current, watcher.error.diagnostics.length], ["syntax", [3], 1]);
      same(await after(() => folder.save("main.ctor", 'import other from "./new/other.ctor"; other')), "file");
      same([await after(() => folder.save("new/other.ctor", "4")), watcher.error], [[4, [3]], undefined]);
      same([await after(() => rmSync(folder.path("main.ctor"))), await after(() => folder.save("main.ctor", "5"))], ["file", [5, 4]]);
    } finally {
      watcher.close();
    }
  });

  it("throws if the first build fails", () => expect(faultOf(() => watch(folder.path("none.ctor"), evaluator)).code).to.equal("file"));
});
