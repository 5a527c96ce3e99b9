import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintKeymap } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { EditorOptions } from "ctorlang/editor";
import { language, type Language } from "./language.js";

const COLOURED = ["class", "function", "string", "number", "keyword", "constant"];

const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "13.5px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.65" },
  ".cm-content": { padding: "12px 0", caretColor: "var(--text)" },
  ".cm-gutters": { border: "none", background: "var(--panel)", color: "var(--muted)", padding: "0 6px" },
  "&.cm-focused .cm-gutters": { boxShadow: "inset 2px 0 var(--accent)" },
  ".cm-tooltip, .cm-panels": {
    border: "1px solid var(--line)",
    borderRadius: "6px",
    background: "var(--raised)",
    color: "var(--text)",
  },
  ".cm-tooltip": { maxWidth: "min(560px, 90vw)", boxShadow: "0 6px 20px #0003" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)", maxWidth: "min(460px, 88vw)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px" },
  ".cm-tooltip-autocomplete ul li[aria-selected], .cm-panel.cm-panel-lint ul [aria-selected]": {
    background: "var(--selection)",
    color: "inherit",
  },
  ".cm-completionDetail": { margin: 0, color: "var(--muted)", fontStyle: "normal" },
  ".cm-diagnosticAction": { background: "var(--accent)", color: "var(--panel)" },
  // CodeMirror's own squiggles are images in data URLs, which the page's policy forbids.
  ".cm-lintRange": {
    backgroundImage: "none !important",
    textDecoration: "underline wavy var(--fault)",
    textDecorationSkipInk: "none",
    textUnderlineOffset: "3px",
  },
  ".cm-lintRange-warning": { textDecorationColor: "var(--function)" },
  ".cm-lintRange-hint": { textDecoration: "none", opacity: "0.6" },
  ".hover": { padding: "6px 10px", whiteSpace: "pre-wrap" },
  ".hover code": { fontFamily: "var(--mono)" },
  ".hover p": { margin: 0, color: "var(--muted)" },
  ".is-comment": { color: "var(--muted)", fontStyle: "italic" },
  ".is-variable": { fontWeight: "600" },
  ...Object.fromEntries(COLOURED.map((kind) => [`.is-${kind}`, { color: `var(--${kind})` }])),
});

/** Left to itself, Chromium types over several lines with an inline style, which the page's policy forbids. */
const typeOverLines = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { doc, selection } = view.state;
    if (inputType !== "insertText" || doc.lineAt(selection.main.from).to >= selection.main.to) return false;
    view.dispatch(view.state.replaceSelection(data ?? ""), { userEvent: "input.type" });
    return true;
  },
});

/** One CodeMirror, which shows one file at a time. */
export class Editor {
  readonly #view: EditorView;
  /** Each file keeps its own history and selection. */
  readonly #files = new Map<string, { state: EditorState; readonly language: Language }>();
  #shown = "";

  constructor(
    host: HTMLElement,
    readonly signature: HTMLElement,
    readonly onChange: (file: string, text: string) => void,
  ) {
    // In a shadow root CodeMirror adopts its styles, which needs no 'unsafe-inline'.
    const root = host.attachShadow({ mode: "open" });
    this.#view = new EditorView({ parent: root, root });
  }

  /** Makes or replaces a file. */
  open(file: string, text: string, options: EditorOptions): void {
    const own = language(options, this.signature);
    const extensions = [
      theme,
      typeOverLines,
      lineNumbers(),
      history(),
      closeBrackets(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": file }),
      EditorState.languageData.of(() => [{ commentTokens: { line: "#" } }]),
      own.extension,
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && this.onChange(file, state.doc.toString())),
    ];
    this.#files.set(file, { state: EditorState.create({ doc: text, extensions }), language: own });
    this.#shown = "";
  }

  show(file: string): void {
    const old = this.#files.get(this.#shown);
    if (old) old.state = this.#view.state;
    this.#shown = file;
    this.#view.setState(this.#files.get(file)?.state as EditorState);
    this.#view.dispatch({});
  }

  format(): void {
    this.#files.get(this.#shown)?.language.format(this.#view);
  }
}
