import { ROOT } from "../explain/place.js";
import type { Context } from "../terms/context.js";
import { isObject } from "../types/guards.js";
import type { Type } from "../types/type.js";
import { attempt, behaviorOf, partsOfValue, textualIn, type View, viewOf } from "./view.js";

/** Only this many levels count. Equal graphs agree level by level however they share or loop, so this also ends cycles. */
const LEVELS = 12;

function mix(hash: number, next: number): number {
  const mixed = Math.imul(hash ^ next, 0x9e3779b1);
  return ((mixed ^ (mixed >>> 15)) + 1) | 0;
}

function ofText(text: string): number {
  let hash = text.length;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

/** An unsigned 32-bit hash that equal values share. It is the same in every process. */
export function hashOf(cx: Context, root: unknown, rootType: Type): number {
  const known = new Map<object, { type: Type; level: number; hash: number }[]>();

  function ofParts(value: unknown, view: View, level: number): number {
    if (view.kind === "map") {
      return [...(value as Map<unknown, unknown>)].reduce(
        (sum, [key, item]) =>
          (sum + mix(ofText(`${of(key, view.type.key, level)}`), of(item, view.type.value, level))) | 0,
        1,
      );
    }
    const parts = partsOfValue(value, view, ROOT);
    if (view.kind === "set" || view.kind === "record") {
      return parts.reduce(
        (sum, part) =>
          (sum + mix(view.kind === "set" ? 2 : ofText(part.step as string), of(part.value, part.type, level))) | 0,
        3,
      );
    }
    const name = view.kind === "fields" ? (view.info?.name ?? view.variant?.name ?? "") : "[]";
    return parts.reduce((hash, part) => mix(hash, of(part.value, part.type, level)), ofText(name));
  }

  function of(value: unknown, type: Type, level: number): number {
    const view = viewOf(cx, value, type);
    const own = behaviorOf(view);
    if (own?.hash) return ofText(String(attempt("its own hash", ROOT, () => own.hash?.(value))));
    if (own?.equals || typeof value === "function" || (isObject(value) && level === LEVELS)) return 0;
    if (!isObject(value)) return ofText(`${typeof value} ${String(value)}`);
    if (view.kind === "leaf")
      return ofText(
        value instanceof Date ? String(value.getTime()) : (textualIn(view, value)?.spell(value as never) ?? ""),
      );
    const entries = known.get(value) ?? [];
    known.set(value, entries);
    const entry = entries.find((other) => other.level === level && other.type === type);
    if (entry) return entry.hash;
    const hash = ofParts(value, view, level + 1);
    entries.push({ type, level, hash });
    return hash;
  }

  return of(root, rootType, 0) >>> 0;
}
