import { isObject } from "../types/guards.js";
import { shapeOf } from "../types/shapes.js";
import type { Shape } from "../types/type.js";
import type { ClassInfo } from "../catalog/classInfo.js";
import { CONVERTED, EXACT } from "../catalog/scores.js";
import { looksLike, prototypeScore } from "../catalog/subtype.js";
import type { Context } from "../terms/context.js";
import { liveContents } from "../terms/known.js";
import { liveTerm } from "../terms/makeTerm.js";
import { type Fit, fitted } from "../plan/plan.js";
import type { ValueTerm } from "../terms/term.js";
import { fit, fitDirectly } from "./fit.js";
import { fitScalar, planOfValue } from "./fitScalar.js";

/** Fields this far down are taken on trust, which also ends the walk of a cyclic graph. */
const DEEPEST_FIELD = 4;

/** Fits an object or a class that already exists. It keeps its identity unless something in it must be converted. */
export function fitLive(cx: Context, term: ValueTerm, type: Shape): Fit | undefined {
  if (type.kind !== "instance" && type.kind !== "trait" && type.kind !== "classOf")
    return fitScalar(cx, term, type) ?? fitContents(cx, term, type) ?? fitAsStruct(cx, term, type);
  const score = classScore(cx, term, type) || (looksLike(cx.catalog, term.value as object, type) ? CONVERTED : 0);
  return score ? fitted(score, planOfValue(term)) : undefined;
}

/** The object of a class that is declared to fit a struct. */
function fitAsStruct(cx: Context, term: ValueTerm, type: Shape): Fit | undefined {
  const score = type.kind === "struct" && prototypeScore(cx.catalog, Object.getPrototypeOf(term.value), type);
  return score ? fitted(score, planOfValue(term)) : undefined;
}

function classScore(cx: Context, term: ValueTerm, type: Shape): number {
  const { value } = term;
  if (type.kind === "classOf") {
    if (typeof value !== "function") return 0;
    const base = shapeOf(type.base);
    return base.kind === "any" ? EXACT : prototypeScore(cx.catalog, value.prototype, base);
  }
  const score = prototypeScore(cx.catalog, Object.getPrototypeOf(value), type);
  const isGeneric = score > 0 && type.kind === "instance" && type.typeArguments;
  return isGeneric && !fieldsScore(cx, term, cx.catalog.classOf(type)) ? 0 : score;
}

function fitContents(cx: Context, term: ValueTerm, type: Shape): Fit | undefined {
  const contents = cx.depth < cx.limits.depth ? liveContents(cx, term) : undefined;
  if (!contents) return undefined;
  cx.depth++;
  const found = fitDirectly(cx, contents, type);
  cx.depth--;
  return found?.plan.kind === "value" ? fitted(found.score, planOfValue(term)) : found;
}

/** Type arguments leave no trace at run time, so an object belongs to the instantiation that its fields fit. */
function fieldsScore(cx: Context, term: ValueTerm, info: ClassInfo | undefined): number {
  if (!info) return 0;
  if (cx.depth > DEEPEST_FIELD) return 1;
  cx.depth++;
  let total = 1;
  for (const field of info.definition.fields?.values() ?? []) {
    const part = liveTerm(Reflect.get(term.value as object, field.property ?? field.name), term);
    const found = field.optional && part.value === undefined ? fitted(0, part) : fit(cx, part, field.type);
    total += found?.plan === part ? found.score : -Infinity;
  }
  cx.depth--;
  return Math.max(total, 0);
}

/** The declared class of a live object; of a generic class, the instantiation that its fields fit best. */
export function classOfObject(cx: Context, term: ValueTerm): ClassInfo | undefined {
  const info = isObject(term.value) ? cx.catalog.classAt(Object.getPrototypeOf(term.value)) : undefined;
  let best = info;
  let highest = 0;
  for (const instantiation of info?.instantiations ?? []) {
    const score = fieldsScore(cx, term, instantiation);
    if (score <= highest) continue;
    best = instantiation;
    highest = score;
  }
  return best;
}
