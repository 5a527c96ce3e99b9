import { settle } from "../changes/applyChanges.js";
import { namedArguments, needsTypes } from "../changes/namedArguments.js";
import { MASKED } from "../expand/builtIns.js";
import type { Context } from "../terms/context.js";
import { actualTerm, keyText, valueOf } from "../terms/known.js";
import { fault } from "../terms/makeTerm.js";
import type { Container, Entry, Fault, FaultTerm, Term, WordTerm } from "../terms/term.js";
import { setOwn } from "../types/guards.js";
import { MARKERS, type Value } from "./value.js";

/** Whether a map's Value is a plain object: every key is a string, and none is a marker. */
export function hasPlainKeys(cx: Context, entries: readonly Entry[]): boolean {
  return entries.every(({ key }) => !MARKERS.includes(keyText(cx, key) ?? "$map"));
}

/** The Value of a term. What has none is passed to `report`. In the Writer's terms, a reference marks a secret. */
export function termToValue(cx: Context, root: Term, report: (fault: Fault) => void, masksReferences = false): Value {
  let faults = 0;
  const refuse = (found: Fault): null => {
    faults++;
    report(found);
    return null;
  };
  const hasNone = (term: Term, message: string): null => refuse(fault("unrepresentable", term, () => ({ message })));

  function objectOf(entries: readonly Entry[], object: Record<string, Value>): Value {
    for (const { key, value } of entries) setOwn(object, keyText(cx, key) as string, convert(value));
    return object;
  }

  function ofContainer(written: Container): Value {
    const term = settle(cx, written);
    if (term.kind === "fault") return convert(term);
    term.changes.flat().map(needsTypes).forEach(refuse);
    if (term.kind === "list") return term.items.map(convert);
    return term.form !== "Map" && hasPlainKeys(cx, term.entries)
      ? objectOf(term.entries, {})
      : { $map: term.entries.map(({ key, value }) => [convert(key), convert(value)]) };
  }

  function ofWord({ name, args, meaning }: WordTerm): Value {
    const isBuiltIn = args
      ? name === "Some" && (meaning?.kind !== "call" || meaning.args !== args)
      : meaning?.kind === "value" && !meaning.live && meaning.value !== undefined;
    if (meaning && isBuiltIn) return convert(meaning);
    if (!args) return { $name: name };
    const { positional } = args;
    const unplaced: Fault[] = [];
    const named = namedArguments(cx, args, unplaced);
    unplaced.forEach(refuse);
    return objectOf(named, positional.length ? { $type: name, $args: positional.map(convert) } : { $type: name });
  }

  function convert(written: Term): Value {
    if (masksReferences && written.kind === "ref") return { $name: MASKED };
    const term = actualTerm(cx, written);
    switch (term.kind) {
      case "value":
        return term.value as Value;
      case "list":
      case "map":
        return ofContainer(term);
      case "word":
        return ofWord(term);
      case "typed":
        return valueOf(cx, term)?.value as Value;
      case "fault":
        return ofFault(term);
      case "function":
        return hasNone(term, "an arrow has no Value, since a Value is plain data");
      default:
        return hasNone(term, "a method call has no Value: only types can say what it gives");
    }
  }

  function ofFault(term: FaultTerm): Value {
    const before = faults;
    term.faults.forEach(refuse);
    if (term.faults.length) return term.inner ? convert(term.inner) : null;
    term.loose.forEach(convert);
    return faults > before
      ? null
      : hasNone(term, "this has no Value: only types can say what its names and calls give");
  }

  return convert(root);
}
