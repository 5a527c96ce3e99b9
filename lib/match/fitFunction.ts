// An arrow or a function's bare name, against a `t.fn`.

import { membersOf, shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { FunctionType, Shape, Type } from "../types/type.js";
import type { Overload } from "../catalog/overload.js";
import { EXACT } from "../catalog/scores.js";
import { charge, type Context, isOfLet } from "../terms/context.js";
import { copyTerm } from "../terms/copyTerm.js";
import { callTerm, parameterTerm, refTerm } from "../terms/makeTerm.js";
import { remember } from "../terms/notes.js";
import {
  BROKEN,
  type Cell,
  type Fit,
  fitted,
  type FunctionStep,
  isSound,
  type Plan,
  plansIn,
  valuePlan,
} from "../plan/plan.js";
import { type CallTerm, type FunctionTerm, NONE, type Term } from "../terms/term.js";
import { assign, passesAsItIs } from "./assign.js";
import { fit, fitDirectly } from "./fit.js";
import { putOff } from "./late.js";

/** The body of a function, with parameters of the types that one `t.fn` gives them. */
export interface Instance {
  readonly parameters: readonly Cell[];
  readonly body: Term;
  readonly type: Type;
}

/** An instance takes about as much memory as this many values, and nested arrows multiply them. */
const INSTANCE_SIZE = 64;

/** What a body must give. A promise is the arrow's own business, and a result that nobody reads may be anything. */
function bodyType({ returns }: FunctionType): Type {
  const results = membersOf(returns).map((member) => (member.kind === "promise" ? shapeOf(member.result) : member));
  if (results.every(({ kind }) => kind === "void")) return t.any;
  return results.length === 1 ? results[0] : t.union(results);
}

function makeInstance(cx: Context, term: FunctionTerm, type: FunctionType): Instance {
  const { parameters: written, body } = term;
  charge(cx, term.size + INSTANCE_SIZE, term);
  if (written) {
    const typed = new Map(
      written.map((old, index) => [old as Term, parameterTerm(old.label, type.params[index], old)]),
    );
    const redirect = (part: Term): Term | undefined => {
      const parameter = part.kind === "ref" ? typed.get(part.target) : undefined;
      return parameter && refTerm(parameter, part);
    };
    return {
      parameters: [...typed.values()].map(({ cell }) => cell),
      body: copyTerm(body, redirect),
      type: bodyType(type),
    };
  }
  // `f` is `(a, b) => f(a, b)`, with as many of the arguments as it takes.
  const { label, callee, receiver } = body as CallTerm;
  const most = Math.max(...(callee as Overload[]).map(({ params, rest }) => (rest ? Infinity : params.length)));
  const positional = type.params.slice(0, most).map((param) => parameterTerm("an argument", param, term));
  const call = callTerm(label, callee, receiver, { positional, named: NONE, changes: NONE }, term);
  return { parameters: positional.map(({ cell }) => cell), body: call, type: bodyType(type) };
}

/** Undefined if an arrow names more parameters than it would get. A build checks a body afresh if it has more values for it. */
export function instanceOf(cx: Context, term: FunctionTerm, type: FunctionType): Instance | undefined {
  if (term.parameters && term.parameters.length > type.params.length) return undefined;
  const instances = remember(
    cx,
    term,
    term.hasInputs && cx.frame ? "built" : "checked",
    () => new WeakMap<Shape, Instance>(),
  );
  const instance = instances.get(type) ?? makeInstance(cx, term, type);
  instances.set(type, instance);
  return instance;
}

/** The function that a bare name declares, if it needs no default, conversion or validator from its declaration. */
function functionItself(cx: Context, plan: Plan, type: FunctionType): unknown {
  const call = plan.kind === "cell" ? plan.plan : undefined;
  if (call?.kind !== "call" || call.action.mode !== "call") return undefined;
  const { params, rest, async, target } = call.action as Overload;
  const slots = [...params, ...(rest ? type.params.slice(params.length).map(() => rest) : [])];
  const isPlain = slots.every((slot, index) => {
    const given = type.params[index] ?? t.void;
    const mayBeLeftOut = membersOf(given).some(({ kind }) => kind === "void" || kind === "any");
    if (slot.schema || slot.convert || (slot.default && mayBeLeftOut)) return false;
    return index >= type.params.length || passesAsItIs(assign(cx, given, slot.type), given);
  });
  return isPlain && async === (shapeOf(type.returns).kind === "promise") ? target : undefined;
}

/** The plans in a body that build parts of `let`s. Of the options of a late choice, only calls are the same in each. */
function plansOfLets(body: Plan): Plan[] {
  const found = new Set<Plan>();
  const seen = new Set<Plan>();
  const search = (plan: Plan, isOption: boolean): void => {
    if (seen.has(plan)) return;
    seen.add(plan);
    if (plan.kind === "cell" ? isOfLet(plan.term) : !isOption && "origin" in plan && isOfLet(plan.origin))
      found.add(plan);
    else if (plan.kind === "late") for (const option of plan.options) search(option, true);
    else for (const inner of plansIn(plan)) search(inner, isOption);
  };
  search(body, false);
  return [...found];
}

export function fitFunction(cx: Context, term: FunctionTerm, type: Shape): Fit | undefined {
  const instance = type.kind === "fn" ? instanceOf(cx, term, type) : undefined;
  const found = instance && fit(cx, instance.body, instance.type);
  if (!found || type.kind !== "fn") return undefined;
  const itself = term.parameters || !isSound(found) ? undefined : functionItself(cx, found.plan, type);
  if (itself) return fitted(EXACT, valuePlan(itself));
  const step: FunctionStep = {
    kind: "function",
    origin: term,
    items: plansOfLets(found.plan),
    order: undefined,
    type,
    parameters: instance.parameters,
    body: { term: instance.body, type: instance.type, plan: found.plan },
  };
  const whole = fitted(EXACT, step, found.flags & BROKEN);
  return term.hasInputs && !cx.frame ? putOff(term, type, [whole], (now) => fitDirectly(now, term, type)) : whole;
}
