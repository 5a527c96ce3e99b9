import type { StandardSchemaV1 } from "@standard-schema/spec";
import { printPath } from "../../grammar/printPath.js";
import { isObject } from "../types/guards.js";
import type { Param } from "../types/param.js";
import type { Conversion } from "../types/provider.js";
import { membersOf, sameType, shapeOf } from "../types/shapes.js";
import type { Shape, Type } from "../types/type.js";
import type { Catalog } from "./Catalog.js";
import { deferFit } from "./defer.js";
import { fit, fitDirectly } from "./fit.js";
import { refusal } from "./halt.js";
import { callPlan } from "./plan.js";
import { EXACT, LEAST_WIDENED, UNCHECKED, conversionScore } from "./scores.js";
import { instanceScore } from "./subtype.js";
import { BROKEN, type Context, type Fit, LATE, type Term } from "./term.js";

const byTarget = new WeakMap<Catalog, WeakMap<Shape, Conversion[]>>();

/** The provider's conversions whose result is a `type`. */
export function conversionsTo(catalog: Catalog, type: Shape): readonly Conversion[] {
  let cache = byTarget.get(catalog);
  if (!cache) byTarget.set(catalog, (cache = new WeakMap()));
  let found = cache.get(type);
  if (!found) {
    const gives = (to: Shape): boolean =>
      to.kind === "instance" ? instanceScore(catalog, to, type) > 0 : type.kind !== "any" && sameType(to, type);
    cache.set(type, (found = catalog.conversions.filter(({ to }) => gives(shapeOf(to)))));
  }
  return found;
}

/** The input of a conversion may be widened but not itself converted: one hop only. */
function fitInput(cx: Context, term: Term, from: Type): Fit | undefined {
  let best: Fit | undefined;
  for (const member of membersOf(from)) {
    const found = fitDirectly(cx, term, member);
    const isHop = found && found.score < LEAST_WIDENED && found.score !== UNCHECKED;
    if (found && !isHop && (!best || found.score > best.score)) best = found;
  }
  return best;
}

/** The conversions that take `term` to `type` best. More than one is a tie. */
export function bestConversions(cx: Context, term: Term, type: Shape): { conversion: Conversion; input: Fit }[] {
  let best: { conversion: Conversion; input: Fit }[] = [];
  let highest = 0;
  for (const conversion of conversionsTo(cx.catalog, type)) {
    const input = fitInput(cx, term, conversion.from);
    const rank = input && !(input.flags & LATE) ? conversionScore(conversion) * (EXACT + 1) + input.score : -1;
    if (rank > highest) [best, highest] = [[], rank];
    if (input && rank === highest) best.push({ conversion, input });
  }
  return best;
}

/** `direct`, or a registered conversion that scores higher. */
export function fitConversion(cx: Context, term: Term, type: Shape, direct: Fit | undefined): Fit | undefined {
  if (direct && (direct.score === EXACT || direct.flags & (LATE | BROKEN) || type.kind === "any")) return direct;
  const [best, rival] = bestConversions(cx, term, type);
  const score = best ? conversionScore(best.conversion) : 0;
  if (!best || (direct && direct.score >= score)) return direct;
  const plan = callPlan(
    `the conversion to ${cx.catalog.typeName(type)}`,
    best.conversion.fn,
    [best.input.plan],
    term,
    true,
  );
  return rival ? undefined : { score, plan, flags: best.input.flags };
}

/** The better of the declared type and the conversion's input; of equal fits, the conversion. */
function fitConverted(cx: Context, term: Term, slot: Param, convert: NonNullable<Param["convert"]>): Fit | undefined {
  const [plain, input] = [fit(cx, term, slot.type), fit(cx, term, convert.from)];
  const isConverted = input && (!plain || input.score >= plain.score);
  const found = isConverted
    ? { ...input, plan: callPlan(`the conversion of ${slot.name}`, convert.by, [input.plan], term, true) }
    : plain;
  return found && found.flags & LATE
    ? deferFit(cx, term, slot.type, found, (now, known) => fitConverted(now, known, slot, convert))
    : found;
}

/** Fits an argument to a parameter or field, through its own conversion and its validator. */
export function fitSlot(cx: Context, term: Term, slot: Param): Fit | undefined {
  const found = slot.convert ? fitConverted(cx, term, slot, slot.convert) : fit(cx, term, slot.type);
  const { schema } = slot;
  return found && schema
    ? {
        ...found,
        plan: callPlan(`the validator of ${slot.name}`, (value) => validate(schema, value), [found.plan], term),
      }
    : found;
}

function validate(schema: StandardSchemaV1, value: unknown): unknown {
  const settle = (result: StandardSchemaV1.Result<unknown>): unknown => {
    if (!result.issues) return result.value;
    const issues = result.issues.map(({ message, path = [] }) => {
      const steps = path
        .map((step) => (isObject(step) ? step.key : step))
        .map((key) => (typeof key === "number" ? key : String(key)));
      return steps.length ? `${printPath(steps)}: ${message}` : message;
    });
    throw refusal("type-mismatch", (subject) => `${subject} is not valid: ${issues.join("; ")}`);
  };
  const result = schema["~standard"].validate(value);
  return result instanceof Promise ? result.then(settle) : settle(result);
}
