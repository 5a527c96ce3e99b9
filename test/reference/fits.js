// A fit is `{ score, isSure, prepare, make }`. `make` builds the value. `prepare` runs only the outermost calls, which is
// what a choice that needs their results does first.
import { Refused } from "./tree.js";

export const ANYTHING = { kind: "any" };
export const nothing = () => {};
export const constant = (score, value, isAsItIs) => ({ score, isSure: true, isConstant: true, isAsItIs, prepare: nothing, make: () => value });
export const overloadOfStruct = (struct, returns) => ({ params: struct.fields, isStruct: true, tag: struct.tag, returns });

/** A last resort counts only where there is no other way to fit. Its score is lower by this much. */
export const LAST_RESORT = 1e6;
export const asLastResort = (fit) => fit && { ...fit, score: fit.score < 0 ? fit.score : fit.score - LAST_RESORT };

/** The worst of some scores, which is a last resort if any of them is. */
export const worstOf = (scores) =>
  Math.min(...scores.map((score) => (score < 0 ? score + LAST_RESORT : score))) - (scores.some((score) => score < 0) ? LAST_RESORT : 0);

export function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refused) return undefined;
    throw error;
  }
}
