import { isObject } from "../types/guards.js";
import { shapeOf } from "../types/shapes.js";
import type { Shape } from "../types/type.js";
import type { ClassInfo } from "./classInfo.js";
import { fit, fitDirectly } from "./fit.js";
import { fitScalar, fitted } from "./fitScalar.js";
import { contentsOf, liveTerm } from "./makeTerm.js";
import { EXACT } from "./scores.js";
import { prototypeScore } from "./subtype.js";
import type { Context, Fit, Term, ValueTerm } from "./term.js";

/** Fits an object or a class that already exists. It keeps its identity unless something in it must be converted. */
export function fitLive(cx: Context, term: ValueTerm, type: Shape): Fit | undefined {
  const value = term.value as object;
  switch (type.kind) {
    case "instance":
    case "trait": {
      const score = prototypeScore(cx.catalog, Object.getPrototypeOf(value), type);
      if (!score) return undefined;
      return type.kind === "instance" && type.typeArguments && !fieldsScore(cx, term, cx.catalog.classOf(type))
        ? undefined
        : fitted(score, term.plan);
    }
    case "classOf": {
      const base = shapeOf(type.base);
      const score =
        typeof value !== "function"
          ? 0
          : base.kind === "any"
            ? EXACT
            : prototypeScore(cx.catalog, value.prototype, base);
      return score ? fitted(score, term.plan) : undefined;
    }
    default:
      return fitScalar(cx, term, type) ?? fitContents(cx, term, type);
  }
}

export function liveContents(cx: Context, term: ValueTerm): Term | undefined {
  if (!isObject(term.value)) return undefined;
  const contents = (cx.contents ??= new Map<object, Term>()).get(term.value) ?? contentsOf(term.value, term);
  if (contents) cx.contents.set(term.value, contents);
  return contents;
}

function fitContents(cx: Context, term: ValueTerm, type: Shape): Fit | undefined {
  const contents = cx.depth < cx.limits.depth ? liveContents(cx, term) : undefined;
  if (!contents) return undefined;
  cx.depth++;
  const found = fitDirectly(cx, contents, type);
  cx.depth--;
  return found?.plan.op === "value" ? fitted(found.score, term.plan) : found;
}

/** Type arguments leave no trace at run time, so an object belongs to the instantiation that its fields fit. */
export function fieldsScore(cx: Context, term: ValueTerm, info: ClassInfo | undefined): number {
  if (!info) return 0;
  // Deeper levels are taken on trust, which also ends the walk of a cyclic graph.
  if (cx.depth > 4) return 1;
  cx.depth++;
  let total = 1;
  for (const field of info.definition.fields?.values() ?? []) {
    const part = liveTerm(Reflect.get(term.value as object, field.property ?? field.name), term);
    const found = field.optional && part.value === undefined ? fitted(0, part.plan) : fit(cx, part, field.type);
    total += found?.plan === part.plan ? found.score : -Infinity;
  }
  cx.depth--;
  return Math.max(total, 0);
}
