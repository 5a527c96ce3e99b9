// Which plans give one value. The runtime finds that out as it goes, by comparing values; a module must know it beforehand.
import type { Plan, Spot, Step } from "../plan/plan.js";
import { childrenOf, once } from "../plan/walk.js";
import { membersOf, sameType } from "../types/shapes.js";
import type { Type } from "../types/type.js";

const MAKERS = ["array", "object", "literals", "concat", "merge", "call", "function"];

export function isMaker(plan: Plan): plan is Step {
  return (
    MAKERS.includes(plan.kind) ||
    (plan.kind === "guard" && membersOf(plan.type).some(({ kind }) => /date|url|regexp/.test(kind)))
  );
}

export function makesObject(plan: Plan): boolean {
  if (plan.kind === "branch") return plan.arms.some(makesObject);
  if (plan.kind === "guard" && membersOf(plan.type).some(({ kind }) => ["array", "record", "struct"].includes(kind)))
    return true;
  return plan.kind === "spread" || isMaker(plan);
}

/** Whether a plan gives the very same value each time that one build runs it. */
export function givesOneValue(plan: Plan, isPure: (plan: Plan) => boolean): boolean {
  if (plan.kind === "branch") return plan.arms.every((arm) => givesOneValue(arm, isPure));
  if (plan.kind === "cell" || plan.kind === "late") return true;
  return isMaker(plan) ? plan.origin.owner !== undefined : isPure(plan) && !makesObject(plan);
}

function itemsOf(plan: Plan): readonly Plan[] {
  return plan.kind === "literals"
    ? plan.nodes.map(({ value }): Plan => ({ kind: "value", value }))
    : "items" in plan
      ? plan.items
      : [];
}

export class Identities {
  /** Plans with one number give one value. */
  readonly of = once<number>((plan) => this.#number(this.#keyOf(plan)));
  readonly #numbers = new Map<unknown, number>();
  readonly #types: Type[] = [];
  readonly #uses = new Map<number, number>();
  readonly #bySpot = new Map<string, Step[]>();

  /** `unclear` is told of a shared part that may or may not be one object, as values say. */
  constructor(
    root: Plan,
    readonly isPure: (plan: Plan) => boolean,
    unclear: (origin: Spot) => never,
  ) {
    const all = new Map([[this.of(root), root]]);
    for (const plan of all.values()) {
      for (const inner of childrenOf(plan)) {
        this.#uses.set(this.of(inner), (this.#uses.get(this.of(inner)) ?? 0) + 1);
        if (!all.has(this.of(inner))) all.set(this.of(inner), inner);
      }
      if (!isMaker(plan) || !plan.origin.owner) continue;
      const alike = this.#bySpot.get(this.#wayOf(plan)) ?? [];
      if (alike.some((other) => !this.#differ(plan, other))) unclear(plan.origin);
      this.#bySpot.set(this.#wayOf(plan), [...alike, plan]);
    }
  }

  isUsedAgain(plan: Plan): boolean {
    return (this.#uses.get(this.of(plan)) ?? 0) > 1;
  }

  #number(key: unknown): number {
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.#numbers.size);
    return this.#numbers.get(key) as number;
  }

  #type(type: Type, isAlike = (other: Type): boolean => other === type): number {
    return this.#types.some(isAlike) ? this.#types.findIndex(isAlike) : this.#types.push(type) - 1;
  }

  /** Where and how a step makes its object. */
  #wayOf(step: Step): string {
    const spot = this.#number(step.origin.owner ? (step.origin.original ?? step.origin) : step);
    if (step.kind === "call") {
      const { target, mode, label, fields } = step.action;
      return `${spot} call ${this.#number(target)} ${mode} ${step.items.length ? "" : label} ${fields?.slots.map(({ name }) => name)}`;
    }
    if (step.kind === "function")
      return `${spot} function ${this.#type(step.type, (other) => sameType(other, step.type))}`;
    if (step.kind === "object") return `${spot} object ${JSON.stringify(step.keys)}`;
    if (step.kind === "merge" || step.kind === "guard") return `${spot} ${step.kind}`;
    return `${spot} array ${step.kind === "array" && step.into ? this.#number(step.into) : ""}`;
  }

  #keyOf(plan: Plan): unknown {
    const parts = [...itemsOf(plan), ...(plan.kind === "branch" || plan.kind === "after" ? childrenOf(plan) : [])]
      .map(this.of)
      .join();
    if (plan.kind === "value")
      return Object(plan.value) === plan.value
        ? plan.value
        : `${typeof plan.value} ${Object.is(plan.value, -0) ? "-0" : String(plan.value)}`;
    if (plan.kind === "cell" || plan.kind === "parameter") return `${plan.kind} ${this.#number(plan.origin)}`;
    if (plan.kind === "variable") return `variable ${plan.mayBeAbsent} ${plan.name}`;
    if (plan.kind === "branch") return `branch ${JSON.stringify(plan.test)} ${parts}`;
    if (plan.kind === "function") return this.#wayOf(plan);
    if (plan.kind === "guard" && isMaker(plan)) {
      const made =
        plan.items[0].kind === "value"
          ? membersOf(plan.type).find(({ kind }) => /date|url|regexp/.test(kind))?.kind
          : this.#type(plan.type);
      return `${this.#wayOf(plan)} ${made} ${parts}`;
    }
    if (isMaker(plan)) return `${this.#wayOf(plan)} ${plan.kind === "concat"} ${parts}`;
    if (!("items" in plan)) return plan;
    const { kind, origin, ...rest } = plan as unknown as Step & {
      type?: Type;
      record?: Type;
      operator?: string;
      step?: unknown;
      mayBeAbsent?: boolean;
      keepsMisfit?: boolean;
    };
    const how = [
      rest.type && this.#type(rest.type),
      rest.record && this.#type(rest.record),
      rest.operator,
      rest.keepsMisfit,
      rest.step,
      rest.mayBeAbsent,
    ];
    return `${kind} ${this.#number(origin.node)} ${this.isPure(plan) || this.#number(origin.owner ? origin : plan)} ${JSON.stringify(how)} ${parts}`;
  }

  /** Whether two plans are sure to give different values. */
  #differ(a: Plan, b: Plan): boolean {
    if (this.of(a) === this.of(b)) return false;
    const isFresh = (plan: Plan): boolean =>
      isMaker(plan) && plan.kind !== "guard" && (plan.kind !== "call" || plan.action.mode === "new");
    if (isMaker(a) && isMaker(b) && this.#wayOf(a) === this.#wayOf(b)) {
      const [ours, theirs] = [itemsOf(a), itemsOf(b)];
      const isPlain = [a, b].every(({ kind }) => kind !== "concat" && kind !== "merge" && kind !== "guard");
      return (
        isPlain && (ours.length !== theirs.length || ours.some((item, index) => this.#differ(item, theirs[index])))
      );
    }
    if (a.kind === "value" && b.kind === "value") return true;
    const isJoined = (plan: Plan): boolean => plan.kind === "merge";
    return (
      (isFresh(a) || isFresh(b)) &&
      !isJoined(a) &&
      !isJoined(b) &&
      [a, b].every((plan) => plan.kind === "value" || isFresh(plan))
    );
  }
}
