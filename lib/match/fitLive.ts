import type { ClassInfo } from "../catalog/classInfo.js";
import { prototypeScore } from "../catalog/subtype.js";
import type { Context } from "../terms/context.js";
import { type Fit, fitted } from "../terms/fitted.js";
import { liveContents } from "../terms/liveContents.js";
import { liveTerm } from "../terms/makeTerm.js";
import type { ValueTerm } from "../terms/term.js";
import { isObject } from "../types/guards.js";
import type { Shape } from "../types/type.js";
import { fit, fitDirectly } from "./fit.js";
import { fitScalar, planOfValue } from "./fitScalar.js";

/** Fields this far down are taken on trust, which also ends the walk of a cyclic graph. */
const DEEPEST_FIELD = 4;

/** Fits an object or a class that already exists. It keeps its identity unless something in it must be converted. */
export function fitLive(cx: Context, term: ValueTerm, type: Shape): Fit | undefined {
  const found = fitScalar(cx, term, type);
  if (type.kind === "instance")
    return found && type.typeArguments && !fieldsScore(cx, term, cx.catalog.classOf(type)) ? undefined : found;
  if (found || type.kind === "trait" || type.kind === "classOf") return found;
  return fitContents(cx, term, type) ?? fitAsStruct(cx, term, type);
}

/** The object of a class that is declared to fit a struct. */
function fitAsStruct(cx: Context, term: ValueTerm, type: Shape): Fit | undefined {
  const score = type.kind === "struct" && prototypeScore(cx.catalog, Object.getPrototypeOf(term.value), type);
  return score ? fitted(score, planOfValue(term)) : undefined;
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
