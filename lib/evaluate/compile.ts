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

function giveUp(): never {
  throw new Error("this build must take the path of create");
}

/** Makes the function that gives a build's inputs: the value of each variable or `UNSET`, and room for more. */
function inputsReader(list: readonly Input[], length: number): (vars: Vars) => unknown[] {
  // The engine looks up a name sooner once it has been a key, and sooner still where the code meets no other name.
  const names = list.map(({ name }) => Object.keys({ [name]: 0 })[0]);
  const [a, b, c, d] = names;
  if (names.length <= 4 && length <= 8)
    return (vars) => [
      a !== undefined && hasOwnProperty.call(vars, a) ? vars[a] : UNSET,
      b !== undefined && hasOwnProperty.call(vars, b) ? vars[b] : UNSET,
      c !== undefined && hasOwnProperty.call(vars, c) ? vars[c] : UNSET,
      d !== undefined && hasOwnProperty.call(vars, d) ? vars[d] : UNSET,
      UNSET,
      UNSET,
      UNSET,
      UNSET,
    ];
  const blank = Array.from({ length }, (): unknown => UNSET);
  return (vars) => {
    const inputs = blank.slice();
    for (let at = 0; at < names.length; at++) if (hasOwnProperty.call(vars, names[at])) inputs[at] = vars[names[at]];
    return inputs;
  };
}

/** Makes an input a value of its variable's declared type. It throws if that is at fault, or would have to be built. */
type Converter = (inputs: unknown[], vars: Vars) => void;

function converterOf(root: Root, input: Input, index: number, params: Params | undefined): Converter | [] {
  // An override may have taken `$base` for the document.
  if (input.name === "base" && !params) return (inputs) => inputs[index] === UNSET || giveUp();
  if (input.type === t.any) return [];
  const absent = isGiven(input, NO_VARS) ? undefined : UNSET;
  const passes = testOf(root.cx, input.type);
  return (inputs, vars) => {
    if (inputs[index] === UNSET) inputs[index] = absent;
    else if (!passes(inputs[index])) {
      const plan = planRoot(rootOfInput(root, input, vars));
      inputs[index] = plan.kind === "value" ? plan.value : giveUp();
    }
  };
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
  const read = inputsReader(inputs.list, hoisted.inputs);
  const converters = inputs.list.flatMap((input, index) => converterOf(root, input, index, inputs.params));
  return (given) => {
    const vars = given ?? NO_VARS;
    let frame: Frame;
    try {
      frame = makeFrame(runtime, vars, read(vars));
      for (let at = 0; at < converters.length; at++) converters[at](frame.inputs, vars);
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
