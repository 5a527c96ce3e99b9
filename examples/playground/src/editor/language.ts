// What the editor shows about a text: colours, faults, hovers and the signature.
import { type Diagnostic as Mark, linter } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { Decoration, EditorView, hoverTooltip } from "@codemirror/view";
import type { Diagnostic } from "ctorlang";
import type { EditorDocument } from "ctorlang/editor";
import { element } from "../element.js";
import { documentField, documentOf, isRecheck, toChanges } from "./currentDocument.js";

const KEYS = "Ctrl+Space completes, and Tab accepts. Ctrl+Shift+M lists the faults. Esc and Tab leave the editor.";

export const colours = EditorView.decorations.compute([documentField], (state) =>
  Decoration.set(
    documentOf(state)
      .highlights()
      .map(({ kind, start, end }) => Decoration.mark({ class: `is-${kind}` }).range(start, end)),
  ),
);

function markOf(document: EditorDocument, found: Diagnostic): Mark {
  const fixes = document.quickFixes(found).filter(({ diagnostic }) => diagnostic === found);
  return {
    from: found.start,
    to: found.end,
    severity: found.severity ?? "error",
    message: [found.message, ...found.notes].join("\n"),
    actions: fixes.map(({ title, edits }) => ({
      name: title,
      apply: (view) => documentOf(view.state).text === document.text && view.dispatch({ changes: toChanges(edits) }),
    })),
  };
}

/** Underlines what the check finds, or else what `ofBuild` gives: what only running the text has shown. */
export function faults(ofBuild: () => readonly Diagnostic[]): Extension {
  function lint({ state }: EditorView): Mark[] {
    const document = documentOf(state);
    const checked = document.diagnostics();
    const all = checked.some(({ severity }) => !severity) ? checked : [...checked, ...ofBuild()];
    const unused = document
      .unused()
      .map(({ start, end }): Mark => ({ from: start, to: end, severity: "hint", message: "This is never used." }));
    return [...all.map((found) => markOf(document, found)), ...unused];
  }
  return linter(lint, { delay: 100, needsRefresh: ({ transactions }) => transactions.some(isRecheck) });
}

export const hovers = hoverTooltip(({ state }, offset) => {
  const found = documentOf(state).hover(offset);
  if (!found) return null;
  const { start, end, code, doc = "" } = found;
  const dom = element("div", { className: "hover" }, element("code", {}, code), element("p", {}, doc));
  return { pos: start, end, above: true, create: () => ({ dom }) };
});

/** Shows the signature of the call at the cursor in `line`. Its style cuts the parts around the active parameter first. */
export function signatureLine(line: HTMLElement): Extension {
  return EditorView.updateListener.of(({ state }) => {
    const help = documentOf(state).signatureHelp(state.selection.main.head);
    const active = help?.signatures[help.activeSignature];
    const label = active?.label ?? KEYS;
    const { start, end } = active?.parameters[active.activeParameter] ?? { start: 0, end: 0 };
    line.replaceChildren(
      element("span", {}, label.slice(0, start)),
      element("b", {}, label.slice(start, end)),
      element("span", {}, label.slice(end)),
    );
  });
}
