import type { Limits } from "../../diagnostics/limits.js";
import type { Origin } from "../../diagnostics/source.js";
import { t } from "../../types/t.js";
import type { Catalog } from "../catalog/Catalog.js";
import type { Overload } from "../catalog/overload.js";
import { type Root, abandon, build, errorOf, planRoot, rootOf } from "../run/build.js";
import { halted, invoke } from "../run/callPolicy.js";
import { runItems } from "../run/run.js";
import { type Context, makeContext, makeFrame } from "../terms/context.js";
import { callTerm, literalTerm, liveTerm } from "../terms/makeTerm.js";
import { type CallStep, type Cell, type Plan, itemsOf } from "../terms/plan.js";
import { NONE } from "../terms/term.js";
import { ArgumentKeys, UNKEYED } from "./ArgumentKeys.js";

/** Arguments by parameter name. */
export type NamedArguments = Readonly<Record<string, unknown>>;

type Methods = Record<string, (...args: unknown[]) => unknown>;

interface Branch {
  readonly next: (Branch | undefined)[];
  plan: CallStep | undefined;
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
  return !("origin" in plan) || (!plan.origin.isShared && itemsOf(plan).every(isReusable));
}

/** One name, called with live arguments. It remembers the ranking's answer for each combination of argument keys. */
export class CallSite {
  readonly #keys: ArgumentKeys;
  readonly #cx: Context;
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
    this.#cx = makeContext(catalog, limits);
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
    return this.#run(planOfRoot(root), receiver, [...args, ...Object.values(named ?? {})], root);
  }

  /** The error for a call whose own code threw. */
  threw(error: unknown): unknown {
    return errorOf(halted({ action: this.overloads[0], origin: this.#origin(0) }, error), this.#root(NONE));
  }

  #miss(receiver: unknown, args: readonly unknown[]): unknown {
    const keys = args.length > MOST_ARGUMENTS ? [UNKEYED] : Array.from(args, (value) => this.#keys.of(value));
    const root = this.#root(args);
    const plan = planOfRoot(root);
    if (plan.kind === "call" && !keys.includes(UNKEYED) && isReusable(plan)) {
      const at = this.#branchFor(keys);
      at.plan = plan;
      at.isDirect =
        plan.items.length === args.length &&
        plan.items.every((item, index) => item.kind === "input" && item.index === index);
    }
    return this.#run(plan, receiver, args, root);
  }

  #branchFor(keys: readonly number[]): Branch {
    if (this.#branches + keys.length > MOST_BRANCHES) {
      this.#cache = branch();
      this.#branches = 0;
    }
    this.#branches += keys.length;
    let at = this.#cache;
    for (const key of keys) {
      at.next[key] ??= branch();
      at = at.next[key];
    }
    return at;
  }

  /** The arguments are built as those of any call. The call's own result is the caller's, even if it is a promise. */
  #run(plan: Plan, receiver: unknown, args: readonly unknown[], root: Root | undefined): unknown {
    const frame = makeFrame(this.#cx, args);
    if (plan.kind !== "call") return build(root as Root, plan, frame);
    try {
      const values = runItems(plan, frame);
      return plan.action.mode === "method"
        ? (receiver as Methods)[plan.action.target as string](...values)
        : invoke(plan.action, values);
    } catch (error) {
      throw abandon(halted(plan, error), root ?? this.#root(args), frame);
    }
  }

  /** Each position has a node of its own, by which a halt finds its parameter. */
  #origin(index: number): Origin {
    const origin = this.#origins[index] ?? { node: { start: 0, end: 0 }, source: undefined };
    if (index <= MOST_ARGUMENTS) this.#origins[index] = origin;
    return origin;
  }

  #root(args: readonly unknown[], byName: NamedArguments = {}): Root {
    const positional = Array.from(args, (value, index) =>
      liveTerm(value, this.#origin(index + 1), { kind: "input", index }),
    );
    const named = Object.entries(byName).map(([name, value], index) => {
      const origin = this.#origin(args.length + index + 1);
      return { key: literalTerm(name, false, origin.node, undefined), value: liveTerm(value, origin) };
    });
    const term = callTerm(this.label, this.overloads, undefined, { positional, named, changes: NONE }, this.#origin(0));
    return rootOf(makeContext(this.catalog, this.limits), term, t.any);
  }
}

/** The plan of the call itself. Every argument has its value, so no choice is late. */
function planOfRoot(root: Root): Plan {
  const { plan } = planRoot(root) as Cell;
  return plan.kind === "after" ? plan.plan : plan;
}
