import { existsSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { same } from "../support/faults.js";
import { Client } from "./Client.js";
import { projects, REGISTRY } from "./project.js";

const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

describe("ctorlang lsp", () => {
  const project = projects();
  let client;
  let home;
  before(async () => {
    client = await Client.start();
    home = project({ "disk.ctor": "1" });
  });
  after(async () => same(await client.stop(), 0));

  it("counts positions after emoji and CRLF, and takes changes of ranges", async () => {
    const file = client.open(home.path("a.ctor"), 'let unused = 1;\r\n["😀", Bnd(1, 2)]\r\n');
    const [fault, hint] = await file.shows("unknown-name unused");
    same([fault.range, fault.message, hint.tags], [range(1, 7, 10), "Bnd is not a known name\ndid you mean Band?", [1]]);
    const [fix] = await file.ask("codeAction", { range: fault.range, context: { diagnostics: [fault] } });
    const [edit] = fix.edit.changes[file.uri];
    file.change(edit.newText, edit.range);
    await file.shows("unused");
    await file.tell("didClose");
    await file.shows("");
  });

  it("escapes snippets and docs", async () => {
    const [item] = await client.open(home.path("b.ctor"), "[B|").ask("completion");
    same(item.textEdit, { range: range(0, 1, 2), newText: "Band(${1:low}, ${2:\\$high})" });
    const file = client.open(home.path("c.ctor"), "Ba|nd(1, 2)");
    same((await file.ask("hover")).contents.value, "```ctor\nBand(low: float, $high: float)\n```\n\nTwo \\<b\\>bounds\\</b\\>, as `numbers`.");
    same((await file.ask("signatureHelp", { position: { line: 0, character: 8 } })).signatures[0].parameters[1].label, [17, 29]);
    same((await file.ask("inlayHint", { range: range(0, 0, 10) }))[0].label, "low:");
    same((await file.ask("definition")).range, range(1, 6, 10));
  });

  it("opens no list for a closing quote", async () => {
    const file = client.open(home.path("q.ctor"), '["a"|]');
    same(await file.ask("completion", { context: { triggerKind: 2, triggerCharacter: '"' } }), []);
  });

  it("finds the base of a layer that is opened through a link", async () => {
    const entry = { files: "*.ctor", types: "./registry.mjs", base: "base.ctor" };
    const linked = project({ "package.json": JSON.stringify({ type: "module", ctorlang: [entry] }), "base.ctor": "Band(1, 2)" });
    symlinkSync(linked.path(""), home.path("link"));
    await client.open(home.path("link/layer.ctor"), "$base with (lwo: 0)").shows("unknown-argument");
  });

  it("keeps to what a plain client can do, and to the order of the protocol", async () => {
    const codeOf = (one, method) => one.connection.sendRequest(method, { textDocument: { uri: "untitled:a" }, capabilities: {} }).catch(({ code }) => code);
    const beforeInitialize = async (one) => same(await codeOf(one, "textDocument/hover"), -32002);
    const plain = await Client.start({ capabilities: {}, beforeInitialize });
    const { renameProvider, codeActionProvider } = plain.offers.capabilities;
    same([renameProvider, codeActionProvider], [true, false]);
    const symbols = await plain.open("untitled:a", "A(b: 1)").ask("documentSymbol");
    same(
      symbols.map(({ name, kind, containerName, location }) => [name, kind, containerName, location.uri]),
      [
        ["A", 9, undefined, "untitled:a"],
        ["b", 8, "A", "untitled:a"],
      ],
    );
    same([await codeOf(plain, "no/such"), await codeOf(plain, "initialize")], [-32601, -32600]);
    await plain.connection.sendRequest("shutdown");
    same(await codeOf(plain, "textDocument/hover"), -32600);
    await plain.stop();
  });

  it("answers what needs no types", async () => {
    const file = client.open(home.path("d.ctor"), 'import d from "./disk.ctor";\nlet |a = [\n  d,\n];\n[a,a]');
    same(
      (await file.ask("references", { context: { includeDeclaration: false } })).map((one) => one.range),
      [range(4, 1, 2), range(4, 3, 4)],
    );
    same([await file.ask("prepareRename"), (await file.ask("documentHighlight")).length], [range(1, 4, 5), 3]);
    same((await file.ask("rename", { newName: "b" })).changes[file.uri].length, 3);
    same(await file.ask("rename", { newName: "d" }).catch(({ message }) => message), "d already means something else here; choose another name");
    same((await file.ask("semanticTokens/full")).data.slice(0, 10), [0, 0, 6, 3, 0, 0, 7, 1, 7, 0]);
    same(await file.ask("foldingRange"), [{ startLine: 1, endLine: 2 }]);
    same(
      (await file.ask("documentSymbol")).map(({ name }) => name),
      ["d", "a"],
    );
    expect((await file.ask("formatting", { options: {} }))[0].newText).to.include("[a, a]");
    const target = pathToFileURL(home.path("disk.ctor")).href;
    same([(await file.ask("documentLink"))[0].target, (await file.ask("definition", { position: { line: 2, character: 2 } })).uri], [target, target]);
    expect((await file.ask("completion", { position: { line: 0, character: 17 } })).map(({ label }) => label)).to.include("disk.ctor");
  });

  it("reads imports from unsaved buffers and from the disk, and updates those who import them", async () => {
    const main = client.open(home.path("main.ctor"), 'import a from "./new.ctor"; import b from "./disk.ctor"; Band(a, b)');
    await main.shows("file");
    const lowerCase = pathToFileURL(home.path("new.ctor")).href.replace(/%[0-9A-F]{2}/g, (escape) => escape.toLowerCase());
    const unsaved = client.open(lowerCase, "true");
    await main.shows("type-mismatch");
    unsaved.change("1");
    await main.shows("");
    home.save("disk.ctor", "[]");
    await main.shows("type-mismatch");
    same((await main.ask("documentLink"))[0].target, lowerCase);
  });

  it("checks a layer after its base, which may be in a folder above", async () => {
    const { path } = project({ "base.ctor": "Band(1, 2)", "env/a.ctor": "1" }, { base: "base.ctor" });
    const layer = client.open(path("env/a.ctor"), "$base with (lwo: 1)");
    await layer.shows("unknown-argument");
    layer.change("$base with (low: 1)");
    await layer.shows("");
    await client.open(path("base.ctor"), "Band(1)").shows("missing-argument");
    await layer.shows("missing-argument");
  });

  it("serves documents that are in no project", async () => {
    for (const uri of ["untitled:Untitled-1", "file:///c%3A/no%20such/a.ctor"]) await client.open(uri, "[Any() 2]").shows("syntax");
  });

  it("follows the registry, what it imports, and package.json", async () => {
    const { path, save, manifest } = project({ "registry.mjs": 'export { default } from "./inner.mjs";' });
    const file = client.open(path("a.ctor"), "Range(1)");
    const [{ message }] = await file.shows("project");
    expect(message).to.include("the registry ./registry.mjs cannot be loaded: Cannot find module");
    save("inner.mjs", REGISTRY);
    await file.shows("unknown-name");
    save("inner.mjs", REGISTRY.replace('"Band"', '"Range"'));
    await file.shows("missing-argument");
    save("package.json", manifest({ partial: true }));
    await file.shows("");
    save("package.json", manifest({ partail: true }));
    expect((await file.shows("project"))[0].message).to.include('ctorlang[0] has no key "partail"; did you mean partial?');
  });
});

describe("ctorlang lsp, untrusted", () => {
  const project = projects();

  it("runs none of the project's code, and gives plain text to a plain client", async () => {
    const client = await Client.start({ trusted: false, capabilities: {} });
    const { path } = project({ "registry.mjs": 'import fs from "node:fs"; fs.writeFileSync("ran", "");' });
    const file = client.open(path("a.ctor"), "let a = 1; Band(|a,, true)");
    await file.shows("syntax");
    same((await file.ask("hover")).contents, { kind: "plaintext", value: "let a" });
    same([await client.stop(), existsSync(path("ran"))], [0, false]);
  });
});
