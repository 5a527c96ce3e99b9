// The guards of lists, records and structs.
import { isPlainObject, isTypedArray } from "../../types/guards.js";
import { type Guard, type GuardState, REFUSED } from "./guard.js";

export function refusePart(state: GuardState | undefined, code = "type-mismatch", isNamed = false): unknown {
  state?.misfits?.push({ code, isNamed });
  return REFUSED;
}

export function copied(state: GuardState | undefined, original: object, copy: object): unknown {
  return state?.copy ? state.copy(original, copy) : copy;
}

export function listGuard(guard: Guard): Guard {
  return (value, state, name) => {
    if (!Array.isArray(value) && !(value instanceof Set) && !isTypedArray(value)) return REFUSED;
    let items: unknown[] = Array.isArray(value) ? value : [...value];
    for (let index = 0; index < items.length; index++) {
      const item = guard(items[index], state, name);
      if (item === REFUSED) return refusePart(state);
      if (Object.is(item, items[index])) continue;
      if (items === value) items = [...items];
      items[index] = item;
    }
    return items === value ? value : copied(state, value, items);
  };
}

export function recordGuard(guard: Guard): Guard {
  return (value, state, name) => {
    const entries = value instanceof Map ? [...value] : isPlainObject(value) ? Object.entries(value) : undefined;
    if (!entries) return REFUSED;
    let isSame = !(value instanceof Map);
    for (const entry of entries) {
      const part = typeof entry[0] === "string" ? guard(entry[1], state, name) : REFUSED;
      if (part === REFUSED) return refusePart(state);
      isSame &&= Object.is(part, entry[1]);
      entry[1] = part;
    }
    return isSame ? value : copied(state, value as object, Object.fromEntries(entries));
  };
}

/** A "void" field may be left out, and takes `undefined`. A default that is a function makes the value. */
export type GuardedField = [name: string, guard: Guard, need: "required" | "void" | "optional", fallback?: unknown];

/** `keysTaken` says which keys of an object it takes besides its fields. */
export function structGuard(fields: GuardedField[], isNamed = false, keysTaken?: (keys: string[]) => string[]): Guard {
  const names = new Set(fields.map(([key]) => key));
  return (value, state, name) => {
    if (!isPlainObject(value)) return REFUSED;
    const given = new Map(Object.entries(value));
    const others = [...given].filter(([key]) => !names.has(key));
    const taken = (others.length && keysTaken?.([...given.keys()])) || [];
    if (others.some(([key]) => !taken.includes(key))) return refusePart(state, "unknown-argument", isNamed);
    const entries: [string, unknown][] = [];
    for (const [key, guard, need, ...fallback] of fields) {
      if (given.has(key) && (given.get(key) !== undefined || need !== "optional")) {
        const part = guard(given.get(key), state, name);
        if (part === REFUSED) return refusePart(state, "type-mismatch", isNamed);
        entries.push([key, part]);
      } else if (need === "required") return refusePart(state, "missing-argument", isNamed);
      else for (const one of fallback) entries.push([key, typeof one === "function" ? one(value, state) : one]);
    }
    for (const entry of others) if (entry[1] !== undefined) entries.push(entry);
    const isSame = entries.every(([key, part]) => given.has(key) && Object.is(part, given.get(key)));
    return isSame ? value : copied(state, value, Object.fromEntries(entries));
  };
}
