// `set` and `patch`: every write is checked and converted before the first is made.
import { printPath } from "../../grammar/printPath.js";
import { CtorError, diagnosticsOf, raise } from "../diagnostics/CtorError.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { exceed } from "../diagnostics/limits.js";
import { NOWHERE } from "../diagnostics/source.js";
import { fitSlot } from "../dispatch/conversions.js";
import { describeValue } from "../dispatch/describe.js";
import { fit } from "../dispatch/fit.js";
import { liveTerm } from "../dispatch/makeTerm.js";
import { pathOf } from "../dispatch/place.js";
import { build, planRoot } from "../dispatch/root.js";
import { BROKEN, type Context } from "../dispatch/term.js";
import { getOwn, isPlainObject } from "../types/guards.js";
import type { EnumType } from "../types/type.js";
import { type Cursor, follow } from "./paths.js";
import { attempt, viewOf } from "./view.js";

export interface Write {
  readonly at: Cursor;
  readonly value: unknown;
}

function refuseWrite(at: Cursor, reason: string): never {
  const path = pathOf(at);
  return raise("read-only", `${printPath(path) || "the root"} cannot be changed: ${reason}`, undefined, { path });
}

export function prepareWrite(cx: Context, at: Cursor, value: unknown): Write {
  const { field } = at;
  if (!at.within) raise("bad-path", "the path must end at a field, an item or a key", undefined, { path: pathOf(at) });
  if (at.lockedBy !== undefined) refuseWrite(at, `${at.lockedBy} is read-only`);
  if (value === undefined && field?.optional) return { at, value: field.default?.() };
  const root = { cx, term: liveTerm(value, { ...NOWHERE, node: { start: 0, end: 0 } }), type: at.type, place: at };
  const found = field && fitSlot(cx, root.term, field);
  return { at, value: build(root, found && !(found.flags & BROKEN) ? found.plan : planRoot(root), [value]) };
}

/** Makes a write, and returns how to undo it. */
function perform({ at, value }: Write): () => void {
  const target = at.parent?.value as object;
  const key = at.key as string;
  if (target instanceof Map && at.within?.kind === "map") {
    const [had, before] = [target.has(key), target.get(key)];
    target.set(key, value);
    return () => void (had ? target.set(key, before) : target.delete(key));
  }
  const had = at.within?.kind === "fields" && at.within.info ? key in target : Object.hasOwn(target, key);
  const put = (next: unknown): boolean =>
    had
      ? Reflect.set(target, key, next)
      : Reflect.defineProperty(target, key, { value: next, writable: true, enumerable: true, configurable: true });
  if (!attempt("its setter", at, () => put(value)))
    refuseWrite(at, "the object is frozen, or the property has no setter");
  return () => void (had ? put(at.value) : Reflect.deleteProperty(target, key));
}

/** Makes all the writes or, if one fails, none. */
export function commit(writes: readonly Write[]): void {
  const undos: (() => void)[] = [];
  try {
    for (const write of writes) undos.push(perform(write));
  } catch (error) {
    for (const undo of undos.reverse()) {
      try {
        undo();
      } catch {
        // A setter that refuses its own old value must not keep the others from being restored.
      }
    }
    throw error;
  }
}

/** The keys of `partial` to merge into what is at the cursor; undefined if it replaces that instead. */
function keysToMerge(cx: Context, at: Cursor, partial: unknown): string[] | undefined {
  const view = viewOf(cx, at.value, at.type);
  if (!isPlainObject(partial) || (view.kind !== "fields" && view.kind !== "record" && view.kind !== "map"))
    return undefined;
  if (at.field?.convert && fit(cx, liveTerm(partial, NOWHERE), at.field.convert.from)) return undefined;
  if (view.kind !== "fields" || !view.variant) return Object.keys(partial);
  const tag = (view.type as EnumType).tag as string;
  return (getOwn(partial, tag) ?? view.variant.name) === view.variant.name
    ? Object.keys(partial).filter((key) => key !== tag)
    : undefined;
}

export function patch(cx: Context, root: Cursor, partial: unknown): void {
  const writes: Write[] = [];
  const faults: Diagnostic[] = [];
  const merged = new Map<unknown, Set<unknown>>();
  let cause: { cause: unknown } | undefined;

  function merge(at: Cursor, part: unknown, depth: number): void {
    const keys = keysToMerge(cx, at, part);
    if (!keys) return void writes.push(prepareWrite(cx, at, part));
    const done = merged.get(at.value) ?? new Set();
    if (done.has(part)) return;
    merged.set(at.value, done.add(part));
    if (depth > cx.limits.depth) exceed("depth", cx.limits, undefined, { path: pathOf(at) });
    for (const key of keys) {
      try {
        if (faults.length < cx.limits.diagnostics)
          merge(follow(cx, at, key, true), getOwn(part as object, key), depth + 1);
      } catch (error) {
        faults.push(...diagnosticsOf(error));
        if ("cause" in (error as Error)) cause ??= { cause: (error as Error).cause };
      }
    }
  }

  if (!keysToMerge(cx, root, partial)) {
    raise(
      "type-mismatch",
      `patch merges a plain object into an object with fields, but was given ${describeValue(cx.catalog, partial)} for ${describeValue(cx.catalog, root.value)}`,
    );
  }
  merge(root, partial, 0);
  if (faults.length) throw new CtorError(faults, cause);
  commit(writes);
}
