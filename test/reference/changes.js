// Binding arguments, and what `with` does to them and to lists and maps (docs/language.md).
import { isDeepStrictEqual } from "node:util";
import { copy, literal, live, refuse } from "./tree.js";
import { isPlainObject, membersOf } from "./types.js";

const isRemoval = (tree) => tree?.kind === "word" && tree.name === "undefined";
const mapOf = (parts, form = "struct") => ({ kind: "map", form, parts, changes: [] });
const entryOf = (name, to) => ({ kind: "entry", key: literal(name), to });

/** A plain default, as if it were written. */
export function writtenDefault(value) {
  if (Array.isArray(value)) return { kind: "list", form: "list", parts: value.map(writtenDefault), changes: [] };
  return isPlainObject(value)
    ? mapOf(
        Object.entries(value).map(([key, part]) => entryOf(key, writtenDefault(part))),
        "map",
      )
    : live(value);
}

/** The changes of one `with`, by what `placeOf` says that their first step reaches. */
function grouped(changes, placeOf) {
  const groups = new Map();
  for (const change of changes) {
    const place = placeOf(change.path[0]);
    groups.set(place, [...(groups.get(place) ?? []), { ...change, path: change.path.slice(1) }]);
  }
  return groups;
}

const pathsOf = (changes) => changes.map(({ path }) => path);
const results = new WeakMap();

/** What stands at a place after its changes; undefined if they remove it. A replacement comes before the changes below it. */
function changed(old, changes, slot, home) {
  const [whole, twice] = changes.filter(({ path }) => !path.length);
  const below = changes.filter(({ path }) => path.length);
  if (twice) refuse("one part is changed twice");
  const start = whole ? (isRemoval(whole.to) ? undefined : whole.to) : old;
  if (!below.length) return start;
  if (!start && slot?.computed) refuse("a computed default has no parts");
  const fallback = start ? undefined : slot?.default?.();
  const base = start ?? (Object(fallback) === fallback ? copy(writtenDefault(fallback), home) : mapOf([]));
  // Overloads that give a change the same thing to go into share the result, whose calls then run once.
  const known = results.get(below[0].to) ?? [];
  const same = known.find((one) => one.base === base && isDeepStrictEqual(pathsOf(one.changes), pathsOf(below)));
  if (!same) results.set(below[0].to, [...known, { kind: "with", base, changes: below, home }]);
  return same ?? results.get(below[0].to).at(-1);
}

/** A list or a map with its changes made, where no type gives its parts names. Undefined if a change reaches nothing. */
export function changedData({ kind, parts, changes, home }, keyOf) {
  let all = [...parts];
  for (const set of changes) {
    const next = [...all];
    for (const [step, own] of grouped(set, (one) => one)) {
      const index = kind === "list" ? step : all.findIndex((entry) => keyOf(entry.key) === step);
      const isNew = !(index in all);
      if (isNew && (kind === "list" || !own.some(({ path, to }) => !path.length && !isRemoval(to)))) return undefined;
      const to = changed(kind === "list" ? all[index] : all[index]?.to, own, undefined, home);
      if (isNew) next.push(entryOf(step, to));
      else next[index] = to && (kind === "list" ? to : { ...all[index], to });
    }
    all = next.filter(Boolean);
  }
  return all;
}

/** The parameter that takes names which match none: the last one, if it is a struct, or a required struct that is not given. */
export function optionsFor({ params, isStruct }, name, isGiven) {
  const structs = (slot) => membersOf(slot.type).filter(({ kind }) => kind === "struct");
  const has = (slot) => structs(slot).some(({ fields }) => fields.some((field) => field.name === name));
  const isRequired = (slot) => !slot.optional && !slot.rest && !membersOf(slot.type).some(({ kind }) => kind === "void");
  const last = !isStruct && params.length && !params.at(-1).rest && structs(params.at(-1)).length ? params.at(-1) : undefined;
  const early = isStruct ? undefined : params.find((slot) => slot !== last && isRequired(slot) && structs(slot).length);
  if (!early || (last && has(last) && (isGiven(early) || !has(early)))) return last;
  return has(early) || !isGiven(early) ? early : last;
}

/** The slot that a step of a path names, and the steps that go on from there. */
export function slotAt(overload, step, { kind, parts }) {
  const { params, fields = [] } = overload;
  const slot = [...params, ...fields].find(({ name }) => name === String(step));
  if (slot) return [slot, []];
  if (typeof step === "number") return kind === "list" && step < parts.length ? [params[step], []] : [];
  return [optionsFor(overload, step, () => true), [step]];
}

/** The tree that each slot is given, in written order; a rest parameter's is a list. Undefined if an argument has no place. */
export function bind(overload, caller, keyOf) {
  const { params } = overload;
  const { parts = [], changes, home } = caller;
  const given = new Map();
  const rest = params.find((slot) => slot.rest);
  const positional = parts.filter(({ kind }) => kind !== "entry");
  for (const [index, part] of positional.entries()) {
    if (params[index] && !params[index].rest) given.set(params[index], part);
    else if (rest) given.set(rest, { kind: "list", form: "list", parts: positional.slice(params.length - 1), changes: [], home });
    else return undefined;
  }
  const named = parts.filter(({ kind }) => kind === "entry").sort((a, b) => (a.turn ?? 0) - (b.turn ?? 0));
  const slotOf = (entry) => [...params, ...(overload.fields ?? [])].find((slot) => slot.name === keyOf(entry.key) && !slot.rest);
  const isGiven = (slot) => params.indexOf(slot) < positional.length || named.some((entry) => slotOf(entry) === slot);
  for (const entry of named) {
    const slot = slotOf(entry) ?? optionsFor(overload, keyOf(entry.key), isGiven);
    if (!slot || (slotOf(entry) ? given.has(slot) : isGiven(slot))) return undefined;
    given.set(slot, slotOf(entry) ? entry.to : { ...mapOf([...(given.get(slot)?.parts ?? []), entry], "map"), home });
  }
  for (const set of changes) {
    const placed = set.map((change) => [slotAt(overload, change.path[0], caller), change]);
    if (placed.some(([[slot]]) => !slot)) return undefined;
    const paths = placed.map(([[slot, steps], change]) => ({ ...change, path: [slot, ...steps, ...change.path.slice(1)] }));
    for (const [slot, own] of grouped(paths, (one) => one)) {
      const none = slot.rest ? { kind: "list", form: "list", parts: [], changes: [] } : undefined;
      given.set(slot, changed(given.get(slot) ?? none, own, slot, home));
    }
  }
  return given;
}
