// An arrow or a function's bare name, against a `t.fn`.

import type { Overload } from "../catalog/overload.js";
import { EXACT } from "../catalog/scores.js";
import { isKept } from "../plan/frame.js";
import type { Constant, FunctionStep, Plan } from "../plan/plan.js";
import { allPlans, firstPromise, inArms, once, plansIn, purityTest } from "../plan/walk.js";
import { charge, type Context } from "../terms/context.js";
import { copyTerm, type Replace } from "../terms/copyTerm.js";
import { BROKEN, type Fit, fitted, isSound, UNSURE } from "../terms/fitted.js";
import { callTerm, parameterTerm, refTerm } from "../terms/makeTerm.js";
import { Cache } from "../terms/notes.js";
import { share } from "../terms/share.js";
import { type CallTerm, type FunctionTerm, NONE, type Term } from "../terms/term.js";
import { useFinder } from "../terms/uses.js";
import { highest } from "../types/longLists.js";
import { membersOf, shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { FunctionType, Shape, Type } from "../types/type.js";
import { assign, passesAsItIs } from "./assign.js";
import { fit } from "./fit.js";

/** The body of a function, with parameters of the types that one `t.fn` gives them. */
export interface Instance {
  readonly parameters: readonly CallTerm[];
  readonly body: Term;
  readonly type: Type;
}

/** An instance takes about as much memory as this many values, and nested arrows multiply them. */
const INSTANCE_SIZE = 64;

const INSTANCES = new Cache<Instance, Shape>();

/** What a body must give. A promise is the arrow's own business, and a result that nobody reads may be anything. */
function bodyType({ returns }: FunctionType): Type {
  const results = membersOf(returns).map((member) => (member.kind === "promise" ? shapeOf(member.result) : member));
  if (results.every(({ kind }) => kind === "void")) return t.any;
  return results.length === 1 ? results[0] : t.union(results);
}

/** A copy of a body with other parameters. A `let` that a change has made depend on one of them is copied too. */
function withParameters(cx: Context, body: Term, written: readonly Term[], typed: readonly Term[]): Term {
  const targets = new Map(written.map((old, index) => [old, typed[index]]));
  const redirect: Replace = (part, rebuilder) => {
    if (part.kind !== "ref" || !part.binding?.arrow) return undefined;
    const { target, binding } = part;
    if (!targets.has(target)) {
      const uses: Term[] = [];
      useFinder((use) => uses.push(use))(target);
      const isChanged = uses.some((use) => redirect(use, rebuilder));
      targets.set(target, isChanged ? share(cx, copyTerm(target, redirect), "call") : target);
    }
    return targets.get(target) === target ? undefined : refTerm(targets.get(target) as Term, part, binding);
  };
  return copyTerm(body, redirect);
}

function makeInstance(cx: Context, term: FunctionTerm, type: FunctionType): Instance {
  const { parameters: written, body } = term;
  charge(cx, term.size + INSTANCE_SIZE, term);
  if (written) {
    const parameters = written.map((old, index) => parameterTerm(old.label, type.params[index], old));
    return { parameters, body: withParameters(cx, body, written, parameters), type: bodyType(type) };
  }
  // `f` is `(a, b) => f(a, b)`, with as many of the arguments as it takes.
  const { label, callee, receiver } = body as CallTerm;
  const most = highest((callee as Overload[]).map(({ params, rest }) => (rest ? Infinity : params.length)));
  const positional = type.params.slice(0, most).map((param) => parameterTerm("an argument", param, term));
  const call = callTerm(label, callee, receiver, { positional, named: NONE, changes: NONE }, term);
  return { parameters: positional, body: call, type: bodyType(type) };
}

/** Undefined if an arrow names more parameters than it would get. */
export function instanceOf(cx: Context, term: FunctionTerm, type: FunctionType): Instance | undefined {
  if (term.parameters && term.parameters.length > type.params.length) return undefined;
  return INSTANCES.remember(cx, term, type, () => makeInstance(cx, term, type));
}

/** The function that a bare name declares, if it needs no default, conversion or validator from its declaration. */
function functionItself(cx: Context, plan: Plan, type: FunctionType): Constant | undefined {
  const call = plan.kind === "cell" ? plan.plan : undefined;
  if (call?.kind !== "call" || call.action.mode !== "call") return undefined;
  const { params, rest, async, target, declaration } = call.action as Overload;
  const slots = [...params, ...(rest ? type.params.slice(params.length).map(() => rest) : [])];
  const isPlain = slots.every((slot, index) => {
    const given = type.params[index] ?? t.void;
    const mayBeLeftOut = membersOf(given).some(({ kind }) => kind === "void" || kind === "any");
    if (slot.schema || slot.convert || (slot.default && mayBeLeftOut)) return false;
    return index >= type.params.length || passesAsItIs(assign(cx, given, slot.type), given);
  });
  const isItself = isPlain && async === (shapeOf(type.returns).kind === "promise");
  return isItself ? { kind: "value", value: target, declaration } : undefined;
}

function isOfDocument(plan: Plan): boolean {
  return (
    (plan.kind === "cell" || (("items" in plan || plan.kind === "literals") && isKept(plan))) &&
    plan.origin.owner === "document"
  );
}

/**
 * The plans in a body that build parts of `let`s. Those in an arm count only if the variables say that it is taken.
 * Of the options of a late choice, only calls are the same in each.
 */
function plansOfLets(body: Plan): Plan[] {
  const isPure = purityTest();
  const search = (isOption: boolean): ((plan: Plan) => Plan[]) =>
    once<Plan[]>((plan, inner) => {
      if (isOfDocument(plan) && (plan.kind === "cell" || !isOption)) return [plan];
      if (plan.kind === "late") return plan.options.flatMap(inOptions);
      const sure = [...new Set(plansIn(plan).flatMap(inner))];
      return plan.kind === "branch" && isPure(plan.subject) ? [...sure, ...inArms(plan, inner)] : sure;
    });
  const inOptions = search(true);
  return search(false)(body);
}

/** Whether the function returns a promise: its type says so, or allows one and its body needs one. */
function isAsync({ returns }: FunctionType, ofBody: Type, body: Plan): boolean {
  const kinds = membersOf(returns).map(({ kind }) => kind);
  if (kinds.every((kind) => kind === "promise")) return true;
  const mayBe = kinds.includes("promise") || shapeOf(ofBody).kind === "any";
  return mayBe && firstPromise(body, "must") !== undefined;
}

export function fitFunction(cx: Context, term: FunctionTerm, type: Shape): Fit | undefined {
  const instance = type.kind === "fn" ? instanceOf(cx, term, type) : undefined;
  const found = instance && fit(cx, instance.body, instance.type);
  if (!found || type.kind !== "fn") return undefined;
  const itself = term.parameters || !isSound(found) ? undefined : functionItself(cx, found.plan, type);
  if (itself) return fitted(EXACT, itself);
  const step: FunctionStep = {
    kind: "function",
    origin: term,
    items: plansOfLets(found.plan),
    order: undefined,
    type,
    parameters: instance.parameters,
    body: found.plan,
    size: term.size,
    isAsync: isAsync(type, instance.type, found.plan),
  };
  // The arguments of a call of it cannot choose its type, but the variables that it uses can.
  const waits = found.flags & UNSURE && [...allPlans(found.plan)].some(({ kind }) => kind === "variable");
  return fitted(EXACT, step, found.flags & (waits ? BROKEN | UNSURE : BROKEN));
}
