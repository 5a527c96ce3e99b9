// The places that accepted calls have left to fill. CodeMirror's own snippets forget the outer ones when a call is nested.
import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

/** An empty one is the end of a call. */
export interface Placeholder {
  readonly from: number;
  readonly to: number;
}

export const addPlaceholders = StateEffect.define<readonly Placeholder[]>();
const keepPlaceholders = StateEffect.define<readonly Placeholder[]>();
const MARK = Decoration.mark({ class: "placeholder" });

/** In the order of the text. One that is typed in is gone, and all are once the cursor has passed the last. */
export const placeholders = StateField.define<readonly Placeholder[]>({
  create: () => [],
  update(old, { changes, effects, newSelection }) {
    const isFilled = ({ from, to }: Placeholder): boolean =>
      from === to ? changes.touchesRange(from - 1) === "cover" : changes.touchesRange(from, to) !== false;
    let all = old
      .filter((one) => !isFilled(one))
      .map(({ from, to }) => ({ from: changes.mapPos(from), to: changes.mapPos(to) }));
    for (const effect of effects) {
      if (effect.is(addPlaceholders)) all.push(...effect.value);
      if (effect.is(keepPlaceholders)) all = [...effect.value];
    }
    return all.some(({ to }) => to > newSelection.main.from) ? all.sort((a, b) => a.from - b.from) : [];
  },
  provide: (field) =>
    EditorView.decorations.from(field, (all) =>
      Decoration.set(all.flatMap(({ from, to }) => (from < to ? MARK.range(from, to) : []))),
    ),
});

function neighbour(state: EditorState, step: 1 | -1): Placeholder | undefined {
  const all = state.field(placeholders);
  const { main } = state.selection;
  return step > 0 ? all.find(({ to }) => to > main.to) : all.findLast(({ from, to }) => from < to && from < main.from);
}

/** Selects the next placeholder or the one before. False if there is none. */
export function goToPlaceholder(view: EditorView, step: 1 | -1): boolean {
  const next = neighbour(view.state, step);
  if (next) view.dispatch({ selection: { anchor: next.from, head: next.to }, scrollIntoView: true });
  return next !== undefined;
}

/** Lets Tab leave the editor again. */
export function dropPlaceholders(view: EditorView): boolean {
  view.dispatch({ effects: keepPlaceholders.of([]) });
  return false;
}
