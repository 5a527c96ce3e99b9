// What the constants of a module are called.
import type { Node, Span } from "../../grammar/ast.js";
import { visit } from "../../grammar/visit.js";
import type { Origin } from "../diagnostics/source.js";
import type { Plan } from "../plan/plan.js";
import { lowerCased } from "./Names.js";
import type { Places } from "./Places.js";

export interface LetNames {
  /** The name of the `let` whose value a node is. */
  readonly letNames: ReadonlyMap<Span, string>;
  /** The name of the `let` whose value is a choice, for each node of its test or its key. */
  readonly choiceNames: ReadonlyMap<Span, string>;
}

export function namesOfLets(bindings: readonly { readonly name: string; readonly target: Origin }[]): LetNames {
  const [letNames, choiceNames] = [new Map<Span, string>(), new Map<Span, string>()];
  for (const binding of bindings) {
    const [name, node] = [binding.name.replace(/.*\/|\..*/g, ""), binding.target.node as Node];
    letNames.set(node, name);
    const subject = node.kind === "lookup" ? node.key : node.kind === "conditional" ? node.test : undefined;
    if (subject) visit(subject, { enter: (part) => void choiceNames.set(part, name) });
  }
  return { letNames, choiceNames };
}

function originOf(plan: Plan): Origin | undefined {
  if (plan.kind === "branch") return [plan.subject, ...plan.arms].map(originOf).find(Boolean);
  return "origin" in plan ? plan.origin : undefined;
}

function isKey(plan: Plan): boolean {
  return plan.kind === "branch" ? plan.arms.some(isKey) : plan.kind === "operand" && plan.operator === "key";
}

/** The name that a plan's constant should have: that of its variable, its `let`, its class or its parameter. */
export function wishOf(plan: Plan, { places, letNames, choiceNames }: LetNames & { readonly places: Places }): string {
  if (plan.kind === "variable") return plan.name;
  const origin = originOf(plan);
  const call = plan.kind === "cell" ? plan.plan : plan;
  const step = origin && places.siteOf(origin)?.place.step;
  const label = call.kind === "call" && !call.action.label.includes(" ") ? call.action.label : undefined;
  const isOfChoice = plan.kind === "branch" || isKey(plan);
  const ofLet = origin && (letNames.get(origin.node) ?? (isOfChoice ? choiceNames.get(origin.node) : undefined));
  const name = ofLet ?? lowerCased(label ?? (typeof step === "string" ? step : "part"));
  // The key of a look-up leaves the name to the entry that it chooses.
  return isKey(plan) ? `${name}Key` : name;
}
