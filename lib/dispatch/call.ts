import type { Origin } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip } from "../diagnostics/wording.js";
import { isObject } from "../types/guards.js";
import { sameType, shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import type { ClassInfo } from "./classInfo.js";
import { defer } from "./defer.js";
import { describeTerm } from "./describe.js";
import { fitOrHalt } from "./fit.js";
import { fieldsScore } from "./fitLive.js";
import { faultTerm, plainTerm, termsOf, typedTerm } from "./makeTerm.js";
import type { Overload } from "./overload.js";
import { UNDEFINED } from "./plan.js";
import { planOf, rank } from "./rank.js";
import {
  type Arguments,
  BROKEN,
  type Call,
  type Context,
  NONE,
  type Term,
  type TypedTerm,
  type ValueTerm,
} from "./term.js";

function commonResult(overloads: readonly Overload[] = []): Type {
  return overloads.length && overloads.every(({ returns }) => sameType(returns, overloads[0].returns))
    ? overloads[0].returns
    : t.any;
}

/** Chooses the overload of a call. A call that has none is marked broken, and explained later. */
export function resolveCall(cx: Context, call: Call, origin: Origin): TypedTerm {
  const { overloads } = call;
  const receiver = call.receiver as TypedTerm | ValueTerm | undefined;
  const inherited = receiver?.kind === "typed" ? receiver.flags : 0;
  if (!overloads) return lateCall(cx, call, origin);
  const choice = rank(cx, overloads, call.args, origin);
  if (choice?.isOpen && !cx.isLate && !(choice.flags & BROKEN)) return lateCall(cx, call, origin);
  if (!choice || choice.rival) return typedTerm(commonResult(overloads), UNDEFINED, origin, BROKEN, call);
  return typedTerm(
    choice.overload.returns,
    planOf(choice, origin, receiver?.plan),
    origin,
    (choice.flags & BROKEN) | inherited,
    call,
  );
}

/** The declared class of a live object; of a generic class, the instantiation that its fields fit best. */
export function classOfObject(cx: Context, term: ValueTerm): ClassInfo | undefined {
  const info = isObject(term.value) ? cx.catalog.classAt(Object.getPrototypeOf(term.value)) : undefined;
  let [best, highest] = [info, 0];
  for (const instantiation of info?.instantiations ?? []) {
    const score = fieldsScore(cx, term, instantiation);
    if (score > highest) [best, highest] = [instantiation, score];
  }
  return best;
}

/** `receiver.name(args)`. If the receiver's class is not known until it exists, neither is the method. */
export function resolveMethod(
  cx: Context,
  object: Term,
  name: string,
  args: Arguments,
  origin: Origin,
  at: Origin,
): Term {
  const receiver = plainTerm(object);
  const type = receiver.kind === "typed" ? shapeOf(receiver.type) : undefined;
  if (type && (type.kind === "any" || type.kind === "trait" || type.kind === "union")) {
    return resolveCall(cx, { label: name, overloads: undefined, receiver, args }, origin);
  }
  const info =
    receiver.kind === "value"
      ? classOfObject(cx, receiver)
      : type?.kind === "instance"
        ? (cx.catalog.classOf(type) ?? cx.catalog.classAt(type.class.prototype as object))
        : undefined;
  const overloads = info?.methods.get(name);
  if (overloads) return resolveCall(cx, { label: overloads[0].label, overloads, receiver, args }, origin);
  if (receiver.kind === "fault") return receiver;
  const fault = faultTerm(
    "unknown-name",
    at,
    () => ({
      message: `${info?.name ?? describeTerm(cx, receiver)} has no declared method ${clip(name)}`,
      suggestions: suggest(name, info?.methods.keys() ?? []),
    }),
    [receiver, ...termsOf(args)],
  );
  // Where the receiver's own name is unknown, that is the whole fault.
  return receiver.kind === "word" && !cx.catalog.variantsCalled(receiver.name).length
    ? { ...fault, problems: NONE }
    : fault;
}

/** A call whose overload, or whose very method, is chosen once its receiver and its arguments exist. */
function lateCall(cx: Context, call: Call, origin: Origin): TypedTerm {
  const { receiver, overloads, label } = call;
  const isUnknown = (term: Term): boolean =>
    term.kind === "word" && !term.meaning && !cx.catalog.variantsCalled(term.name).length;
  // The receiver goes first, as a value of unknown type.
  const first = receiver?.kind === "typed" ? [{ ...receiver, type: t.any }] : [];
  const { plan, flags } = defer(cx, { ...call.args, positional: [...first, ...call.args.positional] }, (now, known) => {
    const object = first.length ? known.positional[0] : receiver;
    const args = { ...known, positional: known.positional.slice(first.length) };
    const term = overloads
      ? resolveCall(now, { ...call, receiver: object, args }, origin)
      : resolveMethod(now, object as Term, label, args, origin, origin);
    return fitOrHalt(now, term, t.any);
  });
  return typedTerm(
    commonResult(overloads),
    plan,
    origin,
    !overloads && termsOf(call.args).some(isUnknown) ? BROKEN : flags,
    call,
  );
}
