/** Scores count fractions of a point, so that they stay small integers, which the engine stores unboxed. */
const POINT = 1024;

/** Orders fits within one rank, such as nearer and farther bases. */
export const NUDGE = 1;

/** How well an argument fits a type. An overload's score is the sum over its arguments. */
export const EXACT = 200 * POINT;
export const WIDENED = 150 * POINT;
export const CONVERTED = 100 * POINT;
export const PARSED = 50 * POINT;
export const UNCHECKED = 10 * POINT;

/** The lowest score of a widening: that of a very distant base class. */
export const LEAST_WIDENED = WIDENED - POINT;

/** A score in the tier below all others, within which it keeps its order. */
export function lowestTier(score: number): number {
  return Math.min(Math.floor(score / 32), UNCHECKED - NUDGE);
}

export function conversionScore({ score }: { readonly score?: number }): number {
  return score === undefined ? CONVERTED : Math.ceil(score * POINT) | 0;
}
