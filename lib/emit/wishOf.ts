import type { Plan } from "../plan/plan.js";
import { lowerCased } from "./Names.js";
import type { Writer } from "./Writer.js";

/** The name that a plan's constant should have: that of its variable, its `let`, its class or its parameter. */
export function wishOf({ places, letNames }: Writer, plan: Plan): string {
  if (plan.kind === "variable") return plan.name;
  const parts = plan.kind === "branch" ? [plan.subject, ...plan.arms] : [plan];
  const origin = parts.find((one) => "origin" in one)?.origin;
  const call = plan.kind === "cell" ? plan.plan : plan;
  const step = origin && places.siteOf(origin)?.place.step;
  const label = call.kind === "call" && !call.action.label.includes(" ") ? call.action.label : undefined;
  return (origin && letNames.get(origin.node)) ?? lowerCased(label ?? (typeof step === "string" ? step : "part"));
}
