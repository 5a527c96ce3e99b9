import type { Conversion } from "../../types/provider.js";
import { sameType, shapeOf } from "../../types/shapes.js";
import type { Shape } from "../../types/type.js";
import type { Catalog } from "./Catalog.js";
import { instanceScore } from "./subtype.js";

const byTarget = new WeakMap<Catalog, WeakMap<Shape, Conversion[]>>();

/** The provider's conversions whose result is a `type`. */
export function conversionsTo(catalog: Catalog, type: Shape): readonly Conversion[] {
  const known = byTarget.get(catalog)?.get(type);
  if (known) return known;
  const gives = (to: Shape): boolean =>
    to.kind === "instance" ? instanceScore(catalog, to, type) > 0 : type.kind !== "any" && sameType(to, type);
  const found = catalog.conversions.filter(({ to }) => gives(shapeOf(to)));
  byTarget.set(catalog, (byTarget.get(catalog) ?? new WeakMap()).set(type, found));
  return found;
}
