// CodeMirror's extensions. Every answer comes from ctorlang/editor.
import {
  autocompletion,
  type Completion as Option,
  type CompletionContext,
  type CompletionResult,
  snippet,
} from "@codemirror/autocomplete";
import { type Diagnostic, linter } from "@codemirror/lint";
import { type Extension, StateField } from "@codemirror/state";
import { Decoration, EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { type Completion, type Edit, EditorDocument, type EditorOptions } from "ctorlang/editor";
import { element } from "./element.js";

const ICONS: Partial<Record<Completion["kind"], string>> = {
  variant: "enum",
  literal: "constant",
  parameter: "property",
  let: "variable",
};

function apply(view: EditorView, edits: readonly Edit[]): boolean {
  view.dispatch({ changes: edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })) });
  return true;
}

function toOption({ label, kind, detail, doc, parameters, suffix = "" }: Completion, index: number): Option {
  const holes = parameters?.map((name) => `\${${name.replace(/[{}:]|^(?=\d)/g, "_")}}`).join(", ");
  const shown = detail?.startsWith(label) ? detail.slice(label.length) : detail && ` ${detail}`;
  return {
    label,
    type: ICONS[kind] ?? kind,
    detail: shown,
    info: doc,
    boost: -Math.min(index, 99),
    apply: holes === undefined ? label + suffix : snippet(`${label}(${holes || "${}"})\${}`),
  };
}

export interface Language {
  readonly extension: Extension;
  format(view: EditorView): boolean;
}

/** `signature` is where the signature of the call at the cursor is shown. */
export function language(options: EditorOptions, signature: HTMLElement): Language {
  const field = StateField.define<EditorDocument>({
    create: ({ doc }) => new EditorDocument(doc.toString(), options),
    update: (old, { docChanged, newDoc }) => (docChanged ? new EditorDocument(newDoc.toString(), options) : old),
  });
  const format = (view: EditorView): boolean => apply(view, view.state.field(field).format(80));

  const colours = EditorView.decorations.compute([field], (state) =>
    Decoration.set(
      state
        .field(field)
        .highlights()
        .map(({ kind, start, end }) => Decoration.mark({ class: `is-${kind}` }).range(start, end)),
    ),
  );

  function lint({ state }: EditorView): Diagnostic[] {
    const document = state.field(field);
    const faults = document.diagnostics().map((found): Diagnostic => {
      const fixes = document.quickFixes(found).filter(({ diagnostic }) => diagnostic === found);
      const actions = fixes.map(({ title, edits }) => ({
        name: title,
        apply: (view: EditorView) => view.state.field(field) === document && apply(view, edits),
      }));
      return {
        from: found.start,
        to: found.end,
        severity: found.severity ?? "error",
        message: [found.message, ...found.notes].join("\n"),
        actions,
      };
    });
    return [
      ...faults,
      ...document
        .unused()
        .map(({ start, end }): Diagnostic => ({
          from: start,
          to: end,
          severity: "hint",
          message: "This is never used.",
        })),
    ];
  }

  function complete(context: CompletionContext): CompletionResult | null {
    const { state, pos, explicit } = context;
    if (!explicit && !context.matchBefore(/[\w.(]$/)) return null;
    const { start, end, items } = state.field(field).completions(pos);
    return { from: start, to: end, options: items.map(toOption) };
  }

  function hover({ state }: EditorView, offset: number): Tooltip | null {
    const found = state.field(field).hover(offset);
    if (!found) return null;
    const dom = element(
      "div",
      { className: "hover" },
      element("code", {}, found.code),
      element("p", {}, found.doc ?? ""),
    );
    return { pos: found.start, end: found.end, above: true, create: () => ({ dom }) };
  }

  const showSignature = EditorView.updateListener.of(({ state }) => {
    const help = state.field(field).signatureHelp(state.selection.main.head);
    const active = help?.signatures[help.activeSignature];
    if (!active)
      return signature.replaceChildren("Ctrl+Space completes. Ctrl+Shift+M lists the faults and their fixes.");
    const { start, end } = active.parameters[active.activeParameter] ?? { start: 0, end: 0 };
    signature.replaceChildren(
      active.label.slice(0, start),
      element("b", {}, active.label.slice(start, end)),
      active.label.slice(end),
    );
  });

  const completion = autocompletion({ override: [complete] });
  return {
    format,
    extension: [
      field,
      colours,
      linter(lint, { delay: 150 }),
      completion,
      hoverTooltip(hover),
      showSignature,
      keymap.of([{ key: "Shift-Alt-f", run: format }]),
    ],
  };
}
