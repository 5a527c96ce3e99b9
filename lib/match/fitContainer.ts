import type { Node } from "../../grammar/ast.js";
import { type Overload, structOverloads } from "../catalog/overload.js";
import { CONVERTED, EXACT, UNCHECKED, WIDENED } from "../catalog/scores.js";
import { variantNamed } from "../catalog/variants.js";
import { settle } from "../changes/applyChanges.js";
import { keysTaken, type Spelling } from "../plan/otherKeys.js";
import {
  afterPlan,
  type ArrayStep,
  arrayStep,
  distinctItems,
  objectStep,
  orderOf,
  type Plan,
  valuePlan,
} from "../plan/plan.js";
import { purityTest } from "../plan/walk.js";
import type { Context } from "../terms/context.js";
import { asLastResort, type Fit, fitted, UNSURE } from "../terms/fitted.js";
import { actualTerm, isUnread, keyText, plainTerm } from "../terms/known.js";
import { literalTerm } from "../terms/makeTerm.js";
import { mapped } from "../terms/mapped.js";
import { PlannedList } from "../terms/PlannedList.js";
import {
  type Arguments,
  type Container,
  type Entry,
  type ListTerm,
  type MapTerm,
  NONE,
  type Term,
} from "../terms/term.js";
import { allowsLength, itemTypeAt } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { EnumType, ListType, MapType, Shape, StructType, TupleType, Type } from "../types/type.js";
import { withKeys } from "../types/withKeys.js";
import { cellsIn, cellsInAll } from "./cellsIn.js";
import { FAULTY, fit, fitDirectly } from "./fit.js";
import { fitPlannedList } from "./fitPlannedList.js";
import { flagsWithoutType } from "./flagsWithoutType.js";
import { putOff } from "./late.js";
import { fitConstruction } from "./rank.js";
import { withFields } from "./settableFields.js";

const ANY_LIST = t.array(t.any) as Shape;
const ANY_RECORD = t.record(t.any) as Shape;
const ANY_MAP = t.map(t.any, t.any) as Shape;

/** The type that a container is built as where anything is allowed. */
export function naturalType(cx: Context, term: Container): Shape {
  if (term.kind === "list") return ANY_LIST;
  const isText = ({ key }: Entry): boolean => keyText(cx, key) !== undefined || isOpenText(cx, key);
  return term.form !== "Map" && term.entries.every(isText) ? ANY_RECORD : ANY_MAP;
}

/** Whether a key has no value yet, and is sure to be a string. */
function isOpenText(cx: Context, key: Term): boolean {
  const term = plainTerm(cx, key);
  return term.kind === "typed" && term.role !== "computed" && term.type === t.string;
}

function hasTextKeys(cx: Context, { entries }: MapTerm): boolean {
  return entries.every(({ key }) => keyText(cx, key) !== undefined);
}

export function fitContainer(cx: Context, written: Container, expected: Shape): Fit | undefined {
  if (written.kind === "map" && hasUnreadShape(cx, written, expected)) {
    const awaited = written.entries.flatMap(({ key, value }) => [key, value]).filter((part) => isUnread(cx, part));
    const first = [...cellsIn(cx, written), ...cellsInAll(cx, awaited)];
    const unknown = fitted(UNCHECKED, afterPlan(first), flagsWithoutType(cx, written));
    const reason = expected.kind === "enum" || expected.kind === "any" ? "union" : "spread";
    return putOff(cx, written, expected, reason, [unknown], (now) => fitDirectly(now, written, expected));
  }
  // A class's constructors say for themselves what the paths of changes mean.
  if (expected.kind === "instance") return fitAsCall(cx, written, expected);
  const term = settle(cx, written);
  if (term.kind === "fault") return FAULTY;
  const type = expected.kind === "any" ? naturalType(cx, term) : expected;
  const most = type === expected ? EXACT : UNCHECKED;
  switch (type.kind) {
    case "array":
    case "tuple":
    case "set":
    case "typedArray":
      return term.kind === "list" && !term.changes.length ? fitList(cx, term, type, most) : undefined;
    case "map":
    case "record":
      return term.kind === "map" && !term.changes.length ? fitMap(cx, term, type, most) : undefined;
    default:
      return fitAsCall(cx, term, type);
  }
}

/** Whether what a map becomes depends on a value that does not exist yet: that of a key, or of the tag that names a variant. */
function hasUnreadShape(cx: Context, term: MapTerm, type: Shape): boolean {
  const takesData = type.kind === "map" || type.kind === "record" || type.kind === "any";
  if (!takesData && type.kind !== "struct" && type.kind !== "instance" && type.kind !== "enum") return false;
  const isData = takesData && !term.changes.length;
  const isUnclear = ({ key }: Entry): boolean =>
    isUnread(cx, key) && !(isData && (type.kind === "map" || isOpenText(cx, key)));
  if (term.entries.some(isUnclear)) return true;
  if (type.kind !== "enum") return false;
  const settled = settle(cx, term);
  return (
    settled.kind === "map" &&
    settled.entries.some(({ key, value }) => keyText(cx, key) === type.tag && isUnread(cx, value))
  );
}

export interface Construction {
  readonly overloads: readonly Overload[];
  readonly args: Arguments;
}

/** The call that a container makes where a class, a struct or a variant is expected. */
export function constructionOf(cx: Context, term: Container, type: Shape): Construction | undefined {
  const { form, changes } = term;
  const inParentheses = form === "tuple" || form === "struct" || form === "either";
  const named = term.kind === "list" ? NONE : form === "Map" ? undefined : namedEntries(cx, term);
  if (!named) return undefined;
  const args: Arguments = { positional: term.kind === "list" ? term.items : NONE, named, changes };
  if (type.kind === "instance") {
    const overloads = inParentheses ? cx.catalog.classOf(type)?.constructors : undefined;
    return overloads?.length ? { overloads: withFields(cx, overloads, args, term), args } : undefined;
  }
  if (type.kind === "enum") return taggedConstruction(cx, args, type);
  const hasFields =
    term.kind === "map" || (inParentheses && term.items.length <= (("positional" in type && type.positional) || 0));
  if (type.kind !== "struct" || !hasFields) return undefined;
  return { overloads: structOverloads(withKeys(type, otherKeys(cx, args.named, type))), args };
}

function spellingOf(key: Term): Spelling {
  if (key.kind === "value" && key.live) return "live";
  return key.source !== undefined && (key.node as Node).kind === "name" ? "bare" : "quoted";
}

function otherKeys(cx: Context, entries: readonly Entry[], type: StructType): readonly string[] {
  if (!type.others && !(type.isInterface && entries.some(({ key }) => spellingOf(key) === "live"))) return NONE;
  const keys = entries.map(({ key }) => keyText(cx, key) as string);
  return keysTaken(type, keys, (index) => spellingOf(entries[index].key));
}

/** The entries of a map as named arguments, where a written int names the field that is spelt so; undefined if a key is no name. */
function namedEntries(cx: Context, term: MapTerm): readonly Entry[] | undefined {
  if (hasTextKeys(cx, term)) return term.entries;
  const names = term.entries.map(({ key }) => keyOfRecord(cx, key));
  if (names.includes(undefined) || new Set(names).size < names.length) return undefined;
  return term.entries.map((entry, index) => ({
    ...entry,
    key: literalTerm(names[index], false, entry.key.node, entry.key.source),
  }));
}

function taggedConstruction(cx: Context, args: Arguments, type: EnumType): Construction | undefined {
  const tag = args.named.find(({ key }) => keyText(cx, key) === type.tag);
  const named = tag && actualTerm(cx, tag.value);
  const name = named?.kind === "word" && !named.args ? named.name : named && keyText(cx, named);
  const struct = name === undefined ? undefined : variantNamed(type, name)?.struct;
  const fields = { ...args, named: args.named.filter((entry) => entry !== tag) };
  return struct && { overloads: structOverloads(struct, type), args: fields };
}

function fitAsCall(cx: Context, term: Container, type: Shape): Fit | undefined {
  const call = constructionOf(cx, term, type);
  const found = call && fitConstruction(cx, term, type, call.overloads, call.args, WIDENED);
  if (found && term.kind === "map" && !hasTextKeys(cx, term)) return asLastResort(found);
  if (!term.original || found?.plan.kind !== "object") return found;
  const original = term.original as Record<string, unknown>;
  const { keys, items } = found.plan;
  const isSame = items.every(
    (item, index) =>
      item.kind === "value" && Object.hasOwn(original, keys[index]) && Object.is(item.value, original[keys[index]]),
  );
  return isSame ? { ...found, plan: valuePlan(original) } : found;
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
    this.plans[this.count] = found.plan;
    this.count++;
    this.flags |= found.flags;
    if (found.score < this.score) this.score = found.score;
    if (found.plan !== part) this.isSame = false;
    return true;
  }

  /** A live container of the right kind whose parts are unchanged is passed as it is. */
  finish(plan: Plan, original: object | undefined, isRightKind: boolean): Fit {
    return fitted(this.score, original && isRightKind && this.isSame ? valuePlan(original) : plan, this.flags);
  }
}

function fitList(cx: Context, term: ListTerm, type: ListType | TupleType, most: number): Fit | undefined {
  const whole = type.kind === "array" && PlannedList.isFolded(term) && fitPlannedList(cx, term, type.item, most);
  if (whole) return whole;
  const { form, items, original } = term;
  if (type.kind === "tuple" && !allowsLength(type, items.length)) return undefined;
  const isArray = type.kind === "array" || type.kind === "tuple";
  const isRightKind = isArray
    ? form === "array"
    : form === type.kind && (!type.class || original instanceof type.class);
  const isWrittenSo = isArray && (form === "either" || form === (type.kind === "array" ? "list" : "tuple"));
  const isExact = isWrittenSo || (isRightKind && type.kind !== "tuple");
  const parts = new Parts(Math.min(most, isExact ? EXACT : WIDENED), items.length);
  for (let index = 0; index < items.length; index++)
    if (!parts.add(cx, items[index], itemTypeAt(type, index, items.length) as Type)) return undefined;
  const into = type.kind === "set" ? Set : type.kind === "typedArray" ? type.class : undefined;
  const step = arrayStep(parts.plans, term, into);
  const found = parts.finish(step, original, isRightKind);
  return type.kind === "set" ? ifDistinct(step, found) : found;
}

/** As in JavaScript, a written int is a key of an object too: `{ 404: "not found" }`. */
function keyOfRecord(cx: Context, key: Term): string | undefined {
  return key.kind === "value" && !key.live && !key.float && typeof key.value === "number"
    ? String(key.value)
    : keyText(cx, key);
}

/** The order in which the plans of some entries run. Each entry has `width` of them. */
function orderOfEntries(entries: readonly Entry[], plans: readonly Plan[], width: number): number[] | undefined {
  if (entries[0]?.position === undefined) return undefined;
  return orderOf(
    plans,
    entries.flatMap(({ position }) => new Array<number | undefined>(width).fill(position)),
  );
}

function fitMap(cx: Context, term: MapTerm, type: MapType, most: number): Fit | undefined {
  const { form, entries, original } = term;
  const isRightKind = form === (type.kind === "map" ? "Map" : "object");
  const isExact = isRightKind || form === "map" || form === "either";
  const keys = type.kind === "record" ? mapped(entries, ({ key }) => keyOfRecord(cx, key)) : undefined;
  const width = !keys || keys.includes(undefined) ? 2 : 1;
  const parts = new Parts(Math.min(most, isExact ? EXACT : WIDENED), entries.length * width);
  for (const [index, { key, value }] of entries.entries()) {
    const text = keys?.[index];
    if (keys && text === undefined && !isOpenText(cx, key)) return undefined;
    const written = text === undefined ? key : literalTerm(text, false, key.node, key.source);
    if (width === 2 && !parts.add(cx, written, keys ? t.string : type.key)) return undefined;
    if (!parts.add(cx, value, type.value)) return undefined;
  }
  const order = orderOfEntries(entries, parts.plans, width);
  const hasNumbers =
    keys && entries.some(({ key }, index) => keys[index] !== undefined && keyText(cx, key) === undefined);
  if (hasNumbers) parts.score = Math.min(parts.score, CONVERTED);
  if (width === 2) {
    const step = arrayStep(parts.plans, term, keys ? Object : Map, order);
    return ifDistinct(step, parts.finish(step, original, isRightKind));
  }
  // The checker has refused written keys that repeat, apart from 1 and "1". Only a build knows those that calls give.
  if ((cx.frame || hasNumbers) && new Set(keys).size < entries.length) return undefined;
  return parts.finish(objectStep(keys as string[], parts.plans, term, order), original, isRightKind);
}

/** `found`, unless a key or a set's item repeats. The results of calls are compared only when the container is made. */
function ifDistinct(step: ArrayStep, found: Fit): Fit | undefined {
  const keys = distinctItems(step);
  if (repeatIn(keys) >= 0) return undefined;
  const open = keys.length > 1 ? keys.filter(({ kind }) => kind !== "value") : NONE;
  return open.length && open.some(purityTest()) ? { ...found, flags: found.flags | UNSURE } : found;
}

/** The index of the first plan whose known value an earlier one has, or -1. */
export function repeatIn(plans: readonly (Plan | undefined)[]): number {
  const seen = new Set<unknown>();
  return plans.findIndex((plan) => plan?.kind === "value" && seen.size === seen.add(plan.value).size);
}
