// The one walk that says which type is expected at each term. It follows what fits and, where nothing does, what
// comes closest.
import type { Overload } from "../catalog/overload.js";
import { contextualOverloads, variantNamed } from "../catalog/variants.js";
import { settle } from "../changes/applyChanges.js";
import type { Origin } from "../diagnostics/source.js";
import { bind, type BoundArguments, type Caller } from "../match/bind.js";
import { fit } from "../match/fit.js";
import { type Construction, constructionOf, naturalType } from "../match/fitContainer.js";
import { instanceOf } from "../match/fitFunction.js";
import { piecesToFit } from "../match/fitPending.js";
import { mayLeaveOut, presenceOf } from "../match/fitSlot.js";
import { chooseMember } from "../match/fitUnion.js";
import { certainArguments, flagsWithoutType } from "../match/flagsWithoutType.js";
import { type Choice, rank } from "../match/rank.js";
import { overloadsOf } from "../match/resolve.js";
import { checkOf, type Context } from "../terms/context.js";
import { isLastResort, isSound } from "../terms/fitted.js";
import {
  asTestFor,
  isLogic,
  branchOf,
  isAbsent,
  keyValue,
  keyVariable,
  reduce,
  takenArm,
  valueOf,
} from "../terms/known.js";
import { liveContents } from "../terms/liveContents.js";
import { fault, isChoice } from "../terms/makeTerm.js";
import {
  type Arguments,
  type BranchTerm,
  type CallTerm,
  type Container,
  type Fault,
  type FaultTerm,
  type FunctionTerm,
  NO_ARGUMENTS,
  NONE,
  type OperationTerm,
  type Term,
  type WordTerm,
} from "../terms/term.js";
import { openTerm, requiredArms } from "../terms/withoutValues.js";
import { isOptional, type Param } from "../types/param.js";
import { allowsLength, itemTypeAt, membersOf, shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { ListType, MapType, Shape, Type } from "../types/type.js";
import { closestOverload } from "./closestOverload.js";
import { ARROW_RESULT, type Owner, type Place } from "./place.js";

/** A term at its place. */
export interface Site {
  readonly term: Term;
  /** Undefined where nothing is known of what is expected. */
  readonly type: Type | undefined;
  readonly place: Place;
  /** Where the text names it: for the value of a `let`, the use. */
  readonly at: Origin;
}

/** A parameter or field that must have an argument, and has none. */
export interface Gap {
  readonly term: undefined;
  readonly slot: Param;
  readonly place: Place;
}

/** How the term of a site is read, and the sites in it, in order. */
export type Reading = { readonly parts: readonly (Site | Gap)[] } &
  /** It only stands for its one part. */
  (
    | { readonly as: "alias" }
    | CallReading
    /** `type` is the alternative that has the container's outward shape. */
    | { readonly as: "data"; readonly container: Container; readonly type: Shape | undefined }
    | { readonly as: "fault"; readonly faults: readonly Fault[] }
    /** A word that means nothing there, or a call with nothing to call. Its arguments have no type. */
    | { readonly as: "unknown" }
    | { readonly as: "leaf" }
  );

export interface CallReading {
  readonly as: "call";
  readonly caller: Caller;
  readonly owner: Owner;
  readonly overloads: readonly Overload[];
  readonly choice: Choice | undefined;
  readonly args: Arguments;
  readonly bound: BoundArguments;
}

const optionalTypes = new WeakMap<Type, Type>();
const LEAF: Reading = { as: "leaf", parts: NONE };

export function siteOf(term: Term, type: Type | undefined, place: Place): Site {
  return { term, type, place, at: term };
}

function untyped(terms: readonly Term[], place: Place): Site[] {
  return terms.map((term) => siteOf(term, undefined, place));
}

function alias(site: Site, term: Term): Reading {
  return { as: "alias", parts: [{ ...site, term }] };
}

export function readSite(cx: Context, site: Site): Reading {
  const { term, type, place } = site;
  switch (term.kind) {
    case "ref":
      return alias(site, term.target);
    case "operation":
      return readOperation(cx, site, term);
    case "branch":
      return readBranch(cx, site, term);
    case "pending": {
      const pieces = type && piecesToFit(cx, term, type);
      return { as: "leaf", parts: pieces?.map((piece) => siteOf(piece, type, place)) ?? untyped(term.parts, place) };
    }
    case "function":
      return readFunction(cx, site, term);
    case "fault":
      return readFault(site, term);
    case "word":
      return readWord(cx, site, term);
    case "list":
    case "map":
      return readContainer(cx, site, term);
    case "value": {
      const contents = type && liveContents(cx, term);
      return contents ? alias(site, contents) : LEAF;
    }
    default: {
      const known = cx.frame && type && !fit(cx, term, type) && valueOf(cx, term);
      if (known) return alias(site, known);
      return term.kind === "call" ? readCallTerm(cx, term, place) : LEAF;
    }
  }
}

/** While an operation lacks a value, its operands are still to be built. */
function readOperation(cx: Context, site: Site, operation: OperationTerm): Reading {
  const test = isLogic(operation) && asTestFor(cx, operation, site.type);
  if (test) return alias(site, test);
  const term = reduce(cx, operation);
  const operands = term.kind === "typed" && term.operation ? untyped(operation.operands, site.place) : NONE;
  return { as: "alias", parts: [{ ...site, term }, ...operands] };
}

function readBranch(cx: Context, site: Site, branch: BranchTerm): Reading {
  const [taken, required] = [takenArm(cx, branch), requiredArms(cx, branch)];
  const others = required.map((term) => siteOf(term, site.type, site.place));
  if (isChoice(branch) && !taken) {
    // Where an arm lacks a variable, that is a fault only of the build that takes it.
    const arms = branch.arms.map((term, index) =>
      others[index] && isUnfit(cx, term, site.type) ? others[index] : { ...site, term },
    );
    return {
      as: "alias",
      parts: [siteOf(branch.subject, undefined, site.place), ...arms.filter(({ term }) => !isAbsent(term))],
    };
  }
  const arms = taken ? [taken] : branch.isStrict ? [branch.arms[0]] : branch.arms;
  const parts = arms.map((term) => ({ ...site, term }));
  return { as: "alias", parts: branch.isDecided || taken !== branch.arms[1] ? [...parts, ...others] : parts };
}

function isUnfit(cx: Context, term: Term, type: Type | undefined): boolean {
  return type ? !isSound(fit(cx, term, type)) : flagsWithoutType(cx, term) !== 0;
}

function readFunction(cx: Context, site: Site, term: FunctionTerm): Reading {
  const place = { ...ARROW_RESULT, parent: site.place };
  if (!term.parameters) return LEAF;
  if (!site.type) return { as: "leaf", parts: untyped([term.body], place) };
  const [instance] = (alternativesOf(cx, site) ?? []).flatMap(
    (type) => (type.kind === "fn" && instanceOf(cx, term, type)) || [],
  );
  return instance ? { as: "leaf", parts: [siteOf(instance.body, instance.type, place)] } : LEAF;
}

function readFault(site: Site, { faults, inner, loose }: FaultTerm): Reading {
  const parts = inner ? [{ ...site, term: inner }] : [];
  return { as: "fault", faults, parts: [...parts, ...untyped(loose, site.place)] };
}

/** The alternatives that a term may be read as: the one that fits best, if need be without the values of its variables; or else all. */
function alternativesOf(cx: Context, { term, type }: Site): readonly Shape[] | undefined {
  if (!type || shapeOf(type).kind !== "union") return type && membersOf(type);
  const chosen = chooseMember(cx, term, shapeOf(type));
  const open = chosen ? undefined : openTerm(cx, term);
  const meant = chosen ?? (open && chooseMember(checkOf(cx), open, shapeOf(type)));
  return meant ? [meant.member] : membersOf(type);
}

function isSoundCall(cx: Context, { meaning }: WordTerm): boolean {
  return meaning?.kind === "call" && !flagsWithoutType(cx, meaning);
}

function readWord(cx: Context, site: Site, word: WordTerm): Reading {
  const { type, place } = site;
  const members = alternativesOf(cx, site) ?? NONE;
  const overloads = members.map((member) => contextualOverloads(word, member)).find(Boolean);
  if (overloads) return readCall(cx, word, { overloads, args: word.args ?? NO_ARGUMENTS }, place);
  const variant = members.map((member) => member.kind === "enum" && variantNamed(member, word.name)).find(Boolean);
  if (variant && (variant.name === word.name || !word.meaning)) {
    const message = `${variant.name} takes no arguments; write it without parentheses`;
    return word.args ? { as: "fault", faults: [fault("type-mismatch", word, () => ({ message }))], parts: NONE } : LEAF;
  }
  const parts = untyped(certainArguments(word.args), place);
  if (!type && !isSoundCall(cx, word) && cx.catalog.mayBeVariant(word)) return { as: "leaf", parts };
  return word.meaning ? alias(site, word.meaning) : { as: "unknown", parts };
}

function readCallTerm(cx: Context, term: CallTerm, place: Place): Reading {
  const overloads = overloadsOf(cx, term);
  const receiver = untyped(term.receiver ? [term.receiver] : NONE, place);
  if (overloads === "late" || !overloads?.length) {
    const parts = [...receiver, ...untyped(certainArguments(term.args), place)];
    return { as: overloads === "late" ? "leaf" : "unknown", parts };
  }
  const reading = readCall(cx, term, { overloads, args: term.args }, place);
  return { ...reading, parts: [...receiver, ...reading.parts] };
}

/** Reads arguments under the overload that takes them, or else the one that comes closest. */
function readCall(cx: Context, caller: Caller, call: Construction, parent: Place): Reading {
  const { overloads, args } = call;
  const choice = rank(cx, overloads, args, caller);
  const overload =
    choice?.overload ?? (overloads.length > 1 ? closestOverload(cx, caller, call).overload : overloads[0]);
  // The text never names an options object that was gathered from loose names, so neither do the messages.
  const isGathered = overload.mode === "struct" && parent.owner && parent.step === undefined;
  const owner: Owner = {
    overload: isGathered ? { ...overload, label: "" } : overload,
    others: choice ? NONE : overloads.filter((other) => other !== overload),
  };
  const bound = bind(cx, overload, args, caller);
  const { params, rest } = overload;
  const parts: (Site | Gap)[] = [];
  for (const { name, value } of bound.strays) if (value) parts.push(siteOf(value, undefined, { parent, step: name }));
  for (let index = 0; index < Math.max(bound.terms.length, params.length); index++) {
    const term = bound.terms[index];
    const slot = params[index] ?? (rest as Param);
    const step = bound.gathered.includes(index) ? undefined : slot.name;
    const named: Place = { parent, step, owner, field: slot };
    const place = slot.rest ? { parent: named, step: index - params.length } : named;
    if (term && presenceOf(cx, term, slot) !== "absent") parts.push(siteOf(term, typeForSlot(cx, term, slot), place));
    else if (!isOptional(slot)) parts.push({ term: undefined, slot, place });
  }
  if (bound.restList) parts.push(siteOf(bound.restList, undefined, { parent, step: rest?.name, owner }));
  return { as: "call", caller, owner, overloads, choice, args, bound, parts };
}

/** A slot with a conversion of its own expects that conversion's input, unless only the declared type fits. */
export function typeForSlot(cx: Context, term: Term, slot: Param): Type {
  const { type, convert } = slot;
  const input = convert && fit(cx, term, convert.from);
  const expected = convert && ((input && !isLastResort(input)) || !fit(cx, term, type)) ? convert.from : type;
  const branch = slot.optional && term.kind !== "value" ? branchOf(cx, term) : undefined;
  if (!branch || !(isChoice(branch) || mayLeaveOut(cx, branch, slot)) || presenceOf(cx, term, slot) === "given")
    return expected;
  // An arm of a choice may leave the argument out.
  if (!optionalTypes.has(expected)) optionalTypes.set(expected, t.optional(expected));
  return optionalTypes.get(expected) as Type;
}

function hasShapeOf(term: Container, type: Shape): boolean {
  if (term.kind === "map") return type.kind === "map" || type.kind === "record";
  return type.kind === "tuple" ? allowsLength(type, term.items.length) : "item" in type;
}

function readContainer(cx: Context, site: Site, written: Container): Reading {
  const { place } = site;
  const members = alternativesOf(cx, site);
  const term = settle(cx, written);
  if (term.kind === "fault") return readFault(site, term);
  const type = members
    ?.map((member) => (member.kind === "any" ? naturalType(cx, term) : member))
    .find((member) => hasShapeOf(term, member));
  if (!members || type) return readData(cx, term, type, place);
  const hasOneClass = members.filter((member) => member.kind === "instance").length === 1;
  const [closest] = members
    .filter((member) => member.kind !== "instance" || hasOneClass)
    .flatMap((member) => {
      const caller = member.kind === "instance" ? written : term;
      const call = constructionOf(cx, caller, member);
      return call ? { caller, call, ...closestOverload(cx, caller, call) } : [];
    })
    .sort((a, b) => a.distance - b.distance);
  if (closest) return readCall(cx, closest.caller, closest.call, place);
  // The container itself is what does not fit, unless a conversion takes it; then its parts hold the fault.
  return members.some((member) => fit(cx, written, member)) ? readData(cx, term, undefined, place) : LEAF;
}

function readData(cx: Context, container: Container, type: Shape | undefined, parent: Place): Reading {
  if (container.kind === "list") {
    const typeAt = (index: number): Type | undefined =>
      type && itemTypeAt(type as ListType, index, container.items.length);
    const parts = container.items.map((item, step) => siteOf(item, typeAt(step), { parent, step }));
    return { as: "data", container, type, parts };
  }
  const map = type as MapType | undefined;
  const ofKeys: Place = { parent, isKey: true };
  const parts = container.entries.flatMap(({ key, value }) => {
    const known = keyVariable(cx, key) ?? keyValue(cx, key)?.value;
    const step = typeof known === "string" || typeof known === "number" ? known : undefined;
    return [siteOf(key, map?.key, ofKeys), siteOf(value, map?.value, { parent, step })];
  });
  return { as: "data", container, type, parts };
}
