import type { Context } from "../terms/context.js";
import { type Fit, fitted } from "../terms/fitted.js";
import { plannedCallOf } from "../terms/PlannedCall.js";
import type { PlannedList } from "../terms/PlannedList.js";
import { shapeOf } from "../types/shapes.js";
import type { Type } from "../types/type.js";
import { Expected } from "./Expected.js";
import { fit } from "./fit.js";

/** The fit of a list whose items are all of this type as they are; undefined if each must be looked at. */
export function fitPlannedList(cx: Context, list: PlannedList, item: Type, most: number): Fit | undefined {
  const type = shapeOf(item);
  if (list.step.kind === "literals") {
    const expected = new Expected(cx.catalog, type);
    const isPlain = expected.plainKind === "any" || list.node.items.every((node) => expected.takes(node));
    if (!isPlain || expected.shape !== type) return undefined;
  }
  let score = most;
  for (const sample of list.samples) {
    const found = fit(cx, sample, type);
    if (found?.flags !== 0 || found.plan !== (plannedCallOf(sample)?.cell ?? sample)) return undefined;
    score = Math.min(score, found.score);
  }
  return fitted(score, list.step);
}
