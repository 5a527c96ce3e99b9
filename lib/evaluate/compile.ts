// A text that is checked once and built many times. Each build means what `create` means: where the plan cannot say
// that by itself, or a variable is at fault, the build binds the variables and takes the path of `create`.
import { planRoot, type Root, rootOf, runtimeOf } from "../explain/root.js";
import { type Frame, makeFrame, UNSET } from "../plan/frame.js";
import { REFUSED, testOf } from "../plan/guards.js";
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
import { type Input, Inputs, valuesOf, type Variables, type Vars } from "./variables.js";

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
  const buildWith = (variables: Variables, before?: Frame): unknown => {
    const checked = recheck(variables);
    return build(checked.plan, { ...makeFrame(runtimeOf(checked.root), vars, []), built: before?.built });
  };
  if (!params) return buildWith(valuesOf(vars));
  const roots = inputs.list
    .filter((input) => isGiven(input, vars))
    .map((input) => ({ input, own: rootOfInput(root, input, vars) }));
  const plans = roots.map(({ own }) => planRoot(own));
  const values = {};
  for (const [index, plan] of plans.entries())
    if (plan.kind === "value") setOwn(values, roots[index].input.name, plan.value);
  if (plans.every(({ kind }) => kind === "value")) return buildWith(valuesOf(values, params));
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
  return build(checked.plan, { ...makeFrame(runtimeOf(checked.root), vars, []), built: frame?.built });
}

/** How a variable's input is found. */
interface Reader {
  readonly name: string;
  /** The input if the variable is not given. */
  readonly absent: undefined | typeof UNSET;
  /** Gives a value of the declared type, or `REFUSED` if that would have to be built. */
  readonly convert: ((value: unknown, vars: Vars) => unknown) | undefined;
}

function readerOf(root: Root, input: Input): Reader {
  // The engine looks up a name sooner once it has been a key.
  const [name] = Object.keys({ [input.name]: 0 });
  const absent = isGiven(input, NO_VARS) ? undefined : UNSET;
  if (input.type === t.any) return { name, absent, convert: undefined };
  const passes = testOf(root.cx, input.type);
  const convert: Reader["convert"] = (value, vars) => {
    if (passes(value)) return value;
    const plan = planRoot(rootOfInput(root, input, vars));
    return plan.kind === "value" ? plan.value : REFUSED;
  };
  return { name, absent, convert };
}

/** Whether the values of the variables could make `create` find another plan, or await in another way. */
function needsChecker(plan: Plan, hasPromise: boolean): boolean {
  const isLate = (one: Plan): boolean => one.kind === "late" && one.reason !== "fault";
  const mayAwait = (one: Plan): boolean => one.kind === "function" && !one.isAsync && !!firstPromise(one.body, "may");
  const all = [...allPlans(plan)];
  return all.some(isLate) || (hasPromise && (!!firstPromise(plan, "may") || all.some(mayAwait)));
}

/** The engine makes a literal several times sooner than an array of a given length. */
function blankInputs(length: number): unknown[] {
  return length <= 8
    ? [UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, UNSET]
    : new Array<unknown>(length).fill(UNSET);
}

export function compile(checked: Checked, inputs: Inputs, recheck: Recheck): Build {
  const { root } = checked;
  const runtime = runtimeOf(root);
  const afresh: Build = (vars) => buildAfresh(checked, inputs, vars ?? NO_VARS, recheck);
  if (needsChecker(checked.plan, runtime.hasPromise))
    return inputs.list.length ? afresh : (vars) => build(checked.plan, makeFrame(runtime, vars ?? NO_VARS, []));
  const hoisted = hoistVariables(checked.plan, inputs.list.length);
  const [checks, body] = [hoisted.checks, hoisted.plan].map((plan) => compilePlan(plan, runtime));
  const readers = inputs.list.map((input) => readerOf(root, input));
  // An override may have taken `$base` for the document.
  const mayMeanBase = !inputs.params && inputs.list.some(({ name }) => name === "base");
  return (given) => {
    const vars = given ?? NO_VARS;
    if (mayMeanBase && hasOwnProperty.call(vars, "base")) return afresh(vars);
    const values = blankInputs(hoisted.inputs);
    for (let index = 0; index < readers.length; index++) {
      const { name, absent, convert } = readers[index];
      const value = !hasOwnProperty.call(vars, name) ? absent : convert ? convert(vars[name], vars) : vars[name];
      if (convert && value === REFUSED) return afresh(vars);
      values[index] = value;
    }
    const frame = makeFrame(runtime, vars, values);
    try {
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
