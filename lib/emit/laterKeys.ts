import type { Plan } from "../plan/plan.js";
import { allPlans } from "../plan/walk.js";

/** For each piece of a map with spreads, the keys that are written after it. A piece that another spread follows has no entry. */
export function laterKeysIn(root: Plan): Map<Plan, readonly string[]> {
  const laterKeys = new Map<Plan, readonly string[]>();
  function note(piece: Plan, keys: readonly string[]): void {
    laterKeys.set(piece, keys);
    if (piece.kind === "branch") for (const arm of piece.arms) note(arm, keys);
  }
  for (const plan of allPlans(root)) {
    let keys: readonly string[] = [];
    for (const piece of plan.kind === "merge" ? plan.items.toReversed() : []) {
      note(piece, keys);
      if (piece.kind !== "object") break;
      keys = [...piece.keys, ...keys];
    }
  }
  return laterKeys;
}
