// The two most common faults, with the hints that fit the case.
import { describeSignature, describeType } from "../catalog/describe.js";
import type { Overload } from "../catalog/overload.js";
import { variantNamed } from "../catalog/variants.js";
import { isMasked } from "../diagnostics/masks.js";
import type { Origin } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip, count, listWords, quote } from "../diagnostics/wording.js";
import { bestConversions } from "../match/conversions.js";
import { scalarScore } from "../plan/scalars.js";
import { spellerOf, type SpellerName } from "../plan/spelling.js";
import { checkOf, type Context } from "../terms/context.js";
import { describeTerm } from "../terms/describeTerm.js";
import { keyText, plainTerm } from "../terms/known.js";
import { fault } from "../terms/makeTerm.js";
import type { CallTerm, Fault, FunctionTerm, Term, ValueTerm, WordTerm } from "../terms/term.js";
import { membersOf } from "../types/shapes.js";
import type { EnumType, FunctionType, Shape, Type } from "../types/type.js";
import { leftOut } from "./leftOut.js";
import { isSecret, type Place, subjectOf } from "./place.js";

function variantsIn(members: readonly Shape[]): string[] {
  return members.flatMap((member) => (member.kind === "enum" ? [...member.variants.keys()] : []));
}

function functionHint(cx: Context, { parameters, body }: FunctionTerm, members: readonly Shape[]): string {
  const callback = members.find((member) => member.kind === "fn") as FunctionType;
  if (!parameters) {
    const { label, callee } = body as CallTerm;
    const [overload] = callee as Overload[];
    const declared = `${describeSignature(cx.catalog, overload)} gives ${describeType(cx.catalog, overload.returns)}`;
    return `${declared}; an arrow can adapt it: (x) => ${label}(…)`;
  }
  return `the arrow names ${count(parameters.length, "parameter")}, but would be given ${callback.params.length}`;
}

/** What to write in place of a name that Node or JavaScript has. */
function globalHint(name: string): string | undefined {
  if (name.startsWith("process.env."))
    return `write $${name.slice("process.env.".length)}, and pass the environment as vars`;
  if (name === "__dirname") return "write import.meta.dirname";
  if (name === "require")
    return 'classes and functions need no import; a file is imported as: import name from "./file.ctor";';
  return /^(URL|RegExp|Date|Map|Set|Math\.(?!random)\w+|Date\.UTC)$/.test(name)
    ? "declarePlatform(registry) declares it"
    : undefined;
}

const SPELLINGS: Partial<Record<SpellerName, string>> = {
  boolSpelt: "as 1, true, yes or on, and as 0, false, no or off",
  listSpelt: "as a, b or as JSON",
  jsonSpelt: "as JSON",
};

function hint(cx: Context, term: Term, members: readonly Shape[], place: Place): string | undefined {
  const has = (kind: Shape["kind"]): boolean => members.some((member) => member.kind === kind);
  const value = term.kind === "value" ? term.value : undefined;
  if (term.kind === "function" && has("fn")) return functionHint(cx, term, members);
  if (typeof value === "function" && has("fn"))
    return "a class is no callback; write an arrow that builds one: (x) => Name(x)";
  if (typeof value === "function" && term.source && !has("classOf"))
    return "to build one, add parentheses and its arguments";
  if (typeof value === "bigint" && !Number.isSafeInteger(Number(value)) && (has("int") || has("float")))
    return "a whole number this large would be rounded";
  if (term.kind === "list" && typeof place.step === "number" && place.parent?.owner) {
    if (place.parent.step === place.parent.owner.overload.rest?.name)
      return "give the items as separate arguments, without brackets";
  }
  if (term.kind === "value" && term.source && !term.live && value !== null && value !== undefined && has("string"))
    return "to pass it as text, put it in quotes";
  const spelling =
    typeof value === "string" && (term as ValueTerm).variable !== undefined && members.map(spellerOf).find(Boolean);
  if (spelling && SPELLINGS[spelling]) return `a variable's string can spell it ${SPELLINGS[spelling]}`;
  const trait = members.find((member) => member.kind === "trait");
  const fitting = trait && !cx.catalog.provider.lazy ? cx.catalog.classesWith(trait) : [];
  const classes = fitting.flatMap(({ name, constructors }) => (constructors.length ? name : []));
  if (classes.length) return `${listWords(classes)} would fit`;
  return members.every(({ kind }) => kind === "opaque") ? "text cannot write one; pass it in a $variable" : undefined;
}

/** For a variable's string that spells a number of the right kind. It is not shown, since it may be a secret. */
function outOfRange(cx: Context, written: Term, members: readonly Shape[]): string | undefined {
  const term = plainTerm(cx, written);
  if (term.kind !== "value" || term.variable === undefined || typeof term.value !== "string") return undefined;
  const fitsUnbounded = (member: Shape): boolean =>
    ["int", "float", "bigint"].includes(member.kind) && scalarScore(cx, term, { kind: member.kind } as Shape) > 0;
  return members.some(fitsUnbounded) ? `the number in $${clip(term.variable)} is out of that range` : undefined;
}

/** For a map where a tagged variant is expected: its tag is missing, or names no variant. */
function wrongTag(cx: Context, term: Term, type: EnumType, place: Place): Fault | undefined {
  if (term.kind !== "map" || !term.source || term.changes.length || isSecret(place)) return undefined;
  const value = term.entries.find(({ key }) => keyText(cx, key) === type.tag)?.value;
  const word = value?.kind === "word" && !value.meaning ? value.name : undefined;
  const name = word ?? (value && keyText(cx, value));
  if (name !== undefined && variantNamed(type, name)) return undefined;
  const names = [...type.variants.keys()];
  return fault("type-mismatch", value ?? term, () => ({
    message: `${subjectOf({ parent: place, step: type.tag })} must be ${listWords(names)}, but is ${value ? (word ?? describeTerm(cx, value, false)) : "missing"}`,
    suggestions: name === undefined ? [] : suggest(name, names),
    expected: cx.catalog.typeName(type, true),
  }));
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
  if (term.kind === "function" && !members.some(({ kind }) => kind === "fn")) {
    const { label } = term.body as CallTerm;
    const message = term.parameters
      ? `${subjectOf(place)} cannot be an arrow: only what is declared as a callback, with t.fn, takes one`
      : `${label} is a function; call it: ${label}(…)`;
    return fault("type-mismatch", origin, () => ({ message, expected: cx.catalog.typeName(type, true) }));
  }
  const tagged = members.find((member) => member.kind === "enum" && member.tag !== undefined) as EnumType | undefined;
  const tag = tagged && wrongTag(cx, plainTerm(cx, term), tagged, place);
  if (tag) return tag;
  return fault("type-mismatch", origin, () => {
    const text = isSecret(place) ? undefined : keyText(cx, term);
    const note = hint(cx, plainTerm(cx, term), members, place);
    return {
      message: `${subjectOf(place)} must be ${describeType(cx.catalog, type)}, but ${outOfRange(cx, term, members) ?? `is ${describeTerm(cx, term, isSecret(place))}`}`,
      suggestions: text === undefined ? [] : suggest(text, variantsIn(members)),
      notes: note ? [note] : [],
      expected: cx.catalog.typeName(type, true),
    };
  });
}

export function unknownWord(cx: Context, word: WordTerm, type: Type | undefined, place: Place): Fault {
  const { name, node, source } = word;
  const { catalog } = cx;
  const callee = (node as { callee?: Origin["node"] }).callee;
  return fault("unknown-name", { node: callee ?? node, source }, () => {
    if (!word.args && (isSecret(place) || isMasked(word)))
      return {
        message: `${subjectOf(place)} is a secret, and is written as a name that is not known; if it is text, put it in quotes`,
      };
    const members = type ? membersOf(type) : [];
    const variants = variantsIn(members);
    const elsewhere = catalog.variantsCalled(name);
    const { names = [], variables = {} } = checkOf(cx).document ?? {};
    const near = Object.hasOwn(variables, name) ? [`$${name}`] : suggest(name, variants);
    const note = globalHint(name);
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
          ? suggest(name, [...names, ...catalog.provider.names(), "true", "false", "null"])
          : elsewhere.slice(0, 3),
      notes: note ? [note] : isText ? [`if it is text, put it in quotes: ${quote(name)}`] : [],
      ...leftOut(cx, name),
    };
  });
}
