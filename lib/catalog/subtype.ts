import { hasTypeArguments } from "../types/shapes.js";
import type { InstanceType, Shape } from "../types/type.js";
import type { Catalog } from "./Catalog.js";
import { keyOf } from "./classInfo.js";
import { EXACT, LEAST_WIDENED, NUDGE, WIDENED } from "./scores.js";

/** How well objects with this prototype fit a class or a trait; 0 if they do not. */
export function prototypeScore(catalog: Catalog, prototype: unknown, type: Shape): number {
  const score = descentScore(catalog, prototype, type);
  if (score || (type.kind !== "instance" && type.kind !== "trait" && type.kind !== "struct")) return score;
  const fits = catalog.classAt(prototype as object | null)?.fits;
  return fits?.size && fits.has(keyOf(type)) ? LEAST_WIDENED : 0;
}

function descentScore(catalog: Catalog, prototype: unknown, type: Shape): number {
  const base =
    type.kind === "instance"
      ? type.class.prototype
      : type.kind === "trait"
        ? catalog.classAt(prototype as object | null)?.traits.get(type)
        : undefined;
  // A trait is one step beyond the class that declares it.
  let steps = type.kind === "trait" ? 1 : 0;
  for (; base && prototype; steps++) {
    if (prototype === base) return steps ? WIDENED - (steps - 1) * NUDGE : EXACT;
    prototype = Object.getPrototypeOf(prototype);
  }
  return 0;
}

/** As `prototypeScore`, for a declared class type, which may be an instantiation. */
export function instanceScore(catalog: Catalog, from: InstanceType, type: Shape): number {
  if (type.kind === "instance" && type.typeArguments && !hasTypeArguments(from, type.typeArguments)) return 0;
  const score = prototypeScore(catalog, from.class.prototype, type);
  return score || (from.typeArguments && catalog.classOf(from)?.traits.has(type) ? WIDENED : 0);
}

/** Whether a live object counts as a `type` by its properties, or because the code has no class to ask. No getter runs. */
export function looksLike(catalog: Catalog, value: object, type: Shape): boolean {
  if (type.kind === "trait") return !!type.has?.every((name) => name in value);
  return (
    type.kind === "instance" &&
    !!catalog.classOf(type)?.definition.standIn &&
    !catalog.classAt(Object.getPrototypeOf(value))
  );
}
