import { printPath } from "../../grammar/printPath.js";
import { clip } from "../diagnostics/wording.js";
import { applyChange, settle } from "../dispatch/match/applyChanges.js";
import { mergeChanges } from "../dispatch/match/mergeChanges.js";
import type { Context } from "../dispatch/terms/context.js";
import { actualTerm, keyText } from "../dispatch/terms/known.js";
import { fault, literalTerm } from "../dispatch/terms/makeTerm.js";
import type { Arguments, Change, Container, Entry, Fault, Term, WordTerm } from "../dispatch/terms/term.js";
import { setOwn } from "../types/guards.js";
import { MARKERS, type Value } from "./value.js";

/** Whether a map's Value is a plain object: every key is a string, and none is a marker. */
export function hasPlainKeys(cx: Context, entries: readonly Entry[]): boolean {
  return entries.every(({ key }) => !MARKERS.includes(keyText(cx, key) ?? "$map"));
}

/** The Value of a term. What has none is passed to `report`. */
export function termToValue(cx: Context, root: Term, report: (fault: Fault) => void): Value {
  const refuse = (change: Change): void =>
    report(
      fault("bad-path", change, () => ({
        message: `without types, ${clip(printPath([change.step]))} can be changed only where the text names it`,
      })),
    );

  /** With no signature to consult, a change can reach only an argument that has a name. */
  function changed({ positional, named, changes }: Arguments): readonly Entry[] {
    if (!changes.length) return named;
    const entries = new Map<unknown, Entry>(named.map((entry) => [keyText(cx, entry.key), entry]));
    for (const [step, change] of changes.flatMap((set) => [...mergeChanges(cx, set, (one) => one.step)])) {
      const known = entries.get(step);
      const key = literalTerm(step, false, change.node, change.source);
      if (!known && (positional.length || !change.value || typeof step !== "string")) refuse(change);
      else entries.set(step, { key, value: applyChange(cx, known?.value, change) });
    }
    return [...entries.values()];
  }

  function objectOf(entries: readonly Entry[], object: Record<string, Value>): Value {
    for (const { key, value } of entries) setOwn(object, keyText(cx, key) as string, convert(value));
    return object;
  }

  function ofContainer(written: Container): Value {
    const term = settle(cx, written);
    if (term.kind === "fault") return convert(term);
    term.changes.flat().forEach(refuse);
    if (term.kind === "list") return term.items.map(convert);
    return term.form !== "Map" && hasPlainKeys(cx, term.entries)
      ? objectOf(term.entries, {})
      : { $map: term.entries.map(({ key, value }) => [convert(key), convert(value)]) };
  }

  function ofWord({ name, args, meaning }: WordTerm): Value {
    const isBuiltIn = args
      ? name === "Some" && (meaning?.kind !== "call" || meaning.args !== args)
      : meaning?.kind === "value" && !meaning.live;
    if (meaning && isBuiltIn) return convert(meaning);
    if (!args) return { $name: name };
    const { positional } = args;
    return objectOf(
      changed(args),
      positional.length ? { $type: name, $args: positional.map(convert) } : { $type: name },
    );
  }

  function convert(written: Term): Value {
    const term = actualTerm(cx, written);
    switch (term.kind) {
      case "value":
        return term.value as Value;
      case "list":
      case "map":
        return ofContainer(term);
      case "word":
        return ofWord(term);
      case "fault":
        term.faults.forEach(report);
        return term.inner ? convert(term.inner) : null;
      default:
        report(
          fault("unrepresentable", term, () => ({
            message: "a method call has no Value: only types can say what it gives",
          })),
        );
        return null;
    }
  }

  return convert(root);
}
