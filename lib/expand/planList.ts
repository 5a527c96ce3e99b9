// The short cut for a list that stands outside a planned call.
import type { CallNode, Expression, ListNode, NameNode } from "../../grammar/ast.js";
import { type Runs, runsOf } from "../../grammar/Runs.js";
import { type ArrayStep, arrayStep, type ConcatStep, type Late, type Plan, type Spot } from "../plan/plan.js";
import { literalTerm } from "../terms/makeTerm.js";
import { PlannedWord } from "../terms/PlannedCall.js";
import { PlannedList } from "../terms/PlannedList.js";
import { NONE, type Term } from "../terms/term.js";
import type { Planner } from "./Planner.js";

function ofLiterals(planner: Planner, node: ListNode, origin: Spot): PlannedList | undefined {
  const samples = new Map<string, Term>();
  let size = 1;
  for (const item of node.items) {
    if (item.kind === "string") size += item.value.length >> 6;
    else if (
      item.kind !== "float" &&
      item.kind !== "boolean" &&
      (item.kind !== "int" || typeof item.value !== "number")
    )
      return undefined;
    if (!samples.has(item.kind))
      samples.set(item.kind, literalTerm(item.value, item.kind === "float", item, origin.source));
    size++;
  }
  const step = { kind: "literals", origin, nodes: node.items as readonly { value: unknown }[] } as const;
  return new PlannedList(node, step, [...samples.values()], NONE, size, 1, planner);
}

/** A run of a long list, which is read and planned again when it is built. */
function plannedAgain(planner: Planner, runs: Runs, index: number, origin: Spot): Late {
  const planOf = (node: Expression): Plan => planner.call(node as CallNode)?.plan as Plan;
  const decide = (): Plan => arrayStep(runs.at(index).map(planOf), origin);
  return { kind: "late", origin, reason: "length", options: NONE, isOfCells: false, decide };
}

function ofCalls(planner: Planner, node: ListNode, origin: Spot, runs: Runs | undefined): PlannedList | undefined {
  const samples = new Map<string, Term>();
  const holes: Term[] = [];
  let size = 1;
  let height = 0;
  const stepOf = (nodes: readonly Expression[]): ArrayStep | undefined => {
    const plans: Plan[] = [];
    for (const item of nodes) {
      const call = item.kind === "call" ? planner.call(item) : undefined;
      if (!call) return undefined;
      const { name } = call.node.callee as NameNode;
      if (!samples.has(name)) samples.set(name, new PlannedWord(call));
      for (const hole of call.holes) holes.push(hole);
      size += call.size;
      height = Math.max(height, call.height + 1);
      plans.push(call.plan);
    }
    return arrayStep(plans, origin);
  };
  const inRuns = (all: Runs): ConcatStep | undefined => {
    const again = planner.withoutHoles();
    const items: Plan[] = [];
    for (let index = 0; index < all.length; index++) {
      const before = holes.length;
      const step = stepOf(all.at(index));
      if (!step) return undefined;
      if (holes.length > before) all.keep(index);
      items.push(holes.length > before ? step : plannedAgain(again, all, index, origin));
    }
    return { kind: "concat", origin, items, order: undefined };
  };
  const step = runs ? inRuns(runs) : stepOf(node.items);
  return step && new PlannedList(node, step, [...samples.values()], holes, size, height, planner);
}

/** A list of only literals, or of only calls that the Planner takes; otherwise undefined. */
export function planList(planner: Planner, node: ListNode): PlannedList | undefined {
  const origin = { node, source: planner.source, owner: undefined };
  const runs = runsOf(node);
  if (!runs && !node.items.length) return undefined;
  return runs || node.items.every(({ kind }) => kind === "call")
    ? ofCalls(planner, node, origin, runs)
    : ofLiterals(planner, node, origin);
}
