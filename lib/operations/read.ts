// `object.name` and `object[0]`. What is read is the part's own term, so nothing else of the object is built.

import type { Overload } from "../catalog/overload.js";
import { namedArguments } from "../changes/namedArguments.js";
import type { Origin } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { bind, type BoundArguments, type Caller, targetOf } from "../match/bind.js";
import { cellsFor } from "../match/cellsIn.js";
import { fit } from "../match/fit.js";
import { flagsWithoutType } from "../match/flagsWithoutType.js";
import { planOfChoice } from "../match/planOfChoice.js";
import { type Choice, rank } from "../match/rank.js";
import { classOfReceiver, overloadsOf, resolve } from "../match/resolve.js";
import { resultAt } from "../plan/frame.js";
import type { Lateness, Plan } from "../plan/plan.js";
import { cellsToChoose } from "../plan/walk.js";
import { charge, checkOf, type Context, leaveUnused } from "../terms/context.js";
import { describeTerm } from "../terms/describeTerm.js";
import { BROKEN, type Fit } from "../terms/fitted.js";
import { branchOf, keyText, takenArm } from "../terms/known.js";
import {
  brokenTerm,
  faultTerm,
  isChoice,
  mapArms,
  operationTerm,
  pendingTerm,
  refTerm,
  withFaults,
} from "../terms/makeTerm.js";
import { Cache } from "../terms/notes.js";
import { termsIn } from "../terms/parts.js";
import { share, shareArguments } from "../terms/share.js";
import {
  type Arguments,
  type CallTerm,
  type Fault,
  NONE,
  type OperationTerm,
  type Term,
  type WordTerm,
} from "../terms/term.js";
import { openTerm } from "../terms/withoutValues.js";
import { knownDefault } from "../types/param.js";
import { isNullish, membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { mayBePlainData, open, type Opened, readingAs } from "./open.js";
import { asGiven, hasParameter, readArgument, slotOfItems } from "./readArgument.js";
import { declaresPart, type Read, readContainer, readValue, unreadable } from "./readData.js";

/** The overloads that a call may mean, each with its arguments. */
interface Candidates {
  readonly overloads: readonly Overload[];
  readonly bounds: readonly BoundArguments[];
  readonly choice: Choice | undefined;
}

const CANDIDATES = new Cache<Candidates>();

/** The choice that a call makes without the values of its variables. A change may yet replace one that is wrong. */
function openChoiceOf(cx: Context, call: CallTerm, overloads: readonly Overload[]): Choice | undefined {
  const open = overloads.length > 1 ? openTerm(cx, call) : undefined;
  return open?.kind === "call" ? rank(checkOf(cx), overloads, open.args, open) : undefined;
}

/** A template, which lacks arguments, may mean any overload that has room for those that it has. */
function candidatesOf(cx: Context, call: CallTerm): Candidates {
  const all = overloadsOf(cx, call);
  if (!all || all === "late") return { overloads: NONE, bounds: NONE, choice: undefined };
  const boundOf = (overload: Overload): BoundArguments => bind(cx, overload, call.args, call);
  const choice = rank(cx, all, call.args, call);
  const meant = choice ?? openChoiceOf(cx, call, all);
  const overloads = meant
    ? (meant.contenders ?? [meant]).map(({ overload }) => overload)
    : all.filter((one) => !boundOf(one).strays.length);
  return { overloads, bounds: overloads.map(boundOf), choice };
}

/** A read of an argument waits for the values that choose the overload. Undefined if none is waited for. */
function waitForChoice(
  cx: Context,
  { operation }: Read,
  choice: Choice | undefined,
  args: Arguments,
  caller: Caller,
): Term | undefined {
  if (!choice?.contenders || choice.contenders.length < 2) return undefined;
  if (caller.owner) shareArguments(cx, { args }, caller.owner);
  const options = choice.contenders.map((one) => planOfChoice(cx, one, args, caller));
  return waitFor(cx, operation, "overload", options);
}

const FITS = new Cache<Fit | undefined, Type>();

/** Likewise for the values that choose a member of the argument's union. */
function waitForMember(cx: Context, { operation }: Read, { term, type }: Opened): Term | undefined {
  if (!type || !("notes" in term) || membersOf(type).filter((member) => !isNullish(member)).length < 2)
    return undefined;
  const plan = FITS.rememberForNow(cx, term, type, () => fit(cx, term, type))?.plan;
  return plan?.kind === "late" && plan.reason === "union" ? waitFor(cx, operation, "union", plan.options) : undefined;
}

function waitFor(cx: Context, operation: OperationTerm, reason: Lateness, options: readonly Plan[]): Term {
  const first = cellsToChoose(options, ({ origin }) => !resultAt(cx.frame, origin));
  return pendingTerm(operation, reason, t.any, first, { mayBeWritten: true });
}

/** Of a call, a read means a part that its result is declared to have, or else an argument, or else a part of the result. */
function readCall(cx: Context, read: Read, call: CallTerm): Term {
  const { step, operation } = read;
  const { type, flags } = resolve(cx, call);
  if (overloadsOf(cx, call) === "late" && !(flags & BROKEN))
    return pendingTerm(operation, "method", t.any, cellsFor(cx, call.receiver as Term), { mayBeWritten: true });
  const { overloads, bounds, choice } = CANDIDATES.rememberForNow(cx, call, undefined, () => candidatesOf(cx, call));
  const having = overloads.filter((overload) => hasParameter(overload, step, call));
  const isStruct = overloads[0]?.mode === "struct";
  const isOfResult = having.length ? declaresPart(type, step) : mayBePlainData(membersOf(type)) || step === "length";
  if (!overloads[0]?.builds || (isOfResult && !isStruct))
    return flags & BROKEN ? brokenTerm(operation, [call]) : readValue(cx, read, call);
  const info = having.length ? undefined : classOfReceiver(cx, call, String(step));
  if (typeof info === "object" && info.methods.has(String(step))) return readValue(cx, read, call);
  leaveUnused(cx, call);
  const waiting = waitForChoice(cx, read, choice, call.args, call);
  if (waiting) return waiting;
  const meant = overloads.map((overload, at) => {
    const target = targetOf(overload, step, call);
    if (typeof target !== "number") return target;
    const slot = overload.params[target];
    return bounds[at].terms[target] ?? (slot.computed ? slot : knownDefault(slot)?.());
  });
  if (meant.some((one) => one !== meant[0]))
    return faultTerm("ambiguous-call", read.at, () => ({
      message: `the overloads of ${call.label} do not agree on what ${clip(String(step))} is here; give it by name`,
    }));
  return readArgument(cx, read, { caller: call, overload: overloads[0], bound: bounds[0] }, readPart);
}

/** With no declaration to consult, only an argument that has a name can be read. */
function readWord(cx: Context, read: Read, word: WordTerm): Term {
  const faults: Fault[] = [];
  charge(cx, termsIn(word).length >> 1, read.operation);
  const named = word.args ? namedArguments(cx, word.args, faults) : NONE;
  const entry = named.find(({ key }) => keyText(cx, key) === read.step);
  leaveUnused(cx, word);
  if (entry)
    return withFaults(refTerm(word.owner ? share(cx, entry.value, word.owner) : entry.value, read.operation), faults);
  if (flagsWithoutType(cx, word)) return brokenTerm(read.operation, [word]);
  return unreadable(
    read,
    () => `${describeTerm(cx, word)} has no argument that is written with the name ${clip(String(read.step))}`,
  );
}

function readPart(cx: Context, read: Read, object: Term): Term {
  const { operation } = read;
  const branch = branchOf(cx, object);
  if (branch) {
    for (const arm of branch.isStrict ? branch.arms.slice(Number(!isChoice(branch))) : NONE) leaveUnused(cx, arm);
    const taken = takenArm(cx, branch);
    return taken
      ? readPart(cx, read, taken)
      : mapArms(branch, operation, (arm) => readTerm(arm, read.step, read.at, operation));
  }
  const opened = open(cx, object);
  const undecided = waitForMember(cx, read, opened);
  if (undecided) return undecided;
  const { term, type } = opened;
  const reading = readingAs(cx, term, type);
  if (reading?.as === "call") {
    const { caller, owner, bound, choice, args } = reading;
    const waiting = waitForChoice(cx, read, choice, args, caller);
    if (waiting) return waiting;
    return readArgument(cx, read, { caller, overload: owner.overload, bound }, readPart);
  }
  switch (term.kind) {
    case "list":
    case "map":
      leaveUnused(cx, term);
      return readContainer(cx, read, term, (part, index) => {
        const site = reading?.as === "data" ? reading.parts[term.kind === "list" ? index : 2 * index + 1] : undefined;
        const expected = site?.term && site.type;
        return expected ? asGiven(cx, part, slotOfItems(expected), operation) : refTerm(part, operation);
      });
    case "call":
      return readCall(cx, read, term);
    case "word":
      return readWord(cx, read, term);
    default:
      return flagsWithoutType(cx, object) ? brokenTerm(operation, [object]) : readValue(cx, read, object);
  }
}

/** `object.step`, with the step written `at`. */
export function readTerm(object: Term, step: string | number, at: Origin, origin: Origin): OperationTerm {
  return operationTerm(
    "read",
    (cx, operation) => readPart(cx, { step, at, operation }, operation.operands[0]),
    [object],
    origin,
  );
}
