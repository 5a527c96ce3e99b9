// Brackets, quotes and indentation, so that typing a whole text key by key gives that text.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { documentOf } from "./currentDocument.js";

const OPENERS: Record<string, string> = { ")": "(", "]": "[", "}": "{" };
const INDENT = "  ";

/** The text with its strings and comments as spaces. */
function codeOf(state: EditorState): string {
  const document = documentOf(state);
  const code = document.text.split("");
  for (const { kind, start, end } of document.highlights())
    if (kind === "string" || kind === "comment") code.fill(" ", start, end);
  return code.join("");
}

/** A closing bracket goes past the one that is waiting, even on a later line, unless the text lacks one. */
const passBracket = EditorView.inputHandler.of((view, from, to, key) => {
  const { doc } = view.state;
  const gap = /^\s*/.exec(doc.sliceString(to))?.[0].length ?? 0;
  if (from !== to || !Object.hasOwn(OPENERS, key) || doc.sliceString(to + gap, to + gap + 1) !== key) return false;
  const code = codeOf(view.state);
  if (code[to + gap] !== key || code.split(key).length < code.split(OPENERS[key]).length) return false;
  const line = doc.lineAt(from);
  const isBlank = !line.text.trim() && line.number > 1;
  const cut = isBlank
    ? { from: line.from - 1, to: line.to }
    : { from, to: doc.lineAt(to + gap).number > line.number ? to + gap : to };
  view.dispatch({ changes: cut, selection: { anchor: to + gap + 1 - (cut.to - cut.from) }, userEvent: "input.type" });
  return true;
});

/** In a raw string such as r#"say "hi""#, a quote after a # or a quote starts no pair. */
const singleQuote = EditorView.inputHandler.of((view, from, to, key) => {
  const [before, after] = [view.state.sliceDoc(from - 1, from), view.state.sliceDoc(to, to + 1)];
  if (!/^["']$/.test(key) || (before !== "#" && before !== key) || after === key) return false;
  view.dispatch(view.state.replaceSelection(key), { userEvent: "input.type" });
  return true;
});

/** A new line is indented as the last, or further after an opening bracket. Its closing bracket gets a line of its own. */
function newLine(view: EditorView): boolean {
  const { state } = view;
  const { from, to } = state.selection.main;
  const line = state.doc.lineAt(from);
  const indent = /^[ \t]*/.exec(line.text.slice(0, from - line.from))?.[0] ?? "";
  const opener = /[([{]$/.exec(codeOf(state).slice(line.from, from).trimEnd())?.[0];
  const start = `\n${indent}${opener ? INDENT : ""}`;
  const isPair = opener && OPENERS[state.sliceDoc(to, to + 1)] === opener;
  const blank = /[ \t]*$/.exec(line.text.slice(0, from - line.from))?.[0].length ?? 0;
  view.dispatch({
    changes: { from: from - blank, to, insert: isPair ? `${start}\n${indent}` : start },
    selection: { anchor: from - blank + start.length },
    userEvent: "input",
    scrollIntoView: true,
  });
  return true;
}

/** Left to itself, Chromium types over several lines with an inline style, which the page's policy forbids. */
const typeOverLines = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { doc, selection } = view.state;
    if (inputType !== "insertText" || doc.lineAt(selection.main.from).to >= selection.main.to) return false;
    view.dispatch(view.state.replaceSelection(data ?? ""), { userEvent: "input.type" });
    return true;
  },
});

export const typing: Extension = [
  EditorState.languageData.of(() => [{ commentTokens: { line: "#" }, closeBrackets: { brackets: [..."([{'\"`"] } }]),
  typeOverLines,
  passBracket,
  singleQuote,
  closeBrackets(),
  keymap.of([{ key: "Enter", run: newLine }, ...closeBracketsKeymap]),
];
