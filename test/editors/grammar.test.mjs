// The TextMate grammar, held to what the parser says of the same texts.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "chai";
import { EditorDocument } from "ctorlang/editor";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { blocksOf, PAGES, read } from "../support/docs.js";
import { same } from "../support/faults.js";

const grammarIn = (name) => JSON.parse(read(`editors/vscode/syntaxes/${name}.json`));
const GRAMMARS = {
  "source.ctor": grammarIn("ctor"),
  "markdown.ctor.codeblock": grammarIn("markdown"),
  "text.html.markdown": { scopeName: "text.html.markdown", patterns: [] },
};
const SCOPES = {
  comment: /^comment/,
  string: /^string|escape|template-expression/,
  number: /numeric/,
  keyword: /^(keyword.control|storage|constant.language)/,
};

/** The scopes of each character, and whether anything is left open. */
function scopesOf(grammar, text) {
  let ruleStack = textmate.INITIAL;
  const scopes = text.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, ruleStack);
    ruleStack = result.ruleStack;
    return Array.from({ length: line.length + 1 }, (_, index) => (result.tokens.find(({ endIndex }) => index < endIndex) ?? result.tokens.at(-1)).scopes);
  });
  return { scopes, isOpen: ruleStack.depth > 1 };
}

describe("the TextMate grammar", () => {
  let registry;
  before(async () => {
    await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
    registry = new textmate.Registry({
      onigLib: Promise.resolve({
        createOnigScanner: (sources) => new oniguruma.OnigScanner(sources),
        createOnigString: (text) => new oniguruma.OnigString(text),
      }),
      loadGrammar: async (scope) => GRAMMARS[scope],
      getInjections: (scope) => (scope === "text.html.markdown" ? ["markdown.ctor.codeblock"] : []),
    });
  });

  it("finds the comments, strings, numbers and keywords of the docs' examples, and no others", async () => {
    const grammar = await registry.loadGrammar("source.ctor");
    const blocks = PAGES.flatMap(blocksOf).filter(({ language }) => language === "ctor");
    const texts = blocks.flatMap(({ code, file }) => (file ? code : code.trim().split("\n")));
    texts.push('[r#2d, r#"a "# # b\n, r"\\", `a${{ b: "}" }.b}\\``, 0x1F, .5e-3, 1n, color /* # */, "#"] with (with: new A)');
    expect(texts).to.have.length.above(15);
    for (const text of texts) {
      const { scopes, isOpen } = scopesOf(grammar, text);
      same(isOpen, false);
      for (const { kind, start, end } of new EditorDocument(text).highlights()) {
        const scope = scopes[end - 1].at(-1);
        const found = Object.keys(SCOPES).find((name) => SCOPES[name].test(scope));
        // The parser takes None, inf and the like for names.
        const isBuiltIn = /^(None|True|False|undefined|inf|Infinity|nan|NaN)$/.test(text.slice(start, end));
        if (!isBuiltIn && kind !== "property") same(`${text.slice(start, end)}: ${found}`, `${text.slice(start, end)}: ${kind in SCOPES ? kind : undefined}`);
      }
    }
  });

  it("colours a ctor block in Markdown, and stops at its fence", async () => {
    const text = '```ctor\nBand(1, "open\n```\nBand(1)';
    const { scopes, isOpen } = scopesOf(await registry.loadGrammar("text.html.markdown"), text);
    same([scopes[text.indexOf("Band")].at(-1), scopes[text.lastIndexOf("Band")], isOpen], ["entity.name.type.ctor", ["text.html.markdown"], false]);
  });
});
