import { getterOverloads } from "../catalog/overload.js";
import type { Origin } from "../diagnostics/source.js";
import { callTerm, contentsOf, faultTerm, listTerm, liveTerm, mapTerm } from "../terms/makeTerm.js";
import { termsOfContainer } from "../terms/parts.js";
import { NO_ARGUMENTS, type Term, type ValueTerm } from "../terms/term.js";
import { isObject } from "../types/guards.js";
import { knownDefault, type Param } from "../types/param.js";
import { t } from "../types/t.js";

/** The items of a live container, or its keys and values in turn. */
function partsOfData(value: unknown, origin: Origin): unknown[] {
  const contents = isObject(value) ? contentsOf(value, origin) : undefined;
  return contents ? termsOfContainer(contents).map((part) => (part as ValueTerm).value) : [];
}

/**
 * A part of a default as if it were written at `origin`. `path` leads to that part. `again` is a second copy:
 * what is the same in both, such as the value of an enum, keeps its identity.
 */
function written(value: unknown, again: unknown, slot: Param, path: readonly number[], origin: Origin): Term {
  if (!isObject(value) || value === again) return liveTerm(value, origin);
  const contents = contentsOf(value, origin);
  if (!contents) {
    const make = (): unknown =>
      path.reduce((whole, index) => partsOfData(whole, origin)[index], knownDefault(slot)?.());
    const getter = getterOverloads("a default", "call", make, { part: "default", slot, path }, t.any);
    return callTerm("a default", getter, undefined, NO_ARGUMENTS, origin);
  }
  const others = partsOfData(again, origin);
  const parts = partsOfData(value, origin).map((part, index) =>
    written(part, others[index], slot, [...path, index], origin),
  );
  if (contents.kind === "list") return listTerm(contents.form, parts, origin);
  const entries = contents.entries.map((_, index) => ({ key: parts[2 * index], value: parts[2 * index + 1] }));
  return mapTerm(contents.form, entries, origin);
}

/** What a change goes into where no argument is given: the slot's default if that is plain data, or else an empty struct. */
export function defaultTerm(origin: Origin, slot: Param | undefined): Term {
  const make = slot && knownDefault(slot);
  if (!slot || (!make && !slot.computed)) return mapTerm("struct", [], origin);
  const term = make && written(make(), make(), slot, [], origin);
  if (term && term.kind !== "call") return term.kind === "value" ? mapTerm("struct", [], origin) : term;
  return faultTerm("bad-path", origin, () => ({
    message: `the default of ${slot.name} is made by code, so it has no parts to change; replace ${slot.name} as a whole`,
  }));
}
