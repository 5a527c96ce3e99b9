// What may be written where a value of some type is expected.
import { printString } from "../../../grammar/strings.js";
import { isWord, printWord } from "../../../grammar/words.js";
import type { Catalog, Entity } from "../../catalog/Catalog.js";
import { conversionsTo } from "../../catalog/conversionsTo.js";
import { type Overload, structOverloads } from "../../catalog/overload.js";
import { NOWHERE } from "../../diagnostics/source.js";
import { count } from "../../diagnostics/wording.js";
import { meaningOf } from "../../expand/names.js";
import { assign } from "../../match/assign.js";
import { fit } from "../../match/fit.js";
import type { Context } from "../../terms/context.js";
import { isSound } from "../../terms/fitted.js";
import { plainTerm } from "../../terms/known.js";
import type { Term } from "../../terms/term.js";
import { isOptional } from "../../types/param.js";
import { membersOf, shapeOf } from "../../types/shapes.js";
import { t } from "../../types/t.js";
import type { EnumType, Shape, Type } from "../../types/type.js";
import type { Analysis } from "../Analysis.js";
import { docOf, signatureOf } from "../calls.js";
import type { Cursor } from "../Cursor.js";
import { type Local, Names } from "../Names.js";
import type { Completion } from "../results.js";
import { typeOfTerm } from "../typeOfTerm.js";
import { spelt } from "./names.js";

/** The completion that calls one of some overloads. The parameters are those of the one that needs the fewest. */
export function callCompletion(
  catalog: Catalog,
  label: string,
  kind: Completion["kind"],
  overloads: readonly Overload[],
): Completion {
  const needed = (overload: Overload): string[] =>
    overload.params.slice(0, overload.params.findLastIndex((slot) => !isOptional(slot)) + 1).map(({ name }) => name);
  const [first] = overloads.toSorted((a, b) => needed(a).length - needed(b).length);
  const more = overloads.length > 1 ? ` (+${count(overloads.length - 1, "overload")})` : "";
  return {
    label,
    kind,
    detail: signatureOf(catalog, first) + more,
    doc: docOf(catalog, first),
    parameters: first.mode === "read" ? undefined : needed(first),
  };
}

export function variantCompletions(catalog: Catalog, type: EnumType): Completion[] {
  return [...type.variants.values()].map(({ name, doc, struct, shape }) => {
    const word = printWord(name);
    if (word && struct && shape !== "unit")
      return { ...callCompletion(catalog, word, "variant", structOverloads(struct, type)), ...spelt(name, false) };
    return { ...spelt(name, !struct), kind: "variant", detail: type.shownAs ?? type.name, doc };
  });
}

function literal(value: unknown): Completion {
  const label =
    typeof value === "string" ? printString(value) : typeof value === "bigint" ? `${value}n` : String(value);
  return { label, kind: "literal" };
}

/** What the type itself offers: variants and literals. */
function ownValues(catalog: Catalog, type: Shape): Completion[] {
  if (type.kind === "enum") return variantCompletions(catalog, type);
  return type.kind === "bool" ? [true, false].map(literal) : type.kind === "literal" ? [literal(type.value)] : [];
}

export function entityCompletion(catalog: Catalog, label: string, entity: Entity): Completion {
  if (entity.kind === "function") return callCompletion(catalog, label, "function", entity.overloads);
  if (entity.kind === "constant")
    return { label, kind: "constant", detail: catalog.typeName(entity.type, true), doc: entity.doc };
  if (entity.kind === "type")
    return { label, kind: "namespace", detail: shapeOf(entity.type).kind, doc: shapeOf(entity.type).doc, suffix: "." };
  return entity.constructors.length
    ? callCompletion(catalog, label, "class", entity.constructors)
    : { label, kind: "namespace", doc: entity.definition.doc };
}

/** `assign` leaves much to the value. But a Map is never a struct, a Set cannot be spread, and just any number or string is seldom one of a few choices. */
function isLikelyToFit(cx: Context, result: Type, type: Type): boolean {
  const fits = assign(cx, result, type)?.fits;
  const { kind } = shapeOf(type);
  if (kind === "enum" || kind === "literal")
    return fits === "always" || (!!fits && membersOf(result).some((one) => one.kind === kind || one.kind === "any"));
  return !!fits && !(result.kind === "map" && kind === "struct") && !(result.kind === "set" && kind === "array");
}

function declaredValues(cx: Context, type: Shape): Completion[] {
  const { catalog } = cx;
  const sources = [type, ...conversionsTo(catalog, type).map(({ from }) => from)];
  const takes = (result: Type): boolean => sources.some((source) => isLikelyToFit(cx, result, source));
  const fitting = (overloads: readonly Overload[]): Overload[] => overloads.filter(({ returns }) => takes(returns));
  const fitsByName = (entity: Entity): boolean =>
    isSound(fit(cx, meaningOf(entity.name, entity, undefined, NOWHERE) as Term, type));
  const [sure, others]: Completion[][] = [[], []];
  for (const entity of catalog.entities()) {
    const { name } = entity;
    if (!name.split(".").every(isWord)) continue;
    if (type.kind === "any") {
      if (entity.kind !== "type" || shapeOf(entity.type).kind === "enum")
        sure.push(entityCompletion(catalog, name, entity));
    } else if (entity.kind === "constant") {
      if (fitsByName(entity)) sure.push(entityCompletion(catalog, name, entity));
    } else if (entity.kind === "function") {
      const overloads = fitting(entity.overloads);
      const isSure = overloads.some(({ returns }) => assign(cx, returns, type)?.fits === "always");
      if (type.kind === "fn" && fitsByName(entity))
        sure.push({ ...entityCompletion(catalog, name, entity), parameters: undefined });
      else if (overloads.length) (isSure ? sure : others).push(callCompletion(catalog, name, "function", overloads));
    } else if (entity.kind === "class") {
      const constructors = fitting(entity.constructors);
      if (type.kind === "classOf" && assign(cx, entity.type, type.base))
        sure.push({ label: name, kind: "class", doc: entity.definition.doc });
      if (constructors.length) sure.push(callCompletion(catalog, name, "class", constructors));
      for (const [member, all] of [...entity.statics, ...entity.constants]) {
        const overloads = fitting(all).filter(({ returns }) => returns.kind !== "any");
        if (overloads.length && isWord(member))
          others.push(
            callCompletion(
              catalog,
              `${name}.${member}`,
              overloads[0].mode === "read" ? "constant" : "function",
              overloads,
            ),
          );
      }
    }
  }
  return [...sure, ...others, ...(type.kind === "any" ? [true, false, null].map(literal) : [])];
}

const declared = new WeakMap<Catalog, WeakMap<Shape, Completion[]>>();

function declaredValuesOnce(cx: Context, type: Shape): Completion[] {
  const byType = declared.get(cx.catalog) ?? new WeakMap<Shape, Completion[]>();
  const found = byType.get(type) ?? declaredValues(cx, type);
  declared.set(cx.catalog, byType.set(type, found));
  return found;
}

/** The types that the callbacks expected of an arrow give one of its parameters. */
function typesOfParameter(analysis: Analysis, { owner, name }: Local): Type[] {
  const type = owner.kind === "arrow" && analysis.siteOf(owner)?.type;
  if (!type) return [];
  return membersOf(type).flatMap((one) => (one.kind === "fn" && one.params[owner.params.indexOf(name)]) || []);
}

/** The `let`s that fit, and the maps, which may have a part that does. */
function locals({ analysis, offset }: Cursor, types: readonly Type[]): [fitting: Completion[], others: Completion[]] {
  const { cx, source, document, options } = analysis;
  const found: [Completion[], Completion[]] = [[], []];
  for (const local of new Names(source.text, document).visibleAt(offset).reverse()) {
    const term = options.provider && analysis.termOf(local);
    const completion: Completion = {
      label: printWord(local.name.name) as string,
      kind: "let",
      detail: term && typeOfTerm(cx, term),
    };
    const declared = typesOfParameter(analysis, local);
    const fits = (type: Type): unknown =>
      term ? fit(cx, term, type) : !declared.length || declared.some((own) => isLikelyToFit(cx, own, type));
    if (types.some(fits)) found[0].push(completion);
    else if (term && plainTerm(cx, term).kind === "map") found[1].push({ ...completion, suffix: "." });
  }
  return found;
}

export function valueCompletions(cursor: Cursor, expected: readonly Type[]): Completion[] {
  const { cx } = cursor.analysis;
  const types = expected.length ? expected : [t.any];
  const members = [...new Set(types.flatMap(membersOf))].filter(({ kind }) => kind !== "void");
  const [fitting, others] = locals(cursor, types);
  const inputs = members.flatMap((member) => [
    member,
    ...conversionsTo(cx.catalog, member).flatMap(({ from }) => membersOf(from)),
  ]);
  return [
    ...inputs.flatMap((member) => ownValues(cx.catalog, member)),
    ...fitting,
    ...members.flatMap((member) => declaredValuesOnce(cx, member)),
    ...others,
  ];
}
