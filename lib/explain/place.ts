import type { PathStep } from "../../grammar/ast.js";
import { printPath } from "../../grammar/printPath.js";
import type { Overload } from "../catalog/overload.js";
import { clip } from "../diagnostics/wording.js";
import type { Param } from "../types/param.js";

/** The call whose arguments are being explained. */
export interface Owner {
  readonly overload: Overload;
  /** The other overloads, if none of them takes the arguments either. */
  readonly others: readonly Overload[];
}

/** Where a term stands, as a list from it up to the root. */
export interface Place {
  readonly parent?: Place;
  readonly step?: PathStep;
  /** Present on an argument of a call. */
  readonly owner?: Owner;
  /** The parameter or field that it fills. */
  readonly field?: Partial<Pick<Param, "secret" | "optional">>;
  /** Whether this is a key of the map at `parent`. */
  readonly isKey?: boolean;
  /** What to call a root, in place of "the value", or the body of an arrow. */
  readonly label?: string;
}

export const ROOT: Place = {};

export const ARROW_RESULT: Place = { label: "the function's result" };

export function pathOf(place: Place): PathStep[] {
  const steps: PathStep[] = [];
  for (let at: Place | undefined = place; at; at = at.parent) if (at.step !== undefined) steps.push(at.step);
  return steps.reverse();
}

/** The nearest call around a place that has a name. */
export function ownerOf(place: Place | undefined): Owner | undefined {
  while (place && !place.owner?.overload.label) place = place.parent;
  return place?.owner;
}

/** A place as the subject of a sentence: `Momentum's windows[1]`. */
export function subjectOf(place: Place): string {
  if (place.isKey) return `a key of ${subjectOf(place.parent as Place)}`;
  const steps: PathStep[] = [];
  for (let at = place; ; at = at.parent as Place) {
    if (at.step !== undefined) steps.unshift(at.step);
    const label = at.owner?.overload.label;
    if (!label && !at.label && at.parent) continue;
    const path = clip(printPath(steps), 100);
    if (label) return path ? `${label}'s ${path}` : label;
    if (at.label) return path && !path.startsWith("[") ? `${at.label}.${path}` : at.label + path;
    return !path ? "the value" : path.startsWith("[") ? `the item ${path}` : path;
  }
}

/** Whether a place is a secret parameter or field, or lies in one. */
export function isSecret(place: Place): boolean {
  for (let at: Place | undefined = place; at; at = at.parent) if (at.field?.secret) return true;
  return false;
}
