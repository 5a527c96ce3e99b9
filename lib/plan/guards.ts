// Guards as functions, for builds.
import type { Catalog } from "../catalog/Catalog.js";
import { conversionsTo } from "../catalog/conversionsTo.js";
import { conversionScore, CONVERTED } from "../catalog/scores.js";
import { prototypeScore } from "../catalog/subtype.js";
import { isObject } from "../types/guards.js";
import { shapeOf } from "../types/shapes.js";
import type { Shape, Type } from "../types/type.js";
import { composeGuard, type Maker, type Provenance } from "./composeGuard.js";
import * as portable from "./portable/index.js";
import { type Guard, REFUSED } from "./portable/index.js";
import { type Rules, scalarOf, scalarScore, scalarValue } from "./scalars.js";

/** Of equal fits, it takes the first. Its state must be the `Rules` of a build. */
function bestGuard(members: readonly Shape[], isLive: boolean): Guard {
  return (value, state) => {
    const scalar = scalarOf(value, isLive || typeof value === "bigint");
    let best: Shape | undefined;
    let highest = 0;
    for (const member of members) {
      const score = scalarScore(state as Rules, scalar, member);
      if (score <= highest) continue;
      best = member;
      highest = score;
    }
    return best ? scalarValue(state as Rules, scalar, best) : REFUSED;
  };
}

function makerOf(catalog: Catalog): Maker<Guard> {
  return {
    named: (name) => portable[name] as Guard,
    made: (name, ...args) => (portable[name] as (...all: unknown[]) => Guard)(...args),
    value: (value) => value,
    ofObjects: (type) =>
      type.kind === "struct"
        ? (value) => (isObject(value) && prototypeScore(catalog, Object.getPrototypeOf(value), type) ? value : REFUSED)
        : bestGuard([type], true),
    ofBest: bestGuard,
    own: (code) => code as Guard,
  };
}

const caches = new WeakMap<Catalog, WeakMap<Shape, Partial<Record<Provenance, Guard>>>>();

/** The guard of a type, if it has one. Give it the `Rules` of a build as its state. */
export function guardOf(catalog: Catalog, type: Type, provenance: Provenance = "program"): Guard | undefined {
  if (!caches.has(catalog)) caches.set(catalog, new WeakMap());
  const [cache, shape] = [caches.get(catalog), shapeOf(type)];
  const known = cache?.get(shape) ?? {};
  if (!(provenance in known)) {
    known[provenance] = composeGuard(catalog, shape, provenance, makerOf(catalog));
    cache?.set(shape, known);
  }
  return known[provenance];
}

/** Makes a quick test for live values that fit a type with no conversion. Where it says no, the checker must decide. */
export function testOf(rules: Rules, type: Type): (value: unknown) => boolean {
  const { catalog } = rules;
  const isOutranked = conversionsTo(catalog, shapeOf(type)).some(
    (conversion) => conversionScore(conversion) > CONVERTED,
  );
  const guard = isOutranked ? undefined : guardOf(catalog, type);
  if (!guard) return () => false;
  // The commonest type of a hot method needs no call of its guard.
  if (type.kind === "float" && (type.min ?? type.max) === undefined) return (value) => typeof value === "number";
  return (value) => guard(value, rules) === value;
}
