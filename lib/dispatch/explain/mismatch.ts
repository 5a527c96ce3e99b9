// The two most common faults, with the hints that fit the case.
import type { Origin } from "../../diagnostics/source.js";
import { suggest } from "../../diagnostics/suggest.js";
import { clip, listWords, quote } from "../../diagnostics/wording.js";
import { membersOf } from "../../types/shapes.js";
import type { Shape, Type } from "../../types/type.js";
import { describeType } from "../catalog/describe.js";
import { bestConversions } from "../match/conversions.js";
import type { Context } from "../terms/context.js";
import { describeTerm } from "../terms/describeTerm.js";
import { keyText, plainTerm } from "../terms/known.js";
import { fault } from "../terms/makeTerm.js";
import type { Fault, Term, WordTerm } from "../terms/term.js";
import { type Place, subjectOf } from "./place.js";

function variantsIn(members: readonly Shape[]): string[] {
  return members.flatMap((member) => (member.kind === "enum" ? [...member.variants.keys()] : []));
}

function hint(cx: Context, term: Term, members: readonly Shape[], place: Place): string | undefined {
  const has = (kind: Shape["kind"]): boolean => members.some((member) => member.kind === kind);
  const value = term.kind === "value" ? term.value : undefined;
  if (typeof value === "function" && term.source && !has("classOf"))
    return "to build one, add parentheses and its arguments";
  if (typeof value === "bigint" && !Number.isSafeInteger(Number(value)) && (has("int") || has("float")))
    return "a whole number this large would be rounded";
  if (term.kind === "list" && typeof place.step === "number" && place.parent?.owner) {
    if (place.parent.step === place.parent.owner.overload.rest?.name)
      return "give the items as separate arguments, without brackets";
  }
  if (term.kind === "value" && term.source && !term.live && value !== null && has("string"))
    return "to pass it as text, put it in quotes";
  const trait = members.find((member) => member.kind === "trait");
  const classes =
    trait &&
    cx.catalog
      .entities()
      .flatMap((entity) =>
        entity.kind === "class" && entity.constructors.length && entity.traits.has(trait) ? entity.name : [],
      );
  return classes?.length ? `${listWords(classes)} would fit` : undefined;
}

export function mismatch(cx: Context, term: Term, type: Type, place: Place, origin: Origin): Fault {
  const members = membersOf(type);
  const tied = members.map((member) => bestConversions(cx, term, member)).find((routes) => routes.length > 1);
  if (tied) {
    return fault("ambiguous-call", origin, () => ({
      message: `${subjectOf(place)} could be converted in more than one way`,
      notes: tied
        .map(
          ({ conversion }) =>
            `conversion: ${cx.catalog.typeName(conversion.from)} to ${cx.catalog.typeName(conversion.to)}`,
        )
        .sort(),
    }));
  }
  return fault("type-mismatch", origin, () => {
    const text = keyText(cx, term);
    const note = hint(cx, plainTerm(cx, term), members, place);
    return {
      message: `${subjectOf(place)} must be ${describeType(cx.catalog, type)}, but is ${describeTerm(cx, term)}`,
      suggestions: text === undefined ? [] : suggest(text, variantsIn(members)),
      notes: note ? [note] : [],
    };
  });
}

export function unknownWord(cx: Context, word: WordTerm, type: Type | undefined, place: Place): Fault {
  const { name, node, source } = word;
  const { catalog } = cx;
  const callee = (node as { callee?: Origin["node"] }).callee;
  return fault("unknown-name", { node: callee ?? node, source }, () => {
    const members = type ? membersOf(type) : [];
    const variants = variantsIn(members);
    const elsewhere = catalog.variantsCalled(name);
    const near = suggest(name, variants);
    const isText = !word.args && members.some((member) => member.kind === "string");
    const expects =
      type && !members.some((member) => member.kind === "any") && (!word.args || variants.length || elsewhere.length);
    return {
      message: expects
        ? `${subjectOf(place)} must be ${describeType(catalog, type)}, but ${clip(name)} is ${elsewhere.length ? "a variant of another enum" : "not a known name"}`
        : `${clip(name)} is not a known name`,
      suggestions: near.length
        ? near
        : expects || !elsewhere.length
          ? suggest(name, [
              ...((cx.frame?.checked ?? cx).names ?? []),
              ...catalog.provider.names(),
              "true",
              "false",
              "null",
            ])
          : elsewhere.slice(0, 3),
      notes: isText ? [`if it is text, put it in quotes: ${quote(name)}`] : [],
    };
  });
}
