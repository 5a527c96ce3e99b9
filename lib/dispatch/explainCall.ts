import type { Origin } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip, count, listWords } from "../diagnostics/wording.js";
import { type Param, isOptional } from "../types/param.js";
import { type Binding, type Stray, bind, optionsOf } from "./bind.js";
import { fitSlot } from "./conversions.js";
import { describeSignature, describeType } from "./describe.js";
import type { Explainer } from "./Explainer.js";
import { fit } from "./fit.js";
import { problem, termsOf } from "./makeTerm.js";
import type { Overload } from "./overload.js";
import { type Owner, type Place, ownerOf, subjectOf } from "./place.js";
import { isGiven, rank } from "./rank.js";
import { type Arguments, BROKEN, type Context } from "./term.js";

/** Lower is closer: fewer arguments astray, missing or unfit, and then a better score for the rest. */
function distance(cx: Context, overload: Overload, args: Arguments): number {
  const { slots, strays } = bind(cx, overload, args);
  const surplus = overload.rest ? 0 : Math.max(0, args.positional.length - overload.params.length - 1);
  let total = (strays.length + surplus) * 1.1;
  for (let index = 0; index < Math.max(slots.length, overload.params.length); index++) {
    const [term, slot] = [slots[index], overload.params[index] ?? overload.rest];
    if (!isGiven(term, slot)) total += isOptional(slot) ? 0 : 1.1;
    else total += -(fitSlot(cx, term, slot)?.score ?? -1e9) / 1e9;
  }
  return total;
}

export function closestOverload(
  cx: Context,
  overloads: readonly Overload[],
  args: Arguments,
): { overload: Overload; distance: number } {
  const text = (overload: Overload): string => describeSignature(cx.catalog, overload);
  return overloads
    .map((overload) => ({ overload, distance: distance(cx, overload, args) }))
    .reduce((a, b) =>
      b.distance < a.distance || (b.distance === a.distance && text(b.overload) < text(a.overload)) ? b : a,
    );
}

/** Explains the arguments of a call under the overload that takes them, or else the one that comes closest. */
export function explainCall(
  explainer: Explainer,
  overloads: readonly Overload[] | undefined,
  args: Arguments,
  origin: Origin,
  place: Place,
  label: string,
): void {
  const { cx } = explainer;
  if (!overloads?.length) {
    if (overloads)
      explainer.report(
        problem("no-overload", origin, () => ({ message: `${label} has no constructor that text may call` })),
        place,
      );
    return explainer.loosely(termsOf(args), place);
  }
  const choice = rank(cx, overloads, args, origin);
  const overload = choice?.overload ?? closestOverload(cx, overloads, args).overload;
  if (choice?.rival && !(choice.flags & BROKEN) && (cx.isLate || !choice.isOpen)) {
    const notes = [overload, choice.rival].map((tied) => `overload: ${describeSignature(cx.catalog, tied)}`).sort();
    const message = `these arguments fit two overloads of ${label} equally well; make them more exact, as in 2.0 for a float, or name them`;
    explainer.report(
      problem("ambiguous-call", origin, () => ({ message, notes })),
      place,
    );
  }
  // The text never names an options object that was gathered from loose names, so neither do the messages.
  const isGathered = overload.mode === "struct" && place.owner && place.step === undefined;
  const owner: Owner = {
    overload: isGathered ? { ...overload, label: "" } : overload,
    others: choice ? [] : overloads.filter((other) => other !== overload),
    isReported: false,
  };
  const binding = bind(cx, overload, args);
  const meant = new Set(
    binding.strays.flatMap((stray) => reportStray(explainer, stray, args, { parent: place, owner })),
  );
  if (!explainer.isDone) explainSlots(explainer, binding, owner, meant, origin, place);
}

function explainSlots(
  explainer: Explainer,
  { slots, gathered }: Binding,
  owner: Owner,
  meant: Set<string>,
  origin: Origin,
  parent: Place,
): void {
  const { cx } = explainer;
  const { params, rest } = owner.overload;
  for (let index = 0; index < Math.max(slots.length, params.length); index++) {
    const [term, slot] = [slots[index], params[index] ?? (rest as Param)];
    const named: Place = { parent, step: gathered && index === params.length - 1 ? undefined : slot.name, owner };
    const place = slot.rest ? { parent: named, step: index - params.length } : named;
    if (isGiven(term, slot)) {
      const from = slot.convert?.from;
      explainer.explain(term, from && (fit(cx, term, from) || !fit(cx, term, slot.type)) ? from : slot.type, place);
    } else if (!isOptional(slot) && !meant.has(slot.name)) {
      explainer.report(
        problem("missing-argument", origin, () => ({
          message: `${subjectOf(place)} is missing; it must be ${describeType(cx.catalog, slot.type)}`,
        })),
        place,
      );
    }
  }
}

/** Returns the parameters that the stray argument was probably meant for, which are then not also called missing. */
function reportStray(
  explainer: Explainer,
  { code, origin, name, value }: Stray,
  args: Arguments,
  place: Place & { owner: Owner },
): string[] {
  if (explainer.isDone) return [];
  const { overload } = place.owner;
  const visible = (slots: readonly (Param & { ignored?: boolean })[] = []): string[] =>
    slots.filter((slot) => !slot.ignored).map((slot) => slot.name);
  const outer = ownerOf(place.parent)?.overload;
  const isGathered = !overload.label && outer && place.parent?.owner && place.parent.step === undefined;
  const names = [
    ...visible(isGathered ? outer.params.slice(0, -1) : overload.params),
    ...visible(isGathered ? overload.params : optionsOf(overload)?.fields),
  ];
  const suggestions = name === undefined || code === "duplicate" ? [] : suggest(name, names);
  const subject = subjectOf(place);
  const noun = overload.mode === "struct" && !isGathered ? "field" : "parameter";
  const message =
    name === undefined
      ? `${subject} takes ${overload.params.length ? `at most ${count(overload.params.length, "argument")}` : "no arguments"}, but is given ${args.positional.length}`
      : code === "duplicate"
        ? `${subject} is given ${clip(name)} twice: by position and by name`
        : name === overload.rest?.name
          ? `${subject}'s ${name} takes separate arguments, without a name`
          : names.includes(name)
            ? `${subject}'s ${name} belongs in ${overload.params.at(-1)?.name}, which is already given`
            : `${subject} has no ${noun} ${clip(name)}`;
  const notes =
    !overload.label && !suggestions.length && names.length ? [`its ${noun}s are ${listWords(names, "and")}`] : [];
  explainer.report(
    problem(code, origin, () => ({ message, suggestions, notes })),
    name === undefined ? place : { ...place, step: name },
  );
  if (value) explainer.explain(value, undefined, { parent: place.parent, step: name });
  return suggestions;
}
