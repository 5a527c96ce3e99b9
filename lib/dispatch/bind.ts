import type { Origin } from "../diagnostics/source.js";
import type { Param } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import type { StructType } from "../types/type.js";
import { applyEdit } from "./edit.js";
import { keyText, listTerm, mapTerm } from "./makeTerm.js";
import type { Overload } from "./overload.js";
import { type Arguments, type Context, type Edit, type Entry, NONE, type Term } from "./term.js";

/** An argument that has no place. A positional one has no name. */
export interface Stray {
  readonly code: "unknown-argument" | "duplicate";
  readonly origin: Origin;
  readonly name?: string;
  readonly value?: Term;
}

/** Arguments in the order of the parameters, with those of a rest parameter last. */
export interface Binding {
  readonly slots: readonly (Term | undefined)[];
  readonly strays: readonly Stray[];
  /** Whether the last parameter was gathered from names that match no other. */
  readonly gathered: boolean;
}

/** The struct that takes the names which match no parameter, as a JavaScript options object does. */
export function optionsOf({ params, rest, mode }: Overload): StructType | undefined {
  const last = rest || mode === "struct" ? undefined : params.at(-1);
  return last && membersOf(last.type).find((member) => member.kind === "struct");
}

const positions = new WeakMap<Overload, Map<unknown, number>>();

function positionsOf(overload: Overload): Map<unknown, number> {
  let found = positions.get(overload);
  if (!found)
    positions.set(
      overload,
      (found = new Map(
        overload.params.flatMap((slot: Param & { ignored?: boolean }, index) =>
          slot.ignored ? [] : [[slot.name, index]],
        ),
      )),
    );
  return found;
}

/** Binds by position, then by name, and then applies the changes of any `with`. */
export function bind(cx: Context, overload: Overload, { positional, named, edits }: Arguments): Binding {
  const { params, rest } = overload;
  const strays: Stray[] = rest
    ? []
    : positional.slice(params.length, params.length + 1).map((origin) => ({ code: "unknown-argument", origin }));
  let slots: (Term | undefined)[] = positional.slice(0, rest ? undefined : params.length);
  const at = positionsOf(overload);
  const last = params.length - 1;
  const options = optionsOf(overload);

  const unmatched: Entry[] = [];
  for (const entry of named) {
    const name = keyText(entry.key) as string;
    const index = at.get(name);
    if (index === undefined) unmatched.push(entry);
    else if (slots[index]) strays.push({ code: "duplicate", origin: entry.key, name, value: entry.value });
    else slots[index] = entry.value;
  }
  let gathered = options !== undefined && unmatched.length > 0 && !slots[last];
  if (gathered) slots[last] = mapTerm("map", unmatched, unmatched[0].key.node, unmatched[0].key.source);
  else
    for (const { key, value } of unmatched)
      strays.push({ code: "unknown-argument", origin: key, name: keyText(key), value });

  const ofOptions: Edit[] = [];
  for (const edit of edits) {
    const step = typeof edit.step === "number" && overload.mode === "struct" ? String(edit.step) : edit.step;
    const index = at.get(step);
    if (index !== undefined) slots[index] = applyEdit(cx, slots[index], edit, params[index]);
    else if (rest && step === rest.name) {
      const list = applyEdit(cx, listTerm("list", slots.slice(params.length) as Term[], edit.node, edit.source), edit);
      const items = list.kind === "ref" ? list.binding.target : list;
      slots.length = params.length;
      slots = slots.concat(items.kind === "list" ? items.items : items);
    } else if (options && typeof step === "string") ofOptions.push(edit);
    else
      strays.push({
        code: "unknown-argument",
        origin: edit,
        name: typeof step === "object" ? step.variant : String(step),
      });
  }
  if (ofOptions.length) {
    const [{ node, source }] = ofOptions;
    gathered ||= !slots[last];
    slots[last] = applyEdit(
      cx,
      slots[last],
      { node, source, step: params[last].name, value: undefined, below: ofOptions, results: new Map() },
      params[last],
    );
  }
  // Loose names are a map, which builds no class: one that takes its own kind or its options would gather them without end.
  const loose = gathered ? slots[last] : undefined;
  if (loose?.kind === "map" && loose.form === "struct") slots[last] = { ...loose, form: "map", memo: undefined };
  return { slots, strays: strays.length ? strays : NONE, gathered };
}
