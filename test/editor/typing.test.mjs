// Types as a person does in VS Code, with the extension's settings. The playground's tests press real keys.
import { expect } from "chai";
import { declarePlatform } from "ctorlang";
import { EditorDocument } from "ctorlang/editor";
import { capabilitiesFor } from "../../build/lib/lsp/capabilitiesFor.js";
import { documentsInDocs, read } from "../support/docs.js";
import { same } from "../support/faults.js";
import { fixture } from "../support/fixture.js";

const { triggerCharacters } = capabilitiesFor({}).completionProvider;
const settings = JSON.parse(read("editors/vscode/package.json")).contributes.configurationDefaults["[ctor]"];
const { registry: provider } = fixture();
declarePlatform(provider);

/** An item stays in the list while it has the typed letters in order, from its first. One that is just those comes first. */
function bestOf(items, typed) {
  const letters = new RegExp(`^${[...typed].map((letter) => `\\u{${letter.codePointAt(0).toString(16)}}`).join(".*")}`, "iu");
  return items.find(({ label }) => label === typed) ?? items.find(({ label, name = label }) => letters.test(name));
}

/** The text after these keys, and how often a list was open. */
function type(keys) {
  let [text, list, opened] = ["", undefined, 0];
  for (const key of keys) {
    const best = list && bestOf(list.items, text.slice(list.start));
    const accepted = best && text.slice(0, list.start) + best.label + (best.parameters ? "()" : (best.suffix ?? ""));
    const isKept = settings["editor.acceptSuggestionOnEnter"] === "smart" && accepted === text;
    if (key === "\n" && accepted && !isKept) [text, list] = [accepted, undefined];
    else {
      text += key;
      const isTrigger = triggerCharacters.includes(key);
      const startsWord = !list && /(?<![\w$])[a-z_]$/i.test(text);
      if (isTrigger || startsWord) list = new EditorDocument(text, { provider }).completions(text.length, { whileTyping: isTrigger });
      else if (!/\w/.test(key)) list = undefined;
      if (list?.items.length) opened++;
    }
  }
  return { text, opened };
}

describe("typing", () => {
  it("starts a new line after a bracket, a comma, a closing quote and a finished word", () => {
    const keys = 'Sample(\nsource: Momentum(\nma: SMA\n,\nwindows: [\n1]),\n)\n["a"\n,true\n,...\n';
    same(type(keys).text, keys);
  });

  it("accepts the best item with Enter while a word is unfinished", () => same(type("Momentum(KA\n").text, "Momentum(KAMA"));

  it("gives each example of the docs as it is", () => {
    const typed = documentsInDocs().map((text) => ({ wanted: `${text}\n`, ...type(`${text}\n`) }));
    for (const { wanted, text } of typed) same(text, wanted);
    expect(typed.filter(({ opened }) => opened).length).to.be.above(20);
  });
});
