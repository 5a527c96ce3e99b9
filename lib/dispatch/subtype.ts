import { pairwise, sameType } from "../types/shapes.js";
import type { InstanceType, Shape } from "../types/type.js";
import type { Catalog } from "./Catalog.js";
import { EXACT, NUDGE, WIDENED } from "./scores.js";

/** How well objects with this prototype fit a class or a trait; 0 if they do not. */
export function prototypeScore(catalog: Catalog, prototype: unknown, type: Shape): number {
  let steps = 0;
  if (type.kind === "instance") {
    for (const base = type.class.prototype; prototype !== base; steps++) {
      if (!prototype) return 0;
      prototype = Object.getPrototypeOf(prototype);
    }
    return steps ? WIDENED - (steps - 1) * NUDGE : EXACT;
  }
  const info = type.kind === "trait" ? catalog.classAt(prototype as object | null) : undefined;
  const toTrait = info?.traits.get(type);
  if (!info || toTrait === undefined) return 0;
  for (; prototype && prototype !== info.type.class.prototype; steps++) prototype = Object.getPrototypeOf(prototype);
  return WIDENED - (steps + toTrait - 1) * NUDGE;
}

/** As `prototypeScore`, for a declared class type, which may be an instantiation. */
export function instanceScore(catalog: Catalog, from: InstanceType, type: Shape): number {
  if (type.kind === "instance" && type.typeArguments && !pairwise(from.typeArguments ?? [], type.typeArguments, (a, b) => sameType(a, b))) return 0;
  const score = prototypeScore(catalog, from.class.prototype, type);
  return score || (from.typeArguments && catalog.classOf(from)?.traits.has(type) ? WIDENED : 0);
}
