import { t } from "../types/t.js";
import type { Class, EnumType, Shape, Type } from "../types/type.js";
import { deferFit } from "./defer.js";
import { fit } from "./fit.js";
import { refusal } from "./halt.js";
import { keyText } from "./makeTerm.js";
import { type Overload, structOverloads } from "./overload.js";
import { type Plan, callPlan, valuePlan } from "./plan.js";
import { fitConstruction } from "./rank.js";
import { EXACT, UNCHECKED, WIDENED } from "./scores.js";
import { type Arguments, type Context, type Fit, LATE, type ListTerm, type MapTerm, NONE, type Term } from "./term.js";
import { variantNamed } from "./variants.js";

const ANY_LIST = t.array(t.any) as Shape;
const ANY_RECORD = t.record(t.any) as Shape;
const ANY_MAP = t.map(t.any, t.any) as Shape;

/** The type that a container is built as where anything is allowed. */
export function naturalType(term: ListTerm | MapTerm): Shape {
  return term.kind === "list"
    ? ANY_LIST
    : term.form !== "Map" && term.entries.every(({ key }) => keyText(key) !== undefined)
      ? ANY_RECORD
      : ANY_MAP;
}

/** The call that a container makes where a class, a struct or a variant is expected. */
export function constructionOf(
  cx: Context,
  term: ListTerm | MapTerm,
  type: Shape,
): { overloads: readonly Overload[]; args: Arguments } | undefined {
  const { form, edits } = term;
  const inParentheses = form === "tuple" || form === "struct" || form === "either";
  if (term.kind === "map" && (form === "Map" || term.entries.some(({ key }) => keyText(key) === undefined)))
    return undefined;
  const args: Arguments =
    term.kind === "list"
      ? { positional: term.items, named: NONE, edits }
      : { positional: NONE, named: term.entries, edits };
  if (type.kind === "instance") {
    const overloads = inParentheses ? cx.catalog.classOf(type)?.constructors : undefined;
    return overloads?.length ? { overloads, args } : undefined;
  }
  if (type.kind === "struct")
    return term.kind === "map" || (inParentheses && !term.items.length)
      ? { overloads: structOverloads(type), args }
      : undefined;
  return type.kind === "enum" ? taggedConstruction(args, type) : undefined;
}

function taggedConstruction(args: Arguments, type: EnumType): ReturnType<typeof constructionOf> {
  const tag = args.named.find(({ key }) => keyText(key) === type.tag);
  const name = tag && (tag.value.kind === "word" ? tag.value.name : keyText(tag.value));
  const struct = name === undefined ? undefined : variantNamed(type, name)?.struct;
  return (
    struct && {
      overloads: structOverloads(struct, type),
      args: { ...args, named: args.named.filter((entry) => entry !== tag) },
    }
  );
}

function fitCall(cx: Context, term: ListTerm | MapTerm, type: Shape): Fit | undefined {
  const call = constructionOf(cx, term, type);
  const found = call && fitConstruction(cx, call.overloads, call.args, term, WIDENED, true);
  if (found && found.flags & LATE && call.overloads.length > 1) return deferFit(cx, term, type, found);
  if (!found || !term.original || found.plan.op !== "object") return found;
  const original = term.original as Record<string, unknown>;
  const { keys, items } = found.plan;
  const isSame = keys.every(
    (key, index) =>
      items[index].op === "value" && Object.hasOwn(original, key) && Object.is(items[index].value, original[key]),
  );
  return { ...found, plan: isSame ? valuePlan(original) : { op: "shared", plan: found.plan } };
}

/** Fits each part, and scores as the worst. */
class Parts {
  readonly plans: Plan[];
  count = 0;
  flags = 0;
  isSame = true;

  constructor(
    public score: number,
    size: number,
  ) {
    this.plans = new Array<Plan>(size);
  }

  add(cx: Context, part: Term, type: Type): boolean {
    const found = fit(cx, part, type);
    if (!found) return false;
    this.plans[this.count++] = found.plan;
    this.flags |= found.flags;
    if (found.score < this.score) this.score = found.score;
    this.isSame &&= part.kind === "value" && found.plan === part.plan;
    return true;
  }

  /** A live container of the right kind whose parts are unchanged is passed as it is; any other is copied once. */
  finish(plan: Plan, original: object | undefined, isRightKind: boolean): Fit {
    return {
      score: this.score,
      plan: !original ? plan : isRightKind && this.isSame ? valuePlan(original) : { op: "shared", plan },
      flags: this.flags,
    };
  }
}

export function fitList(cx: Context, term: ListTerm, expected: Shape): Fit | undefined {
  const type = expected.kind === "any" ? ANY_LIST : expected;
  if (type.kind !== "array" && type.kind !== "tuple" && type.kind !== "set" && type.kind !== "typedArray")
    return fitCall(cx, term, type);
  const { form, items, original } = term;
  if (term.edits.length || (type.kind === "tuple" && type.items.length !== items.length)) return undefined;
  const isArray = type.kind === "array" || type.kind === "tuple";
  const isRightKind = isArray
    ? form === "array"
    : form === type.kind && (!type.class || original instanceof type.class);
  const isExact =
    type.kind === "array"
      ? form === "list" || form === "either"
      : type.kind === "tuple" && (form === "tuple" || form === "either");
  const parts = new Parts(
    expected !== type ? UNCHECKED : isExact || (isRightKind && type.kind !== "tuple") ? EXACT : WIDENED,
    items.length,
  );
  for (let index = 0; index < items.length; index++) {
    if (!parts.add(cx, items[index], type.kind === "tuple" ? type.items[index] : type.item)) return undefined;
  }
  const array: Plan = { op: "array", items: parts.plans };
  if (isArray) return parts.finish(array, original, isRightKind);
  if (type.kind === "set" && repeatIn(parts.plans) >= 0) return undefined;
  const plan = type.class
    ? callPlan("a typed array", toTypedArray, [array, valuePlan(type.class)], term)
    : callPlan("a set", toSet, [array], term);
  return parts.finish(plan, original, isRightKind);
}

export function fitMap(cx: Context, term: MapTerm, expected: Shape): Fit | undefined {
  const type = expected.kind === "any" ? naturalType(term) : expected;
  if (type.kind !== "map" && type.kind !== "record") return fitCall(cx, term, type);
  const { form, entries, original } = term;
  if (term.edits.length) return undefined;
  const isRightKind = form === (type.kind === "map" ? "Map" : "object");
  const score = expected !== type ? UNCHECKED : isRightKind || form === "map" || form === "either" ? EXACT : WIDENED;
  const parts = new Parts(score, entries.length * (type.kind === "map" ? 2 : 1));
  for (const { key, value } of entries) {
    if (type.kind === "map" ? !parts.add(cx, key, type.key) : keyText(key) === undefined) return undefined;
    if (!parts.add(cx, value, type.value)) return undefined;
  }
  if (type.kind === "record")
    return parts.finish(
      { op: "object", items: parts.plans, keys: entries.map(({ key }) => keyText(key) as string) },
      original,
      isRightKind,
    );
  if (repeatIn(parts.plans.filter((_, index) => index % 2 === 0)) >= 0) return undefined;
  return parts.finish(callPlan("a map", toMap, [{ op: "array", items: parts.plans }], term), original, isRightKind);
}

/** The index of the first plan whose known value an earlier one has, or -1. */
export function repeatIn(plans: readonly (Plan | undefined)[]): number {
  const seen = new Set<unknown>();
  return plans.findIndex((plan) => plan?.op === "value" && seen.size === seen.add(plan.value).size);
}

function whole<C extends { size: number }>(collection: C, size: number): C {
  if (collection.size < size) throw refusal("duplicate", (subject) => `${subject} has the same key or item twice`);
  return collection;
}

function toSet(items: unknown[]): Set<unknown> {
  return whole(new Set(items), items.length);
}

function toMap(flat: unknown[]): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  for (let index = 0; index < flat.length; index += 2) map.set(flat[index], flat[index + 1]);
  return whole(map, flat.length / 2);
}

function toTypedArray(items: unknown[], of: Class): unknown {
  return new (of as unknown as new (items: unknown[]) => unknown)(items);
}
