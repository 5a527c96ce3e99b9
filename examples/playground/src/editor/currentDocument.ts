// The `EditorDocument` of an editor's state. Every answer about the text comes from it.
import {
  type ChangeSpec,
  type EditorState,
  type Extension,
  Facet,
  StateEffect,
  StateField,
  type Transaction,
} from "@codemirror/state";
import { type Edit, EditorDocument, type EditorOptions } from "ctorlang/editor";

/** Says that something which the text depends on has changed. */
export const recheck = StateEffect.define();
export const isRecheck = ({ effects }: Transaction): boolean => effects.some((effect) => effect.is(recheck));

const options = Facet.define<EditorOptions>();
const read = (state: EditorState): EditorDocument => new EditorDocument(state.doc.toString(), state.facet(options)[0]);

export const documentField = StateField.define<EditorDocument>({
  create: read,
  update: (old, change) => (change.docChanged || isRecheck(change) ? read(change.state) : old),
});

export const currentDocument = (given: EditorOptions): Extension => [options.of(given), documentField];
export const documentOf = (state: EditorState): EditorDocument => state.field(documentField);

export function toChanges(edits: readonly Edit[]): ChangeSpec {
  return edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
}
