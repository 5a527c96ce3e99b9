import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { lintKeymap } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Session } from "../Session.js";
import { completion } from "./completion.js";
import { currentDocument, documentOf, recheck, toChanges } from "./currentDocument.js";
import { colours, faults, hovers, signatureLine } from "./language.js";
import { theme } from "./theme.js";
import { typing } from "./typing.js";

/** One CodeMirror, which shows one file at a time. */
export class Editor {
  readonly #view: EditorView;
  /** Each file of each session keeps its own history and selection. */
  readonly #states = new WeakMap<Session, Map<string, EditorState>>();

  constructor(
    host: HTMLElement,
    readonly signature: HTMLElement,
    readonly onChange: () => void,
    readonly say: (text: string, isFault: boolean) => void,
  ) {
    // In a shadow root CodeMirror adopts its styles, which needs no 'unsafe-inline'.
    const root = host.attachShadow({ mode: "open" });
    this.#view = new EditorView({ parent: root, root });
  }

  show(session: Session, file: string): void {
    this.#view.setState(this.#stateOf(session, file));
    this.lint();
  }

  /** Looks for faults again, after a build or a change of another file. */
  lint(): void {
    this.#view.dispatch({ effects: recheck.of(null) });
  }

  /** Gives a file another text, as one step that can be undone. */
  replace(session: Session, file: string, text: string): void {
    const state = this.#stateOf(session, file);
    const change = state.update({
      changes: { from: 0, to: state.doc.length, insert: text },
      annotations: isolateHistory.of("full"),
    });
    if (state === this.#view.state) this.#view.dispatch(change);
    else this.#states.get(session)?.set(file, change.state);
  }

  format(): boolean {
    const document = documentOf(this.#view.state);
    const slip = document.diagnostics().find(({ code }) => code === "syntax");
    const edits = document.format(80);
    if (edits.length) this.#view.dispatch({ changes: toChanges(edits) });
    else if (slip) this.say(`To format, mend line ${slip.line} first`, true);
    return true;
  }

  #stateOf(session: Session, file: string): EditorState {
    const states = this.#states.get(session) ?? new Map<string, EditorState>();
    this.#states.set(session, states);
    const extensions = [
      theme,
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": file }),
      currentDocument(session.editorOptions(file)),
      colours,
      faults(() => session.faultsIn(file)),
      hovers,
      signatureLine(this.signature),
      completion,
      typing,
      keymap.of([{ key: "Shift-Alt-f", run: () => this.format() }, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.updateListener.of(({ docChanged, state }) => {
        states.set(file, state);
        if (!docChanged) return;
        session.fields[file] = state.doc.toString();
        this.onChange();
      }),
    ];
    return states.get(file) ?? EditorState.create({ doc: session.fields[file], extensions });
  }
}
