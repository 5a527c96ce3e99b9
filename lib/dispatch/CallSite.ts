import type { Limits } from "../diagnostics/limits.js";
import type { Origin } from "../diagnostics/source.js";
import { t } from "../types/t.js";
import { ArgumentKeys, UNKEYED } from "./ArgumentKeys.js";
import { resolveCall } from "./call.js";
import type { Catalog } from "./Catalog.js";
import { literalTerm, liveTerm } from "./makeTerm.js";
import type { Overload } from "./overload.js";
import { ROOT } from "./place.js";
import type { CallPlan, Plan } from "./plan.js";
import { type Root, build, dispose, failure, planRoot } from "./root.js";
import { halted, invoke, makeFrame, runAll } from "./run.js";
import { NONE, makeContext } from "./term.js";

/** Arguments by parameter name. */
export type NamedArguments = Readonly<Record<string, unknown>>;

type Methods = Record<string, (...args: unknown[]) => unknown>;

interface Branch {
  readonly next: (Branch | undefined)[];
  plan: CallPlan | undefined;
  /** Whether the plan passes the arguments on just as they are. */
  isDirect: boolean;
}

const MOST_BRANCHES = 1024;
const MOST_ARGUMENTS = 16;

function branch(): Branch {
  return { next: [], plan: undefined, isDirect: false };
}

/** A plan that copied part of an argument would repeat that part for the next caller. */
function isReusable(plan: Plan): boolean {
  return plan.op !== "shared" && (!("items" in plan) || plan.items.every(isReusable));
}

/** One name, called with live arguments. It remembers the ranking's answer for each combination of argument keys. */
export class CallSite {
  readonly #keys: ArgumentKeys;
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
  }

  /** `receiver` is the object of a method, or the class of a static function. A promise is returned as it is. */
  call(receiver: unknown, args: readonly unknown[]): unknown {
    const keys = this.#keys;
    let at: Branch | undefined = this.#cache;
    for (let index = 0; index < args.length && at !== undefined; index++) {
      const key = keys.of(args[index]);
      at = key >= 0 && key < at.next.length ? at.next[key] : undefined;
    }
    const plan = at?.plan;
    if (plan === undefined) return this.#miss(receiver, args);
    if (!at?.isDirect || plan.action.mode !== "method") return this.#run(plan, receiver, args, undefined);
    const name = plan.action.target as string;
    try {
      switch (args.length) {
        case 0:
          return (receiver as Methods)[name]();
        case 1:
          return (receiver as Methods)[name](args[0]);
        case 2:
          return (receiver as Methods)[name](args[0], args[1]);
        default:
          return (receiver as Methods)[name](...args);
      }
    } catch (error) {
      throw this.threw(error);
    }
  }

  /** Calls by the plain ranking, with no cache. */
  callRanked(receiver: unknown, args: readonly unknown[], named?: NamedArguments): unknown {
    const root = this.#root(args, named);
    const plan = planRoot(root);
    return plan.op === "call" ? this.#run(plan, receiver, args, root) : build(root, plan, args);
  }

  /** The error for a call whose own code threw. */
  threw(error: unknown): unknown {
    return failure(halted({ action: this.overloads[0], origin: this.#origin(0) }, error), this.#root(NONE), NONE);
  }

  #miss(receiver: unknown, args: readonly unknown[]): unknown {
    const keys = args.length > MOST_ARGUMENTS ? [UNKEYED] : Array.from(args, (value) => this.#keys.of(value));
    const root = this.#root(args);
    const plan = planRoot(root);
    if (plan.op !== "call") return build(root, plan, args);
    if (!keys.includes(UNKEYED) && isReusable(plan)) {
      if ((this.#branches += keys.length) > MOST_BRANCHES) [this.#cache, this.#branches] = [branch(), keys.length];
      const at = keys.reduce((from, key) => (from.next[key] ??= branch()), this.#cache);
      at.plan = plan;
      at.isDirect =
        plan.items.length === args.length &&
        plan.items.every((item, index) => item.op === "input" && item.index === index);
    }
    return this.#run(plan, receiver, args, root);
  }

  #run(plan: CallPlan, receiver: unknown, args: readonly unknown[], root: Root | undefined): unknown {
    const frame = makeFrame(args);
    try {
      const values = runAll(plan.items, frame);
      return plan.action.mode === "method"
        ? (receiver as Methods)[plan.action.target as string](...values)
        : invoke(plan.action, values);
    } catch (error) {
      throw failure(halted(plan, error), root ?? this.#root(args), dispose(frame));
    }
  }

  /** Each position has a node of its own, by which a failure finds its parameter. */
  #origin(index: number): Origin {
    const made = (): Origin => ({ node: { start: 0, end: 0 }, source: undefined });
    return index > MOST_ARGUMENTS ? made() : (this.#origins[index] ??= made());
  }

  #root(args: readonly unknown[], named: NamedArguments = {}): Root {
    const cx = makeContext(this.catalog, this.limits);
    const { label, overloads } = this;
    const positional = Array.from(args, (value, index) =>
      liveTerm(value, this.#origin(index + 1), { op: "input", index }),
    );
    const entries = Object.entries(named).map(([name, value]) => {
      const origin = this.#origin(Infinity);
      return { key: literalTerm(name, false, origin.node, undefined), value: liveTerm(value, origin) };
    });
    const term = resolveCall(
      cx,
      { label, overloads, receiver: undefined, args: { positional, named: entries, edits: NONE } },
      this.#origin(0),
    );
    return { cx, term, type: t.any, place: ROOT };
  }
}
