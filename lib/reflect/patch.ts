// `patch`: every write is checked and converted before the first is made.
import { describeValue } from "../catalog/describe.js";
import { CtorError, diagnosticsOf, raise } from "../diagnostics/CtorError.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { exceed } from "../diagnostics/limits.js";
import { NOWHERE } from "../diagnostics/source.js";
import { pathOf } from "../explain/place.js";
import { fit } from "../match/fit.js";
import type { Context } from "../terms/context.js";
import { liveTerm } from "../terms/makeTerm.js";
import { getOwn, isPlainObject } from "../types/guards.js";
import { append } from "../types/longLists.js";
import type { EnumType } from "../types/type.js";
import { type Cursor, follow } from "./paths.js";
import { viewOf } from "./view.js";
import { commit, prepareWrite, type Write } from "./writes.js";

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
  const diagnostics: Diagnostic[] = [];
  const merged = new Map<unknown, Set<unknown>>();
  let cause: { cause: unknown } | undefined;

  function merge(at: Cursor, part: unknown, depth: number): void {
    const keys = keysToMerge(cx, at, part);
    if (!keys) {
      writes.push(prepareWrite(cx, at, part));
      return;
    }
    const done = merged.get(at.value) ?? new Set();
    if (done.has(part)) return;
    merged.set(at.value, done.add(part));
    if (depth > cx.limits.depth) exceed("depth", cx.limits, undefined, { path: pathOf(at) });
    for (const key of keys) {
      try {
        if (diagnostics.length < cx.limits.diagnostics)
          merge(follow(cx, at, key, true), getOwn(part as object, key), depth + 1);
      } catch (error) {
        append(diagnostics, diagnosticsOf(error));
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
  if (diagnostics.length) throw new CtorError(diagnostics, cause);
  commit(writes);
}
