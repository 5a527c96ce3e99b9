import { printPath } from "../../grammar/printPath.js";
import { clip } from "../diagnostics/wording.js";
import type { Context } from "../terms/context.js";
import { keyText } from "../terms/known.js";
import { fault, literalTerm } from "../terms/makeTerm.js";
import type { Arguments, Change, Entry, Fault } from "../terms/term.js";
import { applyChange, removes } from "./applyChanges.js";
import { mergeChanges } from "./mergeChanges.js";

export function needsTypes(change: Change): Fault {
  return fault("bad-path", change, () => ({
    message: `without types, ${clip(printPath([change.step]))} can be changed only where the text names it`,
  }));
}

/** The named arguments with their changes made. With no signature to consult, a change can reach only those. */
export function namedArguments(
  cx: Context,
  { positional, named, changes }: Arguments,
  faults: Fault[],
): readonly Entry[] {
  if (!changes.length) return named;
  const entries = new Map<unknown, Entry>(named.map((entry) => [keyText(cx, entry.key), entry]));
  for (const [step, change] of changes.flatMap((set) => [...mergeChanges(cx, set, (one) => one.step)])) {
    const known = entries.get(step);
    const key = literalTerm(step, false, change.node, change.source);
    if (!known && (positional.length || !change.value || typeof step !== "string")) faults.push(needsTypes(change));
    else if (removes(cx, change)) entries.delete(step);
    else entries.set(step, { key, value: applyChange(cx, known?.value, change) });
  }
  return [...entries.values()];
}
