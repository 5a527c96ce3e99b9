// One part can be reached by several paths: `x` and `[0]`, `color` and `options.color`, `radius` and `::Circle.radius`.
import type { KeyPath } from "../../grammar/ast.js";
import { printPath } from "../../grammar/printPath.js";
import type { Origin } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import type { Context } from "../terms/context.js";
import { fault, withFaults } from "../terms/makeTerm.js";
import { Cache } from "../terms/notes.js";
import type { Change, ChangeSet, Fault } from "../terms/term.js";

const MERGED = new Cache<Change, Change>();

/** `changes`, with each `::Name` that is true of `name` replaced by what follows it. */
export function belowVariant(changes: ChangeSet, name: string | undefined): ChangeSet {
  if (changes.every(({ step }) => typeof step !== "object")) return changes;
  return changes.flatMap((change) => {
    const holds = typeof change.step === "object" && !change.value && name?.split(".").at(-1) === change.step.variant;
    return holds ? belowVariant(change.below, name) : change;
  });
}

export function changedTwice(path: KeyPath, origin: Origin): Fault {
  return fault("duplicate", origin, () => ({
    message: `${clip(printPath(path)) || "this"} is changed twice; remove one of them`,
  }));
}

function merge(first: Change, second: Change): Change {
  const value =
    first.value && second.value
      ? withFaults(first.value, [changedTwice([second.step], second)])
      : (first.value ?? second.value);
  return { ...first, notes: undefined, value, below: [...first.below, ...second.below] };
}

/** The changes of one `with`, joined into one for each part that they reach. */
export function mergeChanges<K>(cx: Context, changes: ChangeSet, partOf: (change: Change) => K): Map<K, Change> {
  const merged = new Map<K, Change>();
  for (const change of changes) {
    const part = partOf(change);
    const earlier = merged.get(part);
    merged.set(part, earlier ? MERGED.remember(cx, earlier, change, () => merge(earlier, change)) : change);
  }
  return merged;
}
