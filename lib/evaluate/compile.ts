// A text that is checked once and built many times. Each build means what `create` means: where the plan cannot say
// that by itself, or a variable is at fault, the build binds the variables and takes the path of `create`.
import { planRoot, type Root, rootOf, runtimeOf } from "../explain/root.js";
import { type Frame, makeFrame, UNSET } from "../plan/frame.js";
import { testOf } from "../plan/guards.js";
import type { Plan } from "../plan/plan.js";
import { hoistVariables } from "../plan/variables.js";
import { allPlans, firstPromise } from "../plan/walk.js";
import { abandon, build, leftBy } from "../run/build.js";
import { compilePlan } from "../run/compilePlan.js";
import { dispose } from "../run/dispose.js";
import { makeContext } from "../terms/context.js";
import { liveTerm } from "../terms/makeTerm.js";
import { setOwn } from "../types/guards.js";
import { membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Checked } from "./checkRoot.js";
import { type Input, Inputs, type Params, valuesOf, type Variables, type Vars } from "./variables.js";

type Build = (vars?: Vars) => unknown;

/** Checks the text again, with other variables. */
export type Recheck = (variables: Variables) => Checked;

const NO_VARS: Vars = {};
const { hasOwnProperty } = Object.prototype;

/** Whether a variable has a value. One whose type allows for it is `undefined` where it is not given. */
function isGiven({ name, type }: Input, vars: Vars): boolean {
  return Object.hasOwn(vars, name) || membersOf(type).some(({ kind }) => kind === "void");
}

/** A variable's value against its declared type. */
function rootOfInput({ cx }: Root, { name, type, origin }: Input, vars: Vars): Root {
  const term = liveTerm(Object.hasOwn(vars, name) ? vars[name] : undefined, { ...origin, variable: name });
  return rootOf({ ...makeContext(cx.catalog, cx.limits), document: cx.document }, term, type, { label: `$${name}` });
}

/** The path of `create`, after each variable has become a value of its declared type. */
function buildAfresh({ root }: Checked, inputs: Inputs, vars: Vars, recheck: Recheck): unknown {
  const { params } = inputs;
  const buildChecked = (checked: Checked, before?: Frame): unknown =>
    build(checked.plan, { ...makeFrame(runtimeOf(checked.root), vars, []), built: before?.built });
  if (!params) return buildChecked(recheck(valuesOf(vars)));
  const roots = inputs.list
    .filter((input) => isGiven(input, vars))
    .map((input) => ({ input, own: rootOfInput(root, input, vars) }));
  const plans = roots.map(({ own }) => planRoot(own));
  const values = {};
  for (const [index, plan] of plans.entries())
    if (plan.kind === "value") setOwn(values, roots[index].input.name, plan.value);
  if (plans.every(({ kind }) => kind === "value")) return buildChecked(recheck(valuesOf(values, params)));
  // A conversion is user code, so the other variables are checked before it runs.
  const open = Object.fromEntries(roots.map(({ input }) => [input.name, input.type]));
  recheck(new Inputs(open, valuesOf(values, params)));
  let frame: Frame | undefined;
  for (const [index, { input, own }] of roots.entries()) {
    frame = { ...makeFrame(runtimeOf(own), vars, []), built: frame?.built, made: frame?.made };
    setOwn(values, input.name, build(plans[index], frame));
  }
  let checked: Checked;
  try {
    checked = recheck(valuesOf(values, params));
  } catch (error) {
    dispose(leftBy(frame as Frame));
    throw error;
  }
  return buildChecked(checked, frame);
}

type Reader = (vars: Vars) => unknown;

const unset: Reader = () => UNSET;

function giveUp(): never {
  throw new Error("this build must take the path of create");
}

/** Makes the function that gives a variable's input, or `UNSET`. It throws if that is at fault, or would have to be built. */
function readerOf(root: Root, input: Input, params: Params | undefined): Reader {
  // The engine looks up a name sooner once it has been a key.
  const [name] = Object.keys({ [input.name]: 0 });
  const absent = isGiven(input, NO_VARS) ? undefined : UNSET;
  // An override may have taken `$base` for the document.
  if (name === "base" && !params) return (vars) => (hasOwnProperty.call(vars, name) ? giveUp() : absent);
  if (input.type === t.any) return (vars) => (hasOwnProperty.call(vars, name) ? vars[name] : absent);
  const passes = testOf(root.cx, input.type);
  const convert: Reader = (vars) => {
    if (!hasOwnProperty.call(vars, name)) return absent;
    const plan = planRoot(rootOfInput(root, input, vars));
    return plan.kind === "value" ? plan.value : giveUp();
  };
  return (vars) => {
    const value = vars[name];
    return passes(value) && hasOwnProperty.call(vars, name) ? value : convert(vars);
  };
}

/** Makes the function that gives a build's inputs. The engine makes a literal several times sooner than it maps an array. */
function inputsReader(readers: readonly Reader[]): (vars: Vars) => unknown[] {
  const [a = unset, b = unset, c = unset, d = unset, e = unset, f = unset] = readers;
  if (readers.length <= 2) return (vars) => [a(vars), b(vars)];
  if (readers.length <= 6) return (vars) => [a(vars), b(vars), c(vars), d(vars), e(vars), f(vars)];
  return (vars) => readers.map((read) => read(vars));
}

/** Whether the values of the variables could make `create` find another plan, or await in another way. */
function needsChecker(plan: Plan, hasPromise: boolean): boolean {
  const isLate = (one: Plan): boolean => one.kind === "late" && one.reason !== "fault";
  const mayAwait = (one: Plan): boolean => one.kind === "function" && !one.isAsync && !!firstPromise(one.body, "may");
  const all = [...allPlans(plan)];
  return all.some(isLate) || (hasPromise && (!!firstPromise(plan, "may") || all.some(mayAwait)));
}

export function compile(checked: Checked, inputs: Inputs, recheck: Recheck): Build {
  const { root } = checked;
  const runtime = runtimeOf(root);
  const afresh: Build = (vars) => buildAfresh(checked, inputs, vars ?? NO_VARS, recheck);
  if (needsChecker(checked.plan, runtime.hasPromise))
    return inputs.list.length ? afresh : (vars) => build(checked.plan, makeFrame(runtime, vars ?? NO_VARS, []));
  const hoisted = hoistVariables(checked.plan, inputs.list.length);
  const [checks, body] = [hoisted.checks, hoisted.plan].map((plan) => compilePlan(plan, runtime));
  const readers = inputs.list.map((input) => readerOf(root, input, inputs.params));
  const read = inputsReader(Array.from({ length: hoisted.inputs }, (_, index) => readers[index] ?? unset));
  return (vars) => {
    let frame: Frame;
    try {
      frame = makeFrame(runtime, vars ?? NO_VARS, read(vars ?? NO_VARS));
      checks(frame);
    } catch {
      return afresh(vars);
    }
    try {
      return body(frame);
    } catch (thrown) {
      throw abandon(thrown, frame);
    } finally {
      frame.isOver = true;
    }
  };
}
