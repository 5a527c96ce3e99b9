import type { Conversion } from "../types/provider.js";
import { sameType, shapeOf } from "../types/shapes.js";
import type { Shape } from "../types/type.js";
import type { Catalog } from "./Catalog.js";
import { instanceScore } from "./subtype.js";

/** The provider's conversions whose result is a `type`. */
export function conversionsTo(catalog: Catalog, type: Shape): readonly Conversion[] {
  const known = catalog.conversionsByTarget.get(type);
  if (known) return known;
  const gives = (to: Shape): boolean =>
    to.kind === "instance" ? instanceScore(catalog, to, type) > 0 : type.kind !== "any" && sameType(to, type);
  const found = catalog.conversions.filter(({ to }) => gives(shapeOf(to)));
  catalog.conversionsByTarget.set(type, found);
  return found;
}
