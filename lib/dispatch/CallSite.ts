import type { Catalog } from "../catalog/Catalog.js";
import { looseIndexOf, type Overload } from "../catalog/overload.js";
import type { Limits } from "../diagnostics/limits.js";
import type { Origin } from "../diagnostics/source.js";
import { errorOf, planRoot, type Root, rootOf, runtimeOf } from "../explain/root.js";
import { makeFrame, type Runtime } from "../plan/frame.js";
import { guardOf } from "../plan/guards.js";
import type { Guard } from "../plan/portable/guard.js";
import type { CallStep, Cell, Plan } from "../plan/plan.js";
import type { Rules } from "../plan/scalars.js";
import { plansIn } from "../plan/walk.js";
import { build, leftBy } from "../run/build.js";
import { halted, invoke } from "../run/callPolicy.js";
import { dispose } from "../run/dispose.js";
import { argumentsOf } from "../run/finish.js";
import { runItems } from "../run/run.js";
import { makeContext } from "../terms/context.js";
import { callTerm, literalTerm, liveTerm } from "../terms/makeTerm.js";
import { NONE } from "../terms/term.js";
import { t } from "../types/t.js";
import { ArgumentKeys, UNKEYED } from "./ArgumentKeys.js";

/** Arguments by parameter name. */
export type NamedArguments = Readonly<Record<string, unknown>>;

type Methods = Record<string, (...args: unknown[]) => unknown>;

type Getter = (args: readonly unknown[]) => unknown;

interface Branch {
  readonly next: (Branch | undefined)[];
  /** Where each name of an argument leads. Its key follows. */
  named: Map<string, Branch> | undefined;
  plan: CallStep | undefined;
  /** Whether the plan passes the arguments on just as they are. */
  isDirect: boolean;
  /** How to get each argument of the plan, if none has to be built. */
  getters: Getter[] | undefined;
}

const MOST_BRANCHES = 1024;
const MOST_ARGUMENTS = 16;

function branch(): Branch {
  return { next: [], named: undefined, plan: undefined, isDirect: false, getters: undefined };
}

/** A plan that copied part of an argument would repeat that part for the next caller. */
function isReusable(plan: Plan): boolean {
  return !("origin" in plan) || (!plan.origin.owner && plansIn(plan).every(isReusable));
}

function getterOf(rules: Rules, plan: Plan): Getter | undefined {
  if (plan.kind === "value") return () => plan.value;
  if (plan.kind === "input") return (args) => args[plan.index];
  if (plan.kind !== "guard" || plan.items[0].kind !== "input") return undefined;
  const guard = guardOf(rules.catalog, plan.type) as Guard;
  const { index } = plan.items[0];
  return (args) => guard(args[index], rules);
}

/** One name, called with live arguments. It remembers the ranking's answer for each combination of argument keys. */
export class CallSite {
  readonly #keys: ArgumentKeys;
  readonly #runtime: Runtime;
  #cache = branch();
  #branches = 0;
  readonly #origins: Origin[] = [];

  constructor(
    readonly catalog: Catalog,
    readonly limits: Limits,
    readonly label: string,
    readonly overloads: readonly Overload[],
  ) {
    this.#keys = new ArgumentKeys(catalog, limits, overloads);
    this.#runtime = runtimeOf(this.#root(NONE, NONE));
  }

  /** `receiver` is the object of a method, or the class of a static function. A promise is returned as it is. */
  call(receiver: unknown, args: readonly unknown[]): unknown {
    const keys = this.#keys;
    let at: Branch | undefined = this.#cache;
    for (let index = 0; index < args.length && at !== undefined; index++) {
      const key = keys.of(args[index]);
      at = key >= 0 && key < at.next.length ? at.next[key] : undefined;
    }
    return at?.plan ? this.#hit(at, receiver, args, NONE) : this.#miss(receiver, args, NONE);
  }

  /** As `call`, with some of the arguments given by name. */
  callNamed(receiver: unknown, args: readonly unknown[], named: NamedArguments): unknown {
    const names = Object.keys(named);
    const values = new Array<unknown>(args.length + names.length);
    let at: Branch | undefined = this.#cache;
    for (let index = 0; index < values.length; index++) {
      const name = index < args.length ? undefined : names[index - args.length];
      values[index] = name === undefined ? args[index] : named[name];
      if (name !== undefined) at = at?.named?.get(name);
      const key: number = at ? this.#keys.of(values[index]) : UNKEYED;
      at = at && key >= 0 && key < at.next.length ? at.next[key] : undefined;
    }
    return at?.plan ? this.#hit(at, receiver, values, names) : this.#miss(receiver, values, names);
  }

  /** The error for a call whose own code threw. */
  threw(error: unknown): unknown {
    return errorOf(halted({ action: this.overloads[0], origin: this.#origin(0) }, error), this.#root(NONE, NONE));
  }

  #hit(at: Branch, receiver: unknown, args: readonly unknown[], names: readonly string[]): unknown {
    const { getters } = at;
    const plan = at.plan as CallStep;
    if (!getters) return this.#run(plan, receiver, args, names, undefined);
    let values = args;
    if (!at.isDirect) {
      const made = new Array<unknown>(getters.length);
      for (let index = 0; index < getters.length; index++) made[index] = getters[index](args);
      values = made;
    }
    const { action } = plan;
    try {
      if (action.mode !== "method") return invoke(action, values);
      const name = action.target as string;
      switch (values.length) {
        case 0:
          return (receiver as Methods)[name]();
        case 1:
          return (receiver as Methods)[name](values[0]);
        case 2:
          return (receiver as Methods)[name](values[0], values[1]);
        default:
          return (receiver as Methods)[name](...values);
      }
    } catch (error) {
      throw errorOf(halted(plan, error), this.#root(args, names));
    }
  }

  /** `names` are those of the last arguments. */
  #miss(receiver: unknown, args: readonly unknown[], names: readonly string[]): unknown {
    const keys = args.length > MOST_ARGUMENTS ? [UNKEYED] : Array.from(args, (value) => this.#keys.of(value));
    const root = this.#root(args, names);
    const plan = planOfRoot(root);
    // The keys tell values apart only as the parameters do, and not as the fields of options do.
    const isLoose = (name: string): boolean =>
      this.overloads.some((overload) => !overload.indexes.has(name) && looseIndexOf(overload, name, () => false) >= 0);
    if (plan.kind === "call" && !keys.includes(UNKEYED) && !names.some(isLoose) && isReusable(plan)) {
      const at = this.#branchFor(keys, names);
      at.plan = plan;
      const getters = plan.items.map((item) => getterOf(this, item));
      at.getters = getters.includes(undefined) ? undefined : (getters as Getter[]);
      at.isDirect =
        plan.items.length === args.length &&
        plan.items.every((item, index) => item.kind === "input" && item.index === index);
    }
    return this.#run(plan, receiver, args, names, root);
  }

  #branchFor(keys: readonly number[], names: readonly string[]): Branch {
    if (this.#branches + keys.length > MOST_BRANCHES) {
      this.#cache = branch();
      this.#branches = 0;
    }
    this.#branches += keys.length;
    let at = this.#cache;
    for (const [index, key] of keys.entries()) {
      const name = names[index - keys.length + names.length];
      if (name !== undefined) {
        at.named ??= new Map();
        if (!at.named.has(name)) at.named.set(name, branch());
        at = at.named.get(name) as Branch;
      }
      at.next[key] ??= branch();
      at = at.next[key];
    }
    return at;
  }

  /** The arguments are built as those of any call. The call's own result is the caller's, even if it is a promise. */
  #run(
    plan: Plan,
    receiver: unknown,
    args: readonly unknown[],
    names: readonly string[],
    root: Root | undefined,
  ): unknown {
    if (plan.kind !== "call") return build(plan, makeFrame(runtimeOf(root as Root), args));
    const frame = makeFrame(this.#runtime, args);
    try {
      const values = argumentsOf(plan, runItems(plan, frame), frame);
      return plan.action.mode === "method"
        ? (receiver as Methods)[plan.action.target as string](...values)
        : invoke(plan.action, values);
    } catch (error) {
      throw errorOf(halted(plan, error), root ?? this.#root(args, names), frame, dispose(leftBy(frame)));
    }
  }

  /** Each position has a node of its own, by which a halt finds its parameter. */
  #origin(index: number): Origin {
    const origin = this.#origins[index] ?? { node: { start: 0, end: 0 }, source: undefined };
    if (index <= MOST_ARGUMENTS) this.#origins[index] = origin;
    return origin;
  }

  #root(args: readonly unknown[], names: readonly string[]): Root {
    const positional = Array.from(args, (value, index) =>
      liveTerm(value, this.#origin(index + 1), { kind: "input", index }),
    );
    const named = positional
      .splice(args.length - names.length)
      .map((value, index) => ({ key: literalTerm(names[index], false, value.node, undefined), value }));
    const term = callTerm(this.label, this.overloads, undefined, { positional, named, changes: NONE }, this.#origin(0));
    return rootOf(makeContext(this.catalog, this.limits), term, t.any);
  }
}

/** The plan of the call itself. Every argument has its value, so no choice is late. */
function planOfRoot(root: Root): Plan {
  const { plan } = planRoot(root) as Cell;
  return plan.kind === "after" ? plan.plan : plan;
}
