import type { PathStep } from "../../grammar/ast.js";
import { looseIndexOf, type Overload } from "../catalog/overload.js";
import { applyChange, removes, settle } from "../changes/applyChanges.js";
import { belowVariant, mergeChanges } from "../changes/mergeChanges.js";
import type { Origin } from "../diagnostics/source.js";
import type { Context } from "../terms/context.js";
import { isTyped, keyText, keyVariable, plainTerm, valueOf } from "../terms/known.js";
import { contentsAt } from "../terms/liveContents.js";
import { listTerm, mapTerm } from "../terms/makeTerm.js";
import { mapped } from "../terms/mapped.js";
import { Cache } from "../terms/notes.js";
import { shareAll } from "../terms/share.js";
import {
  type Arguments,
  type CallTerm,
  type Change,
  type ChangeSet,
  type Container,
  type Entry,
  NONE,
  type Term,
  type WordTerm,
} from "../terms/term.js";
import { append } from "../types/longLists.js";
import { membersOf } from "../types/shapes.js";
import { declaredType } from "./resolve.js";

/** What the arguments are written in: a call, or a word or container that the expected type makes one. */
export type Caller = CallTerm | WordTerm | Container;

/** An argument or a change that has no place. A positional argument has no name. */
export interface Stray {
  readonly code: "unknown-argument" | "duplicate" | "bad-path";
  readonly origin: Origin;
  readonly name?: string;
  readonly value?: Term;
}

export interface BoundArguments {
  /** In the order of the parameters, with those of a rest parameter last. */
  terms: (Term | undefined)[];
  /** For each term, its place in the written order. A change keeps the place of what it replaces. */
  readonly positions: number[];
  strays: readonly Stray[];
  /** The indexes of the parameters that were gathered from loose names. */
  gathered: readonly number[];
  /** Whether another argument is written between two loose names. */
  isInterleaved: boolean;
  /** What a change gave the rest parameter, while its items are not known. */
  restList: Term | undefined;
}

const BOUND = new Cache<BoundArguments, Overload>();
const CHANGES_OF_OPTIONS = new Cache<Change, string>();

/** Binds by position, then by name, and then applies the changes of each `with` in turn. */
export function bind(cx: Context, overload: Overload, args: Arguments, caller: Caller): BoundArguments {
  // Binding makes terms, and those that a build can reach twice must be the same each time.
  const owner = caller.kind === "call" ? undefined : caller.owner;
  const plain = args.changes.length || owner ? undefined : bindWritten(cx, overload, args);
  if (plain && !plain.gathered.length) return plain;
  const bound = BOUND.remember(cx, caller, overload, () => {
    const fresh = plain ?? bindWritten(cx, overload, args);
    for (const changes of args.changes) bindChanges(cx, overload, fresh, changes, caller);
    return fresh;
  });
  if (owner) shareAll(cx, [...bound.terms, bound.restList], owner);
  const items = bound.restList && itemsOfRest(cx, bound.restList);
  if (!items) return bound;
  const positions = bound.positions.concat(items.map(() => bound.positions[overload.params.length]));
  return { ...bound, terms: bound.terms.concat(items), positions, restList: undefined };
}

function addStray(bound: BoundArguments, stray: Stray): void {
  if (bound.strays.length) (bound.strays as Stray[]).push(stray);
  else bound.strays = [stray];
}

/** Binds the arguments as they are written, without their changes. */
export function bindWritten(cx: Context, overload: Overload, { positional, named }: Arguments): BoundArguments {
  const { params, rest, indexes } = overload;
  // Only a name can give a field.
  const own = overload.fields?.first ?? params.length;
  const count = rest ? positional.length : Math.min(positional.length, own);
  const terms = new Array<Term | undefined>(Math.max(count, own) + params.length - own);
  const positions = new Array<number>(terms.length);
  for (let index = 0; index < count; index++) {
    const at = index < own ? index : index + params.length - own;
    terms[at] = positional[index];
    positions[at] = index;
  }
  const bound: BoundArguments = {
    terms,
    positions,
    strays: NONE,
    gathered: NONE,
    isInterleaved: false,
    restList: undefined,
  };
  if (count < positional.length) addStray(bound, { code: "unknown-argument", origin: positional[count] });

  let loose: Entry[] | undefined;
  for (let at = 0; at < named.length; at++) {
    const { key, value, position = at } = named[at];
    const name = keyText(cx, key);
    const index = indexes.get(name);
    if (index === undefined) {
      loose ??= [];
      loose.push(named[at]);
    } else if (terms[index]) addStray(bound, { code: "duplicate", origin: key, name, value });
    else {
      terms[index] = value;
      positions[index] = count + position;
    }
  }
  if (loose) gather(cx, overload, bound, loose, (entry) => count + (entry.position ?? named.indexOf(entry)));
  return bound;
}

function gather(
  cx: Context,
  overload: Overload,
  bound: BoundArguments,
  loose: readonly Entry[],
  positionOf: (entry: Entry) => number,
): void {
  const { terms, positions } = bound;
  const groups = new Map<number, Entry[]>();
  for (const entry of loose) {
    const { key, value } = entry;
    const index = looseIndexOf(overload, keyText(cx, key), (at) => !!terms[at]);
    if (index < 0 || terms[index])
      addStray(bound, { code: "unknown-argument", origin: key, name: keyVariable(cx, key) ?? keyText(cx, key), value });
    else if (groups.has(index)) groups.get(index)?.push(entry);
    else groups.set(index, [entry]);
  }
  for (const [index, entries] of groups) {
    // As a map it builds no class. One that takes its own kind or its options would otherwise gather without end.
    terms[index] = mapTerm("map", entries, entries[0].key);
    const inTurn =
      entries[0].position === undefined ? entries : entries.toSorted((a, b) => positionOf(a) - positionOf(b));
    positions[index] = positionOf(inTurn[0]);
    bound.isInterleaved ||= positionOf(inTurn[inTurn.length - 1]) - positions[index] >= entries.length;
  }
  bound.gathered = [...groups.keys()];
}

/** The index of the options that a change or a read of a loose name goes into. */
export function optionsAt(overload: Overload, step: PathStep): number {
  return typeof step === "string" ? looseIndexOf(overload, step, () => true) : -1;
}

/** Where a step of a path goes: to the parameter with this index, the rest parameter, the options, or nowhere. */
export function targetOf(overload: Overload, step: PathStep, caller: Caller): number | "rest" | "loose" | undefined {
  const index = overload.indexes.get(typeof step === "number" && overload.mode === "struct" ? String(step) : step);
  if (index !== undefined) return index;
  if (typeof step === "number")
    return caller.kind === "list" && step >= 0 && step < caller.items.length ? step : undefined;
  if (step === overload.rest?.name) return "rest";
  return optionsAt(overload, step) >= 0 ? "loose" : undefined;
}

/** `color: …` is `options.color: …`. Overloads that find the same names loose get the same change, and so the same terms. */
function changesOfOptions(cx: Context, overload: Overload, bound: BoundArguments, loose: ChangeSet): Change[] {
  const places = mapped(loose, ({ step }) => optionsAt(overload, step));
  return mapped([...new Set(places)], (at) => {
    const below = loose.filter((_, index) => places[index] === at);
    const [{ node, source }, { name }] = [below[0], overload.params[at]];
    if (!bound.terms[at]) bound.gathered = [...bound.gathered, at];
    const key = `${name} ${mapped(below, ({ step }) => step).join(" ")}`;
    return CHANGES_OF_OPTIONS.remember(cx, below[0], key, () => ({
      node,
      source,
      notes: undefined,
      step: name,
      value: undefined,
      below,
    }));
  });
}

function bindChanges(cx: Context, overload: Overload, bound: BoundArguments, set: ChangeSet, caller: Caller): void {
  const { params } = overload;
  const changes = belowVariant(set, overload.label);
  const placeOf = (change: Change): unknown => targetOf(overload, change.step, caller) ?? change;
  const placed = changes.filter((change) => placeOf(change) !== "loose");
  if (placed.length < changes.length) {
    const loose = changes.filter((change) => placeOf(change) === "loose");
    append(placed, changesOfOptions(cx, overload, bound, loose));
  }
  for (const [key, change] of mergeChanges(cx, placed, placeOf)) {
    const { step } = change;
    const index = key === "rest" ? params.length : key;
    if (typeof index !== "number") {
      const code =
        typeof step === "object" || (typeof step === "number" && caller.kind === "list")
          ? "bad-path"
          : "unknown-argument";
      addStray(bound, { code, origin: change, name: typeof step === "object" ? `::${step.variant}` : String(step) });
      continue;
    }
    bound.positions[index] ??= bound.positions.reduce((latest, position) => Math.max(latest, position), 0) + 1;
    if (key === "rest") {
      const written = listTerm("list", bound.terms.splice(params.length) as Term[], change);
      bound.restList = removes(cx, change, overload.rest)
        ? undefined
        : applyChange(cx, bound.restList ?? written, change);
    } else
      bound.terms[index] = removes(cx, change, params[index])
        ? undefined
        : applyChange(cx, bound.terms[index], change, params[index]);
    if (change.value) bound.gathered = bound.gathered.filter((at) => at !== index);
  }
  if (overload.rest)
    bound.terms = bound.terms.slice(0, params.length).concat(bound.terms.slice(params.length).filter(Boolean));
  for (const at of bound.gathered) {
    const options = bound.terms[at];
    if (options?.kind === "map" && options.form === "struct")
      bound.terms[at] = mapTerm("map", options.entries, options, options.changes);
  }
}

/** The arguments that a rest parameter gets from a change: the items of a list, or else the value alone. */
function itemsOfRest(cx: Context, list: Term): readonly Term[] | undefined {
  const term = plainTerm(cx, list);
  if (term.kind === "pending" || term.kind === "branch") return undefined;
  if (term.kind === "list") {
    const settled = settle(cx, term);
    return settled.kind === "list" && !settled.changes.length ? settled.items : [list];
  }
  if (isTyped(term)) {
    const type = declaredType(cx, term);
    if (!membersOf(type).some(({ kind }) => kind === "any" || kind === "array" || kind === "tuple")) return [list];
    if (!valueOf(cx, term)) return undefined;
  }
  const known = valueOf(cx, term);
  const contents = known && Array.isArray(known.value) ? contentsAt(cx, known) : undefined;
  return contents?.kind === "list" ? contents.items : [list];
}
