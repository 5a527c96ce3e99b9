// What can be wrong with a call itself, apart from the values of its arguments.
import { describeSignature, describeType } from "../catalog/describe.js";
import { looseFieldsOf } from "../catalog/overload.js";
import type { Origin } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip, count, listWords, quote } from "../diagnostics/wording.js";
import { optionsAt, type Stray } from "../match/bind.js";
import { classOfReceiver, type Receiver } from "../match/resolve.js";
import { fieldsOfConstructor } from "../match/settableFields.js";
import type { Context } from "../terms/context.js";
import { describeTerm } from "../terms/describeTerm.js";
import { BROKEN } from "../terms/fitted.js";
import { plainTerm } from "../terms/known.js";
import { fault } from "../terms/makeTerm.js";
import type { CallTerm, Fault, Term } from "../terms/term.js";
import type { Field } from "../types/param.js";
import { shapeOf } from "../types/shapes.js";
import { typeOfOtherKey } from "../types/shapes.js";
import type { StructType } from "../types/type.js";
import type { CallReading, Gap } from "./expectations.js";
import { leftOut } from "./leftOut.js";
import { ownerOf, type Place, subjectOf } from "./place.js";

export function ambiguity(cx: Context, { choice }: CallReading, origin: Origin): Fault | undefined {
  if (!choice?.rival || choice.contenders || choice.flags & BROKEN) return undefined;
  const { overload, rival } = choice;
  return fault("ambiguous-call", origin, () => ({
    message: `these arguments fit two overloads of ${overload.label} equally well; make them more exact, as in 2.0 for a float, or name them`,
    notes: [overload, rival].map((tied) => `overload: ${describeSignature(cx.catalog, tied)}`).sort(),
  }));
}

export function missingArgument(cx: Context, { slot, place }: Gap, origin: Origin): Fault {
  return fault("missing-argument", origin, () => ({
    message: `${subjectOf(place)} is missing; it must be ${describeType(cx.catalog, slot.type)}`,
  }));
}

/** The fault of a class with no constructor, or of a method that the receiver lacks. */
export function nothingToCall(cx: Context, term: CallTerm): Fault | undefined {
  const { callee, label } = term;
  if (!("node" in callee))
    return fault("no-overload", term, () => ({
      message: `${label} has no constructor that text may call`,
      ...leftOut(cx, label),
    }));
  const receiver = term.receiver as Term;
  const object = plainTerm(cx, receiver);
  // Where the receiver's own name is unknown, that is the whole fault.
  if (object.kind === "fault" || (object.kind === "word" && !cx.catalog.mayBeVariant(object))) return undefined;
  const info = classOfReceiver(cx, receiver, label) as Receiver | undefined;
  return fault("unknown-name", callee, () => ({
    message: `${info?.name ?? describeTerm(cx, receiver)} has no declared method ${clip(label)}`,
    suggestions: suggest(label, info?.methods.keys() ?? []),
    notes: info
      ? []
      : [
          "strings, numbers and lists have no methods; write the result itself, use a template or a spread, or declare a function",
        ],
    ...(info && leftOut(cx, `${info.name}.${label}`)),
  }));
}

function namesOf(slots: readonly Field[] = []): string[] {
  return slots.filter((slot) => !slot.ignored).map((slot) => slot.name);
}

/** Why an argument has no place. `place` is that of the call, with its owner. */
export function describeStray(
  cx: Context,
  { code, name }: Stray,
  { args, owner: { overload } }: CallReading,
  place: Place,
): { message: string; suggestions: string[]; notes: string[] } {
  const { params, rest, label, mode } = overload;
  const outer = ownerOf(place.parent)?.overload;
  const isGathered = !label && outer && place.parent?.owner && place.parent.step === undefined;
  const names = isGathered
    ? [...namesOf(outer.params.slice(0, -1)), ...namesOf(params)]
    : [...namesOf(params), ...namesOf(looseFieldsOf(overload)), ...namesOf(fieldsOfConstructor(cx.catalog, overload))];
  const noun = mode === "struct" && !isGathered ? "field" : "parameter";
  const suggestions = name !== undefined && code === "unknown-argument" ? suggest(name, names) : [];
  const notes = !label && !suggestions.length && names.length ? [`its ${noun}s are ${listWords(names, "and")}`] : [];
  const subject = subjectOf(place);
  const saying = (message: string): ReturnType<typeof describeStray> => ({ message, suggestions, notes });
  if (name === undefined) {
    const own = overload.fields?.first ?? params.length;
    const most = own ? `at most ${count(own, "argument")}` : "no arguments";
    return saying(`${subject} takes ${most}, but is given ${args.positional.length}`);
  }
  if (code === "bad-path") return saying(`${subject} has no part ${clip(name)} to change`);
  if (code === "duplicate") return saying(`${subject} is given ${clip(name)} twice: by position and by name`);
  if (name === rest?.name) return saying(`${subject}'s ${name} takes separate arguments, without a name`);
  if (names.includes(name))
    return saying(`${subject}'s ${name} belongs in ${params[optionsAt(overload, name)]?.name}, which is already given`);
  const struct = mode === "struct" ? (overload.target as StructType) : undefined;
  if (struct && typeOfOtherKey(struct, name))
    notes.push(`if you do mean ${clip(name)}, put it in quotes: { ${quote(name)}: … }`);
  else if (struct?.patterns)
    notes.push(`another key must match ${listWords(struct.patterns.map(([key]) => String(key)))}`);
  const made = overload.declaration?.part === "constructors" ? shapeOf(overload.returns) : undefined;
  const field = made?.kind === "instance" ? cx.catalog.classOf(made)?.fields.get(name) : undefined;
  if (field && !field.settable && !field.readonly && !field.ignored)
    notes.push(
      `${clip(name)} is a field; text may set it if it is declared with settable: true, or derived with --settable`,
    );
  const owner = struct?.name ?? label;
  return { ...saying(`${subject} has no ${noun} ${clip(name)}`), ...leftOut(cx, `${owner}.${name}`) };
}
