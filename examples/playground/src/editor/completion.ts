import {
  acceptCompletion,
  autocompletion,
  type Completion as Option,
  CompletionContext,
  completionKeymap,
  type CompletionResult,
  completionStatus,
  pickedCompletion,
  selectedCompletion,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import type { Completion } from "ctorlang/editor";
import { documentOf } from "./currentDocument.js";
import { addPlaceholders, dropPlaceholders, goToPlaceholder, type Placeholder, placeholders } from "./placeholders.js";

const ICONS: Partial<Record<Completion["kind"], string>> = {
  variant: "enum",
  literal: "constant",
  parameter: "property",
  let: "variable",
};

function textOf({ label, parameters, suffix = "" }: Completion): string {
  return parameters ? `${label}(${parameters.join(", ")})` : label + suffix;
}

/** Inserts an item, and selects its first parameter. */
function insert(view: EditorView, item: Completion, option: Option, from: number, to: number): void {
  const text = textOf(item);
  const end = from + text.length;
  let start = from + item.label.length + "(".length;
  const holes = (item.parameters ?? []).map((name): Placeholder => {
    start += name.length + ", ".length;
    return { from: start - name.length - ", ".length, to: start - ", ".length };
  });
  const first = holes[0] ?? (item.parameters ? { from: start, to: start } : { from: end, to: end });
  view.dispatch({
    changes: { from, to, insert: text },
    selection: { anchor: first.from, head: first.to },
    effects: item.parameters ? addPlaceholders.of([...holes, { from: end, to: end }]) : [],
    annotations: pickedCompletion.of(option),
    userEvent: "input.complete",
    scrollIntoView: true,
  });
}

/** The options that the text has already. */
const written = new WeakSet<Option>();

function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const { start, end, items } = documentOf(state).completions(pos, { whileTyping: !explicit });
  const options = items.map((item, index): Option => {
    const { label, name, kind, detail, doc } = item;
    const option: Option = {
      label: name ?? label,
      displayLabel: name && label,
      type: ICONS[kind] ?? kind,
      detail: detail?.startsWith(label) ? detail.slice(label.length) : detail && ` ${detail}`,
      info: doc,
      boost: -Math.min(index, 99),
      apply: (view, _, from, to) => insert(view, item, option, from, to + end - pos),
    };
    if (textOf(item) === state.sliceDoc(start, end)) written.add(option);
    return option;
  });
  // `update` answers at once, so the list is never behind the keys.
  return options.length ? { from: start, options, update: (_, __, ___, context) => complete(context) } : null;
}

/** Enter starts a new line after a finished word. */
function acceptChange(view: EditorView): boolean {
  const option = selectedCompletion(view.state);
  return !!option && !written.has(option) && acceptCompletion(view);
}

/** On a slow machine, Tab can come before the list opens. It then accepts the first item that starts with the word. */
function acceptEarly(view: EditorView): boolean {
  const { state } = view;
  const { head } = state.selection.main;
  const result = completionStatus(state) === "pending" && complete(new CompletionContext(state, head, false));
  const word = result && state.sliceDoc(result.from, head);
  if (!result || !word) return false;
  const fitting = result.options.filter(({ label }) => label.startsWith(word));
  const option = fitting.find(({ label }) => label === word) ?? fitting[0];
  if (typeof option?.apply !== "function" || written.has(option)) return false;
  option.apply(view, option, result.from, head);
  return true;
}

/** With no item to accept and no placeholder to go to, Tab leaves the editor. */
function tab(view: EditorView): boolean {
  return acceptChange(view) || acceptEarly(view) || goToPlaceholder(view, 1);
}

export const completion: Extension = [
  placeholders,
  autocompletion({ override: [complete], defaultKeymap: false, activateOnTypingDelay: 0, interactionDelay: 0 }),
  keymap.of([
    { key: "Tab", run: tab, shift: (view) => goToPlaceholder(view, -1) },
    { key: "Enter", run: acceptChange },
    ...completionKeymap.filter(({ key }) => key !== "Enter"),
    { key: "Escape", run: dropPlaceholders },
  ]),
];
