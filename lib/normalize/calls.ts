// Calls, structs and variants in normal form: by their full names, with named arguments in declared order, and with the defaults.
import type { Draft } from "../../grammar/draft.js";
import type { Overload } from "../catalog/overload.js";
import { defaultTerm } from "../changes/defaultTerm.js";
import { type CallReading, type Reading, type Site, siteOf } from "../explain/expectations.js";
import { fit } from "../match/fit.js";
import { rank } from "../match/rank.js";
import { overloadsOf } from "../match/resolve.js";
import { isSpreadMark } from "../operations/spread.js";
import { isSound } from "../terms/fitted.js";
import { branchOf, keyText } from "../terms/known.js";
import { literalTerm, liveTerm } from "../terms/makeTerm.js";
import { type Arguments, type ChangeSet, NONE, type Term } from "../terms/term.js";
import { isObject } from "../types/guards.js";
import { knownDefault, type Param } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import type { StructType } from "../types/type.js";
import { isUndefined } from "./choices.js";
import { callNode, type Form, keyNode, namedNode, nameNode, qualified, Unwritable } from "./nodes.js";
import type { Normalizer } from "./Normalizer.js";

interface Given {
  readonly slot: Param;
  readonly site: Site;
  readonly form: Form;
  readonly isDefault: boolean;
}

/** `base with (…)`, for changes that wait for a value. */
export function withChanges(normalizer: Normalizer, site: Site, base: Form, sets: readonly ChangeSet[]): Form {
  const flat = (set: ChangeSet, above: readonly unknown[]): Draft[] =>
    set.flatMap(({ step, value, below }) => {
      const steps = [...above, step];
      const own = value && { kind: "change", path: { kind: "path", steps }, value: normalizer.plain(value, site) };
      return [...(own ? [own as Draft] : []), ...flat(below, steps)];
    });
  return sets.reduce((inner, set) => ({ kind: "with", base: inner, changes: flat(set, []) }) as Form, base);
}

/** A call whose overload only the build can choose keeps its arguments as they are. */
export function formOfWrittenCall(
  normalizer: Normalizer,
  site: Site,
  callee: Form,
  { positional, named, changes }: Arguments,
): Form {
  const args = [
    ...positional.map((term) => normalizer.argument(term, site)),
    ...named.map(({ key, value }) =>
      isSpreadMark(key)
        ? normalizer.plain(key, site)
        : namedNode(keyText(normalizer.cx, key) as string, normalizer.argument(value, site)),
    ),
  ];
  return withChanges(normalizer, site, callNode(callee, args), changes);
}

/** A default is written if it is plain data, and passes through no code that a default would not. */
function writtenDefault(normalizer: Normalizer, slot: Param, { term, place }: Site, isExact: boolean): Given[] {
  const value = slot.schema || slot.convert || slot.secret ? undefined : knownDefault(slot)?.();
  if (value === undefined) return [];
  const origin = { node: term.node, source: undefined };
  const site = siteOf(isObject(value) ? defaultTerm(origin, slot) : liveTerm(value, origin), slot.type, place);
  try {
    return isSound(fit(normalizer.cx, site.term, slot.type))
      ? [{ slot, site, form: normalizer.form(site, isExact), isDefault: true }]
      : [];
  } catch (error) {
    if (error instanceof Unwritable) return [];
    throw error;
  }
}

function givenOf(
  normalizer: Normalizer,
  site: Site,
  { parts, owner: { overload } }: Reading & CallReading,
  isExact: boolean,
): Given[] {
  const slotOf = ({ place }: Site): unknown => place.field ?? place.parent?.field;
  const bySlot = new Map<unknown, Site[]>();
  for (const part of parts) {
    if (!part.term || part.place === site.place) continue;
    if (
      (part.place.field as Param | undefined)?.optional &&
      branchOf(normalizer.cx, part.term) &&
      isUndefined(normalizer.cx, part)
    )
      continue;
    if (!bySlot.has(slotOf(part))) bySlot.set(slotOf(part), []);
    bySlot.get(slotOf(part))?.push(part);
  }
  return overload.signature.params.flatMap(
    (slot) =>
      bySlot.get(slot)?.map((own) => ({ slot, site: own, form: normalizer.form(own, isExact), isDefault: false })) ??
      writtenDefault(normalizer, slot, site, isExact),
  );
}

/** The arguments before a rest parameter's can have no names. */
function arranged(
  { params, fields }: Overload,
  given: readonly Given[],
  byName: boolean,
): (Given | undefined)[] | undefined {
  if (byName && !given.at(-1)?.slot.rest) return undefined;
  const fixed = params.slice(0, fields?.first).map((slot) => given.find((one) => one.slot === slot));
  const all = [...fixed, ...given.filter(({ slot }) => slot.rest)];
  return all.slice(0, all.findLastIndex(Boolean) + 1);
}

/** The first way to write the arguments that still chooses the overload. */
function argumentsOf(
  normalizer: Normalizer,
  { caller, owner }: CallReading,
  rivals: readonly Overload[],
  all: readonly Given[],
): Draft[] | undefined {
  const { overload } = owner;
  const { node, source } = caller;
  const written = all.filter(({ isDefault }) => !isDefault);
  for (const [given, byName] of [
    [all, true],
    [written, true],
    [written, false],
  ] as const) {
    const inOrder = arranged(overload, given, byName);
    const named = inOrder ? given.filter(({ slot }) => overload.fields?.slots.includes(slot)) : given;
    const args: Arguments = {
      positional: inOrder?.map((one) => one?.site.term ?? liveTerm(undefined, caller)) ?? NONE,
      named: named.map(({ slot, site }) => ({ key: literalTerm(slot.name, false, node, source), value: site.term })),
      changes: NONE,
    };
    const choice =
      rivals.length > 1 && rank(normalizer.cx, rivals, args, { ...caller, kind: "call", notes: undefined } as never);
    if (choice !== false && (choice?.overload !== overload || choice.rival || choice.contenders)) continue;
    return [
      ...(inOrder ?? []).map((one) => one?.form ?? nameNode("undefined")),
      ...named.map(({ slot, form }) => namedNode(slot.name, form)),
    ];
  }
  return undefined;
}

function formOfStruct(normalizer: Normalizer, site: Site, reading: Reading & CallReading): Form {
  const { caller, owner } = reading;
  const struct = owner.overload.target as StructType;
  const members = site.type ? membersOf(site.type) : NONE;
  const given = givenOf(normalizer, site, reading, false);
  const holder = owner.overload.returns;
  const named = given.map(({ slot, form }) => namedNode(slot.name, form));
  if (struct.tag && holder.kind === "enum") {
    const [, variant] = struct.tag;
    const name = members.includes(holder) ? nameNode(variant) : qualified(`${holder.name}.${variant}`);
    const isTuple =
      holder.variants.get(variant)?.shape === "tuple" && given.every(({ slot }, at) => slot.name === String(at));
    const form = struct.fields.length ? callNode(name, isTuple ? given.map((one) => one.form) : named) : name;
    return normalizer.object(caller, form, variant);
  }
  const isOnlyMap = (member: (typeof members)[number]): boolean =>
    member === struct || !/struct|record|map|any/.test(member.kind);
  const needsName =
    caller.kind === "call" || caller.kind === "word" ? !members.includes(struct) || !members.every(isOnlyMap) : false;
  const entries = given.map(({ slot, form }) => ({
    kind: "entry",
    key: "isOther" in slot ? ({ kind: "string", value: slot.name } as const) : keyNode(slot.name),
    value: form,
  }));
  const form = needsName ? callNode(qualified(struct.name as string), named) : ({ kind: "map", entries } as Form);
  return normalizer.object(caller, form, struct.shownAs ?? struct.name ?? "options");
}

function calleeOf(normalizer: Normalizer, site: Site, { caller, owner: { overload } }: CallReading): Form {
  const { declaration, label } = overload;
  if (!declaration || !("name" in declaration)) throw new Unwritable(caller, "it is a default that is no plain data");
  if (declaration.part !== "methods") return qualified(label);
  const object = normalizer.plain((caller as { receiver: Term }).receiver, site);
  return { kind: "member", object, name: nameNode(declaration.member as string) };
}

export function formOfCall(normalizer: Normalizer, site: Site, reading: Reading & CallReading): Form {
  const { cx, facts } = normalizer;
  const { caller, owner, choice, args } = reading;
  const { overload } = owner;
  const isChosen = choice && !choice.contenders;
  if (overload.mode === "struct" && isChosen) return formOfStruct(normalizer, site, reading);
  if (overload.mode === "struct" && caller.kind !== "word" && caller.kind !== "call")
    throw new Unwritable(caller, "it lacks a field");
  const callee =
    overload.mode === "struct"
      ? qualified(caller.kind === "word" ? caller.name : overload.label)
      : calleeOf(normalizer, site, reading);
  if (overload.mode === "read") return callee;
  const own =
    caller.kind === "call"
      ? overloadsOf(cx, caller)
      : (cx.catalog.lookup(overload.label) as { constructors?: Overload[] })?.constructors;
  const rivals = Array.isArray(own) ? (own as Overload[]) : NONE;
  const written =
    isChosen && argumentsOf(normalizer, reading, rivals, givenOf(normalizer, site, reading, rivals.length > 1));
  const form = written ? callNode(callee, written) : formOfWrittenCall(normalizer, site, callee, args);
  const made = normalizer.object(
    caller,
    form,
    overload.returns.kind === "instance" ? cx.catalog.typeName(overload.returns) : overload.label,
  );
  if (written && made === form) facts.choices.push(JSON.stringify(overload.declaration));
  return made;
}
