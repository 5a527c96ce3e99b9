import { printPath } from "../../grammar/printPath.js";
import { clip } from "../diagnostics/wording.js";
import { applyEdit } from "../dispatch/edit.js";
import { keyText, literalTerm, problem } from "../dispatch/makeTerm.js";
import type { Arguments, Context, Edit, Entry, Problem, Term } from "../dispatch/term.js";
import { setOwn } from "../types/guards.js";
import { MARKERS, type Value } from "./value.js";

/** Whether a map's Value is a plain object: every key is a string, and none is a marker. */
export function hasPlainKeys(entries: readonly Entry[]): boolean {
  return entries.every(({ key }) => !MARKERS.includes(keyText(key) ?? "$map"));
}

/** The Value of a term. What has none is passed to `report`. */
export function termToValue(cx: Context, root: Term, report: (problem: Problem) => void): Value {
  const refuse = (edit: Edit): void =>
    report(
      problem("bad-path", edit, () => ({
        message: `without types, ${clip(printPath([edit.step]))} can be changed only where the text names it`,
      })),
    );

  /** With no signature to consult, a change can reach only an argument that has a name. */
  function edited({ positional, named, edits }: Arguments): readonly Entry[] {
    if (!edits.length) return named;
    const entries = new Map(named.map((entry) => [keyText(entry.key) as unknown, entry]));
    for (const edit of edits) {
      const known = entries.get(edit.step);
      if (!known && (positional.length || !edit.value || typeof edit.step !== "string")) refuse(edit);
      else
        entries.set(edit.step, {
          key: literalTerm(edit.step, false, edit.node, edit.source),
          value: applyEdit(cx, known?.value, edit),
        });
    }
    return [...entries.values()];
  }

  function objectOf(entries: readonly Entry[], object: Record<string, Value>): Value {
    for (const { key, value } of entries) setOwn(object, keyText(key) as string, convert(value));
    return object;
  }

  function convert(term: Term): Value {
    switch (term.kind) {
      case "value":
        return term.value as Value;
      case "ref":
        return convert(term.binding.target);
      case "list":
        term.edits.forEach(refuse);
        return term.items.map(convert);
      case "map": {
        term.edits.forEach(refuse);
        const isPlain = term.form !== "Map" && hasPlainKeys(term.entries);
        return isPlain
          ? objectOf(term.entries, {})
          : { $map: term.entries.map(({ key, value }) => [convert(key), convert(value)]) };
      }
      case "word": {
        const { name, args, meaning } = term;
        if (meaning && (args ? name === "Some" : meaning.kind === "value" && !meaning.live)) return convert(meaning);
        if (!args) return { $name: name };
        return objectOf(
          edited(args),
          args.positional.length ? { $type: name, $args: args.positional.map(convert) } : { $type: name },
        );
      }
      default:
        if (term.kind === "fault" && term.problems.length) for (const found of term.problems) report(found);
        else
          report(
            problem("unrepresentable", term, () => ({
              message: "a method call has no Value: only types can say what it gives",
            })),
          );
        return term.kind === "fault" && term.inner ? convert(term.inner) : null;
    }
  }

  return convert(root);
}
